#include "generators/families/family.hpp"

#include <algorithm>
#include <numeric>

#include "algos/base/spec.hpp"
#include "algos/base/spelling.hpp"
#include "generators/families/construction.hpp"
#include "generators/families/feistel.hpp"

namespace permbench {
namespace {

std::vector<Family> all_families() {
  std::vector<Family> all;
  for (const auto list : {knuth_families, giant_families, small_base_families, linear_families,
                          rank_one_families, product_families, subdirect_families, tree_families,
                          puzzle_families, graph_families, vector_orbit_families}) {
    for (Family& family : list()) all.push_back(std::move(family));
  }
  return all;
}

Family find_family(std::string_view spec) {
  std::vector<std::string> names;
  for (const Family& family : all_families()) {
    if (family.info.name == spec_name(spec)) return family;
    names.push_back(family.info.name);
  }
  throw InputError(unknown_name("family", spec_name(spec), names));
}

// The seed is hashed, or relabel=S would conjugate random-perm:seed=S by itself.
FeistelPermutation new_labels(std::uint64_t degree, std::uint64_t seed) {
  return {degree, Random::mix(~seed)};
}

// Requires the points of `permutation` to lie in the range of `labels`, counted from `first`.
Permutation conjugate_by_labels(const Permutation& permutation, const FeistelPermutation& labels,
                                Point first) {
  std::vector<Permutation::Move> moves(permutation.entries());
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Permutation::Move move = permutation.entry(i);
    moves[i] = {first + labels.image(move.point - first), first + labels.image(move.image - first)};
  }
  return Permutation::from_moves(Permutation::Unchecked{}, std::move(moves));
}

PointMap conjugate_by_labels(PointMap map, const FeistelPermutation& labels) {
  return [map = std::move(map), labels](std::span<Point> points) {
    for (Point& point : points) point = labels.preimage(point);
    map(points);
    for (Point& point : points) point = labels.image(point);
  };
}

// Each move multiplies one generator by another, or by its inverse, and so keeps the group. Published
// benchmark sets depend on these exact moves, so no solver's product replacement is used for them.
void scramble(Generators& generators, std::uint64_t seed, FamilyRequest& request) {
  constexpr std::size_t kRounds = 12;
  std::vector<Permutation>& all = generators.permutations;
  if (all.size() < 2) return;
  request.reserve(static_cast<double>(all.size()) + 1, static_cast<double>(generators.degree));
  Random random(Random::mix(seed));
  for (std::size_t move = 0; move < kRounds * (all.size() + 2); ++move) {
    const std::size_t target = move % all.size();
    Permutation factor = all[(target + 1 + random.below(all.size() - 1)) % all.size()];
    if (random.coin()) factor = factor.inverse();
    all[target] = random.coin() ? all[target] * factor : factor * all[target];
    request.budget().spend(generators.degree);
  }
}

}  // namespace

std::vector<FamilyInfo> families() {
  std::vector<FamilyInfo> infos;
  for (Family& family : all_families()) infos.push_back(std::move(family.info));
  return infos;
}

bool names_family(std::string_view spec) {
  const std::vector<FamilyInfo> all = families();
  return std::any_of(all.begin(), all.end(),
                     [&](const FamilyInfo& family) { return family.name == spec_name(spec); });
}

FamilyGroup make_family(std::string_view spec, const Options& options) {
  const Family family = find_family(spec);
  FamilyRequest request(spec, family.info, options);
  const auto relabelling = request.relabelling();
  const auto scrambling = request.scrambling();
  FamilyGroup group = family.make(request);
  if (scrambling) scramble(group.generators, *scrambling, request);
  if (relabelling) {
    const FeistelPermutation labels = new_labels(group.generators.degree, *relabelling);
    for (Permutation& generator : group.generators.permutations) {
      generator = conjugate_by_labels(generator, labels, 1);
      request.budget().spend(generator.entries());
    }
  }
  return group;
}

std::optional<StreamedFamily> stream_family(std::string_view spec) {
  const Family family = find_family(spec);
  const Options no_limits;
  FamilyRequest request(spec, family.info, no_limits);
  auto mapped = family.as_maps != nullptr && !request.scrambling() ? family.as_maps(request) : std::nullopt;
  if (!mapped) return {};

  StreamedFamily streamed{mapped->degree, {}};
  for (PointMap& map : mapped->maps) {
    if (const auto seed = request.relabelling())
      map = conjugate_by_labels(map, new_labels(mapped->degree, *seed));
    streamed.generators.emplace_back([map](std::uint64_t first, std::span<Point> images) {
      std::iota(images.begin(), images.end(), static_cast<Point>(first));
      map(images);
    });
  }
  return streamed;
}

StreamedFamily relabelled(StreamedFamily group, std::uint64_t seed) {
  const auto labels = std::make_shared<const FeistelPermutation>(new_labels(group.degree, seed));
  for (ImageStream& generator : group.generators) {
    // Three loops, so that the cache misses of the second overlap.
    generator = [labels, old = std::move(generator)](std::uint64_t point, std::span<Point> images) {
      for (Point& image : images) image = labels->preimage(point++);
      for (Point& image : images) old(image, {&image, 1});
      for (Point& image : images) image = labels->image(image);
    };
  }
  return group;
}

Generators relabelled(const Generators& generators, std::uint64_t seed) {
  if (!generators.files.empty()) throw InputError("generators that stay on disk cannot be relabelled");
  // A caller of the library need not have stated the points, so take in any that lie outside.
  Point first = generators.first_point;
  std::uint64_t end = first + generators.degree;
  for (const Permutation& generator : generators.permutations) {
    if (generator.is_identity()) continue;
    first = std::min(first, generator.entry(0).point);
    end = std::max(end, std::uint64_t{generator.entry(generator.entries() - 1).point} + 1);
  }
  Generators result{.first_point = first, .degree = end - first};
  const FeistelPermutation labels = new_labels(result.degree, seed);
  for (const Permutation& generator : generators.permutations) {
    result.permutations.push_back(conjugate_by_labels(generator, labels, first));
  }
  return result;
}

}  // namespace permbench
