// The powers of one permutation. A power turns each cycle by the exponent modulo its length, so the order is
// the least common multiple of the lengths, and membership is the Chinese remainder theorem.
#include <algorithm>
#include <map>

#include "algos/solvers/auto/routes.hpp"

namespace permbench {
namespace {

class CyclicSolution final : public ProvenSolution {
 public:
  CyclicSolution(std::size_t degree, const Permutation& generator) : places_(degree, kUnlisted) {
    const std::vector<Point> images = generator.images(0, degree);
    listed_.reserve(degree);
    for (Point first = 0; first < degree; ++first) {
      const std::size_t start = listed_.size();
      for (Point point = first; places_[point] == kUnlisted; point = images[point]) {
        places_[point] = static_cast<Point>(listed_.size());
        listed_.push_back(point);
      }
      if (listed_.size() > start) starts_by_length_[listed_.size() - start].push_back(start);
    }
    Order order = 1;
    for (const auto& [length, starts] : starts_by_length_) {
      const std::size_t orbit = length / std::gcd(length, static_cast<std::size_t>(order % length));
      if (orbit > 1) levels_.push_back({listed_[starts.front()], orbit, order});
      order *= orbit;
    }
    conclude(std::move(order));
    note_route("cyclic");
  }

  bool contains(const Permutation& element) const override {
    const std::vector<Point> images = element.images(0, listed_.size());
    std::vector<std::pair<std::size_t, std::size_t>> turns;
    for (const auto& [length, starts] : starts_by_length_) {
      const std::size_t turn = places_[images[listed_[starts.front()]]] - starts.front();
      if (turn >= length) return false;
      for (const std::size_t start : starts) {
        for (std::size_t i = 0; i < length; ++i) {
          if (images[listed_[start + i]] != listed_[start + (i + turn) % length]) return false;
        }
      }
      for (const auto& [other_length, other_turn] : turns) {
        const std::size_t common = std::gcd(length, other_length);
        if (turn % common != other_turn % common) return false;
      }
      turns.emplace_back(length, turn);
    }
    return true;
  }

  cert::Step step(std::span<const Permutation>, Engine&) const override { return {cert::CyclicStep{}}; }

  std::vector<Point> base() const override {
    std::vector<Point> points;
    points.reserve(levels_.size());
    for (const Level& level : levels_) points.push_back(level.base);
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators;
    generators.reserve(levels_.size());
    for (const Level& level : levels_) generators.push_back(raised_to(level.exponent));
    return generators;
  }

  Permutation random_element(std::uint64_t seed) const override {
    Random random(seed);
    Order exponent = 0;
    for (const Level& level : levels_) exponent += level.exponent * random.below(level.orbit);
    return raised_to(exponent);
  }

 private:
  static constexpr Point kUnlisted = ~Point{0};

  struct Level {
    Point base;
    std::size_t orbit;
    Order exponent;  // of the least power that fixes the earlier base points
  };

  Permutation raised_to(const Order& exponent) const {
    std::vector<Point> images(listed_.size());
    for (const auto& [length, starts] : starts_by_length_) {
      const auto turn = static_cast<std::size_t>(exponent % length);
      for (const std::size_t start : starts) {
        for (std::size_t i = 0; i < length; ++i)
          images[listed_[start + i]] = listed_[start + (i + turn) % length];
      }
    }
    return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
  }

  std::vector<Point> listed_;  // cycle after cycle
  std::vector<Point> places_;  // by point, in `listed_`
  std::map<std::size_t, std::vector<std::size_t>> starts_by_length_;
  std::vector<Level> levels_;
};

}  // namespace

Proof prove_cyclic(std::size_t degree, std::span<const Permutation> generators) {
  const Permutation* only = nullptr;
  for (const Permutation& generator : generators) {
    if (generator.is_identity()) continue;
    if (only != nullptr && generator != *only) return nullptr;
    only = &generator;
  }
  return only == nullptr ? nullptr : std::make_unique<CyclicSolution>(degree, *only);
}

}  // namespace permbench
