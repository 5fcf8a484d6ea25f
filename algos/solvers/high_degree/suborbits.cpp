#include "algos/solvers/high_degree/suborbits.hpp"

#include <algorithm>
#include <numeric>

namespace permbench::high_degree {
namespace {

// Leaves in `rows` the images of `points` under each word in turn.
std::span<Point> images_under_each(const TableAction& action, std::span<const Letters> words,
                                   std::span<const Point> points, std::span<Point> rows) {
  rows = rows.first(words.size() * points.size());
  for (std::size_t row = words.size(); row-- > 0;) {  // row 0 may be `points` itself
    if (&rows[row * points.size()] != points.data())
      std::copy(points.begin(), points.end(), &rows[row * points.size()]);
  }
  action.trace(words, rows);
  return rows;
}

constexpr std::uint64_t kFanOut = 8;

// The points that occur in more than one of the equal `rows` of `images`. A repeat within a row comes from an
// earlier round, and is in every row: counted, one stroke of luck would pass for a small orbit.
std::uint64_t collisions_among(std::span<const Point> images, std::uint64_t rows) {
  std::vector<std::pair<Point, Point>> sorted(images.size());
  for (std::size_t i = 0; i < images.size(); ++i)
    sorted[i] = {images[i], static_cast<Point>(i * rows / images.size())};
  std::sort(sorted.begin(), sorted.end());
  std::uint64_t collisions = 0;
  for (std::size_t first = 0, i = 0; i < sorted.size(); ++i) {
    if (i + 1 < sorted.size() && sorted[i + 1].first == sorted[i].first) continue;
    collisions += sorted[first].second != sorted[i].second ? 1 : 0;
    first = i + 1;
  }
  return collisions;
}

// The images of each candidate under `samples` products of stabiliser elements, a factor from each of a few
// rounds. Image j of candidate i is at j · candidates + i. Empty if the stabiliser seems trivial.
PageArray<Point> sample_orbits(const TableAction& action, const StabiliserElements& elements,
                               std::span<const Point> candidates, std::uint64_t samples, Random& random) {
  PageArray<Point> images(action.workshop().budget, candidates.size() * samples);
  std::copy(candidates.begin(), candidates.end(), images.begin());
  for (std::uint64_t have = 1; have < samples;) {
    std::uint64_t factor = samples / have;
    while (factor > kFanOut) factor /= kFanOut;  // so that the last round is a full one
    const std::vector<Letters> words = elements(factor, random);
    if (words.size() < factor) return {};
    images_under_each(action, words, images.all().first(have * candidates.size()), images.all());
    have *= factor;
  }
  return images;
}

// Goes on with a search that has outgrown its list, at a bit a point, to a depth that covers any orbit that
// grows quickly. Of a slower one it leaves a part, which only costs one more leader.
void mark_nearby(const TableAction& action, std::span<const Letter> generators, std::span<const Point> start,
                 PointBits& seen) {
  PointBits frontier(action.workshop().budget, action.degree());
  PointBits next(action.workshop().budget, action.degree());
  for (const Point point : start) frontier.insert(point);
  bool grew = true;
  for (std::uint64_t depth = 0;
       grew && depth < 8 * static_cast<std::uint64_t>(std::bit_width(action.degree())); ++depth) {
    grew = false;
    for (const Letter generator : generators) {
      action.for_each_edge(frontier, generator, seen, [&](Point, Point image) {
        if (!seen.insert_new(image)) return;
        next.insert(image);
        grew = true;
      });
    }
    std::swap(frontier, next);
    std::ranges::fill(next.words(), 0);
  }
}

}  // namespace

bool close_orbit(const TableAction& action, std::span<const Letters> words, PointBits& seen,
                 std::vector<Point>& orbit, std::uint64_t most) {
  const Workshop& workshop = action.workshop();
  for (std::size_t done = 0; done < orbit.size();) {
    if (orbit.size() > most) return false;
    const std::size_t count =
        std::min(orbit.size() - done, std::max<std::size_t>(1, workshop.batch() / words.size()));
    const PageArray<Point> rows(workshop.budget, count * words.size());
    for (const Point image :
         images_under_each(action, words, std::span(orbit).subspan(done, count), rows.all())) {
      if (seen.insert_new(image)) orbit.push_back(image);
    }
    done += count;
  }
  return true;
}

std::vector<Point> other_orbits(const TableAction& action, std::span<const Letter> generators, Point known) {
  Budget& budget = action.workshop().budget;
  PointBits seen(budget, action.degree());
  std::ranges::fill(seen.words(), ~std::uint64_t{0});
  std::vector<Letters> words;
  for (const Letter generator : generators) {
    words.push_back({generator});
    action.for_all_images(words.back(), [&](std::uint64_t point, std::span<Point> images) {
      for (const Point image : images) {
        if (image != point++) seen.erase(image);
      }
      return true;
    });
  }
  std::vector<Point> leaders;
  const auto explore = [&](Point point) {
    if (!seen.insert_new(point)) return;
    if (point != known) leaders.push_back(point);
    std::vector<Point> orbit{point};
    if (!close_orbit(action, words, seen, orbit, budget.memory_limit() / 64))
      mark_nearby(action, generators, orbit, seen);
  };
  explore(known);
  for (std::uint64_t point = 0; point < action.degree(); ++point) explore(static_cast<Point>(point));
  return leaders;
}

// The paper grows each candidate's orbit until its rate of growth condemns it. Here the birthday paradox
// measures it: s images in an orbit of m points have about s²/2m collisions, so a candidate costs √m and not
// m. A round tries s/2 candidates, and so costs about as much as the smallest orbit that it could miss.
std::optional<Point> find_small_suborbit(const TableAction& action, const StabiliserElements& elements,
                                         std::span<const Point> excluded, std::uint64_t most,
                                         Random& random) {
  constexpr std::uint64_t kLeastCollisions = 3;
  const auto is_worthwhile = [most](std::uint64_t samples) {
    return samples * samples <= 2 * kLeastCollisions * most;
  };
  const std::uint64_t batch = action.workshop().batch();
  for (std::uint64_t samples = 4; is_worthwhile(samples) && samples <= batch; samples *= 2) {
    std::optional<Point> best;
    std::uint64_t most_collisions = kLeastCollisions - 1;
    for (std::uint64_t tried = 0; tried < samples / 2 && !best;) {
      std::vector<Point> candidates(std::min(samples / 2 - tried, batch / samples));
      for (Point& candidate : candidates) candidate = static_cast<Point>(random.below(action.degree()));
      const PageArray<Point> images = sample_orbits(action, elements, candidates, samples, random);
      if (images.size() == 0) return std::nullopt;
      std::vector<Point> column(samples);
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (std::binary_search(excluded.begin(), excluded.end(), candidates[i])) continue;
        for (std::size_t j = 0; j < samples; ++j) column[j] = images[j * candidates.size() + i];
        if (const std::uint64_t collisions = collisions_among(column, std::min(samples, kFanOut));
            collisions > most_collisions) {
          most_collisions = collisions;
          best = candidates[i];
        }
      }
      tried += candidates.size();
    }
    if (best) return best;
  }
  return std::nullopt;
}

std::vector<Table> restricted_tables(const TableAction& action, std::span<const Letters> words,
                                     std::span<const Point> points) {
  std::vector<Table> tables;
  for (const Letters& word : words) {
    const std::span<Point> entries = tables.emplace_back(action.workshop(), points.size()).memory();
    std::ranges::copy(points, entries.begin());
    action.trace(word, entries);
    for (Point& entry : entries)
      entry = static_cast<Point>(std::ranges::lower_bound(points, entry) - points.begin());
  }
  return tables;
}

}  // namespace permbench::high_degree
