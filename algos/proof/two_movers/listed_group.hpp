// A group small enough to list, as the orbit of a tuple of points. The orbit's length is a lower bound on the
// order, and is the order if the tuple is a base.
#pragma once

#include <optional>

#include "algos/proof/two_movers/byte_forest.hpp"

namespace permbench::two_movers {

class ListedGroup {
 public:
  // Element 0 is the identity. Throws Unsuited past `most_elements`.
  ListedGroup(const Tables& tables, std::vector<Letters> generators, std::vector<Point> tuple,
              std::size_t most_elements);

  std::size_t size() const { return size_; }
  const std::vector<Letters>& generators() const { return generators_; }
  std::span<const Point> tuple(std::size_t element) const {
    return tuples_.all().subspan(element * width_, width_);
  }
  // The element that takes the tuple to these images, or that agrees with the word on it.
  std::optional<std::size_t> with_images(std::span<const Point> images) const;
  std::optional<std::size_t> like(const Letters& word) const;
  Letters word(std::size_t element) const;

  // These two require each generator to be one letter. The images of a point, element by element.
  std::vector<Point> images_of(Point point) const;
  // Whether every edge of the orbit's graph, and not only its tree, is an edge among those images.
  bool is_closed_on(std::span<const Point> images) const;

 private:
  static constexpr std::uint32_t kEmpty = 0;  // a slot holds an element's number plus one

  std::size_t slot_of(std::span<const Point> images) const;
  void make_room();
  std::uint32_t add(std::span<const Point> images, std::size_t parent, std::size_t generator);

  const Tables* tables_;
  std::vector<Letters> generators_;
  std::size_t width_;
  std::size_t size_ = 0;
  PageArray<Point> tuples_;
  PageArray<std::uint32_t> slots_;
  PageArray<std::uint32_t> arrivals_;  // by element, the first edge that leads to it
  PageArray<std::uint32_t> edges_;     // by element and generator, their product
};

// Words from `loops` that generate a group: enough to reach `order` or, where that is 0, until many in a row
// add nothing. Throws Unsuited past `most_elements`.
ListedGroup generated_by(ByteForest::Loops loops, const Tables& tables, const std::vector<Point>& tuple,
                         std::size_t order, std::size_t most_elements);
// The same orbit from fewer words, where some are easily found.
ListedGroup with_fewer_generators(ListedGroup group, const Tables& tables);

}  // namespace permbench::two_movers
