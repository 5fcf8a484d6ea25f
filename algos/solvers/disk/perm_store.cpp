#include "algos/solvers/disk/perm_store.hpp"

#include <numeric>

#include "algos/disk/perm_input.hpp"
#include "algos/disk/streamed.hpp"

namespace permbench {

PermStore::PermStore(std::uint64_t degree, const Options& options)
    : kernels_(select_kernels<Point>(options.kernel)),
      disk_(degree, options,
            degree >= kLeastDirectDegree ? DiskStore::Access::direct : DiskStore::Access::cached) {}

std::span<Point> PermStore::chunk(std::size_t which) {
  return disk_.workspace().subspan(which * disk_.plan().chunk(), disk_.plan().chunk());
}

std::span<Point> PermStore::load(const DiskSpan& array, std::size_t half) {
  const std::size_t length = padded<Point>(degree());
  const std::size_t stride = disk_.plan().page_aligned() ? round_up(length, kPagePoints) : length;
  const std::span<Point> memory = disk_.workspace().subspan(half * stride, length);
  const std::span<Point> images = array.read(0, memory);
  const std::span<Point> padding = memory.subspan(images.size());
  std::iota(padding.begin(), padding.end(), static_cast<Point>(images.size()));
  return images;
}

StoredPerm PermStore::put(const ImageStream& images) {
  auto array = std::make_shared<const ScratchArray>(disk_, degree());
  for (std::uint64_t first = 0; first < degree(); first += chunk(0).size()) {
    const std::span<Point> part = chunk(0).first(std::min<std::uint64_t>(chunk(0).size(), degree() - first));
    images(first, part);
    array->write(first, part);
  }
  return array;
}

StoredPerm PermStore::put(const Permutation& permutation) {
  return put([&](std::uint64_t first, std::span<Point> images) {
    for (std::size_t i = 0; i < images.size(); ++i) images[i] = permutation[static_cast<Point>(first + i)];
  });
}

StoredPerm PermStore::put(const std::filesystem::path& file) {
  const std::uint64_t own_degree = generator_file_degree(file, degree());
  PermInput input(file, own_degree, disk_);
  return put(with_fixed_points(
      [&](std::uint64_t first, std::span<Point> images) { input.read(first, images); }, own_degree));
}

Permutation PermStore::get(const DiskSpan& permutation) {
  std::vector<Point> images;
  images.reserve(degree());
  while (images.size() < degree()) {
    const std::span<const Point> part = permutation.read(images.size(), chunk(0));
    images.insert(images.end(), part.begin(), part.end());
  }
  return Permutation::from_images(Permutation::Unchecked{}, std::move(images));
}

RunningProduct::RunningProduct(PermStore& store, StoredPerm first) : store_(store) {
  if (store.single_block()) {
    images_ = store.load(*first, 0);
  } else {
    word_.push_back(std::move(first));
  }
}

void RunningProduct::multiply(const StoredPerm& factor) {
  if (!store_.single_block()) return word_.push_back(factor);
  store_.kernels().product(images_.data(), images_.data(), store_.load(*factor, 1).data(), images_.size());
  store_.disk().budget().spend(images_.size());
}

Point RunningProduct::image(Point point) {
  if (store_.single_block()) return images_[point];
  if (point != trace_.point) trace_ = {point, point, 0};
  store_.disk().budget().spend(word_.size() - trace_.length);
  while (trace_.length < word_.size()) trace_.image = word_[trace_.length++]->at(trace_.image);
  return trace_.image;
}

std::optional<Point> RunningProduct::first_moved_point() {
  if (!store_.single_block()) return store_.find(*stored(), std::not_equal_to<>());
  if (store_.kernels().is_identity(images_.data(), images_.size())) return std::nullopt;
  Point point = 0;
  while (images_[point] == point) ++point;
  return point;
}

StoredPerm RunningProduct::stored() {
  if (word_.size() == 1) return word_.front();
  auto product = std::make_shared<const ScratchArray>(store_.disk(), store_.degree());
  if (store_.single_block()) {
    product->write(0, images_);
    return product;
  }
  for (std::size_t i = 1; i < word_.size(); ++i) {
    quickest_product(store_.disk(), *product, i == 1 ? *word_.front() : *product, *word_[i]);
  }
  word_ = {product};
  trace_ = {};
  return product;
}

StoredPerm stored_product(PermStore& store, const StoredPerm& left, const StoredPerm& right) {
  RunningProduct product(store, left);
  product.multiply(right);
  return product.stored();
}

}  // namespace permbench
