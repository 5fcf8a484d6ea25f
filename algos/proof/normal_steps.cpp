#include "algos/proof/normal_steps.hpp"

#include "algos/perm/cycle_length.hpp"

namespace permbench {

template <class P>
std::span<const Label<P>> NormalSteps<P>::generators_of(std::size_t index) const {
  if (index >= chain_.length()) return {};
  return chain_.level(index).generators;
}

// Among the basic orbit of one level, those that the group of another fixes.
template <class P>
void NormalSteps<P>::find_fixed_points(std::size_t among, std::size_t by) {
  const auto orbit = chain_.level(among).tree.points();
  fixed_.assign(orbit.begin(), orbit.end());
  for (const Label<P>& label : generators_of(by)) {
    space_.budget().spend(fixed_.size());
    std::erase_if(fixed_, [&](Point point) { return label.perm[point] != point; });
  }
}

template <class P>
void NormalSteps<P>::insert_level() {
  if (!spare_) spare_ = {0, {}, SchreierForest<P>(space_), {}};
  spare_->base = chain_.level(index_).base;
  spare_->generators.assign(generators_of(place_).begin(), generators_of(place_).end());
  steps_.clear();
  chain_.insert_level(place_, std::move(*spare_));
  chain_.replant(place_, {}, random_);
}

// A subgroup that is not subnormal would end the steps early, so commutators are preferred.
template <class P>
Point NormalSteps<P>::draw_candidate() {
  constexpr std::size_t kCommutators = 4;
  Point point = fixed_[random_.below(fixed_.size())];
  while (block().reaches(point)) point = fixed_[random_.below(fixed_.size())];
  for (std::size_t round = 0; round < kCommutators; ++round) {
    const Point other = fixed_[random_.below(fixed_.size())];
    word_.clear();
    whole().append_to_root(word_, point);
    whole().append_to_root(word_, other);
    whole().append_from_root(word_, point);
    whole().append_from_root(word_, other);
    if (const Point image = base_image(); !block().reaches(image)) point = image;
  }
  return point;
}

// Whether the conjugates of A's generators by the transversal element keep α in its block.
template <class P>
bool NormalSteps<P>::may_normalise(Point point) {
  for (const Label<P>& label : chain_.level(index_ + 1).generators) {
    word_.clear();
    whole().append_from_root(word_, point);
    word_.push_back(label.perm);
    whole().append_to_root(word_, point);
    if (!block().reaches(base_image())) return false;
  }
  return true;
}

// If u, the word in hand, normalises A it permutes A's orbits, and if it has a cycle of m of them through
// α's, and u^m lies in A, then it multiplies both the order and the orbit by m.
template <class P>
bool NormalSteps<P>::adjoin() {
  const auto step = Label<P>::of_word(space_, word_);
  std::size_t exponent = 1;
  if (steps_.empty()) {
    exponent = length_of_cycle(step.perm, chain_.level(index_).base, space_.degree());
  } else {
    for (Point point = base_image(); !block().reaches(point); point = step.perm[point]) ++exponent;
  }
  const auto step_power = power(space_, step.perm, exponent);

  auto& generators = chain_.level(place_).generators;
  words_.start(place_);
  for (const Label<P>& label : generators) {
    word_ = {step.perm, label.perm, step.inverse};
    if (!words_.test(word_)) return false;
  }
  word_.assign(1, step_power);
  if (!words_.test(word_) || !words_.finish()) return false;
  generators.push_back(step);
  steps_.push_back(step);
  chain_.level(place_).tree.extend_cyclically(step, exponent * block().size());
  return true;
}

template <class P>
bool NormalSteps<P>::take_steps() {
  constexpr std::size_t kPatience = 6;
  for (std::size_t refused = 0; block().size() < fixed_.size() && refused < kPatience;) {
    const Point point = draw_candidate();
    if (!may_normalise(point)) {
      ++refused;
      continue;
    }
    word_.clear();
    whole().append_from_root(word_, point);
    // Times an element of H it does as well. The more base points it then fixes, the shorter are later sifts.
    if (chain_.prefers_words(place_)) chain_.sift_word(word_, place_ + 1);
    if (!adjoin()) return false;
  }
  return true;
}

// Whether the group K of the level after the next fixes all of H's basic orbit, and so is the kernel of that
// action, and fixes many points of the level's own. Leaves the points of H's orbit that K fixes otherwise.
template <class P>
bool NormalSteps<P>::has_regular_quotient() {
  find_fixed_points(index_ + 1, index_ + 2);
  if (fixed_.size() < chain_.level(index_ + 1).tree.size()) return false;
  find_fixed_points(index_, index_ + 2);
  return true;
}

// Where the stabiliser of β in H fixes another point γ of its orbit, β^h ↦ γ^h commutes with H. This is the
// member of H, if any, that undoes it on the base. In an affine group it is a scalar, whose commutators are
// translations.
template <class P>
std::optional<Label<P>> NormalSteps<P>::find_scalar() {
  const SchreierForest<P>& orbit = chain_.level(index_ + 1).tree;
  const Point other = fixed_[1 + random_.below(fixed_.size() - 1)];
  word_.clear();
  for (std::size_t index = index_ + 1; index < chain_.length(); ++index) {
    const auto& level = chain_.level(index);
    if (!orbit.reaches(level.base)) return std::nullopt;
    Word<P> path;
    orbit.append_from_root(path, level.base);
    const Point image = trace<P>(word_, trace<P>(path, other));
    if (!level.tree.reaches(image)) return std::nullopt;
    level.tree.append_to_root(word_, image);
  }
  return Label<P>::of_word(space_, word_);
}

// For a regular quotient H/K, one generator is enough if it has a single cycle on H's basic orbit.
template <class P>
std::span<const Label<P>> NormalSteps<P>::generators_modulo_kernel() const {
  const auto& level = chain_.level(index_ + 1);
  for (const Label<P>& label : level.generators) {
    if (length_of_cycle(label.perm, level.base, space_.degree()) == level.tree.size()) return {&label, 1};
  }
  return level.generators;
}

// The candidates are commutators of `partners` with elements that take α to a point that K fixes, and then
// their conjugates under `generators`, which with K generate H. They are guesses, so a failure says nothing
// about the level.
template <class P>
bool NormalSteps<P>::take_translations(std::span<const Label<P>> partners,
                                       std::span<const Label<P>> generators) {
  constexpr std::size_t kPatience = 6;
  const auto conjugate = [this](const Label<P>& step, const Label<P>& by) {
    word_ = {by.inverse, step.perm, by.perm};
  };
  std::size_t closed = 0;
  for (std::size_t refused = 0; block().size() < fixed_.size() && refused < kPatience;) {
    const Point point = fixed_[random_.below(fixed_.size())];
    const Label<P>& other = partners[refused % partners.size()];
    word_.clear();
    whole().append_to_root(word_, point);
    word_.push_back(other.inverse);
    whole().append_from_root(word_, point);
    word_.push_back(other.perm);
    if (block().reaches(base_image())) {
      ++refused;
      continue;
    }
    if (!adjoin()) return false;
    for (; closed < steps_.size(); ++closed) {
      for (const Label<P>& generator : generators) {
        conjugate(steps_[closed], generator);
        if (!block().reaches(base_image()) && !adjoin()) return false;
      }
    }
  }
  words_.start(place_);
  for (const Label<P>& step : steps_) {
    for (const Label<P>& generator : generators) {
      conjugate(step, generator);
      if (!words_.test(word_)) return false;
    }
  }
  return words_.finish();
}

// On success, A is left as the next level.
template <class P>
bool NormalSteps<P>::find_translations() {
  if (whole().size() < kPointsThatRepayTranslations || generators_of(index_ + 1).empty()) return false;
  const bool regular = has_regular_quotient();
  if (fixed_.size() < kPointsThatRepayTranslations) return false;
  const auto generators = regular ? generators_modulo_kernel() : generators_of(index_ + 1);
  std::optional<Label<P>> scalar;
  if (regular) {
    place_ = index_ + 2;
  } else {
    scalar = find_scalar();
    if (!scalar) return false;
    place_ = chain_.length();
    find_fixed_points(index_, place_);
  }
  insert_level();
  const bool taken =
      take_translations(scalar ? std::span<const Label<P>>(&*scalar, 1) : generators, generators);
  spare_ = chain_.take_level(place_);
  if (!taken) return false;
  spare_->generators = chain_.level(index_ + 1).generators;
  spare_->generators.insert(spare_->generators.end(), steps_.begin(), steps_.end());
  restore();
  return true;
}

// Whether the images of α's orbit under A partition the basic orbit. They do if the level is complete.
template <class P>
bool NormalSteps<P>::find_blocks() {
  if (blocks_.empty()) space_.hold(space_.degree() * sizeof(P), space_.degree());
  blocks_.resize(space_.degree());
  const auto first_block = chain_.level(index_ + 1).tree.points();
  if (first_block.size() == whole().size()) {
    names_.assign(1, first_block.front());
    std::fill(blocks_.begin(), blocks_.end(), static_cast<P>(first_block.front()));
    return true;
  }
  std::vector<bool> placed(space_.degree());
  std::vector<Point> listed(first_block.begin(), first_block.end());
  listed.reserve(whole().size());
  for (const Point point : listed) {
    placed[point] = true;
    blocks_[point] = static_cast<P>(listed.front());
  }
  names_.clear();
  const std::size_t size = listed.size();
  for (std::size_t start = 0; start < listed.size(); start += size) {
    names_.push_back(listed[start]);
    for (const Label<P>& label : chain_.level(index_).generators) {
      const P first = label.perm[listed[start]];
      const bool is_new = !placed[first];
      for (std::size_t i = start; i < start + size; ++i) {
        const Point image = label.perm[listed[i]];
        if (is_new ? placed[image] : !placed[image] || blocks_[image] != blocks_[first]) return false;
        if (!is_new) continue;
        placed[image] = true;
        blocks_[image] = first;
        listed.push_back(image);
      }
      space_.budget().spend(size);
    }
  }
  return true;
}

template <class P>
auto NormalSteps<P>::run(std::size_t index) -> Outcome {
  constexpr std::size_t kLeastFixedPoints = 6;
  index_ = index;
  place_ = index + 1;
  if (whole().size() < kLeastFixedPoints) return Outcome::no_blocks;
  find_fixed_points(index, index + 1);
  if (fixed_.size() >= kLeastFixedPoints) {
    insert_level();
    if (!take_steps()) return Outcome::failed;
  } else if (!find_translations()) {
    return Outcome::no_blocks;
  }
  if (!steps_.empty() && find_blocks()) return Outcome::blocks;
  withdraw();
  return Outcome::no_blocks;
}

template class NormalSteps<std::uint8_t>;
template class NormalSteps<std::uint16_t>;
template class NormalSteps<std::uint32_t>;

}  // namespace permbench
