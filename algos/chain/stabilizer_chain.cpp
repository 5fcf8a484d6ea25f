#include "algos/chain/stabilizer_chain.hpp"

#include <stdexcept>
#include <string>

#include "algos/base/order_product.hpp"

namespace permbench {

template <class P>
StabilizerChain<P> StabilizerChain<P>::fork(PermSpace<P>& space, std::size_t first) const {
  StabilizerChain copy(space);
  copy.levels_.assign(levels_.begin() + static_cast<std::ptrdiff_t>(first), levels_.end());
  for (Level& at : copy.levels_) at.tree.detach(space);
  space.budget().spend(copy.length() * space.degree());
  return copy;
}

template <class P>
auto StabilizerChain<P>::add_level(Point base) -> Level& {
  if (levels_.empty()) levels_.reserve(12);
  return levels_.emplace_back(Level{base, {}, SchreierForest<P>(*space_), {}});
}

template <class P>
void StabilizerChain<P>::replant(std::size_t index, std::span<const Label<P>> labels, Random& random,
                                 std::size_t most_points, std::size_t least_shortcuts) {
  Level& at = levels_[index];
  at.inverse_transversal.clear();
  at.tree.plant_shallow({&at.base, 1}, labels, random, most_points, least_shortcuts);
}

template <class P>
void StabilizerChain<P>::insert_level(std::size_t index, Level level) {
  levels_.insert(levels_.begin() + static_cast<std::ptrdiff_t>(index), std::move(level));
}

template <class P>
auto StabilizerChain<P>::take_level(std::size_t index) -> Level {
  Level level = std::move(levels_[index]);
  levels_.erase(levels_.begin() + static_cast<std::ptrdiff_t>(index));
  return level;
}

template <class P>
void StabilizerChain<P>::add_siftee(const P* siftee, std::size_t first, std::size_t last, Random& random) {
  if (last == length()) add_level(static_cast<Point>(space_->first_moved(siftee)));
  const auto label = Label<P>::of(*space_, siftee);
  for (std::size_t index = first; index <= last; ++index) {
    Level& at = levels_[index];
    at.generators.push_back(label);
    if (index == last || !at.tree.is_closed_under(siftee)) replant(index, at.generators, random);
    assert_level(index);
  }
}

// It charges nothing to the budget, so that counters are the same in every build.
template <class P>
void StabilizerChain<P>::check_level(std::size_t index) const {
  const auto require = [](bool holds, const char* invariant) {
    if (!holds) throw std::logic_error(std::string("a stabiliser chain breaks its invariant: ") + invariant);
  };
  const Level& at = levels_[index];
  require(at.tree.trees() == 1 && at.tree.is_root(at.base), "a level has one tree, at its base point");
  for (const Label<P>& label : at.generators) {
    for (std::size_t above = 0; above < index; ++above)
      require(label.perm[levels_[above].base] == levels_[above].base, "generators fix earlier base points");
    for (const Point point : at.tree.points()) {
      require(at.tree.reaches(label.perm[point]), "an orbit is closed under its level's generators");
      require(label.inverse[label.perm[point]] == point, "a label has its inverse");
    }
  }
  for (Point point : at.tree.points()) {
    for (std::size_t steps = 0; point != at.base; ++steps) {
      require(at.tree.reaches(point) && steps < at.tree.size(), "each point has a path to the root");
      point = at.tree.towards_root(point)[point];
    }
  }
}

// The recursion is as deep as the tree, which is shallow wherever transversals are kept.
template <class P>
const P* StabilizerChain<P>::kept_transversal(Level& level, Point point) {
  const P*& kept = level.inverse_transversal[point];
  if (kept != nullptr) return kept;
  const P* letter = level.tree.towards_root(point);
  if (letter[point] == level.base) return kept = letter;
  const P* rest = kept_transversal(level, letter[point]);
  P* product = space_->allocate();
  space_->product(product, letter, rest);
  return kept = product;
}

template <class P>
std::size_t StabilizerChain<P>::multiply_to_root(P* element, Level& level, Point point) {
  if (point == level.base) return 0;
  if (level.inverse_transversal.empty() && transversal_limit_ > 0 && level.tree.size() > 3) {
    const std::uint64_t index_bytes = space_->degree() * sizeof(const P*);
    const std::uint64_t bytes = index_bytes + level.tree.size() * padded<P>(space_->degree()) * sizeof(P);
    if (transversal_bytes_ + bytes <= transversal_limit_) {
      transversal_bytes_ += bytes;
      space_->hold(index_bytes, 0);
      level.inverse_transversal.resize(space_->degree());
    }
  }
  if (!level.inverse_transversal.empty()) {
    space_->multiply(element, kept_transversal(level, point));
    return 1;
  }
  std::size_t multiplications = 0;
  for (; point != level.base; ++multiplications) {
    const P* letter = level.tree.towards_root(point);
    space_->multiply(element, letter);
    point = letter[point];
  }
  return multiplications;
}

template <class P>
std::size_t StabilizerChain<P>::strip(P* element, std::size_t index) {
  return multiply_to_root(element, levels_[index], element[levels_[index].base]);
}

template <class P>
std::size_t StabilizerChain<P>::sift(P* element, std::size_t first) {
  std::uint64_t multiplications = 0;
  std::size_t index = first;
  for (; index < length(); ++index) {
    Level& at = levels_[index];
    const Point image = element[at.base];
    if (image == at.base) continue;
    if (!at.tree.reaches(image)) break;
    multiplications += multiply_to_root(element, at, image);
  }
  longest_sift_ = std::max(longest_sift_, multiplications);
  return index;
}

template <class P>
bool StabilizerChain<P>::sift_word(Word<P>& word, std::size_t first) const {
  for (std::size_t index = first; index < length(); ++index) {
    const Level& at = levels_[index];
    const Point image = trace<P>(word, at.base);
    if (!at.tree.reaches(image)) return false;
    at.tree.append_to_root(word, image);
  }
  return true;
}

template <class P>
bool StabilizerChain<P>::absorb(P* element, std::size_t first, Random& random) {
  const std::size_t last = sift(element, first);
  if (last == length() && space_->is_identity(element)) return false;
  add_siftee(element, first, last, random);
  return true;
}

template <class P>
void StabilizerChain<P>::random_element(P* out, Random& random, std::size_t first) {
  space_->copy(out, space_->identity());
  for (std::size_t index = first; index < length(); ++index) {
    const auto orbit = levels_[index].tree.points();
    multiply_to_root(out, levels_[index], orbit[random.below(orbit.size())]);
  }
}

template <class P>
Order StabilizerChain<P>::order(std::size_t first) const {
  OrderProduct product;
  for (std::size_t index = first; index < length(); ++index) product.multiply(levels_[index].tree.size());
  return product.value();
}

template <class P>
std::vector<Point> StabilizerChain<P>::base() const {
  std::vector<Point> points;
  points.reserve(length());
  for (const Level& at : levels_) points.push_back(at.base);
  return points;
}

template <class P>
std::vector<Permutation> StabilizerChain<P>::strong_generators() const {
  std::vector<const P*> seen;
  std::vector<Permutation> generators;
  for (const Level& at : levels_) {
    for (const Label<P>& label : at.generators) {
      const auto place = std::lower_bound(seen.begin(), seen.end(), label.perm, std::less<>());
      if (place != seen.end() && *place == label.perm) continue;
      seen.insert(place, label.perm);
      generators.push_back(space_->to_permutation(label.perm));
    }
  }
  return generators;
}

template class StabilizerChain<std::uint8_t>;
template class StabilizerChain<std::uint16_t>;
template class StabilizerChain<std::uint32_t>;

}  // namespace permbench
