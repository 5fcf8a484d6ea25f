// Dense permutations of one degree: their memory, and the kernels that multiply them.
//
// A permutation is an array of images of type P, padded with fixed points as kernels.hpp requires. The
// space owns every array that it hands out, and charges them to a Budget.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

#include "algos/base/budget.hpp"
#include "algos/perm/kernels.hpp"
#include "algos/perm/perm_block.hpp"
#include "algos/perm/tape.hpp"
#include "permbench/permutation.hpp"

namespace permbench {

// Calls `run` with a value of the narrowest type that holds the points 0, ..., degree - 1.
template <class Run>
auto with_point_type(std::size_t degree, Run run) {
  if (degree <= 256) return run(std::uint8_t{});
  if (degree <= 65536) return run(std::uint16_t{});
  return run(std::uint32_t{});
}

inline std::uint64_t bytes_per_permutation(std::size_t degree) {
  return with_point_type(degree, [&]<class P>(P) { return std::uint64_t{padded<P>(degree) * sizeof(P)}; });
}

template <class P>
class PermSpace {
 public:
  // A temporary, which goes back to the space at the end of its scope.
  class Scratch {
   public:
    explicit Scratch(PermSpace& space) : space_(&space), images_(space.allocate()) {}
    Scratch(Scratch&& other) noexcept
        : space_(other.space_), images_(std::exchange(other.images_, nullptr)) {}
    Scratch& operator=(Scratch&& other) noexcept {
      std::swap(space_, other.space_);
      std::swap(images_, other.images_);
      return *this;
    }
    ~Scratch() {
      if (images_ != nullptr) space_->recycle(images_);
    }
    operator P*() const { return images_; }

   private:
    PermSpace* space_;
    P* images_;
  };

  PermSpace(std::size_t degree, Kernels<P> kernels, Budget& budget)
      : degree_(degree), kernels_(kernels), budget_(budget), identity_(allocate()) {
    std::iota(identity_, identity_ + degree, P{0});
  }
  PermSpace(std::size_t degree, std::string_view kernel, Budget& budget)
      : PermSpace(degree, select_kernels<P>(kernel), budget) {}
  PermSpace(const PermSpace&) = delete;
  PermSpace& operator=(const PermSpace&) = delete;
  ~PermSpace() { budget_.release(bytes_, cells_); }

  std::size_t degree() const { return degree_; }
  const Kernels<P>& kernels() const { return kernels_; }
  Budget& budget() const { return budget_; }
  const P* identity() const { return identity_; }

  // From now on, loads, copies, products and inverses are written on `tape`, unless that is null.
  void record_on(Tape* tape) {
    tape_ = tape;
    if (tape_ != nullptr) tape_->set(identity_, Tape::kIdentity);
  }
  Tape* tape() const { return tape_; }

  // Room for a permutation that fixes every point from `points` on. Only its padding is set.
  P* allocate_prefix(std::size_t points) {
    const std::size_t length = padded<P>(std::max<std::size_t>(points, 1));
    if (length > room_) add_block(length);
    hold(0, points);
    P* images = next_;
    next_ += length;
    room_ -= length;
    for (std::size_t i = points; i < length; ++i) images[i] = static_cast<P>(i);
    return images;
  }
  P* allocate() {
    if (recycled_ == nullptr) return allocate_prefix(degree_);
    P* images = recycled_;
    std::memcpy(&recycled_, images, sizeof recycled_);
    for (std::size_t i = degree_; i < sizeof recycled_; ++i) images[i] = static_cast<P>(i);
    return images;
  }
  // The free arrays form a list through their own first bytes, so recycling cannot fail.
  void recycle(P* images) noexcept {
    std::memcpy(images, &recycled_, sizeof recycled_);
    recycled_ = images;
  }
  Scratch scratch() { return Scratch(*this); }
  // Charges memory that lives as long as the space, such as an index.
  void hold(std::uint64_t bytes, std::uint64_t cells) {
    budget_.hold(bytes, cells);
    bytes_ += bytes;
    cells_ += cells;
  }

  void copy(P* out, const P* a) const {
    std::memcpy(out, a, degree_ * sizeof(P));
    if (tape_ != nullptr) tape_->set(out, tape_->name(a));
  }
  P* copy_of(const P* a) {
    P* out = allocate();
    copy(out, a);
    return out;
  }
  void load(P* out, const Permutation& permutation) const {
    copy(out, identity_);
    for (std::size_t i = 0, entries = permutation.entries(); i < entries; ++i) {
      const auto [point, image] = permutation.entry(i);
      out[point] = static_cast<P>(image);
    }
    if (tape_ != nullptr) tape_->set(out, tape_->name_of_generator(permutation));
  }
  P* load(const Permutation& permutation) {
    P* out = allocate();
    load(out, permutation);
    return out;
  }
  Permutation to_permutation(const P* a, std::size_t points) const {
    return Permutation::from_images(Permutation::Unchecked{}, std::vector<Point>(a, a + points));
  }
  Permutation to_permutation(const P* a) const { return to_permutation(a, degree_); }

  // The kernels, with their aliasing rules. Each spends `degree` steps.
  void product(P* out, const P* a, const P* b) const {
    kernels_.product(out, a, b, degree_);
    if (tape_ != nullptr) record_product(out, a, 0, b);
    budget_.spend(degree_);
  }
  void multiply(P* a, const P* b) const { product(a, a, b); }
  void inverse(P* out, const P* a) const {
    kernels_.inverse(out, a, degree_);
    if (tape_ != nullptr) record_product(out, a, 1, identity_);
    budget_.spend(degree_);
  }
  P* inverse_of(const P* a) {
    P* out = allocate();
    inverse(out, a);
    return out;
  }
  void left_quotient(P* out, const P* a, const P* b) const {
    kernels_.left_quotient(out, a, b, degree_);
    if (tape_ != nullptr) record_product(out, a, 1, b);
    budget_.spend(degree_);
  }
  bool is_identity(const P* a) const { return kernels_.is_identity(a, degree_); }
  // The least moved point from `from` on, or the degree.
  std::size_t first_moved(const P* a, std::size_t from = 0) const {
    while (from < degree_ && a[from] == from) ++from;
    return from;
  }

 private:
  [[gnu::cold, gnu::noinline]] void record_product(const P* out, const P* a, Letter inverted,
                                                   const P* b) const {
    tape_->set(out, tape_->product(tape_->name(a) ^ inverted, tape_->name(b)));
  }

  void add_block(std::size_t length) {
    const std::size_t bytes = next_block_bytes(length * sizeof(P), bytes_, budget_);
    hold(bytes, 0);
    next_ = static_cast<P*>(blocks_.emplace_back(bytes).start());
    room_ = bytes / sizeof(P);
  }

  std::size_t degree_;
  Kernels<P> kernels_;
  Budget& budget_;
  Tape* tape_ = nullptr;
  std::vector<PermBlock> blocks_;
  P* next_ = nullptr;
  std::size_t room_ = 0;
  P* recycled_ = nullptr;
  std::uint64_t bytes_ = 0;
  std::uint64_t cells_ = 0;
  P* identity_;
};

}  // namespace permbench
