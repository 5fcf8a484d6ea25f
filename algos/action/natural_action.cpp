// Two points are adjacent when they differ in one letter. If β is α with x replaced by y, the points nearer
// to α than to β are those that hold x and not y. The union of these over the choices of y is x's set, and
// two neighbours drop the same x when their sets overlap in more than half.
#include "algos/action/natural_action.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "algos/action/schreier_forest.hpp"

namespace permbench {
namespace {

struct CameronShape {
  std::size_t letters;  // r·m
  std::size_t held;     // r·k: the letters in a point, and the diameter of the graph
};

// The parameters for which the degree is C(m, k)^r and the valency r·k·(m - k), with m > 2k.
std::optional<CameronShape> cameron_shape(std::size_t degree, std::size_t valency) {
  for (std::size_t r = 1; r <= 20; ++r) {
    for (std::size_t k = 1; r * k * (k + 1) <= valency && k <= 16; ++k) {
      if (valency % (r * k) != 0 || r * k == 1) continue;
      const std::size_t m = valency / (r * k) + k;
      double subsets = 1;
      for (std::size_t i = 0; i < k; ++i)
        subsets = subsets * static_cast<double>(m - i) / static_cast<double>(i + 1);
      if (std::abs(std::pow(subsets, r) - static_cast<double>(degree)) < 0.5)
        return CameronShape{r * m, r * k};
    }
  }
  return std::nullopt;
}

class LetterSearch {
 public:
  LetterSearch(const Action& action, std::span<const Point> neighbours, Budget& budget, Random& random)
      : space_(action.degree(), "auto", budget), tree_(space_), neighbours_(neighbours) {
    std::vector<Label<Point>> labels;
    const auto images = space_.scratch();
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      std::copy(action[generator].begin(), action[generator].end(), &images[0]);
      labels.push_back(Label<Point>::of(space_, images));
    }
    const Point root = 0;
    tree_.plant_shallow({&root, 1}, labels, random);
  }

  // The points that hold one of point 0's letters, in increasing order.
  std::vector<Point> first_letter() {
    find_distances();
    const std::vector<bool> first = nearer_than(neighbours_.front());
    const auto size = static_cast<std::size_t>(std::count(first.begin(), first.end(), true));
    std::vector<bool> holds = first;
    for (const Point neighbour : neighbours_.subspan(1)) {
      const std::vector<bool> other = nearer_than(neighbour);
      std::size_t overlap = 0;
      for (std::size_t point = 0; point < first.size(); ++point) overlap += first[point] && other[point];
      if (2 * overlap < size) continue;
      bool grew = false;
      for (std::size_t point = 0; point < first.size(); ++point) {
        grew = grew || (other[point] && !holds[point]);
        holds[point] = holds[point] || other[point];
      }
      if (!grew) break;
    }
    std::vector<Point> letter;
    for (Point point = 0; point < holds.size(); ++point) {
      if (holds[point]) letter.push_back(point);
    }
    return letter;
  }

 private:
  static constexpr Point kFar = ~Point{0};

  void find_distances() {
    distances_.assign(space_.degree(), kFar);
    distances_[0] = 0;
    std::vector<Point> queue{0};
    std::vector<Point> around;
    for (std::size_t next = 0; next < queue.size() && queue.size() < space_.degree(); ++next) {
      word_.clear();
      tree_.append_from_root(word_, queue[next]);
      around.assign(neighbours_.begin(), neighbours_.end());
      for (const Point* letter : word_) {
        for (Point& point : around) point = letter[point];
      }
      space_.budget().spend(word_.size() * around.size());
      for (const Point point : around) {
        if (distances_[point] != kFar) continue;
        distances_[point] = distances_[queue[next]] + 1;
        queue.push_back(point);
      }
    }
  }

  // By point, whether it is nearer to point 0 than to `neighbour`.
  std::vector<bool> nearer_than(Point neighbour) {
    word_.clear();
    tree_.append_to_root(word_, neighbour);
    const auto to_root = space_.scratch();
    space_.copy(to_root, space_.identity());
    for (const Point* letter : word_) space_.multiply(to_root, letter);
    std::vector<bool> nearer(space_.degree());
    for (std::size_t point = 0; point < nearer.size(); ++point)
      nearer[point] = distances_[point] < distances_[to_root[point]];
    return nearer;
  }

  PermSpace<Point> space_;
  SchreierForest<Point> tree_;
  std::span<const Point> neighbours_;
  std::vector<Point> distances_;
  Word<Point> word_;
};

// Sets of one size, numbered as they are first seen.
class SetList {
 public:
  explicit SetList(std::size_t degree) : degree_(degree) {}

  std::size_t size() const { return sets_.size(); }
  const std::vector<Point>& operator[](std::size_t number) const { return sets_[number].points; }

  Point number(const std::vector<Point>& points) {
    std::uint64_t hash = 0;
    for (const Point point : points) hash += Random::mix(point);
    for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
      const std::vector<bool>& holds = sets_[entry->second].holds;
      if (std::all_of(points.begin(), points.end(), [&](Point point) { return holds[point]; }))
        return entry->second;
    }
    by_hash_.emplace(hash, sets_.size());
    Set& set = sets_.emplace_back(Set{points, std::vector<bool>(degree_)});
    for (const Point point : points) set.holds[point] = true;
    return static_cast<Point>(sets_.size() - 1);
  }

  // Whether no two points lie in the same sets. Each set splits the classes of points that it meets.
  bool tell_points_apart() const {
    struct Split {
      const Set* by = nullptr;
      std::size_t part = 0;
    };
    std::vector<std::size_t> class_of(degree_);
    std::vector<Split> splits(1);
    for (const Set& set : sets_) {
      for (const Point point : set.points) {
        if (splits[class_of[point]].by != &set) {
          splits[class_of[point]] = {&set, splits.size()};
          splits.emplace_back();
        }
        class_of[point] = splits[class_of[point]].part;
      }
    }
    std::vector<bool> taken(splits.size());
    for (const std::size_t part : class_of) {
      if (taken[part]) return false;
      taken[part] = true;
    }
    return true;
  }

 private:
  struct Set {
    std::vector<Point> points;
    std::vector<bool> holds;
  };

  std::size_t degree_;
  std::vector<Set> sets_;
  std::unordered_multimap<std::uint64_t, Point> by_hash_;
};

}  // namespace

std::optional<Action> action_on_sets(const Action& action, std::vector<Point> set, std::size_t most_sets,
                                     Budget& budget, std::vector<std::vector<Point>>* images) {
  SetList sets(action.degree());
  sets.number(set);
  std::vector<std::vector<Point>> numbers(action.generators());
  for (std::size_t next = 0; next < sets.size(); ++next) {
    for (std::size_t generator = 0; generator < action.generators(); ++generator) {
      for (std::size_t i = 0; i < set.size(); ++i) set[i] = action[generator][sets[next][i]];
      budget.spend(set.size());
      numbers[generator].push_back(sets.number(set));
      if (sets.size() > most_sets) return std::nullopt;
    }
  }
  if (!sets.tell_points_apart()) return std::nullopt;
  for (std::size_t number = 0; images != nullptr && number < sets.size(); ++number)
    images->push_back(sets[number]);
  Action result(sets.size(), action.generators());
  for (std::size_t generator = 0; generator < numbers.size(); ++generator) {
    std::copy(numbers[generator].begin(), numbers[generator].end(), result[generator].begin());
  }
  return result;
}

std::optional<NaturalLetter> natural_letter(const Action& action, std::span<const Point> neighbours,
                                            Budget& budget, Random& random) {
  constexpr std::size_t kMostGenerators = 30'000;  // each is a label of a Schreier tree
  if (action.generators() > kMostGenerators) return std::nullopt;
  const auto shape = cameron_shape(action.degree(), neighbours.size());
  if (!shape || shape->letters >= action.degree()) return std::nullopt;
  std::vector<Point> letter = LetterSearch(action, neighbours, budget, random).first_letter();
  if (letter.size() * shape->letters != action.degree() * shape->held) return std::nullopt;
  return NaturalLetter{std::move(letter), shape->letters};
}

std::optional<Action> natural_action(const Action& action, std::span<const Point> neighbours, Budget& budget,
                                     Random& random) {
  auto letter = natural_letter(action, neighbours, budget, random);
  if (!letter) return std::nullopt;
  return action_on_sets(action, std::move(letter->points), letter->letters, budget);
}

}  // namespace permbench
