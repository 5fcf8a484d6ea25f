#include "bench/check/layers/stages.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "algos/base/primes.hpp"
#include "bench/check/layers/set_family.hpp"

namespace permbench::check {
namespace {

// Whether the points are first, first + 1, ... in some order.
bool fill_range(std::vector<Point> points, std::size_t first) {
  std::sort(points.begin(), points.end());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i] != first + i) return false;
  }
  return true;
}

// A homomorphism from the permutations of the children that a stage's kind allows. It refutes on any other.
class ShadowCaster {
 public:
  ShadowCaster(Stage& stage, Run& run) : stage_(stage) {
    if (const auto* letters = std::get_if<cert::LetterChildren>(&stage.claim.kind)) {
      family_.emplace(Subject{stage.children, {}, run}, letters->sets);
      degree_ = letters->sets.size();
    } else if (const auto* affine = std::get_if<cert::AffineChildren>(&stage.claim.kind)) {
      list_directions(affine->directions);
    } else if (stage.is<cert::GiantChildren>() && !stage.claim.shadow.empty()) {
      degree_ = 2;
    } else if (stage.is<cert::CosetChildren>()) {
      degree_ = std::max<std::size_t>(stage.claim.shadow.size() / stage.blocks(), 1);
    }
  }

  std::size_t degree() const { return degree_; }

  Images operator()(Images local) {
    if (const auto* cosets = std::get_if<cert::CosetChildren>(&stage_.claim.kind))
      return listed_shadow(*cosets, std::move(local));
    if (family_) return family_->permuted_by(local);
    if (stage_.is<cert::AffineChildren>()) return linear_part(local);
    if (!stage_.is<cert::GiantChildren>()) return {0};
    Point sign = 0;
    for (Point child = 0; child < local.size(); ++child) {
      for (; local[child] != child; sign ^= 1U) std::swap(local[child], local[local[child]]);
    }
    require(sign < degree_, "a generator is odd on a stage that keeps no signs");
    return {sign, sign ^ 1U};
  }

  // Listed shadows are a homomorphism if the local permutations generate no more with them than without.
  void check_listed_shadows(std::span<const cert::Step>& parts, Run& run) const {
    if (!stage_.is<cert::CosetChildren>()) return;
    require(parts.size() >= 2, "a stage with cosets lacks its two parts");
    require(order_by_step({stage_.children, locals_, run}, parts[0]) ==
                order_by_step({stage_.children + degree_, with_shadows_, run}, parts[1]),
            "the listed shadows of a stage are no homomorphism");
    parts = parts.subspan(2);
  }

 private:
  Images listed_shadow(const cert::CosetChildren& cosets, Images local) {
    const auto [entry, is_new] = listed_.emplace(local, listed_.size());
    require(entry->second < cosets.shadows.size(), "a local permutation has no listed shadow");
    const Images& shadow = cosets.shadows[entry->second];
    if (!is_new) return shadow;
    require(shadow.size() == degree_ && fill_range(shadow, 0), "a listed shadow is no permutation");
    locals_.push_back(Permutation::from_images(Permutation::Unchecked{}, local));
    for (const Point coset : shadow) local.push_back(static_cast<Point>(stage_.children + coset));
    with_shadows_.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(local)));
    return shadow;
  }

  // A vector is the number whose digits in base p are its entries.
  Point difference(Point left, Point right) const {
    const std::uint64_t prime = stage_.prime;
    if (prime == 2) return left ^ right;
    std::uint64_t result = 0;
    for (std::uint64_t unit = 1; left != right; unit *= prime, left /= prime, right /= prime)
      result += unit * ((left % prime + prime - right % prime) % prime);
    return static_cast<Point>(result);
  }

  void list_directions(const std::vector<Point>& directions) {
    const std::vector<Point> primes = prime_divisors(static_cast<Point>(stage_.children));
    require(primes.size() == 1, "the children of an affine stage are no power of a prime in number");
    stage_.prime = primes.front();
    for (const Point direction : directions) {
      require(direction < stage_.children && places_.emplace(direction, places_.size()).second,
              "the directions of an affine stage are not distinct vectors");
    }
    for (std::size_t unit = 1; unit < stage_.children; unit *= stage_.prime, ++stage_.dimension)
      require(places_.contains(static_cast<Point>(unit)), "the directions of an affine stage lack the basis");
    degree_ = directions.size();
  }

  // Each vector is an earlier one plus the basis vector of its leading digit.
  Images linear_part(const Images& local) const {
    for (std::size_t unit = 1; unit < local.size(); unit *= stage_.prime) {
      const Point step = difference(local[unit], local[0]);
      for (std::size_t vector = unit; vector < unit * stage_.prime; ++vector)
        require(difference(local[vector], local[vector - unit]) == step,
                "a generator is not affine on a stage");
    }
    Images shadow(degree_);
    for (const auto& [direction, place] : places_) {
      const auto image = places_.find(difference(local[direction], local[0]));
      require(image != places_.end(), "a generator takes a direction to a vector that is none");
      shadow[place] = static_cast<Point>(image->second);
    }
    return shadow;
  }

  Stage& stage_;
  std::size_t degree_ = 1;
  std::optional<SetFamily> family_;
  std::map<Point, std::size_t> places_;   // of the directions
  std::map<Images, std::size_t> listed_;  // the place of each local permutation that has come
  std::vector<Permutation> locals_;
  std::vector<Permutation> with_shadows_;
};

class DomainBuilder {
 public:
  DomainBuilder(const Subject& group, const std::vector<Point>& originals, Charge& charge)
      : run_(group.run), charge_(charge), generators_(group.generators.size()) {
    require(originals.size() == group.degree && fill_range(originals, 0),
            "the domain does not list each point once");
    add_points(group.degree);
    Images place(group.degree);
    for (Point i = 0; i < group.degree; ++i) place[originals[i]] = i;
    for (std::size_t index = 0; index < generators_.size(); ++index) {
      const Images images = group.generators[index].images(0, group.degree);
      for (Point i = 0; i < group.degree; ++i) generators_[index][i] = place[images[originals[i]]];
    }
  }

  void add_stage(const cert::Stage& claim, std::span<const cert::Step>& parts) {
    Stage stage = with_nodes(claim);
    ShadowCaster caster(stage, run_);
    require(claim.shadow.size() == (caster.degree() > 1 ? stage.blocks() * caster.degree() : 0),
            "a stage's shadow has the wrong number of points");
    stage.mirror = add_points(claim.has_mirror ? stage.nodes() : 0);
    stage.first_shadow = add_points(claim.shadow.size());
    require(fill_range(claim.shadow, stage.first_shadow),
            "a stage's shadow is not on the next points of the domain");
    for (Images& generator : generators_) {
      const Images images = on_nodes(stage, generator);
      for (std::size_t node = 0; claim.has_mirror && node < images.size(); ++node)
        generator[stage.mirror + node] = stage.mirror + images[node];
      for (std::size_t block = 0; block < stage.blocks(); ++block) {
        const std::size_t target = images[block * stage.children] / stage.children;
        check_parent(stage, block, target, generator);
        const Images shadow = caster(local_images(stage, images, block, target));
        for (std::size_t i = 0; i < caster.degree() && !claim.shadow.empty(); ++i)
          generator[claim.shadow[block * caster.degree() + i]] =
              claim.shadow[target * caster.degree() + shadow[i]];
      }
      run_.budget.spend(stage.node_of.size() + claim.shadow.size());
    }
    caster.check_listed_shadows(parts, run_);
    domain_.stages.push_back(std::move(stage));
  }

  Domain finish() && {
    for (Images& images : generators_)
      domain_.generators.push_back(Permutation::from_images(Permutation::Unchecked{}, std::move(images)));
    return std::move(domain_);
  }

 private:
  Point add_points(std::size_t count) {
    require(domain_.degree + count <= ~Point{0}, "a domain has fewer than 2^32 points");
    charge_.add(2 * count * generators_.size() * sizeof(Point));
    domain_.degree += count;
    for (Images& generator : generators_) generator.resize(domain_.degree);
    return static_cast<Point>(domain_.degree - count);
  }

  Stage with_nodes(const cert::Stage& claim) {
    constexpr Point kNoNode = ~Point{0};
    const std::uint64_t size = std::uint64_t{claim.width} * claim.nodes.size();
    require(size > 0 && claim.first + size <= domain_.degree, "a stage lies outside the domain");
    require(claim.children > 0 && claim.nodes.size() % claim.children == 0,
            "a stage's nodes do not fill its blocks");
    charge_.add(size * sizeof(Point));
    Stage stage{claim, Images(size, kNoNode), claim.children};
    for (Point node = 0; node < claim.nodes.size(); ++node) {
      for (std::uint64_t point = claim.nodes[node], end = point + claim.width; point < end; ++point) {
        require(
            point - claim.first < size && std::exchange(stage.node_of[point - claim.first], node) == kNoNode,
            "a stage's nodes are no partition of its points");
      }
    }
    if (stage.blocks() == 1) return stage;
    require(claim.parent < domain_.stages.size() && claim.above.size() == stage.blocks() &&
                domain_.stages[claim.parent].nodes() == stage.blocks() && fill_range(claim.above, 0),
            "a stage's blocks do not match the nodes of an earlier stage");
    return stage;
  }

  static Images on_nodes(const Stage& stage, const Images& generator) {
    Images images;
    for (const Point first : stage.claim.nodes) {
      for (Point point = first; point < first + stage.claim.width; ++point) {
        const Point place = generator[point] - stage.claim.first;
        require(place < stage.node_of.size(), "a generator takes a point out of its stage");
        if (point == first) images.push_back(stage.node_of[place]);
        require(stage.node_of[place] == images.back(), "a generator splits a node");
      }
    }
    return images;
  }

  static Images local_images(const Stage& stage, const Images& images, std::size_t block,
                             std::size_t target) {
    Images local(stage.children);
    for (std::size_t child = 0; child < local.size(); ++child) {
      local[child] = static_cast<Point>(images[block * stage.children + child] - target * stage.children);
      require(local[child] < stage.children, "a generator splits a block");
    }
    return local;
  }

  void check_parent(const Stage& stage, std::size_t block, std::size_t target,
                    const Images& generator) const {
    const cert::Stage& claim = stage.claim;
    require(stage.blocks() == 1 || domain_.stages[claim.parent].image(claim.above[block], generator.data()) ==
                                       claim.above[target],
            "a generator moves a stage's blocks otherwise than its parent's nodes");
  }

  Run& run_;
  Charge& charge_;
  std::vector<Images> generators_;
  Domain domain_;
};

}  // namespace

Domain checked_domain(const Subject& group, const cert::LayersStep& claim, std::span<const cert::Step> parts,
                      Charge& charge) {
  DomainBuilder builder(group, claim.originals, charge);
  for (const cert::Stage& stage : claim.stages) builder.add_stage(stage, parts);
  return std::move(builder).finish();
}

void check_schedule(const Subject& group, const Domain& domain, const cert::LayersStep& claim) {
  std::vector<bool> is_done(domain.stages.size());
  std::vector<bool> is_fixed(domain.degree);
  for (const cert::Layer& layer : claim.layers) {
    for (const std::size_t index : layer.stages) {
      require(index < is_done.size(), "a layer names a stage that there is not");
      const Stage& stage = domain.stages[index];
      require(stage.blocks() == 1 || is_done[stage.claim.parent], "a stage does not come after its parent");
      for (const Point point : stage.claim.shadow)
        require(is_fixed[point], "a stage does not come after its shadow");
    }
    for (const std::size_t index : layer.stages) {
      require(!is_done[index], "a stage lies in two layers");
      is_done[index] = true;
      const cert::Stage& stage = domain.stages[index].claim;
      for (const Point point : stage.nodes) is_fixed[point] = is_fixed[point] || stage.width == 1;
    }
  }
  for (Point point = 0; point < group.degree; ++point)
    require(is_fixed[point], "an element that is trivial on all the layers may still move a point");
}

}  // namespace permbench::check
