// NTL's side of the benchmark, on zz_pX: its fastest type for a 60-bit prime.
//
// NTL has no subproduct tree, so here is one. It keeps the transform of every
// node, multiplies monic halves cyclically at half the usual size, and
// evaluates by Bernstein's scaled remainder tree, with no division below the root.
#include <NTL/lzz_pX.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/version.h>

#include <memory>

#include "driver.h"

using namespace NTL;

// Node is the product of X - a over a power-of-two number of points.
class Node {
  // At this size and below, quadratic loops beat NTL's transforms.
  static constexpr long leafSize = 64;

  const zz_p *points;
  long size, log;
  std::unique_ptr<Node> child[2];
  fftRep spectrum[2];  // of each child's product, at this node's size
  Mat<zz_p> cofactors; // of a leaf: row i is the product over X - points[i]
  Mat<zz_p> transposed;

  void buildLeaf() {
    product = 1;
    product.SetLength(size + 1);
    zz_p *c = product.rep.elts();
    for (long i = 0; i < size; i++) {
      for (long j = i + 1; j > 0; j--) c[j] = c[j - 1] - points[i] * c[j];
      c[0] *= -points[i];
    }
    cofactors.SetDims(size, size);
    for (long j = size - 1; j >= 0; j--) {
      for (long i = 0; i < size; i++) cofactors[i][j] = j == size - 1 ? c[size] : c[j + 1] + points[i] * cofactors[i][j + 1];
    }
    transpose(transposed, cofactors);
  }

  // dot reduces once: leafSize products of 60-bit values fit 128 bits.
  zz_p dot(const zz_p *a, const zz_p *b) const {
    return zz_p(InnerProd_LL(a, b, size, zz_p::modulus(), zz_p::ll_red_struct()), INIT_LOOP_HOLE);
  }

public:
  zz_pX product;

  Node(const zz_p *points, long size) : points(points), size(size), log(NextPowerOfTwo(size)) {
    if (size <= leafSize) {
      buildLeaf();
      return;
    }
    for (int i : {0, 1}) {
      child[i] = std::make_unique<Node>(points + i * size / 2, size / 2);
      TofftRep(spectrum[i], child[i]->product, log);
    }
    static fftRep both;
    mul(both, spectrum[0], spectrum[1]);
    FromfftRep(product, both, 0, size - 1);
    product -= 1; // the leading term wrapped around
    SetCoeff(product, size);
  }

  // descend takes the first places of f/product after the point, as the
  // polynomial X^size times them, and writes f's values.
  void descend(zz_p *values, const zz_pX &fraction) const {
    if (!child[0]) {
      zz_p places[leafSize];
      for (long j = 0; j < size; j++) places[j] = coeff(fraction, size - 1 - j);
      for (long i = 0; i < size; i++) values[i] = dot(cofactors[i].elts(), places);
      return;
    }
    static fftRep whole, part;
    zz_pX halves[2];
    TofftRep(whole, fraction, log);
    for (int i : {0, 1}) {
      mul(part, whole, spectrum[1 - i]);
      FromfftRep(halves[i], part, size / 2, size - 1);
    }
    for (int i : {0, 1}) child[i]->descend(values + i * size / 2, halves[i]);
  }

  // ascend returns the sum of c[i] * product / (X - points[i]).
  void ascend(zz_pX &sum, const zz_p *c) const {
    if (!child[0]) {
      sum.SetLength(size);
      for (long j = 0; j < size; j++) sum[j] = dot(transposed[j].elts(), c);
      sum.normalize();
      return;
    }
    static fftRep term[2];
    zz_pX halves[2];
    for (int i : {0, 1}) child[i]->ascend(halves[i], c + i * size / 2);
    for (int i : {0, 1}) {
      TofftRep(term[i], halves[i], log);
      mul(term[i], term[i], spectrum[1 - i]);
    }
    add(term[0], term[0], term[1]);
    FromfftRep(sum, term[0], 0, size - 1);
  }
};

struct Ntl {
  static const char *version() { return NTL_VERSION; }
  static void init(uint64_t p) { zz_p::init(p); }
  static void multiply(zz_pX &product, const zz_pX &a, const zz_pX &b) { mul(product, a, b); }

  static vec_zz_p elements(const Words &words) {
    vec_zz_p out(INIT_SIZE, words.size());
    for (size_t i = 0; i < words.size(); i++) out[i].LoopHole() = words[i];
    return out;
  }

  static zz_pX poly(const Words &words) { return conv<zz_pX>(elements(words)); }

  static Words words(const zz_pX &f, long n) {
    Words out(std::max(n, deg(f) + 1));
    for (long i = 0; i <= deg(f); i++) out[i] = rep(f[i]);
    return out;
  }

  class Code {
    long n;
    vec_zz_p points, weights;
    Node root;
    zz_pX reciprocal; // X^(2n-1) / root.product, rounded down

    // values needs deg f < n. Only the top of the reciprocal meets a short f.
    vec_zz_p values(const zz_pX &f) const {
      long length = deg(f) + 1;
      vec_zz_p out(INIT_SIZE, n);
      root.descend(out.elts(), (f * (reciprocal >> (n - length))) >> (length - 1));
      return out;
    }

  public:
    explicit Code(const Words &at) : n(at.size()), points(elements(at)), root(points.elts(), n) {
      reverse(reciprocal, InvTrunc(reverse(root.product), n), n - 1);
      vec_zz_p slopes = values(diff(root.product));
      weights.SetLength(n);
      zz_p running(1); // Montgomery's trick: one inversion for all
      for (long i = 0; i < n; i++) weights[i] = running, running *= slopes[i];
      inv(running, running);
      for (long i = n - 1; i >= 0; i--) weights[i] *= running, running *= slopes[i];
    }

    void evaluate(Words &out, const zz_pX &f) const {
      vec_zz_p v = values(f);
      for (long i = 0; i < n; i++) out[i] = rep(v[i]);
    }

    void interpolate(zz_pX &f, const Words &word) const {
      vec_zz_p c = elements(word);
      for (long i = 0; i < n; i++) c[i] *= weights[i];
      root.ascend(f, c.elts());
    }

    // decode is Gao's algorithm. The remainder that it divides has degree
    // below n, so products modulo X^n - 1 give it.
    bool decode(zz_pX &f, const Words &word, long k) const {
      zz_pX received, remainder;
      interpolate(received, word);
      zz_pXMatrix m;
      HalfGCD(m, root.product, received, (n - k) / 2 + 1);
      const zz_pX *factors[] = {&m(1, 0), &root.product, &m(1, 1), &received};
      static fftRep t[4];
      for (int i = 0; i < 4; i++) TofftRep(t[i], *factors[i], NextPowerOfTwo(n));
      mul(t[0], t[0], t[1]);
      mul(t[2], t[2], t[3]);
      add(t[0], t[0], t[2]);
      FromfftRep(remainder, t[0], 0, n - 1);
      return divide(f, remainder, m(1, 1)) && deg(f) < k;
    }
  };
};

int main(int argc, char **argv) { return drive<Ntl>(argc, argv); }
