// The two kinds of table: an alternating group by Carmichael's presentation, and a chain by Verify.
#include "bench/check/giants.hpp"
#include "bench/check/layers/layer.hpp"
#include "bench/check/verify.hpp"

namespace permbench::check {
namespace {

void sift_relator(const Tower& tower, const Stage& stage, Images relator, std::string_view what) {
  require(stage.is_trivial(relator.data()), "a table's relator is not trivial on its stage");
  tower.sift(std::move(relator), what);
}

// x induces a 3-cycle (a, b, u). c induces a cycle of the other m - 2 children, and swaps a and b if m is
// even. The conjugates of x by the powers of c, inverted where a and b are swapped, are the star: an x_i that
// induces (a, b, v) for each other child v.
class StarTable final : public Table {
 public:
  StarTable(Tower& tower, const Stage& stage, const cert::GiantTable& claim)
      : tower_(tower),
        stage_(stage),
        charge_(tower.group.run.budget, 0),
        x_(tower.values[claim.three_cycle.letter]),
        c_(tower.values[claim.long_cycle.letter]),
        a_(claim.first_child) {
    const std::size_t size = stage.children;
    require(a_ < size, "a 3-cycle starts at a child that there is not");
    b_ = stage.image(a_, x_);
    const Point u = stage.image(b_, x_);
    bool is_three_cycle = u != a_ && stage.image(u, x_) == a_;
    for (Point child = 0; child < size; ++child)
      is_three_cycle =
          is_three_cycle && (child == a_ || child == b_ || child == u || stage.image(child, x_) == child);
    require(is_three_cycle, "a giant's first element is no 3-cycle");
    others_.push_back(u);
    for (Point child = stage.image(u, c_); child != u; child = stage.image(child, c_))
      others_.push_back(child);
    const bool swaps = size % 2 == 0;
    require(others_.size() + 2 == size && stage.image(a_, c_) == (swaps ? b_ : a_) &&
                stage.image(b_, c_) == (swaps ? a_ : b_),
            "a giant's second element is no even cycle of the other children");
  }

  Order order() const override { return factorial(stage_.children) / 2; }

  // The image of each v is brought to a, to b, and home. That disturbs no child that is home already.
  void divide(Images& element) override {
    make_star();
    for (const Point child : others_) {
      for (Point image = stage_.image(child, element.data()); image != child;
           image = stage_.image(child, element.data()))
        tower_.multiply(element, star_[image == a_ || image == b_ ? child : image].data());
    }
  }

  // The relators are x_i³ and (x_i x_j)². Conjugation by c shifts the indices, so i = 0 is enough. The last
  // puts c in the group of the star.
  void test_relators() override {
    make_star();
    Images cube = tower_.copy_of(x_);
    tower_.multiply(cube, x_, 2);
    sift_relator(tower_, stage_, std::move(cube), "the cube of a 3-cycle");
    for (const Point child : std::span(others_).subspan(1)) {
      Images square = tower_.copy_of(x_);
      for (const Point* factor : Perms{star_[child].data(), x_, star_[child].data()})
        tower_.multiply(square, factor);
      sift_relator(tower_, stage_, std::move(square), "the square of a product of 3-cycles");
    }
    Images rest = tower_.copy_of(c_);
    divide(rest);
    sift_relator(tower_, stage_, std::move(rest), "the rest of a long cycle");
  }

 private:
  void make_star() {
    if (!star_.empty()) return;
    charge_.add(others_.size() * tower_.group.degree * sizeof(Point));
    star_.resize(stage_.children);
    star_[others_.front()] = tower_.copy_of(x_);
    for (std::size_t i = 1; i < others_.size(); ++i) {
      const Images next = tower_.conjugate(star_[others_[i - 1]].data(), c_);
      star_[others_[i]] = stage_.children % 2 == 0 ? tower_.inverse_of(next.data()) : next;
    }
  }

  Tower& tower_;
  const Stage& stage_;
  Charge charge_;
  const Point* x_;
  const Point* c_;
  Point a_;
  Point b_ = 0;
  std::vector<Point> others_;  // along the long cycle
  std::vector<Images> star_;   // by child
};

// Verify's proof holds in the quotient by the later layers, which acts on the first block's children. So
// every base point must stand for one of those.
class VerifiedTable final : public Table {
 public:
  VerifiedTable(Tower& tower, const Stage& stage, const cert::VerifyStep& claim)
      : tower_(tower), chain_(tower.group, [&](Images relator) {
          sift_relator(tower, stage, std::move(relator), "a relator of a chain");
        }) {
    const auto require_child = [&stage](Point point) {
      const Point place = point - stage.claim.first;
      require(stage.claim.has_mirror
                  ? point - stage.mirror < stage.children
                  : stage.claim.width == 1 && place < stage.nodes() && stage.node_of[place] < stage.children,
              "a table's base point is no child of the first block");
    };
    for (const cert::VerifyLevel& level : claim.levels) {
      require_child(level.base);
      for (const cert::RootStabilizer& stabilizer : level.stabilizers) {
        for (const cert::BoundLevel& bound : stabilizer.order.levels) require_child(bound.base);
      }
    }
    verify_levels(tower.group, claim, tower.values, chain_);
  }

  Order order() const override { return chain_.order(); }
  void test_relators() override {}  // they are Verify's tests, without which there is no chain

  void divide(Images& element) override {
    Perms word{element.data()};
    chain_.append_inverse_of_member(word);
    for (const Point* letter : std::span(word).subspan(1)) tower_.multiply(element, letter);
  }

 private:
  Tower& tower_;
  ProvenChain chain_;
};

}  // namespace

std::unique_ptr<Table> table_of(Tower& tower, const Stage& stage, const cert::GiantTable& claim) {
  return std::make_unique<StarTable>(tower, stage, claim);
}

std::unique_ptr<Table> table_of(Tower& tower, const Stage& stage, const cert::VerifyStep& claim) {
  return std::make_unique<VerifiedTable>(tower, stage, claim);
}

}  // namespace permbench::check
