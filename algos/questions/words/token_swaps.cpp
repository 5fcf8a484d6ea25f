// The method is that of Miltzow, Narins, Okamoto, Rote, Thomas and Uno ("Approximation and hardness of token
// swapping", 2016). Follow from vertex to vertex the way that each token wants to go. A walk that closes is
// rotated, which brings each of its tokens nearer. A walk that meets a token at its target pushes that token
// aside. The word is at most four times as long as a shortest, and twice on a tree.
#include "algos/questions/words/token_swaps.hpp"

#include <algorithm>

namespace permbench::inspection {

bool TokenSwaps::applies_to(const KnownGroup& group) {
  return std::ranges::all_of(group.generators, [](const Permutation& generator) {
    std::size_t moved = 0;
    for (std::size_t i = 0; i < generator.entries() && moved <= 2; ++i)
      moved += generator.entry(i).point != generator.entry(i).image ? 1 : 0;
    return moved == 2;
  });
}

TokenSwaps::TokenSwaps(const KnownGroup& group, Budget& budget) : budget_(budget), edges_(group.degree) {
  constexpr Point kFar = ~Point{0};
  const std::size_t degree = group.degree;
  for (std::uint32_t index = 0; index < group.generators.size(); ++index) {
    const auto [a, b] = group.generators[index].entry(0);
    edges_[a].push_back({b, index});
    edges_[b].push_back({a, index});
  }
  budget.hold(degree * degree * sizeof(Point), 0);
  distances_.assign(degree * degree, kFar);
  std::vector<Point> queue;
  for (Point target = 0; target < degree; ++target) {
    Point* const row = &distances_[target * degree];
    row[target] = 0;
    queue.assign(1, target);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Edge& edge : edges_[queue[next]]) {
        if (row[edge.end] == kFar) row[queue.emplace_back(edge.end)] = row[queue[next]] + 1;
      }
    }
    budget.spend(2 * group.generators.size());
  }
}

// What is left of a walk after a rotation or a push is still a walk, so the next one goes on from there.
std::vector<Syllable> TokenSwaps::word_for(const Permutation& element) const {
  constexpr std::size_t kOffWalk = ~std::size_t{0};
  std::vector<Point> targets = element.images(0, edges_.size());  // of the token on each vertex
  std::vector<Syllable> word;
  std::vector<Edge> walk;  // each vertex, with the edge that led to it
  std::vector<std::size_t> place(edges_.size(), kOffWalk);
  const auto swap_back_to = [&](std::size_t first) {
    for (; walk.size() > first + 1; walk.pop_back()) {
      std::swap(targets[walk.back().end], targets[walk[walk.size() - 2].end]);
      if (word.size() == word.capacity()) budget_.hold((word.size() + 1) * sizeof(Syllable), 0);
      word.push_back({walk.back().generator, 1});
      place[walk.back().end] = kOffWalk;
    }
  };
  for (Point start = 0, solved = 0; solved < edges_.size();) {
    if (walk.empty() && targets[start] == start) {
      start = start + 1 == edges_.size() ? 0 : start + 1;
      ++solved;
      continue;
    }
    solved = 0;
    if (walk.empty()) {
      place[start] = 0;
      walk.push_back({start, 0});
    }
    // The best edge closes the walk soonest, or else leads to a token that must move anyway.
    const Point here = walk.back().end;
    const Edge* best = nullptr;
    std::size_t best_merit = 0;
    for (const Edge& edge : edges_[here]) {
      if (distance(edge.end, targets[here]) >= distance(here, targets[here])) continue;
      const std::size_t merit = place[edge.end] != kOffWalk     ? 3 + place[edge.end]
                                : targets[edge.end] != edge.end ? 2
                                                                : 1;
      if (merit <= best_merit) continue;
      best = &edge;
      best_merit = merit;
    }
    budget_.spend(edges_[here].size() + 8);
    if (best == nullptr) {  // the last swap has brought this token home
      place[here] = kOffWalk;
      walk.pop_back();
    } else if (place[best->end] != kOffWalk) {
      swap_back_to(place[best->end]);
    } else {
      place[best->end] = walk.size();
      walk.push_back(*best);
      if (targets[best->end] == best->end) swap_back_to(walk.size() - 2);
    }
  }
  return word;
}

}  // namespace permbench::inspection
