// Saved chains and their checker, against brute force on small groups.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <numeric>
#include <set>

#include "algos/base/random.hpp"
#include "algos/record/certificate.hpp"
#include "algos/solvers/loaded_group.hpp"
#include "bench/check/checker.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/binary/chain_writer.hpp"
#include "proptests/stored/forgeries.hpp"

namespace permbench {
namespace {

RC_GTEST_PROP(Checker, AcceptsAMutatedChainExactlyWhenItIsTrue, (std::uint64_t seed)) {
  Random random(seed);
  const Generators generators = small_generators(random);
  const ChainRecord genuine = record_of(generators, any_solver(random));
  RC_ASSERT(refusal_of(genuine).empty());
  RC_PRE(genuine.order > 1 && genuine.order <= 720);
  for (int mutation = 0; mutation < static_cast<int>(Mutation::count); ++mutation) {
    ChainRecord record = genuine;
    mutate(record, static_cast<Mutation>(mutation), random);
    if (random.coin()) cover_tracks(record);
    const std::string refusal = refusal_of(record);
    RC_LOG() << "mutation " << mutation << ": " << refusal << "\n";
    RC_ASSERT(refusal.empty() == is_true(record));
  }
}

// S_n from a cycle and a transposition as one level: every claim holds but that the stabiliser is trivial.
ChainRecord one_level_of_symmetric(Point n) {
  Table points(n);
  std::iota(points.begin(), points.end(), 0);
  const Permutation cycle = Permutation::from_cycles({points});
  const Permutation swap = Permutation::from_cycles({{0, 2}});
  return {"auto",
          Guarantee::proof(),
          n,
          {{cycle, swap}, 0, n, {}},
          {{points, {0, 1}, {}, {{0, points, {{cycle, {0}}, {swap, {2}}}}}}},
          {0}};
}

// Chains whose only possible fault is that they are incomplete: the inputs are the strong generators, drawn
// at random to fix the earlier base points. Only the Schreier generators can tell.
RC_GTEST_PROP(Checker, TellsCompleteChainsFromIncompleteOnes, (std::uint64_t seed)) {
  constexpr Point kDegree = 5;
  Random random(seed);
  for (int trial = 0; trial < 10; ++trial) {
    ChainRecord record{"auto", Guarantee::proof(), 1, {{}, 0, kDegree, {}}, {{{0, 1, 2, 3, 4}}}, {}};
    FactorRecord& factor = record.factors[0];
    for (Point base = 0, length = 2 + random.below(3); base < length; ++base) {
      factor.levels.push_back({base, {}, {}});
      record.base_factors.push_back(0);
      if (random.below(4) == 0) continue;
      Table images = Permutation().images(base, kDegree - base);
      random.shuffle(images);
      const std::size_t index = factor.inputs.size();
      factor.inputs.push_back(index);
      record.generators.permutations.push_back(Permutation::from_images(images, base));
      factor.levels.back().generators.push_back(
          {record.generators.permutations[index], {static_cast<Letter>(2 * index)}});
    }
    cover_tracks(record);
    RC_ASSERT(refusal_of(record).empty() == is_true(record));
  }
}

TEST(Checker, NamesEachKindOfFalseClaim) {
  const auto says = [](const ChainRecord& record, const char* reason, unsigned threads = 1) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, reason, refusal_of(record, threads));
  };
  says(one_level_of_symmetric(3), "Schreier generator");
  says(one_level_of_symmetric(64), "Schreier generator", 4);

  ChainRecord cyclic = one_level_of_symmetric(5);
  cyclic.factors[0].levels[0].generators.pop_back();
  says(cyclic, "input generator 2 does not sift");
  cyclic.factors[0].inputs.pop_back();
  says(cyclic, "input generator 2 lies in no factor");
  cyclic.generators.permutations.pop_back();
  EXPECT_EQ(refusal_of(cyclic), "");

  ChainRecord changed = cyclic;
  changed.order = 10;
  says(changed, "the saved order is 10");
  changed = cyclic;
  changed.factors.push_back(cyclic.factors[0]);
  changed.base_factors.push_back(1);
  changed.order = 25;
  says(changed, "two factors");
  changed = cyclic;
  changed.generators.permutations[0] = cyclic.generators.permutations[0] * Permutation::from_cycles({{8, 9}});
  says(changed, "outside its factor");
  changed = cyclic;
  changed.factors[0].levels.push_back({0, {0}, {}});
  changed.base_factors.push_back(0);
  says(changed, "in the base twice");
  changed = cyclic;
  changed.factors[0].levels[0].orbit.pop_back();
  changed.order = 4;
  says(changed, "not the saved one");
  changed = cyclic;
  changed.factors[0].levels.push_back({1, {1}, cyclic.factors[0].levels[0].generators});
  changed.base_factors.push_back(0);
  says(changed, "moves the earlier base point");

  // The stray points lie between the factor's own, which are 0, 2, 4 and 6.
  const Permutation swap = Permutation::from_cycles({{0, 2}});
  changed = record_of({{swap * Permutation::from_cycles({{4, 6}})}});
  changed.generators.permutations[0] = swap * Permutation::from_cycles({{3, 5}});
  says(changed, "outside its factor");
  changed = record_of({{swap * Permutation::from_cycles({{4, 6}})}});
  changed.factors[0].levels[0].orbit = {0, 2};
  changed.factors[0].levels[0].base = 0;
  says(changed, "not the saved one");
}

// The symmetries of an octagon, with the chain of those of a square. Only the mirror through the corner that
// is outside the next level's orbit shows the difference.
TEST(Checker, SkipsNoSchreierGeneratorOutsideTheNextOrbit) {
  const Permutation edge = Permutation::from_cycles({{0, 1}, {2, 3}, {4, 5}, {6, 11}, {7, 10}, {8, 9}});
  const Permutation corner = Permutation::from_cycles({{1, 3}, {5, 11}, {6, 10}, {7, 9}});
  const FactorRecord factor{Permutation().images(0, 12),
                            {0, 1},
                            {},
                            {{0, {0, 1, 2, 3}, {{edge, {0}}}}, {1, {1, 3}, {{corner, {2}}}}}};
  const ChainRecord record{"auto", Guarantee::proof(), 8, {{edge, corner}, 0, 12}, {factor}, {0, 0}};
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "Schreier generator", refusal_of(record));
}

// An odd cycle beside a swap: only the last point's Schreier generator is not the identity.
TEST(Checker, HearsEveryThread) {
  constexpr Point kLength = 1001;
  ChainRecord record = one_level_of_symmetric(kLength);
  FactorRecord& factor = record.factors[0];
  const Permutation input =
      record.generators.permutations[0] * Permutation::from_cycles({{kLength, kLength + 1}});
  record.generators.permutations = {input};
  factor.points.insert(factor.points.end(), {kLength, kLength + 1});
  factor.inputs = {0};
  factor.levels[0].generators = {{input, {0}}};
  for (int run = 0; run < 100; ++run)
    ASSERT_PRED_FORMAT2(testing::IsSubstring, "Schreier generator", refusal_of(record, 4));
}

TEST(Checker, TakesOnlyTheGroupsOwnGenerators) {
  const Permutation a = Permutation::from_cycles({{1, 2, 3}});
  const Permutation b = Permutation::from_cycles({{1, 2}});
  EXPECT_NO_THROW(check_inputs(record_of({{a, b}}), {{b, {}, a, b}}));
  EXPECT_THROW(check_inputs(record_of({{a, b}}), {{a}}), CheckError);
  EXPECT_THROW(check_inputs(record_of({{a}}), {{a, b}}), CheckError);
}

RC_GTEST_PROP(SavedChain, AnswersAsBruteForceDoes, (std::uint64_t seed)) {
  Random random(seed);
  const Generators generators = small_generators(random);
  const Options options = any_solver(random);
  const Group built = solve(generators, options);
  const ChainRecord record = through_bytes(certify(generators, built, options));
  const Group loaded = restore_group(record, {});
  const std::set<Table> elements = closure_of(generators.permutations);
  RC_ASSERT(record.generators.permutations == generators.permutations);
  RC_ASSERT(loaded.order() == elements.size());
  RC_ASSERT(loaded.base() == built.base());
  const bool proven = built.guarantee().certainty == Certainty::proven;
  RC_ASSERT(loaded.guarantee().certainty == (proven ? Certainty::loaded : built.guarantee().certainty));
  RC_ASSERT(loaded.guarantee().error_bound == (proven ? 1 : built.guarantee().error_bound));
  RC_ASSERT(loaded.guarantee().route == "loaded");
  confirm_if_loaded(loaded, {});
  RC_ASSERT(elements.contains(loaded.random_element(seed).images(0, kStoredDegree)));
  RC_ASSERT(loaded.contains(built.random_element(seed)));
  for (int i = 0; i < 20; ++i) {
    const Permutation element = sparse_element(kStoredDegree + 1, random);
    const bool member =
        element[kStoredDegree] == kStoredDegree && elements.contains(element.images(0, kStoredDegree));
    RC_ASSERT(loaded.contains(element) == member);
  }
  RC_ASSERT(refusal_of(proof_of(generators, loaded, options)).empty());
}

// Past the checksum, so that the decoder's and the loader's own checks are what is tested.
RC_GTEST_PROP(SavedChain, WithOneByteChangedIsRefusedOrSafeToUse, (std::uint64_t seed)) {
  Random random(seed);
  const std::string genuine = encode_chain(record_of(small_generators(random)));
  for (int i = 0; i < 30; ++i) {
    std::string bytes = genuine.substr(0, genuine.size() - 4);
    bytes[bytes.size() - 1 - random.below(bytes.size() - 20)] =
        static_cast<char>(random.below(i % 2 == 0 ? 8 : 256));
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(checksum >> shift);
    bool accepted = false;
    try {
      const ChainRecord record = decode_chain(bytes, "test");
      accepted = refusal_of(record).empty();
      const Group group = restore_group(record, {});
      const auto answers = group.contains_each(record.generators.permutations);
      if (!accepted) continue;
      RC_ASSERT(std::find(answers.begin(), answers.end(), false) == answers.end());
      RC_ASSERT(group.order() == solve(record.generators).order());
    } catch (const InputError&) {
      RC_ASSERT(!accepted);
    }
  }
}

// An empty step takes a few bytes in the file.
TEST(SavedChain, OfManyEmptyStepsIsReadWithinTheMemoryLimit) {
  constexpr std::size_t kSteps = 100'000;
  ChainRecord record;
  record.order = 1;
  record.proof.emplace().root.parts.resize(kSteps);
  const std::filesystem::path path = testing::TempDir() + std::to_string(getpid()) + "-empty-steps.chain";
  std::ofstream(path, std::ios::binary) << encode_chain(record);
  EXPECT_THROW(read_chain_record(path, {.memory = kSteps * sizeof(cert::Step)}), MemoryLimitError);
  EXPECT_EQ(
      read_chain_record(path, {.memory = 4 * kSteps * sizeof(cert::Step)}).proof.value().root.parts.size(),
      kSteps);
  std::filesystem::remove(path);
}

TEST(Certifier, RefusesAGroupThatTheGeneratorsDoNotGenerate) {
  const Permutation cycle = Permutation::from_cycles({{1, 2, 3, 4, 5}});
  const Generators dihedral{{cycle, Permutation::from_cycles({{2, 5}, {3, 4}})}};
  const Generators symmetric{{cycle, Permutation::from_cycles({{1, 2}})}};
  const Generators cyclic{{cycle}};
  EXPECT_THROW(certify(dihedral, solve(symmetric), {}), CheckError);
  const std::vector<Permutation> square{cycle * cycle};
  EXPECT_THROW(gap_programs(symmetric, solve(dihedral), {}, square), CheckError);
  EXPECT_THROW(gap_programs(cyclic, solve(cyclic), {}, symmetric.permutations), CheckError);
}

}  // namespace
}  // namespace permbench
