#include "algos/proof/verifier.hpp"

#include "algos/action/partition.hpp"
#include "algos/record/recording.hpp"

namespace permbench {

template <class P>
Verifier<P>::Verifier(StabilizerChain<P>& chain, std::string_view kernel, unsigned threads, Random& random)
    : chain_(chain),
      space_(chain.space()),
      random_(random),
      words_(chain, threads),
      steps_(chain, words_, random),
      orbits_(space_),
      suborbits_(space_),
      stabilizers_(chain, kernel, random, steps_, suborbits_, orbits_, numbers_) {
  space_.hold(space_.degree() * sizeof(Point), space_.degree());
  numbers_.resize(space_.degree());
  word_.reserve(64);
}

template <class P>
std::span<const Label<P>> Verifier<P>::labels_of(std::size_t index) const {
  if (index >= chain_.length()) return {};
  return chain_.level(index).generators;
}

template <class P>
std::span<const Point> Verifier<P>::orbit() const {
  return blocks_ == nullptr ? chain_.level(index_).tree.points() : steps_.names();
}

template <class P>
std::uint64_t Verifier<P>::plan(std::size_t index) {
  index_ = index;
  witnesses_ = {};
  outcome_ = steps_.run(index);
  if (outcome_ == Outcome::failed) {
    steps_.withdraw();
    return 0;
  }
  blocks_ = outcome_ == Outcome::blocks ? steps_.blocks() : nullptr;
  lower_generators_.clear();
  for (const Label<P>& label : labels_of(index + 1)) lower_generators_.push_back(label.perm);
  stabilizers_.start(index, blocks_, lower_generators_);
  find_suborbits();
  choose_movers();

  planned_tests_ = suborbits_.trees() * std::min<std::size_t>(lower_generators_.size(), 4);
  for (Mover& mover : movers_) {
    orbits_.split(mover.stabilizer.generators, orbit(), blocks_);
    mover.representatives.reserve(orbits_.size());
    for (std::size_t orbit = 0; orbit < orbits_.size(); ++orbit)
      mover.representatives.push_back(orbits_[orbit].front());
    planned_tests_ += orbits_.size();
  }
  words_.start(index + 1);
  choose_test_points();
  if (blocks_ != nullptr) steps_.withdraw();
  constexpr std::size_t kStepsToFindALetter = 48;
  return planned_letters() *
         (kStepsToFindALetter + (test_points_.empty() ? space_.degree() : test_points_.size()));
}

template <class P>
std::uint64_t Verifier<P>::planned_letters() const {
  return planned_tests_ * (std::bit_width(suborbits_.size()) + msb(stabilizers_.lower_order()) / 2 + 2);
}

template <class P>
void Verifier<P>::find_suborbits() {
  std::vector<Point> roots;
  roots.reserve(orbit().size() + 2);
  roots.push_back(chain_.level(index_).base);
  if (const auto next = stabilizers_.next_root()) roots.push_back(*next);
  roots.insert(roots.end(), orbit().begin(), orbit().end());
  suborbits_.act_on_blocks(blocks_);
  suborbits_.plant_shallow(roots, labels_of(index_ + 1), random_, orbit().size());
}

// A mover costs a test for each orbit of its root's stabiliser, so the shortest suborbits come first.
template <class P>
void Verifier<P>::choose_movers() {
  std::vector<Point> by_length(suborbits_.trees());
  for (Point suborbit = 0; suborbit < by_length.size(); ++suborbit) {
    by_length[suborbit] = suborbit;
    for (const Point point : suborbits_.tree(suborbit)) numbers_[point] = suborbit;
  }
  const auto shorter = [this](Point a, Point b) {
    return std::pair(suborbits_.tree(a).size(), a) < std::pair(suborbits_.tree(b).size(), b);
  };
  if (!std::is_sorted(by_length.begin(), by_length.end(), shorter))
    std::sort(by_length.begin(), by_length.end(), shorter);

  struct Candidate {
    Point suborbit;
    Scratch mover;
    std::vector<std::pair<Point, Point>> joins;  // enough pairs of suborbits to join all that it does
  };
  std::vector<Candidate> candidates;
  Partition joined(by_length.size());
  for (const Point suborbit : by_length) {
    if (joined.leader(suborbit) == joined.leader(0)) continue;
    Candidate& candidate = candidates.emplace_back(Candidate{suborbit, Scratch(space_), {}});
    word_.clear();
    chain_.level(index_).tree.append_from_root(word_, suborbits_.tree(suborbit).front());
    multiply_out<P>(space_, candidate.mover, word_);
    Partition own(by_length.size());
    const auto points = suborbits_.points();
    for (std::size_t i = 0; i < points.size() && own.classes() > 1; ++i) {
      const Point from = numbers_[points[i]];
      const Point to = numbers_[suborbits_.image(points[i], candidate.mover)];
      if (!own.merge(from, to)) continue;
      candidate.joins.emplace_back(from, to);
      joined.merge(from, to);
    }
    space_.budget().poll();
  }
  // One that only fills a block is often made needless by a later one.
  for (std::size_t needless = 0; needless + 1 < candidates.size();) {
    Partition without(by_length.size());
    for (const Candidate& other : candidates) {
      if (&other == &candidates[needless]) continue;
      for (const auto& [from, to] : other.joins) without.merge(from, to);
    }
    if (without.classes() > 1) {
      ++needless;
    } else {
      candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(needless));
    }
  }
  movers_.clear();
  for (const Candidate& candidate : candidates) {
    const auto mover = Label<P>::of(space_, candidate.mover);
    movers_.push_back(
        {suborbits_.tree(candidate.suborbit).front(), mover, stabilizers_.of(candidate.suborbit), {}});
  }
}

// The points that the tests must look at: the orbits of H through the base B, through B's images under the
// movers, and through one point of each orbit of H and the movers together.
template <class P>
void Verifier<P>::choose_test_points() {
  // Whole products of a few thousand points are vectorised, and so are harder to beat.
  const bool small = space_.degree() <= 4096;
  test_points_.clear();
  if (!words_.sifts_words() || planned_letters() < (small ? 800 : 200)) return;
  orbits_.find_all(lower_generators_);
  std::vector<Point> orbit_of(space_.degree());
  for (Point orbit = 0; orbit < orbits_.size(); ++orbit) {
    for (const P point : orbits_[orbit]) orbit_of[point] = orbit;
  }
  Partition joined(orbits_.size());
  for (const Mover& mover : movers_) {
    for (std::size_t point = 0; point < space_.degree(); ++point)
      joined.merge(orbit_of[point], orbit_of[mover.label.perm[point]]);
  }

  std::vector<bool> taken(orbits_.size());
  std::vector<bool> class_met(orbits_.size());
  std::vector<P> points;
  const auto take = [&](Point orbit) {
    if (!taken[orbit]) points.insert(points.end(), orbits_[orbit].begin(), orbits_[orbit].end());
    taken[orbit] = true;
    class_met[joined.leader(orbit)] = true;
  };
  for (std::size_t index = index_; index < chain_.length(); ++index) {
    take(orbit_of[chain_.level(index).base]);
    for (const Mover& mover : movers_) take(orbit_of[mover.label.perm[chain_.level(index).base]]);
  }
  std::vector<Point> shortest(orbits_.size());
  std::iota(shortest.begin(), shortest.end(), Point{0});
  for (Point orbit = 0; orbit < orbits_.size(); ++orbit) {
    Point& best = shortest[joined.leader(orbit)];
    if (orbits_[orbit].size() < orbits_[best].size()) best = orbit;
  }
  for (Point orbit = 0; orbit < orbits_.size(); ++orbit) {
    const bool fixed_by_all = joined.class_size(orbit) == 1 && orbits_[orbit].size() == 1;
    if (joined.leader(orbit) == orbit && !class_met[orbit] && !fixed_by_all) take(shortest[orbit]);
  }
  if (3 * points.size() < (small ? 1 : 2) * space_.degree()) test_points_ = std::move(points);
}

template <class P>
auto Verifier<P>::mover_to(Point root) const -> const Mover* {
  const auto found =
      std::find_if(movers_.begin(), movers_.end(), [root](const Mover& mover) { return mover.root == root; });
  return found == movers_.end() ? nullptr : &*found;
}

template <class P>
void Verifier<P>::append_representative(Word<P>& word, Point root) const {
  if (const Mover* mover = mover_to(root)) {
    word.push_back(mover->label.perm);
  } else {
    chain_.level(index_).tree.append_from_root(word, root);
  }
}

template <class P>
void Verifier<P>::append_inverse_representative(Word<P>& word, Point root) const {
  if (const Mover* mover = mover_to(root)) {
    word.push_back(mover->label.inverse);
  } else {
    chain_.level(index_).tree.append_to_root(word, root);
  }
}

// r k r⁻¹ lies in H, for the root's representative r and each generator k of the root's stabiliser.
template <class P>
bool Verifier<P>::test_conjugates(Point root, const Stabilizer& stabilizer) {
  for (const P* generator : stabilizer.generators) {
    word_.clear();
    append_representative(word_, root);
    word_.push_back(generator);
    append_inverse_representative(word_, root);
    if (!words_.test(word_)) return false;
  }
  return true;
}

// t(δ) u⁻¹ t(δ^u⁻¹)⁻¹ lies in H for one δ from each orbit of the stabiliser, where t(δ) is the
// representative of δ's root followed by the path from the root to δ.
template <class P>
bool Verifier<P>::test_edges(const Mover& mover) {
  Word<P> path;
  for (const Point point : mover.representatives) {
    path.clear();
    word_.clear();
    append_representative(word_, suborbits_.append_from_root(path, point));
    word_.insert(word_.end(), path.begin(), path.end());
    word_.push_back(mover.label.inverse);
    append_inverse_representative(
        word_, suborbits_.append_to_root(word_, suborbits_.image(point, mover.label.inverse)));
    if (!words_.test(word_)) return false;
  }
  return true;
}

template <class P>
bool Verifier<P>::test_all() {
  const auto& level = chain_.level(index_);
  words_.start(index_ + 1);
  // On all points: the movers conjugate their stabilisers into H, and G's generators lie in ⟨H, movers⟩.
  for (const Mover& mover : movers_) {
    if (!test_conjugates(mover.root, mover.stabilizer)) return false;
  }
  for (const Label<P>& generator : level.generators) {
    word_.assign(1, generator.perm);
    if (!movers_.empty()) level.tree.append_to_root(word_, generator.perm[level.base]);
    if (!words_.test(word_)) return false;
  }
  if (!words_.finish()) return false;

  words_.restrict_to(std::move(test_points_));
  for (const Mover& mover : movers_) {
    if (!test_edges(mover)) return false;
  }
  std::vector<Stabilizer> stabilizers;  // the words in the batch point into these
  for (std::size_t suborbit = 1; suborbit < suborbits_.trees() && !lower_generators_.empty(); ++suborbit) {
    const Point root = suborbits_.tree(suborbit).front();
    if (mover_to(root) != nullptr) continue;
    if (!test_conjugates(root, stabilizers.emplace_back(stabilizers_.of(suborbit)))) return false;
    if (constexpr std::size_t kHeld = 8; stabilizers.size() < kHeld) continue;
    if (!words_.finish()) return false;
    stabilizers.clear();
  }
  return words_.finish();
}

// A tree on H's generators and the movers makes every transversal element a member of ⟨H, movers⟩.
template <class P>
void Verifier<P>::replant() {
  if (movers_.empty()) return;
  const auto lower = labels_of(index_ + 1);
  std::vector<Label<P>> labels;
  labels.reserve(movers_.size() + lower.size());
  for (const Mover& mover : movers_) labels.push_back(mover.label);
  labels.insert(labels.end(), lower.begin(), lower.end());
  chain_.replant(index_, labels, random_, chain_.level(index_).tree.size(), shortcuts_repaid(chain_, index_));
}

template <class P>
void Verifier<P>::note_witnesses() {
  const Tape& tape = *space_.tape();
  const auto& level = chain_.level(index_);
  witnesses_.base = level.base;
  witnesses_.generators = cert::elements_of(level.generators, tape);
  if (blocks_ != nullptr) {
    witnesses_.levels_skipped = static_cast<std::uint32_t>(steps_.levels_skipped());
    witnesses_.normal_steps = cert::elements_of(steps_.steps(), tape);
  }
  witnesses_.stabilizers = stabilizers_.take_witnesses();
  if (movers_.empty()) return;
  for (const Mover& mover : movers_) witnesses_.movers.push_back({tape.name(mover.label.perm)});
  witnesses_.labels = cert::names_of<P>(level.tree.letters(), tape, 2);
  witnesses_.suborbit_labels = cert::names_of<P>(suborbits_.letters(), tape, 2);
}

template <class P>
bool Verifier<P>::run(P* witness) {
  if (outcome_ != Outcome::no_blocks) steps_.restore();
  bool complete = false;
  if (outcome_ != Outcome::failed) {
    replant();
    complete = test_all();
  }
  if (!complete) words_.take_failure(witness);
  if (complete && space_.tape() != nullptr) note_witnesses();
  if (outcome_ != Outcome::no_blocks) {
    if (!complete) chain_.strip(witness, index_ + 1);
    steps_.withdraw();
  }
  return complete;
}

template class Verifier<std::uint8_t>;
template class Verifier<std::uint16_t>;
template class Verifier<std::uint32_t>;

}  // namespace permbench
