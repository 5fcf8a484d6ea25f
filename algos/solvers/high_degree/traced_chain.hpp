// Random Schreier–Sims in which elements are words, and only some points are traced through them (§3).
//
// The trials of monte_carlo.hpp must tell a siftee from the identity. At low degrees they trace every point.
// At high degrees they trace the probes: the base B, its image under each generator, a point of each other
// orbit, and a few random points. The bound then holds if only the identity fixes them all. A group with
// elements that move few points can break that, so some relators are also traced on every point.
#pragma once

#include "algos/solvers/high_degree/stabiliser.hpp"
#include "permbench/solver.hpp"

namespace permbench::high_degree {

class TracedChain {
 public:
  // Given the first level, at least one point in each other orbit of two or more points.
  using OtherOrbits = std::function<std::vector<Point>(const ChainLevel&)>;

  // The action's permutations are the generators, and none is the identity. It must outlive the chain.
  TracedChain(TableAction& action, TreeKind kind, const Options& options, const OtherOrbits& other_orbits);

  Order order() const;
  std::vector<Point> base() const;
  Guarantee guarantee() const;
  std::uint64_t sifts() const { return sifts_; }
  std::uint64_t longest_sift() const { return longest_sift_; }

  SpelledChain spelled() const;

  // These give words in the action's letters, and may add tables to keep them short.
  // The only member that can be the permutation with these images, of which it asks for a few.
  std::optional<Letters> member_like(const std::function<std::optional<Point>(Point)>& image_of);
  std::vector<Letters> strong_generators();
  Letters random_element(Random& random);

 private:
  enum class Sift { passes, leaves_an_orbit, moves_a_probe };
  // An element of the stabiliser's chain, and then a word in the whole action's letters.
  struct Factor {
    Stabiliser::Paths paths;
    Letters word;
  };
  using Product = std::vector<Factor>;

  std::vector<Letters> short_stabiliser_elements(std::size_t count, Random& random) const;
  bool on_disk() const { return action_.workshop().disk != nullptr; }
  void choose_stabiliser_words(bool restricted);
  bool add_small_suborbit();
  void build_stabiliser();
  bool traces_all_points() const;
  void choose_probes();

  void fill();
  Letters random_word();
  Product trial(const Letters& middle);
  bool fails_on_some_point();
  bool fails_at(std::optional<Point> point, const Product& element);

  Sift sift(Product& product, std::span<const Point> probes);
  bool absorb(Product product);
  void absorb_on_all_points(const Letters& word);
  Letters spelled_for_all_points(const Product& product);
  Letters spelled_for_all_points(const Stabiliser::Paths& paths);

  TableAction& action_;
  double error_;
  Random random_;
  std::vector<Letter> inputs_;
  std::optional<ChainLevel> top_;
  std::vector<Letters> program_;
  std::vector<Point> orbit_leaders_;
  std::vector<Letters> stabiliser_words_;
  std::vector<Point> seeds_;  // of the suborbits that the stabiliser's tables cover; none for all points
  std::optional<Stabiliser> stabiliser_;
  std::vector<Point> kept_probes_;  // the random ones, and those on which a relator has failed
  std::vector<Point> probes_;
  unsigned rebuilds_ = 0;
  std::uint64_t sifts_ = 0;
  std::uint64_t longest_sift_ = 0;
};

}  // namespace permbench::high_degree
