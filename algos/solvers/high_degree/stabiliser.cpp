#include "algos/solvers/high_degree/stabiliser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algos/solvers/high_degree/suborbits.hpp"

namespace permbench::high_degree {

std::size_t Stabiliser::breadth(const Workshop& workshop, bool restricted) {
  if (workshop.disk != nullptr) return 2;  // each costs dozens of products
  return restricted ? 4 : 3;
}

Stabiliser::Stabiliser(TableAction& whole, std::vector<Letters> generators, std::vector<Point> suborbits,
                       Random& random)
    : whole_(whole), size_of_whole_(whole.size()), suborbits_(whole.workshop().budget, suborbits.size()) {
  std::ranges::copy(std::exchange(suborbits, {}), suborbits_.begin());
  std::vector<Letter> symbols;
  if (suborbits_.size() == 0) {
    for (const Letters& word : generators) symbols.push_back(whole.add(word));
  } else {
    restricted_.emplace(whole.workshop(), suborbits_.size());
    for (Table& table : restricted_tables(whole, generators, suborbits_.all())) {
      spellings_[symbols.size()] = std::move(generators[symbols.size()]);
      symbols.push_back(restricted_->add(std::move(table)));
    }
  }
  chain_.emplace(restricted_ ? *restricted_ : whole, std::move(symbols),
                 breadth(whole.workshop(), restricted_.has_value()), random);
}

Stabiliser::~Stabiliser() { whole_.truncate(size_of_whole_); }

std::optional<Point> Stabiliser::place_of(Point point) const {
  if (!restricted_) return point;
  const Point* const found = std::lower_bound(suborbits_.begin(), suborbits_.end(), point);
  if (found == suborbits_.end() || *found != point) return std::nullopt;
  return static_cast<Point>(found - suborbits_.begin());
}

std::vector<Point> Stabiliser::base() const {
  std::vector<Point> base;
  for (const ChainLevel& level : levels())
    base.push_back(restricted_ ? suborbits_[level.root()] : level.root());
  return base;
}

std::optional<Stabiliser::Paths> Stabiliser::sift_images(std::span<const Point> images) const {
  std::vector<Point> places;
  for (const Point image : images) {
    const std::optional<Point> place = place_of(image);
    if (!place) return std::nullopt;
    places.push_back(*place);
  }
  std::optional<Letters> word = chain_->sift_images(std::move(places));
  if (!word) return std::nullopt;
  return Paths{std::move(*word)};
}

Stabiliser::Paths Stabiliser::random_paths(Random& random) const {
  Paths paths;
  for (const ChainLevel& level : levels()) {
    const Letters path = level.random_path(random);
    paths.word.insert(paths.word.end(), path.begin(), path.end());
  }
  return paths;
}

std::vector<Stabiliser::Paths> Stabiliser::strong_generators() const {
  std::vector<Paths> generators;
  for (const ChainLevel& level : levels()) {
    for (const Letter symbol : level.generators()) generators.push_back({{symbol}});
  }
  return generators;
}

void Stabiliser::spell(SpelledChain& chain) const {
  const auto offset = static_cast<Letter>(restricted_ ? 2 * whole_.size() : 0);
  const auto shifted = [offset](std::span<const Letter> letters) {
    Letters word(letters.begin(), letters.end());
    for (Letter& letter : word) letter += offset;
    return word;
  };
  for (std::size_t number = 0; restricted_ && number < restricted_->size(); ++number) {
    const auto known = spellings_.find(number);
    chain.lines.push_back(known != spellings_.end() ? known->second
                                                    : shifted(restricted_->definition(number)));
  }
  const std::vector<Point> points = base();
  for (std::size_t i = 0; i < points.size(); ++i)
    chain.levels.push_back({points[i], shifted(levels()[i].generators())});
}

void Stabiliser::trace(const Paths& paths, std::span<Point> points, double repeats) {
  if (!restricted_) return whole_.trace(paths.word, points);
  std::vector<Point*> outside;
  std::vector<Point> images;
  for (Point& point : points) {
    if (const std::optional<Point> place = place_of(point)) {
      point = suborbits_[restricted_->image(*place, paths.word)];
    } else {
      outside.push_back(&point);
      images.push_back(point);
    }
  }
  if (outside.empty()) return;
  whole_.trace(spelled(paths, repeats * whole_.tracing_cost(images.size())), images);
  for (std::size_t i = 0; i < images.size(); ++i) *outside[i] = images[i];
}

Letters Stabiliser::spelled(const Paths& paths, double cost) {
  if (!restricted_) return paths.word;
  multiply_out_what_pays(paths.word, cost);
  Letters word;
  for (const Letter symbol : paths.word) expand(symbol, word);
  return word;
}

// Written out, a word grows exponentially with the levels below the first. So a permutation gets a table on
// all points as soon as tracing its letters, wherever it occurs, would cost more than making one.
void Stabiliser::multiply_out_what_pays(const Letters& word, double cost) {
  const Workshop& workshop = whole_.workshop();
  const double table_cost = whole_.tracing_cost(whole_.degree());
  std::vector<double> costs(restricted_->size());
  for (const Letter symbol : word) costs[symbol / 2] += cost;
  for (std::size_t number = costs.size(); number-- > 0;) {
    if (spellings_.contains(number)) continue;
    for (const Letter symbol : restricted_->definition(number))
      costs[symbol / 2] += std::min(costs[number], table_cost);
  }
  for (std::size_t number = 0; number < costs.size(); ++number) {
    if (costs[number] <= table_cost) continue;
    if (!workshop.budget.fits(3 * whole_.degree() * sizeof(Point))) return;
    Letters spelling;
    expand(static_cast<Letter>(2 * number), spelling);
    if (spelling.size() > 1) spellings_[number] = {whole_.add(spelling)};
  }
}

void Stabiliser::expand(Letter symbol, Letters& word) const {
  constexpr std::size_t kLongestWord = std::size_t{1} << 22;
  const bool inverted = symbol % 2 == 1;
  if (const auto known = spellings_.find(symbol / 2); known != spellings_.end()) {
    whole_.append(word, inverted ? whole_.inverse(known->second) : known->second);
    whole_.workshop().budget.poll();
    if (word.size() <= kLongestWord) return;
    throw MemoryLimitError(fmt::format("needs more than the memory limit of {} for so long a base",
                                       format_bytes(whole_.workshop().budget.memory_limit())));
  }
  const Letters& definition = restricted_->definition(symbol / 2);
  for (const Letter part : inverted ? restricted_->inverse(definition) : definition) expand(part, word);
}

}  // namespace permbench::high_degree
