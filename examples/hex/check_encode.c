/* Reads hex/encode.hex from `genvectors --code`, and checks an encoder against it. The encoder here is for
 * derivative codes over primes below 2^64: put your own in its place. docs/vectors.md has the format.
 *
 *     cc -o check_encode check_encode.c && ./check_encode < DIR/hex/encode.hex
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void require(int holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "check_encode: %s\n", what);
    exit(2);
  }
}

/* next returns the next word, and passes over comments. */
static uint64_t next(void) {
  uint64_t word;
  char slash;
  while (scanf(" /%c%*[^\n]", &slash) == 1) {}
  require(scanf("%" SCNx64, &word) == 1, "a word is missing");
  return word;
}

static uint64_t *words(uint64_t count) {
  uint64_t *all = calloc(count, sizeof *all);
  require(all != NULL, "out of memory");
  for (uint64_t i = 0; i < count; i++) all[i] = next();
  return all;
}

/* entry returns the j-th derivative of f at a. */
static uint64_t entry(const uint64_t *f, uint64_t k, uint64_t j, uint64_t a, uint64_t p) {
  unsigned __int128 sum = 0;
  for (uint64_t e = k; e-- > j;) {
    unsigned __int128 term = f[e];
    for (uint64_t i = 0; i < j; i++) term = term * (e - i) % p;
    sum = (sum * a + term) % p;
  }
  return sum;
}

int main(void) {
  require(next() == 1, "the version is not 1");
  require(next() <= 16, "the words are wider than 64 bits");
  next(); /* the length of the file */
  uint64_t family = next(), p = next(), modulus = next();
  require(family == 0 && modulus == 0, "this is no derivative code over a prime field");
  next(); /* gamma */
  uint64_t n = next(), m = next(), k = next();
  next(); /* s */
  uint64_t *points = words(n), cases = next(), failed = 0;
  for (uint64_t c = 0; c < cases; c++) {
    next(); /* the length of the case */
    require(next() == k, "this is not encode.hex");
    uint64_t *f = words(k), wrong = 0;
    require(next() == 0 && next() == n && next() == m, "this is not encode.hex");
    for (uint64_t i = 0; i < n * m; i++) wrong |= next() != entry(f, k, i % m, points[i / m], p);
    if (wrong) printf("case %" PRIu64 " fails\n", c);
    failed += wrong;
    free(f);
  }
  free(points);
  printf("%" PRIu64 " of %" PRIu64 " cases pass\n", cases - failed, cases);
  return failed != 0;
}
