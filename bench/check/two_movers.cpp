// A listed group A, and Verify for H = ⟨A, v⟩ and G = ⟨H, u⟩, with every other element a word in those.
// docs/proofs/levels.md has the proof, and numbers the tests.
#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>

#include "bench/check/values.hpp"

namespace permbench::check {
namespace {

void trace_points(const Subject& group, const Perms& word, std::span<Point> points) {
  constexpr std::size_t kAhead = 64;
  for (const Point* letter : word) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (i + kAhead < points.size()) __builtin_prefetch(letter + points[i + kAhead]);
      points[i] = letter[points[i]];
    }
    group.run.budget.spend(points.size() + 1);
  }
}

Point image_under(const Perms& word, Point point) {
  for (const Point* letter : word) point = letter[point];
  return point;
}

// The orbit of a tuple of points under some words, as a graph.
class TupleOrbit {
 public:
  using Tuple = std::u32string;

  // Stops once it has `enough` members.
  TupleOrbit(const Subject& group, const std::vector<Perms>& words, const Tuple& start, std::uint64_t enough)
      : charge_(group.run.budget, 0), words_(words.size()) {
    std::vector<const Tuple*> tuples{&numbers_.emplace(start, 0).first->first};
    arrivals_.push_back(0);
    for (std::size_t next = 0; next < tuples.size() && tuples.size() < enough; ++next) {
      charge_.add(sizeof(std::size_t) * words.size());
      for (const Perms& word : words) {
        Tuple images = *tuples[next];
        for (char32_t& point : images) point = image_under(word, point);
        group.run.budget.spend(images.size() * word.size() + 64);
        const auto [entry, is_new] = numbers_.emplace(std::move(images), tuples.size());
        if (is_new) {
          charge_.add(96 + sizeof(Point) * start.size());
          tuples.push_back(&entry->first);
          arrivals_.push_back(ends_.size());
        }
        ends_.push_back(entry->second);
      }
    }
  }

  std::size_t size() const { return arrivals_.size(); }
  std::optional<std::size_t> find(const Tuple& tuple) const {
    const auto entry = numbers_.find(tuple);
    return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
  }
  std::size_t parent(std::size_t member) const { return arrivals_[member] / words_; }
  std::size_t word_to(std::size_t member) const { return arrivals_[member] % words_; }
  std::size_t image(std::size_t member, std::size_t word) const { return ends_[member * words_ + word]; }

 private:
  Charge charge_;
  std::size_t words_;
  std::unordered_map<Tuple, std::size_t> numbers_;
  std::vector<std::size_t> arrivals_;  // by member, the edge that first led to it
  std::vector<std::size_t> ends_;      // by edge
};

class TwoMoversProof {
 public:
  TwoMoversProof(const Subject& group, const cert::Step& step, const cert::TwoMoversStep& claim)
      : group_(group),
        claim_(claim),
        values_(group, step.lines, letters_in(claim)),
        charge_(group.run.budget, group.degree),
        upper_{claim.generators, claim.mover, claim.suborbits, Forest(group)},
        lower_{claim.generators, claim.lower_mover, claim.lower_suborbits, Forest(group)} {
    upper_.generators.push_back(claim.lower_mover);
  }

  Order run() {
    const Point alpha = group_.point(claim_.point);
    const Point beta = values_[claim_.mover.letter][alpha];
    for (const Point* generator : values_[upper_.generators])
      require(generator[alpha] == alpha, "a generator of the stabiliser moves the first base point");
    for (const Point* generator : values_[lower_.generators])
      require(generator[beta] == beta, "a generator of the listed group moves the second base point");
    base_ = {alpha, beta};
    for (const Point point : claim_.base) base_.push_back(group_.point(point));

    group_.run.budget.set_phase("finding the suborbits");
    plant(upper_, alpha, group_.degree);
    plant(lower_, beta, upper_.lengths[1]);
    std::vector<Point> seeds(base_.begin(), base_.end());
    for (const Point point : base_) seeds.push_back(values_[claim_.mover.letter ^ 1U][point]);
    const Orbits points(group_, values_[upper_.generators], seeds);

    group_.run.budget.set_phase("listing a two-point stabiliser");
    seeds = list_lowest();
    seeds.insert(seeds.end(), points.points().begin(), points.points().end());
    group_.run.budget.set_phase("checking the stabiliser");
    verify(lower_, Orbits(group_, values_[lower_.generators], seeds).points());
    group_.run.budget.set_phase("checking the group");
    verify(upper_, points.points());
    for (const Permutation& input : group_.generators) test_input(input);
    return Order(list_->size()) * upper_.lengths[1] * group_.degree;
  }

 private:
  // The group that some generators and a mover make, and its orbit as the generators' trees.
  struct Level {
    cert::Elements generators;
    cert::Element mover;
    const std::vector<cert::WordSuborbit>& witnesses;  // for the trees after the first
    Forest trees;
    std::vector<Point> roots;
    std::vector<std::size_t> lengths;
    std::unordered_map<Point, cert::Elements> representatives;  // by root
  };

  void append(Perms& word, const cert::Elements& elements, bool inverted) {
    for (std::size_t i = 0; i < elements.size(); ++i)
      word.push_back(values_[inverted ? elements[elements.size() - 1 - i].letter ^ 1U : elements[i].letter]);
  }

  Perms word_in(const cert::Elements& elements, const cert::Elements& alphabet) {
    for (const cert::Element element : elements) {
      const auto is_it = [element](cert::Element known) { return known.letter / 2 == element.letter / 2; };
      require(std::any_of(alphabet.begin(), alphabet.end(), is_it),
              "a word has a letter from outside its group");
    }
    return values_[elements];
  }

  // The roots lie in the base point's orbit, which has at most `size` points. So the trees are that orbit.
  void plant(Level& level, Point base, std::size_t size) {
    cert::Elements alphabet = level.generators;
    alphabet.push_back(level.mover);
    require(!level.witnesses.empty() && level.witnesses[0].representative.size() == 1 &&
                level.witnesses[0].representative[0].letter == level.mover.letter,
            "the first suborbit is not the mover's");
    level.roots = {base};
    level.representatives[base] = {};
    for (const cert::WordSuborbit& witness : level.witnesses) {
      level.roots.push_back(image_under(word_in(witness.representative, alphabet), base));
      level.representatives[level.roots.back()] = witness.representative;
    }
    {
      const Orbits orbits(group_, values_[level.generators], level.roots);
      require(orbits.size() == level.roots.size() && orbits.points().size() == size,
              "the representatives do not lead to each suborbit once");
      for (std::size_t orbit = 0; orbit < orbits.size(); ++orbit)
        level.lengths.push_back(orbits[orbit].size());
    }
    for (const cert::Element label : level.generators)
      level.trees.add_label(values_[label.letter], values_[label.letter ^ 1U]);
    for (std::size_t tree = 0; tree < level.roots.size(); ++tree)
      level.trees.grow(level.roots[tree], level.lengths[tree]);
  }

  // The images of a point under the listed elements, which must follow every edge of the list.
  std::vector<Point> images_along_list(Point point) const {
    std::vector<Point> images(list_->size(), point);
    for (std::size_t member = 1; member < images.size(); ++member)
      images[member] = letters_[list_->word_to(member)][images[list_->parent(member)]];
    for (std::size_t letter = 0; letter < letters_.size(); letter += 2) {
      std::vector<Point> products = images;
      trace_points(group_, {letters_[letter]}, products);
      for (std::size_t member = 0; member < images.size(); ++member)
        require(products[member] == images[list_->image(member, letter)],
                "the listed group is larger than its list");
    }
    return images;
  }

  // Returns, for each orbit of H, a point of its shortest orbit of A.
  std::vector<Point> list_lowest() {
    std::vector<Perms> words;
    for (const cert::Element generator : claim_.generators) {
      for (const Letter letter : {generator.letter, generator.letter ^ 1U}) {
        letters_.push_back(values_[letter]);
        words.push_back({letters_.back()});
      }
    }
    list_.emplace(group_, words, base_, ~std::uint64_t{0});
    for (const Point* generator : values_[claim_.generators]) {
      for (const Point point : claim_.base) images_along_list(generator[point]);
    }
    std::vector<bool> seen(group_.degree);
    std::vector<Point> shortest;
    std::span<const Point> rest = upper_.trees.points();
    for (const std::size_t length : upper_.lengths) {
      std::pair<std::size_t, Point> best{~std::size_t{0}, 0};
      for (const Point point : rest.first(length)) {
        group_.run.budget.spend(1);
        if (seen[point]) continue;
        std::size_t count = 0;
        for (const Point image : images_along_list(point)) {
          count += seen[image] ? 0 : 1;
          seen[image] = true;
        }
        best = std::min(best, {count, point});
        leaders_.push_back(point);
      }
      shortest.push_back(best.second);
      rest = rest.subspan(length);
    }
    return shortest;
  }

  // t(δ)⁻¹, or t(δ).
  void append_to_base(Perms& word, const Level& level, Point point) {
    append(word, level.representatives.at(level.trees.append_to_root(word, point)), true);
  }
  Perms transversal(const Level& level, Point point) {
    Perms path;
    Perms word;
    append(word, level.representatives.at(level.trees.append_from_root(path, point)), false);
    word.insert(word.end(), path.begin(), path.end());
    return word;
  }

  // Appends the inverse of the member of the level's lower group that takes the base where the word takes
  // `tuple`.
  void divide(const Level& level, Perms& word, TupleOrbit::Tuple tuple) const {
    if (&level == &upper_) upper_.trees.append_to_root(word, image_under(word, tuple[1]));
    for (char32_t& point : tuple) point = image_under(word, point);
    const std::optional<std::size_t> found = list_->find(tuple);
    require(found.has_value(), "a word does not sift, so the chain is incomplete");
    for (std::size_t member = *found; member != 0; member = list_->parent(member))
      word.push_back(letters_[list_->word_to(member) ^ 1U]);
  }

  // The word must take point_at(i) to expected(i), for each i below `count`.
  template <class From, class To>
  void test_images(const Perms& word, std::size_t count, From point_at, To expected) const {
    constexpr std::size_t kBatch = std::size_t{1} << 22;
    std::vector<Point> images;
    for (std::size_t first = 0; first < count; first += kBatch) {
      images.resize(std::min(kBatch, count - first));
      for (std::size_t i = 0; i < images.size(); ++i) images[i] = point_at(first + i);
      trace_points(group_, word, images);
      for (std::size_t i = 0; i < images.size(); ++i)
        require(images[i] == expected(first + i),
                "a word that sifts is not the identity, so the chain is incomplete");
    }
    ++group_.run.sifted;
  }

  // With no points, on all of them.
  void test(const Level& level, Perms word, std::span<const Point> points) const {
    divide(level, word, base_);
    const auto point_at = [points](std::size_t i) {
      return points.empty() ? static_cast<Point>(i) : points[i];
    };
    test_images(word, points.empty() ? group_.degree : points.size(), point_at, point_at);
  }

  void test_input(const Permutation& input) {  // test 2
    TupleOrbit::Tuple images = base_;
    for (char32_t& point : images) point = input[point];
    Perms inverse;
    append_to_base(inverse, upper_, images[0]);
    divide(upper_, inverse, images);
    test_images(
        inverse, group_.degree, [&input](std::size_t i) { return input[static_cast<Point>(i)]; },
        [](std::size_t i) { return i; });
  }

  // The lower group's own generators, or words whose orbit of the base is as long as the stabiliser's order.
  std::vector<Perms> stabilizer_of(const Level& level, std::size_t tree) {
    const bool is_upper = &level == &upper_;
    std::vector<Perms> words;
    if (level.lengths[tree] == 1 || (is_upper && tree == 1)) {
      for (const Point* generator : values_[level.lengths[tree] == 1 ? level.generators : claim_.generators])
        words.push_back({generator});
      return words;
    }
    for (const cert::Elements& word : level.witnesses[tree - 1].stabilizer) {
      words.push_back(word_in(word, level.generators));
      require(image_under(words.back(), level.roots[tree]) == level.roots[tree],
              "a generator of a root's stabiliser moves the root");
    }
    const std::uint64_t order = list_->size() * (is_upper ? upper_.lengths[1] : 1) / level.lengths[tree];
    require(TupleOrbit(group_, words, base_, order).size() >= order,
            "the generators of a root's stabiliser are not shown to generate it");
    return words;
  }

  // A point from each orbit of some words on a level's orbit.
  std::vector<Point> leaders_under(const std::vector<Perms>& words, const Level& level) const {
    std::vector<bool> seen(group_.degree);
    std::vector<Point> leaders;
    for (const Point leader : level.trees.points()) {
      if (seen[leader]) continue;
      seen[leader] = true;
      leaders.push_back(leader);
      for (std::vector<Point> open{leader}; !open.empty();) {
        const Point point = open.back();
        open.pop_back();
        for (const Perms& word : words) {
          const Point image = image_under(word, point);
          if (!seen[image]) open.push_back(image);
          seen[image] = true;
          group_.run.budget.spend(word.size() + 1);
        }
      }
    }
    return leaders;
  }

  void verify(const Level& level, std::span<const Point> points) {
    std::vector<Point> leaders;
    for (std::size_t tree = 1; tree < level.roots.size(); ++tree) {
      const std::vector<Perms> stabilizer = stabilizer_of(level, tree);
      if (tree == 1) leaders = &level == &upper_ ? leaders_ : leaders_under(stabilizer, level);
      for (const Perms& generator : stabilizer) {  // tests 1 and 3
        Perms word = transversal(level, level.roots[tree]);
        word.insert(word.end(), generator.begin(), generator.end());
        append_to_base(word, level, level.roots[tree]);
        test(level, std::move(word), tree == 1 ? points.first(0) : points);
      }
    }
    const Point* const back = values_[level.mover.letter ^ 1U];
    for (const Point leader : leaders) {  // test 4
      Perms word = transversal(level, leader);
      word.push_back(back);
      append_to_base(word, level, back[leader]);
      test(level, std::move(word), points);
    }
  }

  const Subject& group_;
  const cert::TwoMoversStep& claim_;
  Values values_;
  Charge charge_;
  Level upper_;
  Level lower_;
  TupleOrbit::Tuple base_;  // α, β and A's base
  Perms letters_;           // A's generators, each with its inverse
  std::optional<TupleOrbit> list_;
  std::vector<Point> leaders_;  // a point from each orbit of A
};

}  // namespace

Order order_by(const Subject& group, const cert::Step& step, const cert::TwoMoversStep& claim) {
  return TwoMoversProof(group, step, claim).run();
}

}  // namespace permbench::check
