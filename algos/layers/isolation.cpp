// If a prime power q divides an element's order on some blocks, a power of it moves just those. A commutator
// moves only blocks that both of its arguments move.
#include "algos/layers/isolation.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "algos/base/primes.hpp"

namespace permbench::layers {
namespace {

// The prime powers that divide an element's order on some of the blocks.
class BlockOrders {
 public:
  template <class P>
  BlockOrders(const Stage& stage, std::span<const Point> blocks, const P* element,
              std::vector<std::vector<Point>>& primes_of)
      : divisors_(stage.children + 1) {
    std::vector<std::uint8_t> seen;
    for (const Point block : blocks) {
      for_each_local_cycle(stage, block, element, seen, [&](Point /*child*/, Point length) {
        if (length > 1 && primes_of[length].empty()) primes_of[length] = prime_divisors(length);
        for (const Point prime : primes_of[length]) {
          for (std::size_t power = prime; length % power == 0; power *= prime) {
            Divisor& divisor = divisors_[power];
            if (divisor.blocks > 0 && divisor.last_block == block) continue;
            divisor = {prime, divisor.blocks + 1, block, divisor.on_first || block == 0};
          }
        }
      });
    }
  }

  // The one on block 0 that the fewest others share; 0 if there is none that fewer than `blocks` do.
  std::size_t rarest(std::size_t blocks) const {
    std::size_t best = 0;
    for (std::size_t power = divisors_.size(); power-- > 2;) {
      if (!divisors_[power].on_first || divisors_[power].blocks >= blocks) continue;
      best = power;
      blocks = divisors_[power].blocks;
    }
    return best;
  }

  // The factors of an exponent that is a multiple of every order that `spared` does not divide.
  std::vector<Point> exponent_sparing(std::size_t spared) const {
    std::vector<Point> factors;
    for (std::size_t power = 2; power < divisors_.size(); ++power) {
      if (divisors_[power].blocks > 0 && power % spared != 0) factors.push_back(divisors_[power].prime);
    }
    return factors;
  }

 private:
  struct Divisor {
    Point prime = 0;
    std::size_t blocks = 0;
    Point last_block = 0;
    bool on_first = false;
  };

  std::vector<Divisor> divisors_;
};

}  // namespace

template <class P>
Isolated<P> isolate(PermSpace<P>& space, const Stage& stage, const Source<P>& source, std::size_t fewest) {
  constexpr std::size_t kPatience = 20;
  Isolated<P> found{space.scratch(), std::vector<Point>(stage.blocks())};
  std::iota(found.blocks.begin(), found.blocks.end(), Point{0});
  const auto take = [&](const P* element) {
    if (!moves_children(stage, 0, element)) return false;
    space.copy(found.element, element);
    std::erase_if(found.blocks, [&](Point block) { return !moves_children(stage, block, element); });
    return true;
  };
  for (std::size_t draws = 1; !take(source()); ++draws) {
    if (draws == 4 * kPatience) throw Unsuited();
  }
  std::vector<std::vector<Point>> primes_of(stage.children + 1);
  for (std::size_t idle = 0; found.blocks.size() > fewest && idle < kPatience; ++idle) {
    const P* element = source();
    const BlockOrders orders(stage, found.blocks, element, primes_of);
    space.budget().spend(found.blocks.size() * stage.children);
    const std::size_t spared = orders.rarest(found.blocks.size());
    if (spared == 0) continue;
    auto narrow = power<P>(space, element, 1);
    for (const Point factor : orders.exponent_sparing(spared)) narrow = power<P>(space, narrow, factor);
    commutator<P>(space, narrow, narrow, found.element);
    if (take(narrow)) idle = 0;
  }
  return found;
}

#define PERMBENCH_INSTANTIATE_ISOLATE(P) \
  template Isolated<P> isolate<P>(PermSpace<P>&, const Stage&, const Source<P>&, std::size_t);
PERMBENCH_INSTANTIATE_ISOLATE(std::uint8_t)
PERMBENCH_INSTANTIATE_ISOLATE(std::uint16_t)
PERMBENCH_INSTANTIATE_ISOLATE(std::uint32_t)
#undef PERMBENCH_INSTANTIATE_ISOLATE

}  // namespace permbench::layers
