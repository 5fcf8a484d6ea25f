#include "proptests/layers/towers.hpp"

#include <cstdlib>

#include "algos/perm/domain.hpp"

namespace permbench {
namespace {

using verify::between;
using verify::Sample;

Sample on_sets(const Sample& group, std::vector<Point> set) {
  return verify::faithfully_on_images_of(group, std::move(set));
}

// Each kind of local group, with and without a shadow.
const std::vector<Sample>& primitive_groups() {
  using namespace verify;
  static const std::vector<Sample> groups{
      cyclic_sample(2),
      cyclic_sample(2),
      cyclic_sample(2),
      cyclic_sample(3),
      cyclic_sample(3),
      cyclic_sample(5),
      symmetric_sample(3),
      alternating_sample(4),
      symmetric_sample(4),
      dihedral_sample(5),
      family_sample("affine:d=1,q=7"),
      family_sample("affine:d=2,q=3"),
      family_sample("affine:d=3,q=2"),
      alternating_sample(5),
      symmetric_sample(5),
      alternating_sample(6),
      symmetric_sample(6),
      symmetric_sample(7),
      alternating_sample(9),
      family_sample("psl:d=3,q=2"),
      family_sample("psl:d=2,q=5"),
      family_sample("mathieu:n=11"),
      on_sets(symmetric_sample(5), {1, 2}),
      on_sets(symmetric_sample(7), {1, 2}),
  };
  return groups;
}

Sample primitive_group(Point most_points, Random& random) {
  for (;;) {
    const Sample& group = primitive_groups()[random.below(primitive_groups().size())];
    if (group.degree <= most_points) return group;
  }
}

Permutation commutator_of(const Permutation& a, const Permutation& b) {
  return a.inverse() * b.inverse() * a * b;
}

// A few elements that lie deep in the group, or in none of its small normal subgroups.
Permutation deep_element(const Sample& group, Random& random) {
  Permutation element = verify::random_word(group.generators, random);
  for (std::uint64_t steps = random.below(4); steps > 0; --steps) {
    const Permutation next = random.coin()
                                 ? verify::raised(element, between(random, 2, 6))
                                 : commutator_of(element, verify::random_word(group.generators, random));
    if (!next.is_identity()) element = next;
  }
  return element;
}

// Between the top group and the whole wreath product.
Sample above_top(const Sample& bottom, const Sample& top, Random& random) {
  Sample whole = verify::wreath_product(bottom, top);
  Sample group{whole.degree, {whole.generators.end() - std::ssize(top.generators), whole.generators.end()}};
  const auto in_blocks = [&](const std::function<Permutation()>& draw) {
    Permutation element;
    for (Point block = 0; block < top.degree; ++block)
      element = element * verify::shifted(draw(), block * bottom.degree);
    return element;
  };
  const auto any_local = [&] { return verify::random_word(bottom.generators, random); };
  const std::uint64_t style = random.below(5);
  if (style == 0) return whole;
  if (style <= 2) {  // the direct product, in which the blocks are linked
    for (const Permutation& generator : bottom.generators)
      group.generators.push_back(in_blocks([&] { return generator; }));
  }
  if (style == 2) group.generators.push_back(deep_element(bottom, random));
  if (style == 3) {
    for (const Permutation& generator : bottom.generators) {
      const Point block = between(random, 1, top.degree - 1);
      group.generators.push_back(generator * verify::shifted(generator.inverse(), block * bottom.degree));
    }
  }
  if (style == 4) {  // an extension that need not split
    const Permutation twist = deep_element(bottom, random);
    for (Permutation& generator : group.generators)
      generator = in_blocks([&] { return random.coin() ? twist : Permutation(); }) * generator;
    if (random.coin()) group.generators.push_back(in_blocks(any_local));
  }
  return group;
}

Sample stacked(Point most_points, Random& random) {
  Sample group = primitive_group(most_points / 2, random);
  do {
    const Sample other = primitive_group(most_points / group.degree, random);
    // The top group must be transitive, which a primitive one is.
    group = above_top(group, other, random);
  } while (2 * group.degree <= most_points && random.below(4) != 0);
  return group;
}

}  // namespace

Sample drawn_tower(Point most_points, Random& random) {
  const bool has_two_parts = random.below(3) == 0;
  Sample group = stacked(has_two_parts ? most_points / 2 : most_points, random);
  if (has_two_parts) {
    // The second is another group, or an action of the first on pairs of points.
    const auto on_pairs = verify::on_images_of(group, {1, between(random, 2, group.degree)}, most_points / 2);
    const bool is_related = on_pairs && random.coin();
    group = verify::side_by_side(group, is_related ? *on_pairs : stacked(most_points / 2, random));
  }
  if (random.coin()) {
    std::vector<Permutation> elements(between(random, 2, 4));
    for (Permutation& element : elements) element = deep_element(group, random);
    group.generators = std::move(elements);
  }
  if (random.coin()) group = verify::with_mixed_generators(group, random);
  group.order.reset();
  return verify::scattered(group, group.degree, random);
}

Renumbered::Renumbered(const Sample& group) {
  const Domain domain = Domain::support_of(group.generators);
  degree = domain.size();
  for (const Permutation& generator : group.generators) generators.push_back(*domain.to_numbers(generator));
}

std::uint64_t trials(std::uint64_t usual) {
  const char* factor = std::getenv("PERMBENCH_TRIALS");
  return factor == nullptr ? usual : usual * std::strtoull(factor, nullptr, 10);
}

}  // namespace permbench
