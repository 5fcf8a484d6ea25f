// Permutations with disjoint supports commute, and the groups that they generate meet trivially.
#include <algorithm>

#include "algos/solvers/auto/parts.hpp"

namespace permbench {
namespace {

class ProductSolution final : public PartsSolution {
 public:
  ProductSolution(FactorNumbering numbering, std::span<const Permutation> generators, Engine& engine,
                  const cert::Step* saved) {
    note_route("factors");
    for (SupportFactor& factor : split_by_support(numbering, generators)) {
      Proof proof =
          restore_or_prove(factor.domain.size(), factor.generators, engine, next_part(saved, factor));
      engine.budget.spend(factor.domain.size());
      add_part(std::move(factor.domain), std::move(proof));
    }
    conclude_from_parts();
    factor_of_ = std::move(numbering.of_point);
  }

  std::vector<bool> contains_each(std::span<const Permutation> elements) const override {
    std::vector<bool> answers(elements.size(), true);
    std::vector<Pieces> pieces(parts().size());
    for (std::size_t place = 0; place < elements.size(); ++place)
      answers[place] = split(elements[place], place, pieces);
    for (std::size_t index = 0; index < parts().size(); ++index) {
      if (pieces[index].places.empty()) continue;
      std::vector<Permutation> restricted;
      for (auto& moves : pieces[index].moves)
        restricted.push_back(Permutation::from_moves(Permutation::Unchecked{}, std::move(moves)));
      const std::vector<bool> found = parts()[index].proof->contains_each(restricted);
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (!found[i]) answers[pieces[index].places[i]] = false;
      }
    }
    return answers;
  }

  cert::Step step(std::span<const Permutation> generators, Engine& engine) const override {
    cert::FactorsStep factors;
    std::vector<cert::Step> steps;
    for (const SupportFactor& factor :
         split_by_support(number_factors(factor_of_.size(), generators), generators)) {
      factors.inputs.emplace_back(factor.indices.begin(), factor.indices.end());
      steps.push_back(parts()[steps.size()].proof->step(factor.generators, engine));
    }
    return {std::move(factors), {}, std::move(steps)};
  }

 private:
  // The saved step of the next factor, if there is one and it has the same generators.
  const cert::Step* next_part(const cert::Step* saved, const SupportFactor& factor) const {
    if (saved == nullptr) return nullptr;
    const auto& inputs = std::get<cert::FactorsStep>(saved->theorem).inputs;
    const std::size_t index = parts().size();
    const bool fits = index < std::min(inputs.size(), saved->parts.size()) &&
                      std::ranges::equal(inputs[index], factor.indices);
    return fits ? &saved->parts[index] : nullptr;
  }

  // What some elements do on one factor's points.
  struct Pieces {
    std::vector<std::size_t> places;
    std::vector<std::vector<Permutation::Move>> moves;
  };

  // Returns false, and adds nothing, if the element takes a point to another factor.
  bool split(const Permutation& element, std::size_t place, std::vector<Pieces>& pieces) const {
    for (std::size_t i = 0; i < element.entries(); ++i) {
      if (factor_of_[element.entry(i).point] != factor_of_[element.entry(i).image]) return false;
    }
    for (std::size_t i = 0; i < element.entries(); ++i) {
      const auto [point, image] = element.entry(i);
      if (point == image) continue;
      Pieces& piece = pieces[factor_of_[point]];
      if (piece.places.empty() || piece.places.back() != place) {
        piece.places.push_back(place);
        piece.moves.emplace_back();
      }
      const Domain& domain = parts()[factor_of_[point]].domain;
      piece.moves.back().push_back({*domain.number(point), *domain.number(image)});
    }
    return true;
  }

  std::vector<Point> factor_of_;
};

}  // namespace

Proof prove_by_factors(FactorNumbering numbering, std::span<const Permutation> generators, Engine& engine,
                       const cert::Step* saved) {
  return std::make_unique<ProductSolution>(std::move(numbering), generators, engine, saved);
}

}  // namespace permbench
