// A random chain gives a lower bound on the order, and each of its levels is then proven complete. A group
// whose base turns out to be long is handed over to layers.
#include <algorithm>

#include "algos/action/giants.hpp"
#include "algos/chain/descent.hpp"
#include "algos/chain/random_filling.hpp"
#include "algos/chain/word_filling.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/auto/chain_answers.hpp"
#include "algos/solvers/auto/level_proofs.hpp"

namespace permbench {
namespace {

template <class P>
class ChainSolution final : public ChainAnswers<P> {
 public:
  ChainSolution(std::size_t degree, std::span<const Permutation> generators, Engine& engine)
      : ChainAnswers<P>(degree, engine), tape_(generators, engine.budget) {
    if (engine.recording) space_.record_on(&tape_);
  }

  StabilizerChain<P>& chain() { return chain_; }
  cert::VerifyStep& witnesses() { return witnesses_; }
  void conclude_by(std::string_view route) {
    space_.record_on(nullptr);
    this->conclude(chain_.order());
    this->note_route(route);
  }

  cert::Step step(std::span<const Permutation> generators, Engine& engine) const override {
    if (witnesses_.levels.empty()) return ProvenSolution::step(generators, engine);
    return cert::finish_step(witnesses_, tape_);
  }

  std::vector<Point> base() const override { return chain_.base(); }
  std::vector<Permutation> strong_generators() const override { return chain_.strong_generators(); }

 private:
  using ChainAnswers<P>::space_;
  using ChainAnswers<P>::chain_;

  Tape tape_;
  cert::VerifyStep witnesses_;
};

template <class P>
class ChainProver {
 public:
  ChainProver(StabilizerChain<P>& chain, std::span<const Permutation> inputs, bool transitive,
              std::size_t most_levels, Engine& engine)
      : chain_(chain),
        space_(chain.space()),
        inputs_(inputs),
        transitive_(transitive),
        most_levels_(most_levels),
        engine_(engine),
        elements_(space_, inputs, engine.random),
        siftee_(space_) {}

  // Returns the route that proved the chain complete, or leaves it unfinished and returns kJordan for a
  // giant, or kTooLong.
  std::string_view run(cert::VerifyStep& witnesses) {
    if (transitive_ && finds_jordan_element(elements_, space_.degree())) return kJordan;
    descend();
    note_lower_bound();
    if (samples_points() && !is_six_transitive() && !is_too_long())
      fill_from_below(chain_, kWordPatience, most_short_levels(), engine_.random);
    fill(2);
    if (is_surely_giant()) return kJordan;
    if (is_too_long()) return kTooLong;

    if (space_.degree() <= kLargestTabulatedDegree && space_.budget().fits(2 * kTransversalBytes)) {
      chain_.keep_transversals(kTransversalBytes);
    }
    absorb_inputs();
    fill(chain_.length() >= kLongBase || samples_points() ? 10 : 3);
    if (is_surely_giant()) return kJordan;
    if (is_too_long()) return kTooLong;
    note_lower_bound();
    return prove_levels(chain_, engine_, &witnesses);
  }

  static constexpr std::string_view kJordan = "jordan";
  static constexpr std::string_view kTooLong = "too long";

 private:
  static constexpr std::size_t kLongBase = 8;
  static constexpr std::size_t kWordPatience = 10;
  static constexpr std::size_t kLargestTabulatedDegree = 1024;
  static constexpr std::uint64_t kTransversalBytes = 4 << 20;

  std::size_t most_short_levels() const {
    return static_cast<std::size_t>(std::bit_width(space_.degree())) * 2;
  }
  bool samples_points() const {
    return space_.degree() > kLargestTabulatedDegree && chain_.length() <= most_short_levels();
  }

  void descend() {
    const auto first = space_.scratch();
    const auto second = space_.scratch();
    space_.copy(first, elements_.next());
    space_.copy(second, elements_.next());
    const std::array<const P*, 3> start{first, second, elements_.next()};
    Descent<P> descent(chain_, start, BaseRule::smallest_orbit, engine_.random);
    while (!is_six_transitive() && !is_too_long() && descent.add_level()) {
    }
  }

  // What a sample of the points misses is left for the proof to find.
  bool absorb_random_element() {
    constexpr std::size_t kSample = 32;
    const P* element = elements_.next();
    ++engine_.tests;
    if (Word<P> word{element}; samples_points() && seems_to_sift(chain_, word, 0, kSample, engine_.random))
      return false;
    space_.copy(siftee_, element);
    return chain_.absorb(siftee_, 0, engine_.random);
  }

  void fill(std::size_t patience) {
    sift_until(
        patience, [this](std::size_t) { return absorb_random_element(); },
        [this] { return is_six_transitive() || is_too_long(); });
  }

  void note_lower_bound() {
    if (engine_.options.deadline) engine_.at_least = std::max(engine_.at_least, chain_.order());
  }

  bool is_too_long() const { return chain_.length() > most_levels_; }

  // After this the first level's generators generate the whole group. The proof sifts them on all points, so
  // where that is costly a few inputs take their place, and are sifted only then.
  void absorb_inputs() {
    constexpr std::size_t kFewInputs = 4;
    if (samples_points() && inputs_.size() <= kFewInputs && chain_.length() > 0 &&
        chain_.level(0).tree.size() == space_.degree()) {
      chain_.level(0).generators.clear();
      for (const Permutation& input : inputs_) {
        const P* images = space_.load(input);
        chain_.level(0).generators.push_back({images, space_.inverse_of(images)});
      }
      return;
    }
    for (const Permutation& input : inputs_) {
      if (is_too_long()) return;
      space_.load(siftee_, input);
      ++engine_.tests;
      chain_.absorb(siftee_, 0, engine_.random);
    }
  }

  bool is_six_transitive() const {
    if (chain_.length() < 6 || space_.degree() < kLeastJordanDegree) return false;
    for (std::size_t index = 0; index < 6; ++index) {
      if (chain_.level(index).tree.size() != space_.degree() - index) return false;
    }
    return true;
  }

  // Only giants are 6-transitive, so the search ends; but the proof is the element, not the classification.
  bool is_surely_giant() {
    if (!is_six_transitive()) return false;
    while (!finds_jordan_element(elements_, space_.degree())) {
    }
    return true;
  }

  StabilizerChain<P>& chain_;
  PermSpace<P>& space_;
  std::span<const Permutation> inputs_;
  bool transitive_;
  std::size_t most_levels_;
  Engine& engine_;
  InputElements<P> elements_;
  typename PermSpace<P>::Scratch siftee_;
};

// Null if the chain passes that many levels.
Proof prove_within(std::size_t most_levels, std::size_t degree, std::span<const Permutation> generators,
                   bool transitive, Engine& engine) {
  return with_point_type(degree, [&]<class P>(P) -> Proof {
    auto solution = std::make_unique<ChainSolution<P>>(degree, generators, engine);
    const std::string_view route =
        ChainProver<P>(solution->chain(), generators, transitive, most_levels, engine)
            .run(solution->witnesses());
    if (route == ChainProver<P>::kTooLong) return nullptr;
    if (route == ChainProver<P>::kJordan) return giant(degree, generators, route);
    engine.longest_sift = std::max(engine.longest_sift, solution->chain().longest_sift());
    solution->conclude_by(route);
    return solution;
  });
}

}  // namespace

Proof prove_by_chain(std::size_t degree, std::span<const Permutation> generators, bool transitive,
                     Engine& engine) {
  // Apart from giants and their actions, a primitive group has a base of about log₂ n points at most. Layers
  // read every generator many times, where a chain sifts it once.
  const std::size_t bits = std::bit_width(degree);
  const std::size_t short_base =
      (transitive ? std::max<std::size_t>(7, bits) : std::max<std::size_t>(6, bits) - 2) +
      (generators.size() > 8 ? 1 : 0);
  if (Proof proof = prove_within(short_base, degree, generators, transitive, engine)) return proof;
  if (Proof proof = prove_by_layers(degree, generators, engine)) return proof;
  return prove_within(degree, degree, generators, transitive, engine);
}

}  // namespace permbench
