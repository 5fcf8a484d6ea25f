#include "algos/questions/words/giant_words.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace permbench::inspection {
namespace {

SmallSetBall::Set small_set(Point a, Point b, Point c) {
  SmallSetBall::Set set{a, b, c};
  std::ranges::sort(set);
  if (set[0] == set[1]) set[1] = set[2];
  return set;
}

// Goes through the words of each length in turn, and keeps the cheapest power that is one short cycle.
class SeedSearch {
 public:
  SeedSearch(const Alphabet& alphabet, std::uint64_t effort, Budget& budget)
      : alphabet_(alphabet), budget_(budget), last_step_(budget.steps() + effort) {}

  std::optional<GiantWords::Seed> best_seed() {
    constexpr std::size_t kLongest = 32;
    images_.assign(1, Permutation().images(0, alphabet_.degree()));
    for (std::size_t length = 1; length <= kLongest && length < best_cost_ && has_time(); ++length) {
      images_.emplace_back();
      extend(length);
    }
    if (best_word_.empty()) return std::nullopt;
    budget_.hold(best_word_.size() * best_exponent_ * sizeof(Syllable), 0);
    const Spelled root = alphabet_.product(best_word_, true);
    GiantWords::Seed seed{alphabet_.product(std::vector<Factor>(best_exponent_, {&root}), false),
                          {best_point_}};
    while (seed.cycle.size() < best_support_) {
      Point point = seed.cycle.back();
      for (std::uint64_t turn = best_exponent_ % best_support_; turn > 0; --turn) point = root.images[point];
      seed.cycle.push_back(point);
    }
    return seed;
  }

 private:
  bool has_time() const { return budget_.steps() < last_step_; }

  void extend(std::size_t length) {
    if (word_.size() == length) return consider(images_[length]);
    for (const Factor& letter : alphabet_.letters()) {
      if (!has_time()) return;
      if (!word_.empty() && alphabet_.saving(word_.back(), letter) > 0) continue;
      images_[word_.size() + 1] = images_[word_.size()];
      word_.push_back(letter);
      alphabet_.apply(letter, images_[word_.size()]);
      extend(length);
      word_.pop_back();
    }
  }

  void consider(std::span<const Point> images) {
    cycles_.clear();
    seen_.assign(images.size(), 0);
    for (Point first = 0; first < images.size(); ++first) {
      std::size_t length = 0;
      for (Point point = first; seen_[point] == 0; point = images[point], ++length) seen_[point] = 1;
      if (length > 1) cycles_.emplace_back(length, first);
    }
    budget_.spend(2 * images.size());
    for (const auto& [support, point] : cycles_) {
      if (support > 3) continue;
      std::uint64_t exponent = 1;
      for (const auto& [length, other] : cycles_) {
        if (other != point && exponent < best_cost_) exponent = std::lcm(exponent, length);
      }
      // A 3-cycle puts two points right, and a transposition one.
      const std::uint64_t cost = exponent * word_.size() * (support == 2 ? 2 : 1);
      if (exponent % support == 0 || cost >= best_cost_) continue;
      best_cost_ = cost;
      best_word_ = word_;
      best_exponent_ = exponent;
      best_point_ = point;
      best_support_ = support;
    }
  }

  const Alphabet& alphabet_;
  Budget& budget_;
  std::uint64_t last_step_;
  std::vector<Factor> word_;
  std::vector<std::vector<Point>> images_;  // of each start of the word
  std::vector<std::uint8_t> seen_;
  std::vector<std::pair<std::size_t, Point>> cycles_;  // a length and a point

  std::uint64_t best_cost_ = std::uint64_t{1} << 24;
  std::vector<Factor> best_word_;
  std::uint64_t best_exponent_ = 0;
  Point best_point_ = 0;
  std::size_t best_support_ = 0;
};

}  // namespace

SmallSetBall::SmallSetBall(const Alphabet& alphabet, std::span<const Set> centres, Budget& budget)
    : alphabet_(alphabet), budget_(budget) {
  for (const Set& centre : centres) add({centre, 0, nodes_.size()});
}

void SmallSetBall::add(const Node& node) {
  budget_.spend(64);
  if (!indices_.try_emplace(node.set, nodes_.size()).second) return;
  budget_.hold(kNodeBytes, 0);
  nodes_.push_back(node);
}

bool SmallSetBall::grow() {
  if (followed_ == nodes_.size()) return false;
  const Set from = nodes_[followed_].set;
  for (std::uint32_t letter = 0; letter < alphabet_.letters().size(); ++letter) {
    Set to = from;
    alphabet_.apply(alphabet_.letters()[letter], to);
    if (to != from) add({small_set(to[0], to[1], to[2]), letter, followed_});
  }
  ++followed_;
  return true;
}

std::optional<std::size_t> SmallSetBall::find(const Set& set) const {
  const auto found = indices_.find(set);
  return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

void SmallSetBall::append_way_back(std::vector<Factor>& factors, std::size_t index) const {
  for (; nodes_[index].parent != index; index = nodes_[index].parent)
    factors.push_back(alphabet_.letters()[nodes_[index].letter].inverse());
}

std::optional<GiantWords::Seed> GiantWords::find_seed(const Alphabet& alphabet, std::uint64_t effort,
                                                      Budget& budget) {
  return SeedSearch(alphabet, effort, budget).best_seed();
}

GiantWords::GiantWords(const Alphabet& alphabet, Seed seed, Budget& budget)
    : alphabet_(alphabet),
      seed_(std::move(seed)),
      budget_(budget),
      near_seed_(
          alphabet,
          std::array<SmallSetBall::Set, 1>{small_set(seed_.cycle[0], seed_.cycle[1], seed_.cycle.back())},
          budget) {}

// Those on which a conjugate of the seed makes `rest` fix more points: neighbours in one cycle, or, when only
// 2-cycles are left for a 3-cycle, one of them and a point of another.
std::vector<SmallSetBall::Set> GiantWords::useful_sets(std::span<const Point> rest) const {
  std::vector<SmallSetBall::Set> sets;
  std::vector<Point> swapped;
  for (Point point = 0; point < rest.size(); ++point) {
    const Point next = rest[point];
    if (next == point) continue;
    if (seed_.cycle.size() == 2 || rest[next] != point) {
      sets.push_back(small_set(point, next, seed_.cycle.size() == 2 ? next : rest[next]));
    } else if (point < next) {
      swapped.push_back(point);
    }
  }
  if (sets.empty() && !swapped.empty())
    sets.push_back(small_set(swapped[0], rest[swapped[0]], swapped.at(1)));
  budget_.spend(rest.size());
  return sets;
}

// A word that takes one of the sets to the seed's. The seed's ball serves every search, so it grows as fast
// as all the others together.
std::vector<Factor> GiantWords::way_to_seed(std::span<const SmallSetBall::Set> sets) {
  SmallSetBall far(alphabet_, sets, budget_);
  for (std::size_t next = 0;;) {
    std::optional<std::pair<std::size_t, std::size_t>> best;
    for (; next < far.size(); ++next) {
      const std::optional<std::size_t> found = near_seed_.find(far[next]);
      if (found && (!best || *found < best->first)) best = {*found, next};
    }
    if (best) {
      std::vector<Factor> way;
      far.append_way_back(way, best->second);
      std::ranges::reverse(way);
      for (Factor& letter : way) letter = letter.inverse();
      near_seed_.append_way_back(way, best->first);
      return way;
    }
    near_seed_.grow();
    if (!far.grow()) throw std::logic_error("a giant is not transitive on small sets");
  }
}

// `rest` is the inverse of the element, times the word so far.
std::vector<Syllable> GiantWords::word_for(const Permutation& element) {
  std::vector<Point> rest = element.inverse().images(0, alphabet_.degree());
  std::vector<Syllable> word;
  if (seed_.cycle.size() == 3 && is_odd(rest)) {
    const Factor odd = *std::ranges::find_if(alphabet_.letters(),
                                             [](Factor letter) { return is_odd(letter.element->images); });
    alphabet_.apply(odd, rest);
    alphabet_.append(word, odd);
  }
  std::vector<SmallSetBall::Set> sets = useful_sets(rest);
  // A word that cannot fit is refused before it is spelled.
  const std::uint64_t syllables = sets.size() / (seed_.cycle.size() - 1) * seed_.spelled.word.size();
  budget_.hold(3 * syllables * sizeof(Syllable), 0);
  for (; !sets.empty(); sets = useful_sets(rest)) {
    const std::vector<Factor> way = way_to_seed(sets);
    std::vector<Point> cycle = seed_.cycle;
    for (auto letter = way.rbegin(); letter != way.rend(); ++letter)
      alphabet_.apply(letter->inverse(), cycle);
    std::array<std::size_t, 3> sources{};  // the points that `rest` takes into the cycle
    std::size_t forwards = 0;
    std::size_t backwards = 0;
    const std::size_t size = cycle.size();
    for (std::size_t i = 0; i < size; ++i) {
      sources[i] = static_cast<std::size_t>(std::ranges::find(rest, cycle[i]) - rest.begin());
      forwards += sources[i] == cycle[(i + 1) % size] ? 1 : 0;
      backwards += sources[i] == cycle[(i + size - 1) % size] ? 1 : 0;
    }
    const bool inverted = backwards > forwards;
    for (std::size_t i = 0; i < size; ++i) rest[sources[i]] = cycle[(i + (inverted ? size - 1 : 1)) % size];
    budget_.hold(4 * way.size() * sizeof(Syllable), 0);
    for (const Factor& letter : way) alphabet_.append(word, letter);
    alphabet_.append(word, {&seed_.spelled, inverted});
    for (auto letter = way.rbegin(); letter != way.rend(); ++letter)
      alphabet_.append(word, letter->inverse());
  }
  return word;
}

}  // namespace permbench::inspection
