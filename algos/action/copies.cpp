#include "algos/action/copies.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "algos/action/equivalence.hpp"

namespace permbench {

Permutation Copies::extended(const Permutation& member) const {
  std::vector<Permutation::Move> moves;
  for (std::size_t i = 0; i < member.entries(); ++i) {
    Permutation::Move move{kept[member.entry(i).point], kept[member.entry(i).image]};
    while (move.point != move.image) {
      moves.push_back(move);
      move = {next_copy[move.point], next_copy[move.image]};
    }
  }
  return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
}

bool may_have_copies(const std::vector<std::vector<Point>>& orbits, std::size_t generators, Budget& budget) {
  std::vector<std::size_t> sizes;
  sizes.reserve(orbits.size());
  for (const auto& orbit : orbits) sizes.push_back(orbit.size());
  std::sort(sizes.begin(), sizes.end());
  return std::adjacent_find(sizes.begin(), sizes.end()) != sizes.end() &&
         Action::is_affordable(std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}), generators,
                               budget);
}

Copies find_copies(const Action& action, const std::vector<std::vector<Point>>& orbits) {
  Copies copies{{},
                std::vector<Point>(action.degree()),
                std::vector<Point>(action.degree()),
                std::vector<Point>(action.degree())};
  const std::vector<std::uint64_t> signatures = cycle_signatures(action);
  // An orbit is tried against the first with its hash, which is cheap, and then against the first with its
  // fingerprint. So the work for each is bounded, however many classes there are and however they are mixed.
  std::unordered_map<std::uint64_t, const std::vector<Point>*> first_by_hash;
  std::unordered_map<std::uint64_t, const std::vector<Point>*> first_by_fingerprint;
  OrbitFingerprints fingerprint;
  EquivalenceSearch equivalence;
  Point start = 0;
  for (const std::vector<Point>& points : orbits) {
    const SignedOrbit orbit{action, signatures, points};
    const std::vector<Point>* model = first_by_hash.try_emplace(orbit.hash(), &points).first->second;
    const auto copies_model = [&] {
      return model != &points && equivalence.find({action, signatures, *model}, orbit);
    };
    bool is_copy = copies_model();
    if (!is_copy && model != &points) {
      model = first_by_fingerprint.try_emplace(fingerprint(orbit), &points).first->second;
      is_copy = copies_model();
    }
    const Point first = is_copy ? copies.original[model->front()] : static_cast<Point>(copies.kept.size());
    if (!is_copy) copies.kept.insert(copies.kept.end(), points.begin(), points.end());
    for (Point i = 0; i < points.size(); ++i) {
      const Point point = is_copy ? equivalence[(*model)[i]] : points[i];
      if (is_copy) copies.next_copy[point] = std::exchange(copies.next_copy[(*model)[i]], point);
      copies.original[point] = first + i;
      copies.orbit_start[point] = start;
    }
    start += static_cast<Point>(points.size());
  }
  return copies;
}

}  // namespace permbench
