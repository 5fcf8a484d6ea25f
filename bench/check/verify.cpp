// Sims's Verify routine, from the last level up. docs/proofs/levels.md has the proof, and numbers the tests.
//
// At one level, α is the base point and H the group of the next level, whose chain is complete. A is H with
// the normal steps, and N is A with the movers. The images of α's orbit under A must be a block system of N.
// The tests show that A is the stabiliser of α's block, so that H is the stabiliser of α, and then that N is
// the level's group.
#include "bench/check/verify.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "bench/check/lower_bound.hpp"

namespace permbench::check {
namespace {

template <class List>
List joined(List first, const List& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class LevelProof {
 public:
  // The chain is complete for the group of the second of `levels`. run() makes it so for the first.
  LevelProof(const Subject& group, std::span<const cert::VerifyLevel> levels, Values& values,
             ProvenChain& chain)
      : group_(group),
        levels_(levels),
        level_(levels.front()),
        base_(group.point(level_.base)),
        values_(values),
        chain_(chain),
        charge_(group.run.budget, 4 * sizeof(Point) * group.degree) {}

  void run() {
    check_origins();
    take_normal_steps();
    if (!level_.movers.empty()) {
      movers_ = values_[level_.movers];
      find_blocks();
      tree_ = planted(level_.labels, {});
      tree_->grow(base_, block_names_.size() * chain_.tree().points().size());
      choose_test_points();
      test_suborbits();
      chain_.replace_tree(std::move(tree_));
    }
    for (const Point* generator : values_[level_.generators])  // test 2
      chain_.test_word({generator}, "a generator of a level lies outside the group that its witnesses make");
  }

 private:
  cert::Elements generators_below(std::size_t levels) const {
    return levels < levels_.size() ? levels_[levels].generators : cert::Elements{};
  }

  // Each element lies in the group in which the proof takes it to lie.
  void check_origins() const {
    const cert::Elements of_a = joined(generators_below(1), level_.normal_steps);
    const cert::Elements of_n = joined(of_a, level_.movers);
    cert::Elements in_a = level_.suborbit_labels;
    for (const cert::RootStabilizer& stabilizer : level_.stabilizers)
      in_a.insert(in_a.end(), stabilizer.generators.begin(), stabilizer.generators.end());
    require(values_.are_made_from(of_n, level_.generators),
            "a witness is not made from its level's generators");
    require(values_.are_made_from(level_.labels, of_n),
            "a label is not made from the movers and their subgroup");
    require(values_.are_made_from(in_a, of_a),
            "a witness of a suborbit is not made from its group's generators");
  }

  // They lead from K, which is H or a level below it, to a group T in which K is the stabiliser of α. If H
  // normalises T, then H is the stabiliser of α in A = HT.
  void take_normal_steps() {
    const std::size_t skipped = level_.levels_skipped;
    require(skipped < levels_.size(), "normal steps start below the last level");
    generators_ = values_[generators_below(1)];
    for (const Point* generator : generators_)
      require(generator[base_] == base_, "a generator moves the base point of the level before its own");
    chain_.set_levels_aside(skipped);
    chain_.add_level(base_);
    Perms of_t = values_[generators_below(1 + skipped)];
    for (const cert::Element step : level_.normal_steps) {
      chain_.adjoin_normalising(values_[step.letter], values_[step.letter ^ 1U], of_t);
      of_t.push_back(values_[step.letter]);
      generators_.push_back(of_t.back());
    }
    for (const cert::Element by : skipped == 0 ? cert::Elements{} : generators_below(1)) {
      for (const Point* generator : of_t) {
        chain_.test_word({values_[by.letter ^ 1U], generator, values_[by.letter]},
                         "the next level does not normalise the translations");
      }
    }
    chain_.restore_levels();
    order_ = chain_.order();
  }

  // The image of a block under a generator of N must be new in all its points, or lie in one block.
  void find_blocks() {
    constexpr Point kUnplaced = ~Point{0};
    std::vector<Point> listed(chain_.tree().points().begin(), chain_.tree().points().end());
    const std::size_t size = listed.size();
    names_.assign(group_.degree, kUnplaced);
    for (const Point point : listed) names_[point] = base_;
    const Perms generators = joined(generators_, movers_);
    for (std::size_t start = 0; start < listed.size(); start += size) {
      block_names_.push_back(listed[start]);
      for (const Point* generator : generators) {
        const Point first = generator[listed[start]];
        const Point name = names_[first];
        for (std::size_t i = start; i < start + size; ++i) {
          const Point image = generator[listed[i]];
          require(names_[image] == name, "the orbit that the normal steps make is no block");
          if (name != kUnplaced) continue;
          names_[image] = first;
          listed.push_back(image);
        }
      }
      group_.run.budget.spend(size * generators.size());
    }
    if (size > 1) blocks_.names = names_.data();
  }

  std::unique_ptr<Forest> planted(const cert::Elements& labels, Blocks blocks) {
    auto forest = std::make_unique<Forest>(group_, blocks);
    for (const cert::Element label : labels)
      forest->add_label(values_[label.letter], values_[label.letter ^ 1U]);
    return forest;
  }

  // The orbits of A through the base, through its images under the movers, and through a point of each orbit
  // of N that has more than one. That argument needs a faithful action, which a quotient has not.
  void choose_test_points() {
    if (chain_.is_of_quotient())
      return test_points_.assign(chain_.all_points().begin(), chain_.all_points().end());
    std::vector<Point> seeds(chain_.base().begin(), chain_.base().end());
    for (const Point* mover : movers_) {
      for (const Point point : chain_.base()) seeds.push_back(mover[point]);
    }
    const Orbits of_n(group_, joined(generators_, movers_), chain_.all_points());
    const Orbits of_a(group_, generators_, chain_.all_points());
    std::vector<Point> length(group_.degree);
    for (std::size_t orbit = 0; orbit < of_a.size(); ++orbit) {
      for (const Point point : of_a[orbit]) length[point] = static_cast<Point>(of_a[orbit].size());
    }
    for (const Point seed : seeds) length[seed] = 0;
    for (std::size_t orbit = 0; orbit < of_n.size(); ++orbit) {
      if (of_n[orbit].size() == 1) continue;
      seeds.push_back(*std::min_element(of_n[orbit].begin(), of_n[orbit].end(),
                                        [&length](Point a, Point b) { return length[a] < length[b]; }));
    }
    const Orbits chosen(group_, generators_, seeds);
    test_points_.assign(chosen.points().begin(), chosen.points().end());
    std::sort(test_points_.begin(), test_points_.end());
  }

  // The name of the block of a point, which must lie in the level's orbit.
  Point block_of(Point point) const {
    require(tree_->reaches(group_.point(point)), "the root of a suborbit lies outside the level's orbit");
    return blocks_.of(point);
  }

  void test_suborbits() {
    std::vector<Point> roots{base_};
    for (const Point* mover : movers_) roots.push_back(block_of(mover[base_]));
    for (const cert::RootStabilizer& stabilizer : level_.stabilizers) {
      roots.push_back(block_of(stabilizer.root));
      witnesses_[roots.back()] = &stabilizer;
    }
    if (const std::optional<Point> block = next_base_block()) roots.push_back(*block);
    const Orbits orbits(group_, generators_, joined(roots, block_names_), blocks_);
    suborbits_ = planted(level_.suborbit_labels, blocks_);
    for (std::size_t orbit = 0; orbit < orbits.size(); ++orbit)
      suborbits_->grow(orbits[orbit].front(), orbits[orbit].size());

    for (std::size_t index = 0; index < movers_.size(); ++index) {
      const Point root = block_of(movers_[index][base_]);
      require(root != base_ && suborbits_->is_root(root) && mover_to_.emplace(root, index).second,
              "a mover does not lead to a suborbit of its own");
      inverse_movers_.push_back(values_[level_.movers[index].letter ^ 1U]);
    }
    // The movers' suborbits, which cost most, come last.
    for (std::size_t orbit = orbits.size(); orbit-- > 1;) test_suborbit(orbits[orbit]);
    values_.release(level_.suborbit_labels);
  }

  // Generators of the stabiliser in A of a suborbit's root.
  Perms stabilizer_of(std::span<const Point> suborbit) {
    const Point root = suborbit.front();
    if (suborbit.size() == 1) return generators_;
    if (order_ == suborbit.size()) return {};
    const auto found = witnesses_.find(root);
    const cert::RootStabilizer none;
    const cert::RootStabilizer& witness = found == witnesses_.end() ? none : *found->second;
    Perms generators = values_[witness.generators];
    for (const Point* generator : generators)
      require(blocks_.of(generator[root]) == root, "a generator of a root's stabiliser moves the root");
    Order order;
    if (witness.order.levels.empty() && root == next_base_block()) {
      generators = joined(generators, values_[generators_below(2)]);
      order = bound_through_next_base(generators);
    } else {
      order = lower_bound_on_order(group_, generators, witness.order);
    }
    require(order * suborbit.size() >= order_,
            "the generators of a root's stabiliser are not shown to generate it");
    return generators;
  }

  std::optional<Point> next_base_block() const {
    if (levels_.size() < 2 || !tree_->reaches(levels_[1].base)) return std::nullopt;
    return blocks_.of(levels_[1].base);
  }

  // For generators that include those of K, the stabiliser in H of the next base point β: the orbits of α and
  // then of β, and K, make a chain.
  Order bound_through_next_base(Perms generators) const {
    Order order = chain_.order(2) * Orbits(group_, generators, {&base_, 1}).points().size();
    std::erase_if(generators, [this](const Point* generator) { return generator[base_] != base_; });
    return order * Orbits(group_, generators, {&levels_[1].base, 1}).points().size();
  }

  // A root's representative r takes α's block to it.
  void append_representative(Perms& word, Point root, bool inverted) const {
    if (const auto mover = mover_to_.find(root); mover != mover_to_.end()) {
      word.push_back((inverted ? inverse_movers_ : movers_)[mover->second]);
    } else if (inverted) {
      tree_->append_to_root(word, root);
    } else {
      tree_->append_from_root(word, root);
    }
  }

  void test_suborbit(std::span<const Point> suborbit) {
    const Point root = suborbit.front();
    const Perms stabilizer = stabilizer_of(suborbit);
    const auto mover = mover_to_.find(root);
    const bool has_mover = mover != mover_to_.end();
    const auto conjugate = [&](std::size_t index, Perms& word) {  // tests 1 and 3: r k r⁻¹
      append_representative(word, root, false);
      word.push_back(stabilizer[index]);
      append_representative(word, root, true);
    };
    if (!stabilizer.empty()) {
      chain_.test_words(stabilizer.size(), conjugate, has_mover ? chain_.all_points() : test_points_,
                        has_mover
                            ? "a conjugate by a mover does not sift, so the chain is incomplete"
                            : "a conjugate of a root's stabiliser does not sift, so the chain is incomplete");
    }
    if (has_mover) test_edges(inverse_movers_[mover->second], stabilizer);
    if (const auto witness = witnesses_.find(root); witness != witnesses_.end())
      values_.release(witness->second->generators);
  }

  // Test 4: t(δ) u⁻¹ t(δ^u⁻¹)⁻¹ for one δ from each orbit of the stabiliser. For δ = γ^h, t(δ) is r h.
  void test_edges(const Point* inverse_mover, const Perms& stabilizer) {
    const Orbits orbits(group_, stabilizer, block_names_, blocks_);
    const auto edge = [&](std::size_t index, Perms& word) {
      const Point block = orbits[index].front();
      const Point root = suborbits_->append_from_root(word, block);
      const auto path = static_cast<std::ptrdiff_t>(word.size());
      append_representative(word, root, false);
      std::rotate(word.begin(), word.begin() + path, word.end());
      word.push_back(inverse_mover);
      append_representative(word, suborbits_->append_to_root(word, blocks_.of(inverse_mover[block])), true);
    };
    chain_.test_words(orbits.size(), edge, test_points_,
                      "the Schreier generator of a mover does not sift, so the chain is incomplete");
  }

  const Subject& group_;
  std::span<const cert::VerifyLevel> levels_;
  const cert::VerifyLevel& level_;
  Point base_;
  Values& values_;
  ProvenChain& chain_;  // of A, once the normal steps are taken
  Charge charge_;

  Perms generators_;  // of A
  Order order_;       // of A
  Perms movers_;
  Perms inverse_movers_;
  std::vector<Point> names_;
  Blocks blocks_;
  std::vector<Point> block_names_;
  std::vector<Point> test_points_;
  std::unique_ptr<Forest> tree_;       // of α's orbit under N
  std::unique_ptr<Forest> suborbits_;  // of A's orbits on the blocks
  std::map<Point, std::size_t> mover_to_;
  std::map<Point, const cert::RootStabilizer*> witnesses_;
};

}  // namespace

void verify_levels(const Subject& group, const cert::VerifyStep& claim, Values& values, ProvenChain& chain) {
  const std::span<const cert::VerifyLevel> levels = claim.levels;
  // A caller knows only the first level's generators, and is handed relators from the last level on.
  for (std::size_t index = 1; chain.is_of_quotient() && index < levels.size(); ++index) {
    require(values.are_made_from(levels[index].generators, levels[index - 1].generators),
            "a witness is not made from its level's generators");
  }
  for (std::size_t done = 1; done <= levels.size(); ++done) {
    group.run.budget.set_phase(fmt::format("checking level {} of {}", done, levels.size()));
    LevelProof(group, levels.last(done), values, chain).run();
  }
}

// The first level's generators are values of the program, and the inputs sift, so its group is the subject.
Order order_by(const Subject& group, const cert::Step& step, const cert::VerifyStep& chain) {
  Values values(group, step.lines, letters_in(chain), Values::with_inputs);
  ProvenChain proven(group);
  verify_levels(group, chain, values, proven);
  for (Letter input = 0; input < 2 * group.generators.size(); input += 2) {
    proven.test_word({values[input]}, "an input generator does not sift");
    values.release(input);
  }
  return proven.order();
}

}  // namespace permbench::check
