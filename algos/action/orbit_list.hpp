#pragma once

#include <span>
#include <vector>

#include "algos/perm/perm_space.hpp"

namespace permbench {

// Orbits without trees, for a caller that asks many times. A search costs time in proportion to the orbits
// that it finds, not to the degree.
template <class P>
class OrbitList {
 public:
  explicit OrbitList(PermSpace<P>& space) : space_(space) {
    space.hold(space.degree() * (1 + sizeof(P)), space.degree());
    seen_.resize(space.degree());
    starts_.reserve(32);
    points_ = std::make_unique_for_overwrite<P[]>(space.degree() + 1);
  }

  // Finds the orbits that meet `roots`. Each starts with the first root that lies in it.
  template <class Roots>
  void find(std::span<const P* const> generators, const Roots& roots) {
    search(generators, roots, seen_.size(), nullptr);
  }
  // The orbits on an invariant set. With `blocks`, as for a SchreierForest, it is a set of blocks.
  template <class Points>
  void split(std::span<const P* const> generators, const Points& points, const P* blocks = nullptr) {
    search(generators, points, points.size(), blocks);
  }
  void find_all(std::span<const P* const> generators) {
    split(generators, std::span(space_.identity(), space_.degree()));
  }

  std::size_t size() const { return starts_.size() - 1; }
  std::span<const P> operator[](std::size_t index) const {
    return {points_.get() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  std::span<const P> points() const { return {points_.get(), starts_.back()}; }

 private:
  template <class Roots>
  void search(std::span<const P* const> generators, const Roots& roots, std::size_t most_points,
              const P* blocks) {
    std::uint8_t* const seen = seen_.data();
    P* const points = points_.get();
    std::size_t found = 0;
    starts_.assign(1, 0);
    for (const auto root : roots) {
      if (found == most_points) break;
      if (seen[root] != 0) continue;
      seen[root] = 1;
      std::size_t next = found;
      points[found++] = static_cast<P>(root);
      for (std::size_t end = found; next < end && found < most_points; next = end, end = found) {
        for (const P* generator : generators) {
          for (std::size_t i = next; i < end; ++i) {
            const P image = blocks == nullptr ? generator[points[i]] : blocks[generator[points[i]]];
            points[found] = image;
            found += seen[image] ^ 1U;
            seen[image] = 1;
          }
        }
        space_.budget().spend((end - next) * generators.size());
      }
      starts_.push_back(found);
    }
    if (found * 8 > seen_.size()) {
      std::fill(seen_.begin(), seen_.end(), 0);
    } else {
      for (std::size_t i = 0; i < found; ++i) seen[points[i]] = 0;
    }
  }

  PermSpace<P>& space_;
  std::vector<std::uint8_t> seen_;
  std::unique_ptr<P[]> points_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace permbench
