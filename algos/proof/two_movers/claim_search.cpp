#include "algos/proof/two_movers/claim_search.hpp"

#include <algorithm>

#include "algos/action/partition.hpp"

namespace permbench::two_movers {
namespace {

constexpr Point kFirstPoint = 0;

class ClaimSearch {
 public:
  ClaimSearch(Tables& tables, Random& random) : tables_(tables), random_(random) {
    constexpr std::size_t kProbes = 5;
    while (claim_.probes.size() < kProbes)
      claim_.probes.push_back(static_cast<Point>(random.below(tables.degree())));
    claim_.point = kFirstPoint;
  }

  Claim run(std::span<const Permutation> inputs) {
    tables_.budget().set_phase("looking for a short suborbit");
    const Letters of_g = mixed_inputs(inputs);
    const Letters of_h = find_stabilizer(of_g);
    claim_.mover = tables_.multiply_out(mover_);
    drop(of_g);
    for (const Letters& word : lowest_) claim_.generators.push_back(tables_.multiply_out(word));
    claim_.lower_mover = tables_.multiply_out(find_lower_mover());
    drop(of_h);
    for (const Letter letter : claim_.generators) tables_.invert(letter);
    for (const Letter letter : {claim_.lower_mover, claim_.mover}) tables_.invert(letter);
    return claim_;
  }

 private:
  void drop(const Letters& letters) {
    for (const Letter letter : letters) tables_.drop(letter);
  }

  // Product replacement, which keeps the group. Trees on its slots are shallow, whatever the inputs.
  Letters mixed_inputs(std::span<const Permutation> inputs) {
    Letters slots;
    for (std::size_t input = 0; input < inputs.size(); ++input)
      slots.push_back(tables_.load(input, inputs[input]));
    while (slots.size() < 3) slots.push_back(tables_.multiply_out({slots.front(), slots.back()}));
    for (std::size_t move = 0; move < 4 * slots.size(); ++move) {
      Letter& slot = slots[move % slots.size()];
      const Letter other = slots[(move + 1 + random_.below(slots.size() - 1)) % slots.size()];
      tables_.drop(std::exchange(
          slot, tables_.multiply_out(random_.coin() ? Letters{slot, other} : Letters{other, slot})));
    }
    for (const Letter slot : slots) tables_.invert(slot);
    return slots;
  }

  // The next that is not the identity.
  std::optional<Letters> next_moving(ByteForest::Loops& loops) const {
    std::optional<Letters> loop = loops.next();
    while (loop && tables_.fixes(*loop, claim_.probes)) loop = loops.next();
    return loop;
  }

  // A few short loops at α nearly always generate its stabiliser. Leaves the words of u and of A's
  // generators.
  Letters find_stabilizer(const Letters& of_g) {
    constexpr std::size_t kAttempts = 8;
    ByteForest ball(tables_, with_inverses(of_g),
                    std::min(tables_.degree(), std::max<std::size_t>(tables_.degree() / 32, 1 << 14)));
    ball.grow(kFirstPoint);
    if (!ball.is_full()) throw Unsuited();
    ByteForest::Loops loops(ball, 0);
    for (std::size_t attempt = 0, moverless = 0; attempt < kAttempts && moverless < 2; ++attempt) {
      Letters of_h;
      while (of_h.size() < 3 + attempt / 3) {
        const std::optional<Letters> loop = next_moving(loops);
        if (!loop) throw Unsuited();
        tables_.invert(of_h.emplace_back(tables_.multiply_out(*loop)));
      }
      const std::size_t length = choose_mover(ball, of_h);
      if (length > 0 && find_lowest(of_h, length, loops)) return of_h;
      moverless += length == 0;
      drop(of_h);
    }
    throw Unsuited();
  }

  // The shortest path in the ball to the shortest suborbit for which it seems to join them all. Returns that
  // suborbit's length, or 0 if there is none.
  std::size_t choose_mover(const ByteForest& ball, const Letters& of_h) {
    ByteForest suborbits(tables_, of_h, tables_.degree());
    for (Point point = kFirstPoint; !suborbits.is_full(); ++point) {
      if (!suborbits.reaches(point)) suborbits.grow(point);
    }
    constexpr std::size_t kTargets = 256;
    for (const std::size_t tree : suborbits.by_size()) {
      if (suborbits.tree(tree).size() == 1) continue;
      mover_.clear();
      std::size_t targets = 0;
      for (const Point point : suborbits.tree(tree)) {
        if (!ball.reaches(point)) continue;
        if (Letters path = ball.path_from_root(point); mover_.empty() || path.size() < mover_.size())
          mover_ = std::move(path);
        if (++targets == kTargets) break;
      }
      if (!mover_.empty() && seems_to_join(suborbits)) return suborbits.tree(tree).size();
    }
    return 0;
  }

  bool seems_to_join(const ByteForest& suborbits) {
    constexpr std::size_t kSample = 64;
    Partition joined(suborbits.trees());
    for (Point tree = 0; tree < suborbits.trees() && joined.classes() > 1; ++tree) {
      const std::span<const Point> points = suborbits.tree(tree);
      for (std::size_t i = 0; i < std::min(kSample, points.size()); ++i) {
        const Point point = points[points.size() <= kSample ? i : random_.below(points.size())];
        joined.merge(tree, static_cast<Point>(suborbits.tree_of(tables_.image(point, mover_))));
      }
    }
    return joined.classes() == 1;
  }

  // Finds A, and returns whether further loops at α seem to lie in H.
  bool find_lowest(const Letters& of_h, std::size_t length, ByteForest::Loops further) {
    constexpr std::size_t kFurther = 24;
    const Point next_point = tables_.image(kFirstPoint, mover_);
    orbit_.emplace(tables_, with_inverses(of_h), length);
    orbit_->grow(next_point);
    ListedGroup lowest = generated_by({*orbit_, 0}, tables_, claim_.probes, 0, most_listed(tables_.degree()));
    for (std::size_t count = 0; count < kFurther; ++count) {
      std::optional<Letters> loop = next_moving(further);
      if (!loop) break;
      const Point image = tables_.image(next_point, *loop);
      if (orbit_->reaches(image)) append(*loop, orbit_->path_to_root(image));
      if (!orbit_->reaches(image) || !lowest.like(*loop)) {
        orbit_.reset();
        return false;
      }
    }
    lowest_ = with_fewer_generators(std::move(lowest), tables_).generators();
    return true;
  }

  // The same as u, within the orbit of β.
  Letters find_lower_mover() const {
    constexpr std::size_t kMostTried = 256;
    const std::span<const Point> points = orbit_->tree(0);
    std::unordered_map<Point, Point> places;
    for (Point place = 0; place < points.size(); ++place) places[points[place]] = place;
    const auto joined_by = [&](Partition classes, const Letters& word) {
      std::vector<Point> images(points.begin(), points.end());
      tables_.trace(word, images);
      for (Point place = 0; place < points.size(); ++place) classes.merge(place, places[images[place]]);
      return classes;
    };
    Partition classes(points.size());
    for (const Letters& word : lowest_) classes = joined_by(std::move(classes), word);
    std::vector<std::vector<Point>> suborbits = classes.members();
    std::stable_sort(suborbits.begin() + 1, suborbits.end(),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
    for (std::size_t index = 1; index < std::min(suborbits.size(), kMostTried); ++index) {
      Letters path = orbit_->path_from_root(points[suborbits[index].front()]);
      if (joined_by(classes, path).classes() == 1) return path;
    }
    throw Unsuited();
  }

  Tables& tables_;
  Random& random_;
  Claim claim_;
  Letters mover_;                    // u
  std::vector<Letters> lowest_;      // A's generators
  std::optional<ByteForest> orbit_;  // of β under H
};

}  // namespace

Claim find_claim(Tables& tables, std::span<const Permutation> inputs, Random& random) {
  return ClaimSearch(tables, random).run(inputs);
}

}  // namespace permbench::two_movers
