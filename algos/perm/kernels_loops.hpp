// The kernels that use no vector instructions: the plain loops, and the same work four points at a time.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "algos/perm/kernels.hpp"

// One copy of each loop, at the start of a cache line: where a short loop lies can change its speed by half.
#define PERMBENCH_LOOP [[gnu::noinline, gnu::aligned(64)]]

namespace permbench::loops {

template <class P>
PERMBENCH_LOOP void plain_product(P* out, const P* a, const P* b, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) out[i] = b[a[i]];
}

template <class P>
PERMBENCH_LOOP void plain_inverse(P* out, const P* a, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) out[a[i]] = static_cast<P>(i);
}

template <class P>
PERMBENCH_LOOP void plain_left_quotient(P* out, const P* a, const P* b, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) out[a[i]] = b[i];
}

template <class P>
PERMBENCH_LOOP bool plain_is_identity(const P* a, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) {
    if (a[i] != i) return false;
  }
  return true;
}

// The plain loops are bound by loads and stores, so these fetch four points with one load (two for 32-bit
// points) and take them apart in registers. The last four may reach into the padding.
template <class P>
[[gnu::always_inline]] inline std::array<std::size_t, 4> four_points(const P* a) {
  if constexpr (std::endian::native != std::endian::little) return {a[0], a[1], a[2], a[3]};
  constexpr std::size_t kBits = 8 * sizeof(P);
  constexpr std::size_t kPerWord = sizeof(P) == 4 ? 2 : 4;
  std::array<std::size_t, 4> points{};
  for (std::size_t i = 0; i < 4; i += kPerWord) {
    std::uint64_t word = 0;
    std::memcpy(&word, a + i, kPerWord * sizeof(P));
    for (std::size_t k = 0; k < kPerWord; ++k) points[i + k] = static_cast<P>(word >> (k * kBits));
  }
  return points;
}

template <class P>
PERMBENCH_LOOP void unrolled_product(P* out, const P* a, const P* b, std::size_t n) {
  std::size_t i = 0;
  // Past the second-level cache, the loads are asked for well ahead.
  if (constexpr std::size_t kAhead = 64; sizeof(P) == 4 && n > 200'000) {
    for (; i + kAhead + 8 <= n; i += 8) {
#pragma GCC unroll 8
      for (std::size_t k = 0; k < 8; ++k) {
        __builtin_prefetch(b + a[i + k + kAhead]);
        out[i + k] = b[a[i + k]];
      }
    }
  }
  for (; i < n; i += 8) {
    if constexpr (sizeof(P) == 2) {
      // Eight of these fill a vector register, which takes one store.
      std::array<P, 8> images{};
      for (std::size_t k = 0; k < 8; ++k) images[k] = b[a[i + k]];
      std::memcpy(out + i, images.data(), sizeof images);
    } else {
      for (std::size_t half = 0; half < 8; half += 4) {
        const auto points = four_points(a + i + half);
        for (std::size_t k = 0; k < 4; ++k) out[i + half + k] = b[points[k]];
      }
    }
  }
}

// Whether a permutation is too large for the first-level cache, and two of them fit in the second.
template <class P>
constexpr bool repays_warming(std::size_t n) {
  return n * sizeof(P) > (32 << 10) && n * sizeof(P) <= (1280 << 10);
}

// The product, which meanwhile draws the word's next letter into the second-level cache.
template <class P>
PERMBENCH_LOOP void warming_product(P* out, const P* a, const P* b, const P* next, std::size_t n) {
  constexpr std::size_t kLine = kVectorBytes / sizeof(P);
  for (std::size_t i = 0; i < n; i += kLine) {
    __builtin_prefetch(next + i, 0, 2);
#pragma GCC unroll 32
    for (std::size_t k = 0; k < kLine; ++k) out[i + k] = b[a[i + k]];
  }
}

// With one load a point there are loads to spare, and taking narrow points apart would only add work.
template <class P>
PERMBENCH_LOOP void unrolled_inverse(P* out, const P* a, std::size_t n) {
  std::size_t i = 0;
  for (; i + 1 < n; i += 4) {
    if constexpr (sizeof(P) == 4) {
      const auto points = four_points(a + i);
      for (std::size_t k = 0; k < 4; ++k) out[points[k]] = static_cast<P>(i + k);
    } else {
      for (std::size_t k = 0; k < 4; ++k) out[a[i + k]] = static_cast<P>(i + k);
    }
  }
  // The gain is too small to pay for three idle stores on a short array.
  if (i < n) out[a[i]] = static_cast<P>(i);
}

template <class P>
PERMBENCH_LOOP void unrolled_left_quotient(P* out, const P* a, const P* b, std::size_t n) {
  for (std::size_t i = 0; i < n; i += 4) {
    const auto points = four_points(a + i);
    for (std::size_t k = 0; k < 4; ++k) out[points[k]] = b[i + k];
  }
}

}  // namespace permbench::loops
