// A layer of affine stages. An element that is trivial on the earlier layers translates the children of each
// block, and its vector lists those translations. The rows are elements with independent vectors.
//
// Modulo the later layers, the rows generate a normal subgroup if their conjugates by the generators sift. If
// the seeds have order p and commute with all rows, so do their conjugates, and it is elementary abelian.
#include "bench/check/layers/echelon.hpp"
#include "bench/check/layers/layer.hpp"

namespace permbench::check {
namespace {

class VectorLayer final : public Layer {
 public:
  VectorLayer(Tower& tower, std::vector<const Stage*> stages, const std::vector<cert::Row>& rows)
      : tower_(tower), stages_(std::move(stages)), charge_(tower.group.run.budget, 0) {
    require(!stages_.empty() && stages_.front()->prime != 0, "a layer of vectors has no affine stage");
    prime_ = stages_.front()->prime;
    for (const Stage* stage : stages_) {
      require(stage->prime == prime_, "the stages of a layer of vectors are not affine over one field");
      columns_ += stage->blocks() * stage->dimension;
    }
    // An entry after the columns counts how often a row has been added. Only a division needs to know.
    counts_ = tower.open.empty() ? 0 : rows.size();
    echelon_ = Echelon::over(prime_, columns_, tower.group.run.budget);
    for (const cert::Row& row : rows) add_row(row);
  }

  Order order() const override { return pow(Order(prime_), static_cast<unsigned>(rows_.size())); }
  bool is_full() const override { return rows_.size() == columns_; }

  bool holds(Images& element, bool divide) override {
    std::vector<Point> entries = vector_of(element);
    if (!echelon_->reduce(entries, false)) return false;
    for (std::size_t row = 0; divide && row < rows_.size(); ++row)
      tower_.multiply(element, rows_[row].data(), entries[columns_ + row]);
    return true;
  }

  void test_conjugates() {
    for (const Images& row : rows_) {
      for (const Point* generator : tower_.generators) {
        Images conjugate = tower_.conjugate(row.data(), generator);
        require(holds(conjugate, !tower_.open.empty()),
                "a layer's vectors are not closed under the generators");
        tower_.sift(std::move(conjugate), "the conjugate of a row");
      }
    }
  }

  void test_seeds(const std::vector<cert::Row>& claims) const {
    for (std::size_t seed = 0; seed < rows_.size(); ++seed) {
      if (!claims[seed].is_seed()) continue;
      Images power = rows_[seed];
      tower_.multiply(power, rows_[seed].data(), prime_ - 1);
      tower_.sift(std::move(power), "the power of a seed");
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (row > seed || !claims[row].is_seed())
          tower_.sift(tower_.commutator(rows_[seed].data(), rows_[row].data()), "the commutator of two rows");
      }
    }
  }

 private:
  std::vector<Point> vector_of(const Images& element) const {
    std::vector<Point> entries;
    entries.reserve(columns_ + counts_);
    for (const Stage* stage : stages_) {
      for (std::size_t node = 0; node < stage->nodes(); node += stage->children) {
        auto vector = static_cast<Point>(stage->image(node, element.data()) - node);
        for (std::size_t i = 1; i < stage->dimension; ++i, vector /= prime_)
          entries.push_back(vector % prime_);
        entries.push_back(vector);
      }
    }
    entries.resize(columns_ + counts_);
    return entries;
  }

  void add_row(const cert::Row& row) {
    require(row.conjugate_of <= rows_.size(), "a row is a conjugate of a later one");
    charge_.add(tower_.group.degree * sizeof(Point));
    const Point* element = tower_.values[row.element.letter];
    rows_.push_back(row.is_seed() ? tower_.copy_of(element)
                                  : tower_.conjugate(rows_[row.conjugate_of - 1].data(), element));
    tower_.values.release(row.element.letter);
    std::vector<Point> entries = vector_of(rows_.back());
    if (counts_ > 0) entries[columns_ + rows_.size() - 1] = 1;
    require(!echelon_->reduce(entries, true), "the rows of a layer are not independent");
  }

  Tower& tower_;
  std::vector<const Stage*> stages_;
  Charge charge_;
  Point prime_ = 0;
  std::size_t columns_ = 0;
  std::size_t counts_ = 0;
  std::unique_ptr<Echelon> echelon_;
  std::vector<Images> rows_;
};

}  // namespace

std::unique_ptr<Layer> proven_layer(Tower& tower, std::vector<const Stage*> stages,
                                    const cert::Rows& content) {
  auto layer = std::make_unique<VectorLayer>(tower, std::move(stages), content.rows);
  if (!tower.open.empty()) layer->test_seeds(content.rows);
  if (!tower.open.empty() || !layer->is_full()) layer->test_conjugates();
  return layer;
}

}  // namespace permbench::check
