#include "algos/proof/two_movers/tower.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace permbench::two_movers {
namespace {

constexpr std::size_t kMoverTree = 1;

std::vector<Letters> as_words(const Letters& letters) {
  std::vector<Letters> words;
  for (const Letter letter : letters) words.push_back({letter});
  return words;
}

cert::Elements as_elements(const Letters& letters) {
  cert::Elements elements;
  for (const Letter letter : letters) elements.push_back({letter});
  return elements;
}

// A bit for each point.
class Marks {
 public:
  explicit Marks(const Tables& tables) : words_(tables.budget(), tables.degree() / 64 + 1) {}

  bool has(Point point) const { return (words_[point / 64] >> point % 64 & 1) != 0; }
  // Returns whether it is new.
  bool add(Point point) {
    const bool is_new = !has(point);
    words_[point / 64] |= std::uint64_t{1} << point % 64;
    return is_new;
  }

 private:
  PageArray<std::uint64_t> words_;
};

// A test traces some dozens of letters, so this allows some thousands of whole products.
void require_affordable(std::uint64_t tests, std::uint64_t points, std::size_t degree) {
  if (tests * points > 100 * std::uint64_t{degree} + (1 << 20)) throw Unsuited();
}

}  // namespace

std::size_t most_listed(std::size_t degree) { return std::clamp<std::size_t>(degree, 1 << 12, 1 << 22); }

Tower::Tower(const Tables& tables, Claim claim)
    : tables_(tables), claim_(std::move(claim)), next_point_(tables[claim_.mover][claim_.point]) {}

Letters Tower::Level::transversal(Point point) const {
  Letters word = representatives[suborbits.tree_of(point)];
  append(word, suborbits.path_from_root(point));
  return word;
}

// Each root is the mover's image of a point of an earlier tree, so the trees end as the whole orbit.
auto Tower::plant(const Letters& lower, Letter mover, Point base, std::size_t most_points) const -> Level {
  Level level{lower, mover, ByteForest(tables_, with_inverses(lower), most_points), {{}}};
  level.suborbits.grow(base);
  for (std::size_t tree = 0; tree < level.suborbits.trees(); ++tree) {
    for (const Point point : level.suborbits.tree(tree)) {
      if (level.suborbits.is_full()) return level;
      const Point image = tables_.image(point, {&mover, 1});
      if (level.suborbits.reaches(image)) continue;
      level.representatives.push_back(level.transversal(point));
      level.representatives.back().push_back(mover);
      level.suborbits.grow(image);
    }
  }
  return level;
}

// A base point brings two orbits of H into the test points: its own, and that of its image under u⁻¹. So the
// base is sought where both are among the shortest. The choice needs no proof.
bool Tower::choose_base() {
  const ByteForest& suborbits = upper_->suborbits;
  const Point* const back = tables_[claim_.mover ^ 1U];
  const ListedGroup guess(tables_, as_words(claim_.generators), claim_.probes, most_listed(tables_.degree()));
  std::vector<std::size_t> unseen(guess.size() - 1);  // the elements that fix the base so far
  std::iota(unseen.begin(), unseen.end(), std::size_t{1});

  std::vector<std::size_t> trees{0, kMoverTree, suborbits.tree_of(back[claim_.point])};
  for (const std::size_t tree : suborbits.by_size()) trees.push_back(tree);
  Marks allowed(tables_);
  std::vector<Point> candidates;
  for (const std::size_t tree : trees) {
    if (unseen.empty()) break;
    if (allowed.has(suborbits.tree(tree).front())) continue;
    require_affordable(tables_.degree() / guess.size(), candidates.size() + suborbits.tree(tree).size(),
                       tables_.degree());
    for (const Point point : suborbits.tree(tree)) {
      allowed.add(point);
      candidates.push_back(point);
    }
    for (const Point point : candidates) {
      const auto moves_it = [&](std::size_t element) {
        return tables_.image(point, guess.word(element)) != point;
      };
      if (!allowed.has(back[point]) || std::none_of(unseen.begin(), unseen.end(), moves_it)) continue;
      base_.push_back(point);
      const std::vector<Point> images = guess.images_of(point);
      std::erase_if(unseen, [&](std::size_t element) { return images[element] != point; });
    }
  }
  return unseen.empty();
}

// X: the orbits of H through the base, and through its image under u⁻¹.
std::vector<Point> Tower::test_points() const {
  const ByteForest& suborbits = upper_->suborbits;
  std::set<std::size_t> trees;
  for (const Point point : base()) {
    trees.insert(suborbits.tree_of(point));
    trees.insert(suborbits.tree_of(tables_[claim_.mover ^ 1U][point]));
  }
  std::vector<Point> points;
  for (const std::size_t tree : trees)
    points.insert(points.end(), suborbits.tree(tree).begin(), suborbits.tree(tree).end());
  return points;
}

// The stabiliser in A of the base fixes each point on whose images the list is closed. It is normal if it
// fixes the generators' images of the base, and then trivial if it fixes a point of each orbit.
bool Tower::list_lowest() {
  listed_.emplace(tables_, as_words(with_inverses(claim_.generators)), base_, most_listed(tables_.degree()));
  for (const Letter generator : claim_.generators) {
    for (const Point point : base_) {
      if (!listed_->is_closed_on(listed_->images_of(tables_[generator][point]))) return false;
    }
  }
  const ByteForest& suborbits = upper_->suborbits;
  Marks seen(tables_);
  for (std::size_t tree = 0; tree < suborbits.trees(); ++tree) {
    std::pair<std::size_t, Point> shortest{~std::size_t{0}, 0};
    for (const Point point : suborbits.tree(tree)) {
      tables_.budget().spend(1);
      if (seen.has(point)) continue;
      const std::vector<Point> images = listed_->images_of(point);
      if (!listed_->is_closed_on(images)) return false;
      std::size_t length = 0;
      for (const Point image : images) length += seen.add(image);
      shortest = std::min(shortest, {length, point});
      leaders_.push_back(point);
      require_affordable(leaders_.size(), listed_->size(), 4 * tables_.degree());
    }
    shortest_leaders_.push_back(shortest.second);
  }
  return true;
}

// The member of the level's lower group that has the word's images of the base.
std::optional<Letters> Tower::member_like(const Level& level, Letters word) const {
  Letters path;
  if (&level == &*upper_) {
    const Point image = tables_.image(next_point_, word);
    if (upper_->suborbits.tree_of(image) != kMoverTree) return std::nullopt;
    path = upper_->suborbits.path_from_root(image);
    append(word, inverse_word(path));
  }
  const std::optional<std::size_t> element = listed_->like(word);
  if (!element) return std::nullopt;
  word = listed_->word(*element);
  append(word, path);
  return word;
}

// Whether r · middle · s⁻¹ lies in the lower group, for the representatives r and s of two trees: as far as
// `points` show, or with none, exactly.
bool Tower::passes(const Level& level, std::size_t from, const Letters& middle, std::size_t to,
                   TestPoints* points) {
  ++tests_;
  Letters word = level.representatives[from];
  append(word, middle);
  append(word, inverse_word(level.representatives[to]));
  const std::optional<Letters> member = member_like(level, word);
  if (!member) return false;
  if (points != nullptr)
    return points->agree(level.representatives[from], middle, *member, level.representatives[to]);
  append(word, inverse_word(*member));
  return tables_.is_identity(word);
}

// Words that fix a tree's root generate its stabiliser in the lower group once they have its order.
std::optional<std::vector<Letters>> Tower::stabilizer_of(const Level& level, std::size_t tree) const {
  const bool is_upper = &level == &*upper_;
  const std::span<const Point> points = level.suborbits.tree(tree);
  if (points.size() == 1) return as_words(level.lower);
  if (is_upper && tree == kMoverTree) return as_words(claim_.generators);
  const std::uint64_t lower_order = listed_->size() * (is_upper ? lower_->suborbits.size() : 1);
  const std::uint64_t order = (lower_order + points.size() - 1) / points.size();
  ListedGroup group =
      generated_by({level.suborbits, tree}, tables_, base(), order, most_listed(tables_.degree()));
  if (group.size() < order) return std::nullopt;
  if (tree == kMoverTree) group = with_fewer_generators(std::move(group), tables_);
  return group.generators();
}

// A point from each orbit of these words on the orbit of β under H.
std::vector<Point> Tower::orbit_leaders(const std::vector<Letters>& generators) const {
  Marks seen(tables_);
  std::vector<Point> leaders;
  for (const Point leader : upper_->suborbits.tree(kMoverTree)) {
    if (!seen.add(leader)) continue;
    leaders.push_back(leader);
    for (std::vector<Point> open{leader}; !open.empty();) {
      const Point point = open.back();
      open.pop_back();
      for (const Letters& generator : generators) {
        if (const Point image = tables_.image(point, generator); seen.add(image)) open.push_back(image);
      }
    }
  }
  return leaders;
}

bool Tower::verify(const Level& level, TestPoints points) {
  auto& witnesses = &level == &*upper_ ? witnesses_.suborbits : witnesses_.lower_suborbits;
  std::vector<Point> leaders;
  for (std::size_t tree = 1; tree < level.suborbits.trees(); ++tree) {
    const std::optional<std::vector<Letters>> stabilizer = stabilizer_of(level, tree);
    if (!stabilizer) return false;
    cert::WordSuborbit& witness = witnesses.emplace_back();
    witness.representative = as_elements(level.representatives[tree]);
    for (const Letters& word : *stabilizer) witness.stabilizer.push_back(as_elements(word));
    if (tree == kMoverTree) {
      leaders = &level == &*upper_ ? leaders_ : orbit_leaders(*stabilizer);
      require_affordable(leaders.size() + level.suborbits.trees(), points.size(), tables_.degree());
    }
    for (const Letters& generator : *stabilizer) {  // tests 1 and 3
      if (!passes(level, tree, generator, tree, tree == kMoverTree ? nullptr : &points)) return false;
    }
  }
  const ByteForest& suborbits = level.suborbits;
  for (const Point leader : leaders) {  // test 4
    const Point image = tables_[level.mover ^ 1U][leader];
    Letters middle = suborbits.path_from_root(leader);
    middle.push_back(level.mover ^ 1U);
    append(middle, suborbits.path_to_root(image));
    if (!passes(level, suborbits.tree_of(leader), middle, suborbits.tree_of(image), &points)) return false;
  }
  return true;
}

bool Tower::prove() {
  Letters of_h = claim_.generators;
  of_h.push_back(claim_.lower_mover);
  const auto fix = [this](const Letters& letters, Point point) {
    return std::ranges::all_of(letters, [&](Letter letter) { return tables_[letter][point] == point; });
  };
  if (!fix(of_h, claim_.point) || !fix(claim_.generators, next_point_) || fix(of_h, next_point_))
    return false;
  Budget& budget = tables_.budget();
  budget.set_phase("finding the suborbits");
  upper_.emplace(plant(of_h, claim_.mover, claim_.point, tables_.degree()));
  if (!upper_->suborbits.is_full()) return false;
  lower_.emplace(
      plant(claim_.generators, claim_.lower_mover, next_point_, upper_->suborbits.tree(kMoverTree).size()));
  budget.set_phase("listing a two-point stabiliser");
  if (!choose_base() || !list_lowest()) return false;

  budget.set_phase("verifying the stabiliser");
  const std::vector<Point> points = test_points();
  std::vector<Point> more_points = points;
  Marks taken(tables_);
  for (const Point point : points) taken.add(point);
  for (const Point leader : shortest_leaders_) {
    for (const Point point : listed_->images_of(leader)) {
      if (taken.add(point)) more_points.push_back(point);
    }
  }
  if (!verify(*lower_, {tables_, more_points, claim_.generators})) return false;
  budget.set_phase("verifying the group");
  if (!verify(*upper_, {tables_, points, of_h})) return false;

  witnesses_.generators = as_elements(claim_.generators);
  witnesses_.lower_mover = {claim_.lower_mover};
  witnesses_.mover = {claim_.mover};
  witnesses_.point = claim_.point;
  witnesses_.base = base_;
  return true;
}

Order Tower::order() const { return Order(listed_->size()) * lower_->suborbits.size() * tables_.degree(); }

std::vector<Point> Tower::base() const {
  std::vector<Point> points{claim_.point, next_point_};
  points.insert(points.end(), base_.begin(), base_.end());
  return points;
}

bool Tower::contains(const Permutation& element) const {
  const ByteForest& suborbits = upper_->suborbits;
  std::vector<Point> images = base();
  for (Point& image : images) image = element[image];
  Letters inverse = inverse_word(upper_->transversal(images[0]));
  const Point second = tables_.image(images[1], inverse);
  if (suborbits.tree_of(second) != kMoverTree) return false;
  append(inverse, suborbits.path_to_root(second));
  tables_.trace(inverse, images);
  const std::optional<std::size_t> lowest = listed_->with_images(std::span(images).subspan(2));
  if (!lowest) return false;
  Letters word = listed_->word(*lowest);
  append(word, inverse_word(inverse));
  return tables_.equals(word, element);
}

// For each of A's base points, from the last, elements that fix the earlier ones and enlarge its orbit.
std::vector<Letters> Tower::strong_generators() const {
  std::vector<Letters> words;
  for (std::size_t level = base_.size(); level-- > 0;) {
    ListedGroup orbit(tables_, words, {base_[level]}, listed_->size());
    for (std::size_t element = 0; element < listed_->size(); ++element) {
      const std::span<const Point> images = listed_->tuple(element);
      if (!std::ranges::equal(images.first(level), std::span(base_).first(level)) ||
          orbit.with_images(images.subspan(level, 1)))
        continue;
      words.push_back(listed_->word(element));
      orbit = ListedGroup(tables_, words, {base_[level]}, listed_->size());
    }
  }
  words.insert(words.end(), {Letters{claim_.lower_mover}, Letters{claim_.mover}});
  return words;
}

Letters Tower::random_element(Random& random) const {
  const std::span<const Point> orbit = upper_->suborbits.tree(kMoverTree);
  Letters word = listed_->word(random.below(listed_->size()));
  append(word, upper_->suborbits.path_from_root(orbit[random.below(orbit.size())]));
  append(word, upper_->transversal(static_cast<Point>(random.below(tables_.degree()))));
  return word;
}

}  // namespace permbench::two_movers
