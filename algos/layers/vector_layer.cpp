// An elementary abelian layer. An element's vector lists the translations that it induces on the blocks. The
// *rows* are elements with independent vectors; each is a *seed*, or a conjugate of one. The elimination is
// done on the vectors alone, so a row costs two products.
#include <algorithm>

#include "algos/layers/echelon.hpp"
#include "algos/layers/layer.hpp"

namespace permbench::layers {
namespace {

template <class P>
class VectorLayer final : public Layer<P> {
 public:
  VectorLayer(Workspace<P>& workspace, std::span<const std::size_t> stages, std::size_t equations)
      : workspace_(workspace), space_(workspace.space), stages_(stages.begin(), stages.end()) {
    std::size_t columns = 0;
    for (const std::size_t index : stages_) {
      const Stage& at = stage(index);
      prime_ = at.local.vectors.prime;
      columns += at.blocks() * at.local.vectors.dimension;
      is_central_ = is_central_ && at.blocks() == 1 && at.shadow.empty();
    }
    entries_.resize(columns);
    most_rows_ = columns - equations;
    echelon_ = Echelon::over(prime_, columns, space_.budget());
    for (; std::uint64_t{table_size_} * prime_ <= kLargestTable; table_size_ *= prime_) ++rows_per_table_;
  }

  Order order() const override { return pow(Order(prime_), static_cast<unsigned>(rows_.size())); }
  bool is_full() const override { return rows_.size() == most_rows_; }
  bool is_whole() const override { return rows_.size() == entries_.size(); }

  bool reaches(P* element) override { return spans(element); }
  bool strip(P* element) override {
    if (!spans(element)) return false;
    cancel(element);
    return true;
  }

  // Conjugates by one random element for as long as that gives new vectors. close() finds what this misses.
  void grow(const P* element) override {
    constexpr std::size_t kPatience = 4;
    if (spans(element)) return;
    seeds_.push_back(rows_.size());
    add_row(element, 0, element);
    const auto next = space_.scratch();
    const P* conjugator = nullptr;
    for (std::size_t failures = 0; !is_central_ && !is_full() && failures < kPatience;) {
      if (conjugator == nullptr) conjugator = workspace_.random_element();
      conjugate<P>(space_, next, rows_.back(), conjugator);
      if (spans(next)) {
        ++failures;
        conjugator = nullptr;
      } else {
        failures = 0;
        add_row(next, rows_.size(), conjugator);
      }
    }
  }

  // Modulo the layers below, the rows generate a normal subgroup. The seeds are central in it and of order p,
  // and then so are their conjugates.
  void close(const Below<P>& below) override {
    const auto relator = space_.scratch();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (const P* generator : workspace_.generators) {
        if (!below.is_open() && (is_central_ || is_full())) return;
        conjugate<P>(space_, relator, rows_[row], generator);
        if (!spans(relator)) {
          add_row(relator, row + 1, generator);
        } else if (below.is_open()) {
          cancel(relator);
          below.absorb(relator);
        }
      }
    }
    std::vector<bool> is_tested(rows_.size());
    for (const std::size_t seed : seeds_) {
      if (!below.is_open()) return;
      below.absorb(power<P>(space_, rows_[seed], prime_));
      is_tested[seed] = true;
      for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (is_tested[row]) continue;
        commutator<P>(space_, relator, rows_[seed], rows_[row]);
        below.absorb(relator);
      }
    }
  }

  cert::Layer::Content witnesses() const override { return cert::Rows{origins_}; }

  void multiply_at_random(P* element, Random& random) override {
    for (const P* row : rows_) multiply_by_power(element, row, static_cast<Point>(random.below(prime_)));
  }

  // The blocks whose columns are independent, taken greedily.
  std::vector<Pin> pins(const typename Layer<P>::Wanted& wanted) override {
    std::vector<Pin> found;
    const auto columns = Echelon::over(prime_, rows_.size(), space_.budget());
    enum class Block : std::uint8_t { untried, pinned, dependent };
    std::vector<std::vector<Block>> states;
    for (const std::size_t index : stages_) states.emplace_back(stage(index).blocks());
    const auto pin = [&](std::size_t place, std::size_t block) {
      if (states[place][block] != Block::untried) return false;
      const Stage& at = stage(stages_[place]);
      const bool is_new = is_whole() || adds_columns(*columns, at, block);
      states[place][block] = is_new ? Block::pinned : Block::dependent;
      const std::size_t span = at.width() * at.children;
      const Point point = at.point_of[block * at.children];
      if (is_new)
        found.push_back(
            {stages_[place], {static_cast<Point>(point - (point - at.first) % span), span}, point});
      return is_new;
    };
    std::vector<std::size_t> blocks;
    for (std::size_t place = 0; place < stages_.size(); ++place) {
      const Stage& at = stage(stages_[place]);
      const auto ranges = wanted.find(at.first);
      if (ranges == wanted.end()) continue;
      for (auto range = ranges->second.rbegin(); range != ranges->second.rend(); ++range) {
        blocks.clear();
        for (std::size_t i = 0; i < range->count; i += at.width() * at.children)
          blocks.push_back(at.node_at(static_cast<Point>(range->first + i)) / at.children);
        const auto is_pinned = [&](std::size_t block) { return states[place][block] == Block::pinned; };
        if (std::any_of(blocks.begin(), blocks.end(), is_pinned)) continue;
        for (const std::size_t block : blocks) {
          if (pin(place, block)) break;
        }
      }
    }
    for (std::size_t place = 0; place < stages_.size(); ++place) {
      for (std::size_t block = 0; block < states[place].size(); ++block) pin(place, block);
    }
    return found;
  }

 private:
  static constexpr Point kLargestTable = 32;
  static constexpr std::size_t kUsesThatRepayTables = 24;

  const Stage& stage(std::size_t index) const { return workspace_.structure.stages()[index]; }
  static Point translation(const Stage& at, std::size_t block, const P* element) {
    return at.image(block * at.children, element) - static_cast<Point>(block * at.children);
  }

  bool spans(const P* element) {
    Point* entry = entries_.data();
    for (const std::size_t index : stages_) {
      const Stage& at = stage(index);
      const std::size_t blocks = at.blocks();
      const Point dimension = at.local.vectors.dimension;
      if (dimension == 1) {
        for (std::size_t block = 0; block < blocks; ++block) *entry++ = translation(at, block, element);
        continue;
      }
      for (std::size_t block = 0; block < blocks; ++block) {
        Point vector = translation(at, block, element);
        for (Point i = 0; i < dimension; ++i, vector /= prime_) *entry++ = vector % prime_;
      }
    }
    return echelon_->spans(entries_);
  }

  // These two follow a call of spans() for the same element.
  // A row is a seed, or the conjugate by `witness` of an earlier one, which is counted from 1.
  void add_row(const P* element, std::size_t conjugate_of, const P* witness) {
    if (const Tape* tape = space_.tape())
      origins_.push_back({static_cast<std::uint32_t>(conjugate_of), {tape->name(witness)}});
    echelon_->add();
    rows_.push_back(space_.copy_of(element));
  }
  void cancel(P* element) {
    echelon_->coefficients(coefficients_);
    for (Point& coefficient : coefficients_) coefficient = coefficient == 0 ? 0 : prime_ - coefficient;
    if (++uses_ == kUsesThatRepayTables) {
      const std::uint64_t bytes = bytes_per_permutation(space_.degree()) * rows_.size() * table_size_;
      has_tables_ = rows_per_table_ > 0 && space_.budget().fits(4 * bytes);
    }
    if (!has_tables_) {
      for (std::size_t row = 0; row < rows_.size(); ++row)
        multiply_by_power(element, rows_[row], coefficients_[row]);
      return;
    }
    tables_.resize((rows_.size() / rows_per_table_ + 1) * table_size_);
    for (std::size_t first = 0, table = 0; first < rows_.size(); first += rows_per_table_, ++table) {
      Point digits = 0;
      for (std::size_t row = std::min(first + rows_per_table_, rows_.size()); row-- > first;)
        digits = digits * prime_ + coefficients_[row];
      if (digits != 0) space_.multiply(element, combination(table, digits));
    }
  }

  void multiply_by_power(P* element, const P* row, Point exponent) {
    if (exponent > 3) return space_.multiply(element, power<P>(space_, row, exponent));
    for (; exponent > 0; --exponent) space_.multiply(element, row);
  }

  // The method of the four Russians: a table has the products of a few rows, made as they are needed.
  const P* combination(std::size_t table, Point digits) {
    const P*& kept = tables_[table * table_size_ + digits];
    if (kept != nullptr) return kept;
    std::size_t row = table * rows_per_table_;
    Point unit = 1;
    for (; unit * prime_ <= digits; unit *= prime_) ++row;
    if (digits == unit) return kept = rows_[row];
    const P* rest = combination(table, digits - unit);
    P* product = space_.allocate();
    space_.product(product, rest, rows_[row]);
    return kept = product;
  }

  bool adds_columns(Echelon& columns, const Stage& at, std::size_t block) const {
    const std::size_t before = columns.rank();
    if (before == rows_.size()) return false;
    std::vector<Point> column(rows_.size());
    for (std::size_t unit = 1; unit < at.children; unit *= prime_) {
      for (std::size_t row = 0; row < rows_.size(); ++row)
        column[row] = translation(at, block, rows_[row]) / static_cast<Point>(unit) % prime_;
      if (!columns.spans(column)) columns.add();
    }
    return columns.rank() > before;
  }

  Workspace<P>& workspace_;
  PermSpace<P>& space_;
  std::vector<std::size_t> stages_;
  Point prime_ = 2;
  std::size_t most_rows_ = 0;
  bool is_central_ = true;  // conjugation changes no vector
  std::unique_ptr<Echelon> echelon_;
  std::vector<const P*> rows_;
  std::vector<std::size_t> seeds_;
  std::vector<cert::Row> origins_;  // by row, if the space has a tape
  std::vector<Point> entries_;
  std::vector<Point> coefficients_;

  std::size_t uses_ = 0;
  bool has_tables_ = false;
  std::size_t rows_per_table_ = 0;
  Point table_size_ = 1;
  std::vector<const P*> tables_;
};

}  // namespace

template <class P>
std::unique_ptr<Layer<P>> vector_layer(Workspace<P>& workspace, std::span<const std::size_t> stages,
                                       std::size_t equations) {
  return std::make_unique<VectorLayer<P>>(workspace, stages, equations);
}

template std::unique_ptr<Layer<std::uint8_t>> vector_layer(Workspace<std::uint8_t>&,
                                                           std::span<const std::size_t>, std::size_t);
template std::unique_ptr<Layer<std::uint16_t>> vector_layer(Workspace<std::uint16_t>&,
                                                            std::span<const std::size_t>, std::size_t);
template std::unique_ptr<Layer<std::uint32_t>> vector_layer(Workspace<std::uint32_t>&,
                                                            std::span<const std::size_t>, std::size_t);

}  // namespace permbench::layers
