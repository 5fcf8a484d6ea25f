#include "algos/disk/perm_input.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <vector>

#include "algos/base/atomic_file.hpp"
#include "algos/base/random.hpp"
#include "algos/disk/perm_file.hpp"

namespace permbench {
namespace {

int open_for_reading(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_file_error(path, "cannot read", errno);
  return descriptor;
}

}  // namespace

PermInput::PermInput(const std::filesystem::path& path, std::uint64_t degree, DiskStore& store)
    : BlockFile(open_for_reading(path), path.string(), kPermHeaderBytes, store.meter()), degree_(degree) {
  store.adopt(*this);
}

void PermInput::inspect(std::uint64_t first, std::span<const Point> points) {
  if (put_off_ || checked_ == degree_) return;  // the reader checks what it uses as an index
  const Point largest = sums_.add(first, points);
  for (std::size_t i = 0; largest >= degree_; ++i) {
    if (points[i] >= degree_) throw_image_out_of_range(name(), first + i, points[i], degree_);
  }
  if ((checked_ += points.size()) == degree_ && !sums_.balance()) find_repeated_image();
}

void PermInput::check_now(std::span<Point> buffer) {
  put_off_ = false;
  for (std::uint64_t first = 0; first < degree_; first += buffer.size()) images().read(first, buffer);
}

// One pass finds a window of images that has too many, or the right number with a wrong sum. A second has a
// bit for each image in it: 512 KiB.
void PermInput::find_repeated_image() {
  constexpr std::uint64_t kWindow = std::uint64_t{1} << 22;
  alignas(kPageBytes) std::array<Point, 16 * kPagePoints> buffer;
  const auto for_each_image = [&](auto visit) {
    for (std::uint64_t first = 0; first < degree_; first += buffer.size()) {
      const auto chunk = std::span(buffer).first(std::min<std::uint64_t>(buffer.size(), degree_ - first));
      read_uninspected(first, chunk);
      for (std::size_t i = 0; i < chunk.size(); ++i) {
        if (chunk[i] >= degree_) images().throw_changed();
        visit(first + i, chunk[i]);
      }
    }
  };
  struct Surplus {
    std::int64_t count = 0;
    std::uint64_t hash = 0;
  };
  std::vector<Surplus> windows(degree_ / kWindow + 1);
  const std::uint64_t key = std::uint64_t{sums_.key()[0]} << 32 | sums_.key()[1];
  for_each_image([&](std::uint64_t point, Point image) {
    ++windows[image / kWindow].count;
    windows[image / kWindow].hash += Random::mix(key + image);
    --windows[point / kWindow].count;
    windows[point / kWindow].hash -= Random::mix(key + point);
  });
  const auto crowded = std::ranges::find_if(windows, [](const Surplus& surplus) {
    return surplus.count > 0 || (surplus.count == 0 && surplus.hash != 0);
  });
  const std::uint64_t least = static_cast<std::uint64_t>(crowded - windows.begin()) * kWindow;
  std::vector<bool> seen(std::min(kWindow, degree_));
  for_each_image([&](std::uint64_t point, Point image) {
    if (image - least >= seen.size()) return;
    if (seen[image - least]) throw_image_repeated(name(), point, image);
    seen[image - least] = true;
  });
  images().throw_changed();
}

}  // namespace permbench
