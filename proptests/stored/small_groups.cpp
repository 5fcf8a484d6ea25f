#include "proptests/stored/small_groups.hpp"

#include "generators/source.hpp"
#include "permbench/io.hpp"

namespace permbench {

Generators from_zero(const std::string& text) {
  const Generators given = text[0] == '(' ? parse_generators(text) : load_joined_group(text).generators;
  Generators shifted{{}, 0, given.degree};
  for (const Permutation& generator : given.permutations) {
    std::vector<Point> images = generator.images(given.first_point, given.degree);
    for (Point& image : images) image -= given.first_point;
    shifted.permutations.push_back(Permutation::from_images(images));
  }
  return shifted;
}

Generators side_by_side(Generators first, const Generators& second) {
  first.permutations.resize(std::max(first.permutations.size(), second.permutations.size()));
  for (std::size_t index = 0; index < second.permutations.size(); ++index) {
    std::vector<Point> images = second.permutations[index].images(0, second.degree);
    for (Point& image : images) image += first.degree;
    first.permutations[index] = first.permutations[index] * Permutation::from_images(images, first.degree);
  }
  first.degree += second.degree;
  return first;
}

Generators random_subgroup(Random& random) {
  static const std::vector<Group> kOvergroups = [] {
    std::vector<Group> groups;
    for (const char* text :
         {"wreath:m=2,k=4", "wreath:m=3,k=3", "wreath:m=4,k=2", "sylow:n=16,p=2", "affine:d=2,q=3",
          "affine:d=1,q=13", "affine:d=3,q=2", "dihedral:n=12", "transpositions:n=4", "transpositions:n=6",
          "subsets:n=5,k=2", "psl:d=2,q=7", "cyclic:n=6"})
      groups.push_back(solve(from_zero(text)));
    return groups;
  }();
  const auto draw = [&random] {
    const Group& whole = kOvergroups[random.below(kOvergroups.size())];
    Generators generators{{}, 0, whole.generators().degree};
    for (int i = 0; i < 2; ++i) generators.permutations.push_back(whole.random_element(random.next()));
    return generators;
  };
  const Generators first = draw();
  return random.below(3) == 0 ? side_by_side(first, draw()) : first;
}

Generators wreathed(Generators local, const Generators& top) {
  const auto size = static_cast<Point>(local.degree);
  for (const Permutation& generator : top.permutations) {
    std::vector<Point> images;
    for (Point point = 0; point < size * top.degree; ++point)
      images.push_back(generator[point / size] * size + point % size);
    local.permutations.push_back(Permutation::from_images(images));
  }
  local.degree *= top.degree;
  return local;
}

}  // namespace permbench
