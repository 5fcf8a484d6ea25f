// A proof of an order, as a tree of steps. Each step is about the group that some generators make on the
// points 0, ..., degree - 1, and holds the witnesses of one theorem. docs/certificates.md says what
// each must satisfy. This is data alone.
//
// `fields` lists a witness's members in the order in which a file holds them. The encoder, the decoder and
// the tests that tamper with witnesses know the types only through it.
#pragma once

#include <cstdint>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

#include "algos/perm/letters.hpp"
#include "permbench/permutation.hpp"

namespace permbench::cert {

// The lines of a straight-line program. Its values are some generators and then its lines.
using Program = std::vector<Letters>;

// A letter of the step's program, and so a member of the step's group.
struct Element {
  Letter letter = 0;

  static auto fields(auto& self) { return std::tie(self.letter); }
};
using Elements = std::vector<Element>;

// The generators are one permutation, repeats and identities aside, or there is none.
struct CyclicStep {
  static constexpr std::string_view kName = "cyclic";
  static auto fields(auto&) { return std::tie(); }
};

// The generators are transitive, and all transpositions or all 3-cycles.
struct ShortCyclesStep {
  static constexpr std::string_view kName = "short-cycles";
  static auto fields(auto&) { return std::tie(); }
};

// The group is transitive, and the element's cycle through the point has a long prime length.
struct JordanStep {
  static constexpr std::string_view kName = "jordan";
  Element element;
  Point point = 0;

  static auto fields(auto& self) { return std::tie(self.element, self.point); }
};

// A direct product. Part i is about the generators at the places inputs[i], on the points that they move.
struct FactorsStep {
  static constexpr std::string_view kName = "factors";
  std::vector<std::vector<std::uint32_t>> inputs;

  static auto fields(auto& self) { return std::tie(self.inputs); }
};

// A map of the points that commutes with the generators and is one-to-one on each orbit. The one part is
// about the action on its image.
struct CopiesStep {
  static constexpr std::string_view kName = "copies";
  std::vector<Point> originals;

  static auto fields(auto& self) { return std::tie(self.originals); }
};

struct SchreierLevel {
  Point base = 0;
  Elements generators;  // with those of the later levels

  static auto fields(auto& self) { return std::tie(self.base, self.generators); }
};

// A chain with no witnesses but its strong generators, so that the checker sifts its Schreier generators.
struct SchreierStep {
  static constexpr std::string_view kName = "schreier";
  std::vector<SchreierLevel> levels;

  static auto fields(auto& self) { return std::tie(self.levels); }
};

struct BoundLevel {
  Point base = 0;
  Letters generators;  // in the bound's own program; they fix the earlier base points

  static auto fields(auto& self) { return std::tie(self.base, self.generators); }
};

// A chain that need not be complete: the order of some generators' group is at least the product of its
// orbits' lengths.
struct LowerBound {
  Program lines;  // in those generators
  std::vector<BoundLevel> levels;

  static auto fields(auto& self) { return std::tie(self.lines, self.levels); }
};

// The stabiliser of one point of a suborbit.
struct RootStabilizer {
  Point root = 0;
  Elements generators;
  LowerBound order;

  static auto fields(auto& self) { return std::tie(self.root, self.generators, self.order); }
};

// A is the group of the next level with the normal steps.
struct VerifyLevel {
  Point base = 0;
  Elements generators;               // of the whole level's group
  std::uint32_t levels_skipped = 0;  // the normal steps start that far below the next level
  Elements normal_steps;             // each normalises the group so far
  Elements movers;                   // with A they generate the level's group
  Elements labels;                   // of the level's tree: made from A's generators and the movers
  Elements suborbit_labels;          // of the trees of A's orbits: made from A's generators
  // For each suborbit of more than 1 and fewer than |A| members. That of the next base point needs no bound,
  // and only the generators that the level after the next lacks.
  std::vector<RootStabilizer> stabilizers;

  static auto fields(auto& self) {
    return std::tie(self.base, self.generators, self.levels_skipped, self.normal_steps, self.movers,
                    self.labels, self.suborbit_labels, self.stabilizers);
  }
};

// A chain in which each level has the witnesses of Sims's Verify routine.
struct VerifyStep {
  static constexpr std::string_view kName = "verify";
  std::vector<VerifyLevel> levels;

  static auto fields(auto& self) { return std::tie(self.levels); }
};

// The group holds the alternating groups of some orbits. The one part is about the quotient by them.
struct GiantOrbitsStep {
  static constexpr std::string_view kName = "giant-orbits";
  std::vector<JordanStep> giants;  // each for the orbit of its point
  Elements separators;  // for a giant and another orbit, one has a power that is trivial only there

  static auto fields(auto& self) { return std::tie(self.giants, self.separators); }
};

struct WordSuborbit {
  Elements representative;           // a word that takes the base point to the suborbit's root
  std::vector<Elements> stabilizer;  // words that generate the root's stabiliser

  static auto fields(auto& self) { return std::tie(self.representative, self.stabilizer); }
};

// A group A that is small enough to list is the stabiliser of β = α^u in H = ⟨A, v⟩, and H is the stabiliser
// of α in the transitive group ⟨H, u⟩. The words have no letters but those generators.
struct TwoMoversStep {
  static constexpr std::string_view kName = "two-movers";
  Elements generators;                        // of A
  Element lower_mover;                        // v
  Element mover;                              // u
  Point point = 0;                            // α
  std::vector<Point> base;                    // of A
  std::vector<WordSuborbit> lower_suborbits;  // of A on β's orbit under H, but for {β}; v's is the first
  std::vector<WordSuborbit> suborbits;        // of H, but for {α}; u's is the first

  static auto fields(auto& self) {
    return std::tie(self.generators, self.lower_mover, self.mover, self.point, self.base,
                    self.lower_suborbits, self.suborbits);
  }
};

struct CellKind {
  std::uint32_t size = 0;
  std::vector<Point> points;  // cell after cell

  static auto fields(auto& self) { return std::tie(self.size, self.points); }
};

// The group is a wreath product. A kind of more than one point has a part for its inner generators, and
// another for all its local permutations if those are more. The last part is about the action on the cells.
struct WreathStep {
  static constexpr std::string_view kName = "wreath";
  std::vector<CellKind> kinds;

  static auto fields(auto& self) { return std::tie(self.kinds); }
};

// What the generators do to the children of a stage's blocks.
struct AnyChildren {
  static auto fields(auto&) { return std::tie(); }
};
struct AffineChildren {
  std::vector<Point> directions;  // vectors that the linear parts permute; they include the basis

  static auto fields(auto& self) { return std::tie(self.directions); }
};
struct GiantChildren {
  static auto fields(auto&) { return std::tie(); }
};
struct LetterChildren {
  std::vector<std::vector<Point>> sets;  // of children; they tell them apart

  static auto fields(auto& self) { return std::tie(self.sets); }
};

// The step has two parts for such a stage, which show that the shadows are the images under a homomorphism.
struct CosetChildren {
  std::vector<std::vector<Point>> shadows;  // of the generators' local permutations, without repeats

  static auto fields(auto& self) { return std::tie(self.shadows); }
};

// An invariant partition of a range of the domain. Child c of block b is the node b·children + c.
struct Stage {
  Point first = 0;
  std::uint32_t width = 0;
  std::vector<Point> nodes;  // each is the `width` points from this one on
  std::uint32_t children = 0;
  std::uint32_t parent = 0;  // an earlier stage, unless there is one block
  std::vector<Point> above;  // by block, the node of the parent that moves as it does
  std::variant<AnyChildren, AffineChildren, GiantChildren, LetterChildren, CosetChildren> kind;
  bool has_mirror = false;    // whether the domain gets a point for each node
  std::vector<Point> shadow;  // the new point for each block and each direction, sign, letter or coset

  static auto fields(auto& self) {
    return std::tie(self.first, self.width, self.nodes, self.children, self.parent, self.above, self.kind,
                    self.has_mirror, self.shadow);
  }
};

struct NoContent {
  static auto fields(auto&) { return std::tie(); }
};

// A seed is its element. Another row is the conjugate by its element of an earlier one, counted from 1.
struct Row {
  std::uint32_t conjugate_of = 0;
  Element element;

  bool is_seed() const { return conjugate_of == 0; }
  static auto fields(auto& self) { return std::tie(self.conjugate_of, self.element); }
};
struct Rows {
  std::vector<Row> rows;

  static auto fields(auto& self) { return std::tie(self.rows); }
};

struct GiantTable {
  Element three_cycle;
  Element long_cycle;
  Point first_child = 0;  // this one and its image under the 3-cycle are off the long cycle

  static auto fields(auto& self) { return std::tie(self.three_cycle, self.long_cycle, self.first_child); }
};

// A direct power of the group that a table's elements induce on the children of block 0.
struct Power {
  using Table = std::variant<GiantTable, VerifyStep>;

  std::vector<Point> blocks;  // whose children they may move
  Table table;

  Elements generators() const {
    if (const auto* giant = std::get_if<GiantTable>(&table)) return {giant->three_cycle, giant->long_cycle};
    const std::vector<VerifyLevel>& levels = std::get<VerifyStep>(table).levels;
    return levels.empty() ? Elements{} : levels.front().generators;
  }
  static auto fields(auto& self) { return std::tie(self.blocks, self.table); }
};

struct Layer {
  using Content = std::variant<NoContent, Rows, Power>;

  std::vector<std::uint32_t> stages;
  Content content;

  static auto fields(auto& self) { return std::tie(self.stages, self.content); }
};

// A tower of layers. Its program runs on the domain: the group's points, and then those that the stages add.
struct LayersStep {
  static constexpr std::string_view kName = "layers";
  std::vector<Point> originals;  // the group's own point at each of the first points of the domain
  std::vector<Stage> stages;
  Elements generators;  // from which the layers' elements are made
  std::vector<Layer> layers;

  static auto fields(auto& self) {
    return std::tie(self.originals, self.stages, self.generators, self.layers);
  }
};

struct Step {
  // A file names a theorem by its place here, so a new one goes last.
  using Theorem = std::variant<CyclicStep, ShortCyclesStep, JordanStep, FactorsStep, CopiesStep, WreathStep,
                               SchreierStep, VerifyStep, GiantOrbitsStep, TwoMoversStep, LayersStep>;

  Theorem theorem;
  Program lines;  // in the step's generators
  std::vector<Step> parts;

  static auto fields(auto& self) { return std::tie(self.theorem, self.lines, self.parts); }
};

// Calls visit(member) for `witness` and for everything within it, each before what it holds.
template <class Witness, class Visit>
void for_each_member(Witness& witness, Visit&& visit) {
  visit(witness);
  const auto descend = [&visit](auto&... members) { (for_each_member(members, visit), ...); };
  if constexpr (requires { Witness::fields(witness); }) {
    std::apply(descend, Witness::fields(witness));
  } else if constexpr (requires { witness.index(); }) {
    std::visit(descend, witness);
  } else if constexpr (requires { witness.size(); }) {
    for (auto& item : witness) descend(item);
  }
}

}  // namespace permbench::cert
