// The symmetric and the alternating group, which need no table.
#include <algorithm>

#include "algos/action/action.hpp"
#include "algos/action/giants.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/auto/routes.hpp"

namespace permbench {
namespace {

class GiantSolution final : public ProvenSolution {
 public:
  GiantSolution(std::size_t degree, bool alternating, std::string_view route)
      : degree_(degree), alternating_(alternating) {
    Order order;
    mpz_fac_ui(order.backend().data(), degree);
    if (alternating) order >>= 1;
    conclude(std::move(order));
    note_route(route);
  }

  bool contains(const Permutation& element) const override { return !alternating_ || !is_odd(element); }

  // In a giant the search for a Jordan element ends, and costs less than a tape would have cost other groups.
  cert::Step step(std::span<const Permutation> generators, Engine& engine) const override {
    if (degree_ == 0) return {cert::CyclicStep{}};
    if (are_short_cycles(generators)) return {cert::ShortCyclesStep{}};
    if (degree_ < kLeastJordanDegree) return ProvenSolution::step(generators, engine);
    Tape tape(generators, engine.budget);
    PermSpace<Point> space(degree_, engine.options.kernel, engine.budget);
    space.record_on(&tape);
    for (InputElements<Point> elements(space, generators, engine.random);;) {
      const Point* element = elements.next();
      if (JordanSearch(degree_).finds(element, 0))
        return cert::finish_step(cert::JordanStep{{tape.name(element)}, 0}, tape);
    }
  }

  std::vector<Point> base() const override {
    std::vector<Point> points(degree_ == 0 ? 0 : degree_ + 1 - shortest_cycle());
    std::iota(points.begin(), points.end(), Point{0});
    return points;
  }

  std::vector<Permutation> strong_generators() const override {
    std::vector<Permutation> cycles;
    for (const Point point : base()) {
      cycles.push_back(Permutation::from_images(
          Permutation::Unchecked{},
          alternating_ ? std::vector{point + 1, point + 2, point} : std::vector{point + 1, point}, point));
    }
    return cycles;
  }

  Permutation random_element(std::uint64_t seed) const override {
    std::vector<Point> images(degree_);
    std::iota(images.begin(), images.end(), Point{0});
    Random(seed).shuffle(images);
    if (alternating_ && is_odd(images)) std::swap(images[0], images[1]);
    return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
  }

 private:
  std::size_t shortest_cycle() const { return alternating_ ? 3 : 2; }

  std::size_t degree_;
  bool alternating_;
};

}  // namespace

Proof giant(std::size_t degree, std::span<const Permutation> generators, std::string_view route) {
  const bool even =
      std::none_of(generators.begin(), generators.end(), [](const Permutation& g) { return is_odd(g); });
  return std::make_unique<GiantSolution>(degree, even && degree > 0, route);
}

}  // namespace permbench
