#include "algos/search/linton.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace permbench::inspection {
namespace {

constexpr Point kHopeless = ~Point{0};  // the rank of a candidate that cannot hold the required points

// By the least point of each orbit.
template <class P>
std::vector<Point> orbit_lengths(const P* least, std::size_t degree) {
  std::vector<Point> lengths(degree);
  for (std::size_t point = 0; point < degree; ++point) ++lengths[least[point]];
  return lengths;
}

// Lists of items, each kept once.
template <class P>
class Subsets {
 public:
  Subsets(std::size_t length, std::size_t most) : length_(length), slots_(std::bit_ceil(2 * most + 2)) {}

  // Returns whether it is new.
  bool add(std::span<const P> items) {
    std::uint64_t hash = 0;
    for (const P item : items) hash = hash * 0x9e3779b97f4a7c15 + item;
    for (std::size_t slot = Random::mix(hash);; ++slot) {
      std::uint32_t& entry = slots_[slot & (slots_.size() - 1)];
      if (entry == 0) {
        lists_.insert(lists_.end(), items.begin(), items.end());
        entry = ++count_;
        return true;
      }
      if (std::equal(items.begin(), items.end(), &lists_[(entry - 1) * length_])) return false;
    }
  }

 private:
  std::size_t length_;
  std::vector<std::uint32_t> slots_;  // a list's number from 1, or 0
  std::vector<P> lists_;
  std::uint32_t count_ = 0;
};

}  // namespace

template <class P>
Linton<P>::Linton(const KnownGroup& group, const LeastImageTuning& tuning, Context& context)
    : group_(group),
      tuning_(tuning),
      context_(context),
      space_(group.degree, context.options.kernel, context.budget),
      whole_chain_(space_, group, context.random) {}

template <class P>
void Linton<P>::take(const std::vector<Point>& set) {
  start_ = {};
  now_ = {};
  next_ = {};
  symmetries_.reset();
  set_ = &set;
  size_ = set.size();
}

template <class P>
auto Linton<P>::finish(std::vector<Point>& start, std::size_t width) -> Outcome {
  const Outcome outcome = pass(start, width, false);
  if (outcome == Outcome::too_wide && pending_.empty()) {
    start = found_;
    std::ranges::sort(start);
  }
  return outcome;
}

template <class P>
auto Linton<P>::probe(const std::vector<Point>& points, std::size_t width) -> Outcome {
  return pass(points, width, true);
}

template <class P>
auto Linton<P>::pass(const std::vector<Point>& required, std::size_t width, bool is_probe) -> Outcome {
  required_ = required;
  width_ = width;
  is_probe_ = is_probe;
  has_dropped_ = false;
  enlarged_.reset();
  found_before_.clear();
  order_.clear();
  start_at_root();
  for (;;) {
    if (const std::optional<Outcome> outcome = search()) return *outcome;
  }
}

template <class P>
void Linton<P>::start_at_root() {
  start_ = {{set_->begin(), set_->end()}, {0}, {}};
  if (symmetries_ && symmetries_->whole()) start_.stabilizers.push_back(symmetries_->whole());
}

// Whether all orbits that the search has read were whole.
template <class P>
bool Linton<P>::is_exact() {
  chain().complete({});
  return !chain().take_stale();
}

template <class P>
KnownGroup Linton<P>::stabilizer_of(std::vector<Point> points) {
  std::ranges::sort(points);
  const std::uint64_t before = context_.budget.steps();
  KnownGroup stabilizer = pattern_stabilizer(group_, {points, std::vector<Point>(points.size())}, context_);
  stabilizer_steps_ = context_.budget.steps() - before;
  return stabilizer;
}

// Goes on from `start_`. Returns nothing if it must do so again.
template <class P>
auto Linton<P>::search() -> std::optional<Outcome> {
  constexpr std::size_t kCostlyLevel = std::size_t{1} << 14;
  const auto if_exact = [this](Outcome outcome) {
    return is_exact() ? std::optional(outcome) : std::nullopt;
  };
  now_ = start_;
  trail_.clear();
  found_ = found_before_;
  pending_.assign(required_.begin(), required_.end());
  std::erase_if(pending_, [this](Point point) { return std::ranges::count(found_, point) > 0; });
  floor_ = required_.empty() ? 0 : required_.back() + 1;
  for (const Point point : found_) floor_ = std::max(floor_, point + 1);

  for (;;) {
    const std::size_t level = trail_.size();
    const bool is_done = pending_.empty() && (is_probe_ || found_.size() == size_);
    Point point = is_done ? 0 : keep_best(chain().orbits(level).least());
    if (now_.origins.empty()) return if_exact(has_dropped_ ? Outcome::too_wide : Outcome::impossible);
    if (is_done) return is_probe_ ? Outcome::found : if_exact(Outcome::found);

    const auto is_moved = [&](Point each) { return chain().orbits(level).moves(each); };
    if (pending_.empty()) {
      floor_ = point + 1;
      if (!is_moved(point)) {
        found_.push_back(point);
        continue;
      }
    } else {
      const auto fixed = std::stable_partition(pending_.begin(), pending_.end(), is_moved);
      found_.insert(found_.end(), fixed, pending_.end());
      pending_.erase(fixed, pending_.end());
      if (pending_.empty()) continue;
    }
    if (thin_out()) return std::nullopt;
    if (!pending_.empty()) point = most_constrained(level);
    chain().choose(level, point);
    if (now_.places.size() * size_ > kCostlyLevel + 64 * space_.degree()) chain().complete({});
    if (chain().take_stale()) return std::nullopt;
    found_.push_back(point);
    std::erase(pending_, point);
    if (!branch(level)) return if_exact(Outcome::too_wide);
  }
}

// Symmetries are looked for only once the candidates are many: first the set's, and then those of the points
// found, when the next level would cost more than that. Returns whether the search must start again.
template <class P>
bool Linton<P>::thin_out() {
  if (now_.origins.size() <= tuning_.crowd + std::min(space_.degree() / 8, 16 * tuning_.crowd)) return false;
  if (!symmetries_) {
    symmetries_.emplace(*set_, stabilizer_of(*set_), context_);
    start_at_root();
    return true;
  }
  const std::uint64_t level_steps = 4 * now_.places.size() * (size_ - found_.size());
  if (trail_.empty() || (level_steps <= stabilizer_steps_ && tuning_.crowd > 0)) return false;
  return !is_exact() || enlarge();
}

// Returns false if the points found have no symmetries beyond H.
template <class P>
bool Linton<P>::enlarge() {
  KnownGroup stabilizer = stabilizer_of(found_);
  if (stabilizer.order == chain().chain().order(trail_.size())) return false;
  std::vector<std::uint8_t> is_found(space_.degree());
  for (const Point point : found_) is_found[point] = 1;
  start_ = {};
  Subsets<P> subsets(found_.size(), (symmetries_->whole() ? 2 : 1) * now_.origins.size());
  std::vector<P> items;
  std::vector<P> normal;
  for (std::size_t index = 0; index < now_.origins.size(); ++index) {
    const P* places = &now_.places[index * size_];
    items.resize(size_ + 1);
    std::size_t count = 0;
    for (std::size_t item = 0; item < size_; count += is_found[places[item++]])
      items[count] = static_cast<P>(item);
    items.resize(count);
    context_.budget.spend(4 * size_);
    if (!subsets.add(items)) continue;
    if (symmetries_->whole()) {
      symmetries_->normalise(normal = items);
      if (normal != items && !subsets.add(normal)) continue;
    }
    start_.places.insert(start_.places.end(), places, places + size_);
    start_.origins.push_back(0);
    if (!now_.stabilizers.empty()) start_.stabilizers.push_back(now_.stabilizers[index]);
  }
  found_before_ = found_;
  order_.clear();
  enlarged_.emplace(std::move(stabilizer), space_, context_.random);
  return true;
}

// A pending point in a shortest orbit, and of those the one that leaves the others the shortest orbits. A
// search that starts again keeps its choices, so that the chain needs little change.
template <class P>
Point Linton<P>::most_constrained(std::size_t level) {
  if (level < order_.size() && std::ranges::count(pending_, order_[level]) > 0) return order_[level];
  const P* least = chain().orbits(level).least();
  std::vector<Point> lengths = orbit_lengths(least, space_.degree());
  const Point first =
      *std::ranges::min_element(pending_, {}, [&](Point point) { return lengths[least[point]]; });
  chain().choose(level, first);
  least = chain().orbits(level + 1).least();
  lengths = orbit_lengths(least, space_.degree());
  std::pair best{~std::size_t{0}, first};
  std::vector<P> pulled;
  for (const Point point : pending_) {
    if (!chain().tree(level).reaches(point)) continue;
    pulled.assign(pending_.begin(), pending_.end());
    pull_back<P>(pulled, chain().tree(level), point);
    std::size_t freedom = 0;
    for (const P place : pulled)
      freedom += static_cast<std::size_t>(
          std::bit_width(std::uint64_t{lengths[least[place]]} * lengths[least[place]]));
    if (freedom < best.first || (freedom == best.first && point == first)) best = {freedom, point};
  }
  context_.budget.spend(2 * space_.degree() + 4 * pending_.size() * pending_.size());
  order_.resize(level);
  return order_.emplace_back(best.second);
}

// Counts the pending points in each of these orbits, for rank().
template <class P>
void Linton<P>::demand_pending(const P* least) {
  if (pending_.empty()) return;
  demand_of_.resize(space_.degree());
  for (const Point name : demanding_) demand_of_[name] = 0;
  demanding_.clear();
  demands_.assign(1, 0);
  for (const Point point : pending_) {
    Point& place = demand_of_[least[point]];
    if (place == 0) {
      place = static_cast<Point>(demands_.size());
      demanding_.push_back(least[point]);
      demands_.push_back(0);
    }
    ++demands_[place];
  }
}

// Only the candidates of least rank are kept. With no point pending it is the least next point that they can
// reach: the points found lie in orbits below `floor_`, and the other points do not.
template <class P>
Point Linton<P>::rank(const P* places, const P* least) {
  if (!pending_.empty()) {
    unmet_ = demands_;
    for (std::size_t item = 0; item < size_; ++item) --unmet_[demand_of_[least[places[item]]]];
    return std::ranges::max(unmet_) > 0 ? kHopeless : 0;
  }
  if (is_probe_ || found_.size() == size_) return 0;
  const Point floor = floor_;
  Point excess = kHopeless - floor;
  for (std::size_t item = 0; item < size_; ++item) excess = std::min(excess, least[places[item]] - floor);
  return excess + floor;
}

// Returns their rank.
template <class P>
Point Linton<P>::keep_best(const P* least) {
  demand_pending(least);
  Point best = kHopeless - 1;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < now_.origins.size(); ++index) {
    const P* places = &now_.places[index * size_];
    const Point own = rank(places, least);
    if (own > best) continue;
    if (own < best) kept = 0;
    best = own;
    if (kept != index) {
      std::copy_n(places, size_, &now_.places[kept * size_]);
      now_.origins[kept] = now_.origins[index];
      if (!now_.stabilizers.empty()) now_.stabilizers[kept] = std::move(now_.stabilizers[index]);
    }
    ++kept;
  }
  context_.budget.spend(now_.places.size());
  now_.places.resize(kept * size_);
  now_.origins.resize(kept);
  if (!now_.stabilizers.empty()) now_.stabilizers.resize(kept);
  return best;
}

// A child is stored only if no earlier one has a smaller rank. Returns false if they pass the width, but a
// probe keeps a uniform sample of them.
template <class P>
bool Linton<P>::branch(std::size_t level) {
  const SchreierForest<P>& tree = chain().tree(level);
  const P* next_least = chain().orbits(level + 1).least();
  demand_pending(next_least);
  std::vector<Origin>& origins = trail_.emplace_back();
  std::vector<P> child(size_);
  next_.places.clear();
  Point best = kHopeless - 1;
  std::size_t dropped = 0;
  for (std::uint32_t index = 0; index < now_.origins.size(); ++index) {
    const P* places = &now_.places[index * size_];
    const auto* stabilizer = now_.stabilizers.empty() ? nullptr : now_.stabilizers[index].get();
    for (Point item = 0; item < size_; ++item) {
      if (!tree.reaches(places[item]) || (stabilizer && stabilizer->orbits.least()[item] != item)) continue;
      std::copy_n(places, size_, child.begin());
      pull_back<P>(child, tree, places[item]);
      context_.budget.spend(4 * size_);
      const Point own = rank(child.data(), next_least);
      if (own > best) continue;
      if (std::exchange(best, own) > own) {
        next_.places.clear();
        origins.clear();
      }
      if (origins.size() < width_) {
        if (origins.size() == most_candidates_) make_room();
        next_.places.insert(next_.places.end(), child.begin(), child.end());
        origins.push_back({index, item, places[item]});
        continue;
      }
      if (!is_probe_) return false;
      has_dropped_ = true;
      if (const std::size_t slot = context_.random.below(width_ + ++dropped); slot < width_) {
        std::ranges::copy(child, &next_.places[slot * size_]);
        origins[slot] = {index, item, places[item]};
      }
    }
  }
  adopt(origins);
  return true;
}

// Makes the children the candidates.
template <class P>
void Linton<P>::adopt(std::vector<Origin>& origins) {
  next_.origins.resize(origins.size());
  std::iota(next_.origins.begin(), next_.origins.end(), 0U);
  next_.stabilizers.clear();
  for (Origin& origin : origins) {
    if (!now_.stabilizers.empty())
      next_.stabilizers.push_back(symmetries_->fixing(now_.stabilizers[origin.parent], origin.item));
    origin.parent = now_.origins[origin.parent];
  }
  if (symmetries_) symmetries_->forget();
  std::swap(now_, next_);
}

// Charges for twice as many candidates: two generations, the start, their subsets and their trail.
template <class P>
void Linton<P>::make_room() {
  if (most_candidates_ >= std::size_t{1} << 30) throw LimitError("a least image has too many candidates");
  space_.hold(most_candidates_ * (5 * size_ * sizeof(P) + 3 * sizeof(Handle) + 10 * sizeof(Origin)), 0);
  most_candidates_ *= 2;
}

// The trail does not reach back past an enlargement, but the candidate says where each item goes.
template <class P>
Permutation Linton<P>::element() {
  if (enlarged_) {
    Pattern from{*set_, std::vector<Point>(size_)};
    std::iota(from.colours.begin(), from.colours.end(), Point{0});
    Pattern to{{}, from.colours};
    std::ranges::sort(to.colours, {}, [this](Point item) { return now_.places[item]; });
    for (const Point item : to.colours) to.points.push_back(now_.places[item]);
    return pattern_transporter(group_, from, to, context_).value();
  }
  std::vector<Point> points(trail_.size());
  std::uint32_t index = now_.origins.front();
  for (std::size_t level = trail_.size(); level-- > 0; index = trail_[level][index].parent)
    points[level] = trail_[level][index].point;
  const auto element = space_.scratch();
  space_.copy(element, space_.identity());
  for (std::size_t level = 0; level < points.size(); ++level)
    multiply_to_root<P>(space_, element, whole_chain_.tree(level), points[level]);
  return space_.to_permutation(element);
}

template class Linton<std::uint8_t>;
template class Linton<std::uint16_t>;
template class Linton<std::uint32_t>;

}  // namespace permbench::inspection
