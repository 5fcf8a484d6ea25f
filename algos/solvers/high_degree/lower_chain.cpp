#include "algos/solvers/high_degree/lower_chain.hpp"
#include "algos/chain/random_filling.hpp"

#include <numeric>

namespace permbench::high_degree {

LowerChain::LowerChain(TableAction& action, std::vector<Letter> generators, std::size_t breadth,
                       Random& random)
    : action_(action), breadth_(breadth), random_(random) {
  const std::vector<Point> probes = random_probes();
  for (const Letter generator : generators) {
    if (const std::optional<Point> root = action_.moved_point({generator}, probes)) {
      add_level(*root, std::move(generators));
      settle(0);
      return;
    }
  }
}

void LowerChain::add_level(Point root, std::vector<Letter> generators) {
  levels_.emplace_back(
      action_, root, std::move(generators), TreeKind::two_bit,
      [this](const Letters& word) { return action_.add(word); }, random_);
}

// A random point lies in a long orbit, and long orbits make a short base.
std::vector<Point> LowerChain::random_probes() {
  constexpr std::uint64_t kProbes = 32;
  std::vector<Point> probes(std::min(kProbes, action_.degree()));
  std::iota(probes.begin(), probes.end(), 0);
  random_.shuffle(probes);
  if (action_.degree() > kProbes) {
    for (Point& probe : probes) probe = static_cast<Point>(random_.below(action_.degree()));
  }
  return probes;
}

Letters LowerChain::subproduct(std::size_t level) {
  Letters word;
  for (const Letter generator : levels_[level].generators()) {
    if (random_.coin()) word.push_back(generator);
  }
  return word;
}

// A point that the siftee of `word` moves: the base point at which it leaves an orbit, or else a probe.
std::optional<Point> LowerChain::obstacle(std::size_t level, Letters word,
                                          std::span<const Point> probes) const {
  while (level < levels_.size() && levels_[level].strip(word)) ++level;
  return level < levels_.size() ? levels_[level].root() : action_.moved_point(word, probes);
}

// The generators that a new level gets beside its first.
std::vector<Letter> LowerChain::further_generators(std::size_t level, std::span<const Letters> loops,
                                                   std::span<const Point> probes) {
  std::vector<Letter> generators;
  for (std::size_t extra = 0; level > 0 && extra + 1 < breadth_; ++extra) {
    const Letters other = extra < loops.size()
                              ? loops[extra]
                              : levels_[level - 1].schreier_element(subproduct(level - 1), random_);
    if (action_.moved_point(other, probes)) generators.push_back(action_.add(other));
  }
  return generators;
}

// `word` fixes the base points before `level`. Either this level's orbit grows, or its tree stays and the
// same siftee goes on down, so that some orbit grows or a level is added. In files, a shorter word that does
// not sift either takes its place.
bool LowerChain::absorb_from(std::size_t level, Letters word, std::span<const Point> probes) {
  std::optional<Point> moved = obstacle(level, word, probes);
  if (!moved) return false;
  std::vector<Letters> loops;
  if (level > 0 && action_.workshop().disk != nullptr) loops = levels_[level - 1].short_loops(probes);
  for (auto loop = loops.begin(); loop != loops.end() && loop->size() < word.size(); ++loop) {
    if (const std::optional<Point> point = obstacle(level, *loop, probes)) {
      moved = point;
      word = *loop;
    }
  }
  std::erase(loops, word);

  const Letter generator = action_.add(word);
  if (level == levels_.size()) {
    std::vector<Letter> generators = further_generators(level, loops, probes);
    generators.insert(generators.begin(), generator);
    add_level(*moved, std::move(generators));
  } else {
    levels_[level].add_generator(generator, random_);
    Letters stripped{generator};
    levels_[level].strip(stripped);
    absorb_from(level + 1, stripped, probes);
  }
  settle(level);
  return true;
}

// Sifts random Schreier elements of a level until several in a row pass. The later ones are longer, and so
// more nearly uniform.
void LowerChain::settle(std::size_t level) {
  constexpr std::size_t kPatience = 10;
  sift_until_quiet(kPatience, [&](std::size_t quiet) {
    Letters word = subproduct(level);
    if (quiet >= kPatience / 2) action_.append(word, levels_[level].random_path(random_));
    const Letters element = levels_[level].schreier_element(word, random_);
    return absorb_from(level + 1, element, random_probes());
  });
}

std::optional<Letters> LowerChain::sift_images(std::vector<Point> images) const {
  Letters word;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    const std::optional<Letters> path = levels_[level].path_to_root(images[level]);
    if (!path) return std::nullopt;
    action_.trace(*path, std::span(images).subspan(level + 1));
    action_.append(word, *path);
  }
  return word;
}

}  // namespace permbench::high_degree
