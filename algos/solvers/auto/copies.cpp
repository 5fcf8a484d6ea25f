// An element that is trivial on an orbit is trivial on every equivalent one, so the group acts faithfully
// on one orbit from each class. An element is a member when its action there is, and it acts alike on the
// copies.
#include "algos/action/copies.hpp"

#include "algos/solvers/auto/routes.hpp"

namespace permbench {
namespace {

class CopiesSolution final : public ProvenSolution {
 public:
  CopiesSolution(Copies copies, const Action& action, Engine& engine, const cert::Step* saved)
      : copies_(std::move(copies)),
        kept_(restore_or_prove(copies_.kept.size(), induced(action), engine, part_of(saved))) {
    note_route("copies");
    note_routes(*kept_);
    conclude(kept_->order());
  }

  bool contains(const Permutation& element) const override { return contains_each({&element, 1})[0]; }

  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    return members_by_image(*kept_, elements,
                            [this](const Permutation& element) { return restricted(element); });
  }

  cert::Step step(std::span<const Permutation> generators, Engine& engine) const override {
    cert::Step step{cert::CopiesStep{copies_.original}};
    step.parts.push_back(kept_->step(induced(Action(copies_.original.size(), generators)), engine));
    return step;
  }

  std::vector<Point> base() const override {
    std::vector<Point> points = kept_->base();
    for (Point& point : points) point = copies_.kept[point];
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> generators = kept_->strong_generators();
    for (Permutation& generator : generators) generator = copies_.extended(generator);
    return generators;
  }

  Permutation random_element(std::uint64_t seed) const override {
    return copies_.extended(kept_->random_element(seed));
  }

 private:
  std::vector<Permutation> induced(const Action& action) const {
    return action.induced(copies_.kept, copies_.original).permutations();
  }

  const cert::Step* part_of(const cert::Step* saved) const {
    const bool fits = saved != nullptr && saved->parts.size() == 1 &&
                      std::get<cert::CopiesStep>(saved->theorem).originals == copies_.original;
    return fits ? &saved->parts.front() : nullptr;
  }

  // The action on the kept orbits, if the element keeps each orbit and acts alike on the copies.
  std::optional<Permutation> restricted(const Permutation& element) const {
    const std::vector<Point> images = element.images(0, copies_.original.size());
    std::vector<Point> on_kept(copies_.kept.size());
    for (std::size_t place = 0; place < on_kept.size(); ++place)
      on_kept[place] = copies_.original[images[copies_.kept[place]]];
    for (Point point = 0; point < images.size(); ++point) {
      const Point image = images[point];
      if (copies_.orbit_start[image] != copies_.orbit_start[point] ||
          copies_.original[image] != on_kept[copies_.original[point]]) {
        return std::nullopt;
      }
    }
    return Permutation::from_images(Permutation::Unchecked{}, std::move(on_kept));
  }

  Copies copies_;
  Proof kept_;
};

}  // namespace

Proof prove_without_copies(std::size_t degree, const std::vector<std::vector<Point>>& orbits,
                           std::span<const Permutation> generators, Engine& engine, const cert::Step* saved) {
  if (!may_have_copies(orbits, generators.size(), engine.budget)) return nullptr;

  const Action action(degree, generators);
  Copies copies = find_copies(action, orbits);
  engine.budget.spend(action.degree() * action.generators());
  if (copies.kept.size() == action.degree()) return nullptr;
  return std::make_unique<CopiesSolution>(std::move(copies), action, engine, saved);
}

}  // namespace permbench
