// Least images of sets. Most need one narrow pass of Linton's algorithm. Its candidates multiply where the
// first points of the image constrain little and later ones much, so then the later ones are found first: the
// image goes on with the next point whenever any image holds that point too, which one witness shows.
#include <stdexcept>

#include "algos/search/linton.hpp"

namespace permbench::inspection {
namespace {

// Adds to the start of the least image, as far as probes of up to that width decide.
template <class P>
void extend_start(Linton<P>& linton, std::vector<Point>& start, std::size_t size, std::size_t degree,
                  std::size_t width) {
  using Outcome = typename Linton<P>::Outcome;
  constexpr std::size_t kMostRefuted = 3;  // a pass refutes all later points at once
  constexpr std::size_t kNarrowest = 16;
  std::size_t refuted = 0;
  for (Point next = start.back() + 1; start.size() < size && next < degree && refuted < kMostRefuted;
       ++next) {
    start.push_back(next);
    Outcome outcome = Outcome::too_wide;
    for (std::size_t tried = std::min(kNarrowest, width); outcome == Outcome::too_wide && tried <= width;
         tried *= 4)
      outcome = linton.probe(start, tried);
    if (outcome != Outcome::found) start.pop_back();
    if (outcome == Outcome::too_wide) return;
    refuted = outcome == Outcome::found ? 0 : refuted + 1;
  }
}

template <class P>
Permutation element_for(Linton<P>& linton, const std::vector<Point>& set, std::size_t degree,
                        std::size_t width) {
  using Outcome = typename Linton<P>::Outcome;
  if (set.empty()) return {};
  linton.take(set);
  std::vector<Point> start;
  for (;; width *= 4) {
    const Outcome outcome = linton.finish(start, width);
    if (outcome == Outcome::found) return linton.element();
    if (outcome == Outcome::impossible) throw std::logic_error("a set has lost its least image");
    extend_start(linton, start, set.size(), degree, 1 + width / 8);
  }
}

}  // namespace

// A chain that has changed its base often is thrown away, with the memory that it has been charged.
std::vector<Permutation> least_image_elements(const KnownGroup& group,
                                              std::span<const std::vector<Point>> sets, Context& context,
                                              const LeastImageTuning& tuning) {
  constexpr std::size_t kSetsPerChain = 32;
  std::vector<Permutation> elements;
  with_point_type(group.degree, [&]<class P>(P) {
    std::optional<Linton<P>> linton;
    for (const std::vector<Point>& set : sets) {
      if (elements.size() % kSetsPerChain == 0) linton.emplace(group, tuning, context);
      elements.push_back(element_for(*linton, set, group.degree, tuning.first_width));
    }
  });
  return elements;
}

}  // namespace permbench::inspection
