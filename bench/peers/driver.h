// The part that the peers share: inputs, the clock and the checks.
//
// A driver is run as `driver version` or `driver TASK P N K`, and prints its
// version or the seconds for one call. The timing rule is that of ../clock.go.
// A Peer supplies conversions between its polynomials and Words, multiply, and a
// Code that holds all work on the points.
#pragma once

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <unordered_set>
#include <vector>
#ifdef __GLIBC__
#include <malloc.h>
#endif

using Words = std::vector<uint64_t>;

inline void require(bool ok, const char *problem) {
  if (!ok) {
    std::fprintf(stderr, "%s\n", problem);
    std::exit(1);
  }
}

// Inputs draws elements modulo p, and has arithmetic of its own to check with.
struct Inputs {
  uint64_t p;
  std::mt19937_64 random{1};

  uint64_t element() { return random() % p; }

  Words elements(long n) {
    Words out(n);
    for (auto &x : out) x = element();
    return out;
  }

  Words points(long n) {
    std::unordered_set<uint64_t> seen;
    Words out;
    while (long(out.size()) < n) {
      if (uint64_t a = element(); seen.insert(a).second) out.push_back(a);
    }
    return out;
  }

  uint64_t mulAdd(uint64_t a, uint64_t b, uint64_t c) const { return (__uint128_t(a) * b + c) % p; }

  uint64_t horner(const Words &f, uint64_t a) const {
    uint64_t value = 0;
    for (auto c = f.rbegin(); c != f.rend(); ++c) value = mulAdd(value, a, *c);
    return value;
  }

  void corrupt(Words &word, long errors) {
    std::vector<char> wrong(word.size());
    std::fill_n(wrong.begin(), errors, 1);
    std::shuffle(wrong.begin(), wrong.end(), random);
    for (size_t i = 0; i < word.size(); i++) {
      if (wrong[i]) word[i] = (word[i] + 1 + random() % (p - 1)) % p;
    }
  }
};

// secondsPerCall times call, and runs check off the clock after each.
template <class Call, class Check> double secondsPerCall(Call call, Check check) {
  auto once = [&] {
    auto start = std::chrono::steady_clock::now();
    call();
    std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    require(check(), "a timed result is wrong");
    return took.count();
  };
  once();
  std::vector<double> rounds;
  for (double total = 0; total < 0.4 || rounds.size() < 3;) {
    double spent = 0, calls = 0;
    for (; spent < 0.04; calls++) spent += once();
    rounds.push_back(spent / calls);
    total += spent;
  }
  return *std::min_element(rounds.begin(), rounds.end());
}

template <class Peer> double timeProduct(Inputs &in, long n) {
  Words a = in.elements(n), b = in.elements(n);
  uint64_t at = in.element(), want = in.mulAdd(in.horner(a, at), in.horner(b, at), 0);
  auto x = Peer::poly(a), y = Peer::poly(b), product = Peer::poly({});
  return secondsPerCall([&] { Peer::multiply(product, x, y); },
                        [&] { return in.horner(Peer::words(product, 2 * n), at) == want; });
}

// timeCode times one of the tasks on a Reed-Solomon code. The codeword is
// confirmed by Horner's rule at some points, and at all by interpolating it.
template <class Peer> double timeCode(Inputs &in, const std::string &task, long n, long k) {
  Words points = in.points(n), message = in.elements(k);
  typename Peer::Code code(points);
  auto f = Peer::poly(message), result = Peer::poly({});
  Words word(n), values(n);
  code.evaluate(word, f);
  for (long i = 0; i < n; i += n / 8 + 1) require(word[i] == in.horner(message, points[i]), "a value is wrong");
  code.interpolate(result, word);
  require(Peer::words(result, n) == Peer::words(f, n), "the values do not interpolate to the message");
  if (task == "encode") return secondsPerCall([&] { code.evaluate(values, f); }, [&] { return values == word; });

  in.corrupt(word, (n - k) / 2);
  bool decoded = false;
  auto check = [&] { return decoded && Peer::words(result, n) == Peer::words(f, n); };
  if (task == "warm") return secondsPerCall([&] { decoded = code.decode(result, word, k); }, check);
  require(task == "cold", "the task must be product, encode, warm or cold");
  return secondsPerCall([&] { decoded = typename Peer::Code(points).decode(result, word, k); }, check);
}

template <class Peer> int drive(int argc, char **argv) {
  if (argc == 2) return std::puts(Peer::version()) < 0;
  require(argc == 5, "usage: driver version | driver TASK P N K");
#ifdef __GLIBC__
  // Keep freed memory, or each large product pays for fresh pages.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
#endif
  std::string task = argv[1];
  Inputs in{std::stoull(argv[2])};
  long n = std::stol(argv[3]), k = std::stol(argv[4]);
  require(n >= 64 && (n & (n - 1)) == 0, "N must be a power of two, at least 64");
  Peer::init(in.p);
  std::printf("%.9f\n", task == "product" ? timeProduct<Peer>(in, n) : timeCode<Peer>(in, task, n, k));
  return 0;
}
