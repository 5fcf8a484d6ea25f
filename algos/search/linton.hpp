// One pass of Linton's algorithm ("Finding the smallest image of a set", 2004).
//
// The image is found a point at a time. The candidates are images of the set that hold the points found so
// far, and every image that is still wanted is a candidate moved by H, the stabiliser of those points. The
// next point is the least that H can reach from any other point of any candidate. Each candidate then has a
// child for each of its points in that orbit, except that the set's own symmetries make some equivalent.
//
// Two things keep the candidates fewer. Points that the image is known to hold are taken in any order, and a
// candidate must have enough points in each orbit for the rest of them. And where the points found so far
// have symmetries, H is enlarged to their stabiliser as a set, which needs one candidate for each subset of
// the set's own points, its items.
#pragma once

#include "algos/search/problems.hpp"
#include "algos/search/set_symmetries.hpp"

namespace permbench::inspection {

// Consecutive passes share the levels of the chain on which their points agree.
template <class P>
class Linton {
 public:
  enum class Outcome : std::uint8_t {
    found,
    impossible,  // no image holds the points
    too_wide,    // nothing was decided within the width
  };

  Linton(const KnownGroup& group, const LeastImageTuning& tuning, Context& context);

  // The set of the next passes. It is not empty, and outlives them.
  void take(const std::vector<Point>& set);

  // Finds the least image, which starts with `start`, holding at most `width` candidates. If that is too
  // few, `start` becomes as much of the image as was proven.
  Outcome finish(std::vector<Point>& start, std::size_t width);
  // After finish() has found the image.
  Permutation element();
  // Whether some image holds all of `points`. Candidates beyond `width` are dropped at random.
  Outcome probe(const std::vector<Point>& points, std::size_t width);

 private:
  using Handle = typename SetSymmetries<P>::Handle;

  struct Origin {
    std::uint32_t parent;  // an index into the trail of the level before
    Point item;
    Point point;  // where the item lay
  };
  struct Candidates {
    std::vector<P> places;  // by candidate and item
    std::vector<std::uint32_t> origins;
    std::vector<Handle> stabilizers;  // empty while the set's symmetries are not known
  };
  struct Enlarged {
    Enlarged(KnownGroup stabilizer, PermSpace<P>& space, Random& random)
        : group(std::move(stabilizer)), chain(space, group, random) {}

    KnownGroup group;
    RebasedChain<P> chain;
  };

  RebasedChain<P>& chain() { return enlarged_ ? enlarged_->chain : whole_chain_; }
  bool is_exact();
  KnownGroup stabilizer_of(std::vector<Point> points);

  Outcome pass(const std::vector<Point>& required, std::size_t width, bool is_probe);
  void start_at_root();
  std::optional<Outcome> search();
  bool thin_out();
  bool enlarge();
  Point most_constrained(std::size_t level);
  void demand_pending(const P* least);
  Point rank(const P* places, const P* least);
  Point keep_best(const P* least);
  bool branch(std::size_t level);
  void adopt(std::vector<Origin>& origins);
  void make_room();

  const KnownGroup& group_;
  LeastImageTuning tuning_;
  Context& context_;
  PermSpace<P> space_;
  RebasedChain<P> whole_chain_;
  std::size_t most_candidates_ = 16;  // that have been charged for

  // Of the set.
  const std::vector<Point>* set_ = nullptr;
  std::size_t size_ = 0;
  std::optional<SetSymmetries<P>> symmetries_;  // outlives the candidates' handles
  std::uint64_t stabilizer_steps_ = 0;          // that the last stabiliser of a set cost

  // Of the pass.
  std::span<const Point> required_;
  std::size_t width_ = 0;
  bool is_probe_ = false;
  bool has_dropped_ = false;

  // Of its stage since the last enlargement.
  std::optional<Enlarged> enlarged_;
  std::vector<Point> found_before_;
  Candidates start_;
  std::vector<Point> order_;  // in which the required points were taken, by level

  // Of the level.
  std::vector<Point> found_;
  std::vector<Point> pending_;  // required, and not yet found
  Point floor_ = 0;             // above all those
  Candidates now_;
  Candidates next_;
  std::vector<std::vector<Origin>> trail_;
  std::vector<Point> demand_of_;  // by an orbit's least point: its place in `demands_`, or 0
  std::vector<Point> demanding_;  // those least points
  std::vector<std::int32_t> demands_;
  std::vector<std::int32_t> unmet_;
};

}  // namespace permbench::inspection
