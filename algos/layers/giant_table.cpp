// The alternating group on m >= 5 children, from two elements: x, which induces a 3-cycle (a, b, u), and c,
// which induces a cycle of the other m - 2 children from u on, and swaps a and b if m is even. Conjugates of
// x by powers of c give the *star*, a 3-cycle (a, b, v) for each v. It is made only if it is used.
#include <algorithm>
#include <array>
#include <numeric>

#include "algos/layers/block_table.hpp"

namespace permbench::layers {
namespace {

template <class P>
class GiantTable final : public BlockTable<P> {
 public:
  GiantTable(Workspace<P>& workspace, const Stage& stage)
      : space_(workspace.space), random_(workspace.random), stage_(stage), size_(stage.children) {}

  Order order() const override { return stage_.local.core_order; }
  std::vector<const P*> generators() const override { return {three_cycle_, long_cycle_}; }

  void grow(const Source<P>& source, const P* /*element*/) override {
    if (three_cycle_ != nullptr) throw Unsuited();
    std::vector<Scratch> slots;
    std::vector<const P*> first;
    while (slots.size() < 4) {
      space_.copy(slots.emplace_back(space_), source());
      first.push_back(slots.back());
    }
    ProductReplacement<P> products(space_, first, first.size(), random_);
    std::size_t draws = 0;
    const Source<P> draw = [&]() -> const P* {
      if (++draws > 100 + 40 * size_) throw Unsuited();
      if (draws % 16 == 0) products.mix_in(source());
      return products.next();
    };
    std::array<Point, 3> support{};
    const Scratch some_three_cycle = find_three_cycle(draw, support);
    find_long_cycle(draw);
    move_three_cycle(some_three_cycle, support, draw);
    const Point third = image(b_, three_cycle_);
    if (image(a_, three_cycle_) != b_ || image(third, three_cycle_) != a_)
      throw CheckError("auto: a 3-cycle is out of place; this is a fault in permbench");
    std::rotate(others_.begin(), std::find(others_.begin(), others_.end(), third), others_.end());
    for (Point place = 0; place < others_.size(); ++place) place_of_[others_[place]] = place;
  }

  void strip(P* element, const P* carrier) override {
    std::vector<Point> preimages(size_);
    for (Point child = 0; child < size_; ++child) preimages[image(carrier, child, element)] = child;
    // The star's element for v brings the child that is now at b to v, and that at v to a.
    for (std::size_t next = 0;;) {
      Point target = preimages[b_];
      if (target == a_ || target == b_) target = preimages[a_];
      if (target == a_ || target == b_) {
        while (next < others_.size() && preimages[others_[next]] == others_[next]) ++next;
        if (next == others_.size()) return;
        target = others_[next];
      }
      space_.multiply(element, star()[place_of_[target]]);
      preimages[a_] = std::exchange(preimages[target], std::exchange(preimages[b_], preimages[a_]));
    }
  }

  // Carmichael's presentation is x_i³ = (x_i x_j)² = 1. Conjugation by c shifts the indices, so i = 0 is
  // enough. The last relator puts c in the group of the star.
  void present(const std::function<void(P*)>& relator) override {
    relator(power<P>(space_, three_cycle_, 3));
    const Scratch product(space_);
    for (std::size_t j = 1; j < others_.size(); ++j) {
      space_.product(product, three_cycle_, star()[j]);
      relator(power<P>(space_, product, 2));
    }
    space_.copy(product, long_cycle_);
    strip(product, space_.identity());
    relator(product);
  }

  cert::Power::Table witnesses() const override {
    return cert::GiantTable{{space_.tape()->name(three_cycle_)}, {space_.tape()->name(long_cycle_)}, a_};
  }

  // The children others_[i] are a base. The star's elements up to i take the i-th to each of its i + 3
  // places.
  void multiply_at_random(P* element, Random& random) override {
    for (std::size_t i = 0; i < others_.size(); ++i) {
      const std::size_t choice = random.below(i + 3);
      if (choice == i + 2) continue;
      space_.multiply(element, star()[i]);
      if (choice == i + 1) continue;
      space_.multiply(element, star()[choice]);
      if (choice < i) space_.multiply(element, star()[choice]);
    }
  }

  std::vector<Point> base() const override {
    std::vector<Point> children(size_ - 2);
    std::iota(children.begin(), children.end(), Point{0});
    return children;
  }

 private:
  using Scratch = typename PermSpace<P>::Scratch;

  Point image(Point child, const P* element) const { return stage_.image(child, element); }
  Point image(const P* carrier, Point child, const P* element) const {
    return stage_.node_at(element[carrier[stage_.point_of[child]]]);
  }

  // A power of an element with one cycle of length 3, and no other whose length 3 divides.
  Scratch find_three_cycle(const Source<P>& draw, std::array<Point, 3>& support) {
    std::vector<Point> lengths;
    for (;;) {
      const P* element = draw();
      std::size_t in_thirds = 0;
      lengths.clear();
      for_each_local_cycle(stage_, 0, element, seen_, [&](Point child, Point length) {
        if (length % 3 != 0) return lengths.push_back(length);
        in_thirds += length;
        support[0] = child;
      });
      if (in_thirds != 3) continue;
      Scratch result = power<P>(space_, element, 1);
      for (std::size_t i = 0; i < lengths.size(); ++i) {
        if (lengths[i] > 1) result = power<P>(space_, result, lengths[i]);
        for (std::size_t j = i + 1; j < lengths.size(); ++j) lengths[j] /= std::gcd(lengths[j], lengths[i]);
      }
      support[1] = image(support[0], result);
      support[2] = image(support[1], result);
      return result;
    }
  }

  // One element in m - 2 has such a cycle. It is even, which settles what it does to the two children left.
  void find_long_cycle(const Source<P>& draw) {
    while (long_cycle_ == nullptr) {
      const P* element = draw();
      others_.assign(1, 0);
      for (Point child = image(0, element); child != 0; child = image(child, element))
        others_.push_back(child);
      if (others_.size() == size_ - 2) long_cycle_ = space_.copy_of(element);
    }
    place_of_.assign(size_, kOffTheCycle);
    for (Point place = 0; place < others_.size(); ++place) place_of_[others_[place]] = place;
    const auto first_off = std::find(place_of_.begin(), place_of_.end(), kOffTheCycle);
    a_ = static_cast<Point>(first_off - place_of_.begin());
    b_ = static_cast<Point>(std::find(first_off + 1, place_of_.end(), kOffTheCycle) - place_of_.begin());
  }

  // Waits for an h that takes a and b as far apart on the long cycle as two children of the support are. A
  // power of c then takes those to the images, and h⁻¹ on to a and b.
  void move_three_cycle(const P* three_cycle, const std::array<Point, 3>& support, const Source<P>& draw) {
    const auto is_on_cycle = [this](Point child) { return place_of_[child] != kOffTheCycle; };
    const auto distance = [this](Point from, Point to) {
      return (place_of_[to] + others_.size() - place_of_[from]) % others_.size();
    };
    P* moved = space_.copy_of(three_cycle);
    for (bool is_placed = std::count_if(support.begin(), support.end(), is_on_cycle) == 1; !is_placed;) {
      const P* element = draw();
      const Point to_a = image(a_, element);
      const Point to_b = image(b_, element);
      for (std::size_t i = 0; i < 3 && !is_placed && is_on_cycle(to_a) && is_on_cycle(to_b); ++i) {
        const Point first = support[i];
        const Point second = support[(i + 1) % 3];
        if (!is_on_cycle(first) || !is_on_cycle(second)) continue;
        const bool forwards = distance(first, second) == distance(to_a, to_b);
        if (!forwards && distance(second, first) != distance(to_a, to_b)) continue;
        if (const std::size_t turn = distance(forwards ? first : second, to_a); turn > 0)
          conjugate<P>(space_, moved, moved, power<P>(space_, long_cycle_, turn));
        const Scratch inverse(space_);
        space_.inverse(inverse, element);
        conjugate<P>(space_, moved, moved, inverse);
        is_placed = true;
      }
    }
    if (image(a_, moved) != b_) std::swap(a_, b_);
    three_cycle_ = moved;
  }

  const std::vector<const P*>& star() {
    if (star_.empty()) star_.push_back(three_cycle_);
    while (star_.size() < others_.size()) {
      const Scratch next(space_);
      conjugate<P>(space_, next, star_.back(), long_cycle_);
      star_.push_back(size_ % 2 == 0 ? space_.inverse_of(next) : space_.copy_of(next));
    }
    return star_;
  }

  static constexpr Point kOffTheCycle = ~Point{0};

  PermSpace<P>& space_;
  Random& random_;
  const Stage& stage_;
  std::size_t size_;
  const P* three_cycle_ = nullptr;
  const P* long_cycle_ = nullptr;
  Point a_ = 0;
  Point b_ = 0;
  std::vector<Point> others_;  // along the long cycle
  std::vector<Point> place_of_;
  std::vector<const P*> star_;
  std::vector<std::uint8_t> seen_;
};

}  // namespace

template <class P>
std::unique_ptr<BlockTable<P>> giant_table(Workspace<P>& workspace, const Stage& stage) {
  return std::make_unique<GiantTable<P>>(workspace, stage);
}

template std::unique_ptr<BlockTable<std::uint8_t>> giant_table(Workspace<std::uint8_t>&, const Stage&);
template std::unique_ptr<BlockTable<std::uint16_t>> giant_table(Workspace<std::uint16_t>&, const Stage&);
template std::unique_ptr<BlockTable<std::uint32_t>> giant_table(Workspace<std::uint32_t>&, const Stage&);

}  // namespace permbench::layers
