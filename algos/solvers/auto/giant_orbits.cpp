// Let the group be a giant on an orbit O of 8 or more points. If, for each other orbit, some element is
// trivial there and not on O, then the normal subgroups of such elements each induce Alt(O), which is
// perfect; so do their repeated commutators, which are trivial on all the other orbits. Then Alt(O) lies in
// the group, and what is left of O is a sign, kept as the swap of its last two points.
#include <algorithm>

#include "algos/action/action.hpp"
#include "algos/action/giants.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/auto/parts.hpp"

namespace permbench {
namespace {

using Orbit = std::vector<Point>;

// Calls visit(length) for each cycle of `element` in `orbit`. `seen` is false on the orbit before and after.
template <class Images, class Visit>
void for_each_cycle(const Images& element, const Orbit& orbit, std::vector<bool>& seen, Visit visit) {
  for (const Point first : orbit) {
    std::size_t length = 0;
    for (Point point = first; !seen[point]; point = element[point], ++length) seen[point] = true;
    if (length > 0) visit(length);
  }
  for (const Point point : orbit) seen[point] = false;
}

class FreeGiantSearch {
 public:
  FreeGiantSearch(std::size_t degree, std::span<const Permutation> generators,
                  const std::vector<Orbit>& orbits, Engine& engine)
      : tape_(generators, engine.budget),
        space_(degree, engine.options.kernel, engine.budget),
        products_(first_elements(generators, engine)),
        orbits_(orbits) {}

  // The places in `orbits` of those whose alternating group is shown to lie in the group.
  std::vector<std::size_t> run() {
    std::vector<std::size_t> giants = find_giants();
    if (giants.empty()) return giants;
    draw_primes();
    std::erase_if(giants, [this](std::size_t giant) { return !is_free(giant); });
    return giants;
  }

  // The witnesses of those giants, if the engine is recording, with no part yet.
  cert::Step step(std::span<const std::size_t> giants) const {
    if (space_.tape() == nullptr) return {};
    cert::GiantOrbitsStep witnesses{{}, separators_};
    for (const std::size_t giant : giants)
      witnesses.giants.push_back({jordan_elements_[giant], orbits_[giant].front()});
    return cert::finish_step(std::move(witnesses), tape_);
  }

 private:
  static constexpr std::size_t kWitnesses = 24;
  static constexpr std::size_t kPrimesBelow = 64;

  // A few elements do, and spare each later one a subproduct of all the generators.
  ProductReplacement<Point> first_elements(std::span<const Permutation> generators, Engine& engine) {
    if (engine.recording) space_.record_on(&tape_);
    InputElements<Point> inputs(space_, generators, engine.random);
    std::array<const Point*, 4> elements{};
    for (const Point*& element : elements) element = space_.copy_of(inputs.next());
    return {space_, elements, elements.size(), engine.random};
  }

  std::vector<std::size_t> find_giants() {
    std::vector<std::pair<std::size_t, JordanSearch>> open;
    for (std::size_t index = 0; index < orbits_.size(); ++index) {
      if (orbits_[index].size() >= kLeastJordanDegree)
        open.emplace_back(index, JordanSearch(orbits_[index].size()));
    }
    std::vector<std::size_t> giants;
    jordan_elements_.resize(orbits_.size());
    while (!open.empty()) {
      const Point* element = products_.next();
      for (auto& [index, search] : open) {
        if (search.finds(element, orbits_[index].front())) {
          giants.push_back(index);
          jordan_elements_[index] = {tape_.name(element)};
        }
      }
      std::erase_if(open, [](const auto& entry) { return entry.second.is_over(); });
    }
    return giants;
  }

  void draw_primes() {
    primes_.assign(orbits_.size(), {});
    std::vector<bool> seen(space_.degree());
    for (std::size_t witness = 0; witness < kWitnesses; ++witness) {
      const Point* element = products_.next();
      separators_.push_back({tape_.name(element)});
      for (std::size_t index = 0; index < orbits_.size(); ++index) {
        for_each_cycle(element, orbits_[index], seen, [&](std::size_t length) {
          for (std::size_t prime = 2; length > 1 && prime < kPrimesBelow; ++prime) {
            for (; length % prime == 0; length /= prime) primes_[index][witness] |= std::uint64_t{1} << prime;
          }
        });
      }
      space_.budget().spend(space_.degree());
    }
  }

  // If a prime divides an element's order on the giant and not on another orbit, a power is trivial on just
  // that one.
  bool is_free(std::size_t giant) {
    space_.budget().spend(orbits_.size());
    for (std::size_t other = 0; other < orbits_.size(); ++other) {
      const auto divides = [](std::uint64_t on_giant, std::uint64_t on_other) {
        return (on_giant & ~on_other) == 0;
      };
      if (other != giant && std::ranges::equal(primes_[giant], primes_[other], divides)) return false;
    }
    return true;
  }

  Tape tape_;
  PermSpace<Point> space_;
  ProductReplacement<Point> products_;
  const std::vector<Orbit>& orbits_;
  // By orbit and random element: bit p is set if the prime p divides the element's order on that orbit.
  std::vector<std::array<std::uint64_t, kWitnesses>> primes_;
  cert::Elements jordan_elements_;  // by orbit
  cert::Elements separators_;
};

class GiantOrbitsSolution final : public PartsSolution {
 public:
  GiantOrbitsSolution(std::size_t degree, std::span<const Permutation> generators, std::vector<Orbit> giants,
                      cert::Step witnesses, Engine& engine)
      : giants_(std::move(giants)), giant_of_(degree, kNoGiant), witnesses_(std::move(witnesses)) {
    for (Point index = 0; index < giants_.size(); ++index) {
      for (const Point point : giants_[index]) giant_of_[point] = index;
      add_part(Domain(giants_[index]), giant(giants_[index].size(), {}, "giant-orbits"));
    }
    std::vector<Permutation> rest;
    for (const Permutation& generator : generators) {
      rest.push_back(*without_giants(generator));
      engine.budget.spend(degree);
    }
    Domain domain = Domain::support_of(rest);
    for (Permutation& generator : rest) generator = *domain.to_numbers(generator);
    Proof proof = prove(domain.size(), rest, engine);
    if (engine.recording) witnesses_.parts.push_back(proof->step(rest, engine));
    add_part(std::move(domain), std::move(proof));
    conclude_from_parts();
  }

  cert::Step step(std::span<const Permutation>, Engine&) const override { return witnesses_; }

  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    return members_by_image(*parts().back().proof, elements, [this](const Permutation& element) {
      const std::optional<Permutation> rest = without_giants(element);
      return rest ? parts().back().domain.to_numbers(*rest) : std::nullopt;
    });
  }

 private:
  static constexpr Point kNoGiant = ~Point{0};

  // Nothing unless the element keeps each giant's orbit.
  std::optional<Permutation> without_giants(const Permutation& element) const {
    std::vector<Point> images = element.images(0, giant_of_.size());
    for (Point point = 0; point < images.size(); ++point) {
      if (giant_of_[images[point]] != giant_of_[point]) return std::nullopt;
    }
    std::vector<bool> seen(images.size());
    for (const Orbit& orbit : giants_) {
      bool odd = false;
      for_each_cycle(images, orbit, seen, [&](std::size_t length) { odd = odd != (length % 2 == 0); });
      for (const Point point : orbit) images[point] = point;
      if (odd) std::swap(images[orbit[orbit.size() - 2]], images[orbit.back()]);
    }
    return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
  }

  std::vector<Orbit> giants_;
  std::vector<Point> giant_of_;
  cert::Step witnesses_;
};

}  // namespace

Proof prove_without_giants(std::size_t degree, const std::vector<std::vector<Point>>& orbits,
                           std::span<const Permutation> generators, Engine& engine) {
  constexpr std::size_t kOrbitThatRepaysTheSearch = 24;
  const auto is_long = [](const Orbit& orbit) { return orbit.size() >= kOrbitThatRepaysTheSearch; };
  if (std::none_of(orbits.begin(), orbits.end(), is_long) ||
      !Action::is_affordable(degree, generators.size(), engine.budget)) {
    return nullptr;
  }
  std::vector<Orbit> giants;
  cert::Step witnesses;
  {
    FreeGiantSearch search(degree, generators, orbits, engine);
    const std::vector<std::size_t> found = search.run();
    if (found.empty()) return nullptr;
    for (const std::size_t index : found) giants.push_back(orbits[index]);
    witnesses = search.step(found);
  }
  return std::make_unique<GiantOrbitsSolution>(degree, generators, std::move(giants), std::move(witnesses),
                                               engine);
}

}  // namespace permbench
