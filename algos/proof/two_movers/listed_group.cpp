#include "algos/proof/two_movers/listed_group.hpp"

#include <algorithm>

#include "algos/base/random.hpp"

namespace permbench::two_movers {
namespace {

template <class T>
void enlarge(PageArray<T>& array, std::size_t size, Budget& budget) {
  PageArray<T> larger(budget, size);
  std::copy(array.begin(), array.end(), larger.begin());
  array = std::move(larger);
}

}  // namespace

ListedGroup::ListedGroup(const Tables& tables, std::vector<Letters> generators, std::vector<Point> tuple,
                         std::size_t most_elements)
    : tables_(&tables), generators_(std::move(generators)), width_(tuple.size()) {
  constexpr std::size_t kRun = 2048;
  make_room();
  add(tuple, 0, 0);
  for (std::size_t next = 0; next < size_;) {
    const std::size_t count = std::min(kRun, size_ - next);
    for (std::size_t generator = 0; generator < generators_.size(); ++generator) {
      tuple.assign(tuples_.begin() + next * width_, tuples_.begin() + (next + count) * width_);
      tables.trace(generators_[generator], tuple);
      for (std::size_t i = 0; i < count; ++i) {
        if (size_ == arrivals_.size()) make_room();
        edges_[(next + i) * generators_.size() + generator] =
            add(std::span(tuple).subspan(i * width_, width_), next + i, generator);
      }
    }
    if (size_ > most_elements) throw Unsuited();
    next += count;
  }
}

// That of the tuple, or the empty one where it belongs.
std::size_t ListedGroup::slot_of(std::span<const Point> images) const {
  std::uint64_t hash = 0;
  for (const Point image : images) hash = (hash + image) * 0x9e3779b97f4a7c15;
  std::size_t slot = Random::mix(hash) & (slots_.size() - 1);
  while (slots_[slot] != kEmpty && !std::equal(images.begin(), images.end(), tuple(slots_[slot] - 1).begin()))
    slot = (slot + 1) & (slots_.size() - 1);
  return slot;
}

void ListedGroup::make_room() {
  Budget& budget = tables_->budget();
  const std::size_t room = std::max<std::size_t>(2 * size_, 64);
  enlarge(tuples_, room * width_, budget);
  enlarge(arrivals_, room, budget);
  enlarge(edges_, room * generators_.size(), budget);
  slots_ = {budget, 2 * room};
  for (std::size_t element = 0; element < size_; ++element)
    slots_[slot_of(tuple(element))] = static_cast<std::uint32_t>(element + 1);
}

std::uint32_t ListedGroup::add(std::span<const Point> images, std::size_t parent, std::size_t generator) {
  std::uint32_t& slot = slots_[slot_of(images)];
  if (slot == kEmpty) {
    std::copy(images.begin(), images.end(), tuples_.begin() + size_ * width_);
    arrivals_[size_] = static_cast<std::uint32_t>(parent * generators_.size() + generator);
    slot = static_cast<std::uint32_t>(++size_);
  }
  return slot - 1;
}

std::optional<std::size_t> ListedGroup::with_images(std::span<const Point> images) const {
  const std::uint32_t slot = slots_[slot_of(images)];
  return slot == kEmpty ? std::nullopt : std::optional<std::size_t>(slot - 1);
}

std::optional<std::size_t> ListedGroup::like(const Letters& word) const {
  std::vector<Point> images(tuple(0).begin(), tuple(0).end());
  tables_->trace(word, images);
  return with_images(images);
}

Letters ListedGroup::word(std::size_t element) const {
  Letters backwards;
  for (; element != 0; element = arrivals_[element] / generators_.size()) {
    const Letters& generator = generators_[arrivals_[element] % generators_.size()];
    backwards.insert(backwards.end(), generator.rbegin(), generator.rend());
  }
  return {backwards.rbegin(), backwards.rend()};
}

std::vector<Point> ListedGroup::images_of(Point point) const {
  std::vector<const Point*> letters;
  for (const Letters& generator : generators_) letters.push_back((*tables_)[generator.front()]);
  const auto count = static_cast<std::uint32_t>(letters.size());
  std::vector<Point> images(size_, point);
  for (std::size_t element = 1; element < size_; ++element)
    images[element] = letters[arrivals_[element] % count][images[arrivals_[element] / count]];
  tables_->budget().spend(size_);
  return images;
}

// An inverse's edges are those of its letter, reversed.
bool ListedGroup::is_closed_on(std::span<const Point> images) const {
  for (std::size_t generator = 0; generator < generators_.size(); ++generator) {
    if (generators_[generator].front() % 2 == 1) continue;
    std::vector<Point> products(images.begin(), images.end());
    tables_->trace(generators_[generator], products);
    for (std::size_t element = 0; element < size_; ++element) {
      if (products[element] != images[edges_[element * generators_.size() + generator]]) return false;
    }
  }
  return true;
}

ListedGroup generated_by(ByteForest::Loops loops, const Tables& tables, const std::vector<Point>& tuple,
                         std::size_t order, std::size_t most_elements) {
  constexpr std::size_t kPatience = 48;
  ListedGroup group(tables, {}, tuple, most_elements);
  for (std::size_t quiet = 0; order == 0 ? quiet < kPatience : group.size() < order; ++quiet) {
    const std::optional<Letters> loop = loops.next();
    if (!loop) break;
    if (group.like(*loop)) continue;
    std::vector<Letters> generators = group.generators();
    generators.push_back(*loop);
    group = ListedGroup(tables, std::move(generators), tuple, most_elements);
    quiet = 0;
  }
  return group;
}

// Leaves one word out, or else multiplies it into another.
ListedGroup with_fewer_generators(ListedGroup group, const Tables& tables) {
  const std::vector<Point> tuple(group.tuple(0).begin(), group.tuple(0).end());
  for (std::size_t trial = 0; group.generators().size() > 2 && trial < 2 * group.generators().size();
       ++trial) {
    std::vector<Letters> fewer = group.generators();
    const std::size_t gone = trial % fewer.size();
    if (trial >= fewer.size()) append(fewer[(gone + 1) % fewer.size()], fewer[gone]);
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(gone));
    if (ListedGroup smaller(tables, std::move(fewer), tuple, group.size()); smaller.size() == group.size())
      return with_fewer_generators(std::move(smaller), tables);
  }
  return group;
}

}  // namespace permbench::two_movers
