// A chain that is loaded may be false, and nothing may take it for proven.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <unistd.h>

#include <fstream>

#include "algos/record/certificate.hpp"
#include "algos/solvers/loaded_group.hpp"
#include "generators/formats/binary/chain_encoding.hpp"
#include "generators/formats/binary/chain_writer.hpp"
#include "permbench/chain_file.hpp"
#include "permbench/structure.hpp"
#include "proptests/stored/forgeries.hpp"

namespace permbench {
namespace {

// Whether sifting through the group's chain is right, and its strong generators are members.
bool describes(const Group& loaded, const std::set<Table>& elements) {
  return loaded.order() == elements.size() && closure_of(loaded.strong_generators()) == elements;
}

RC_GTEST_PROP(LoadedChain, IsConfirmedOnlyWhenItIsTheGroups, (std::uint64_t seed)) {
  Random random(seed);
  const Generators generators = small_generators(random);
  const ChainRecord genuine = record_of(generators);
  RC_PRE(genuine.order > 1 && genuine.order <= 200);
  const std::set<Table> elements = closure_of(generators.permutations);
  for (int mutation = 0; mutation < static_cast<int>(Mutation::count); ++mutation) {
    ChainRecord record = genuine;
    mutate(record, static_cast<Mutation>(mutation), random);
    if (random.below(4) > 0) cover_tracks(record);
    RC_LOG() << "mutation " << mutation << "\n";
    try {
      const Group loaded = restore_group(through_bytes(record), {});
      RC_ASSERT(loaded.guarantee().certainty == Certainty::loaded);
      RC_ASSERT(loaded.guarantee().route == "loaded");
      RC_ASSERT(loaded.order() == record.order);
      confirm_if_loaded(loaded, {});
      RC_ASSERT(describes(loaded, elements));
      for (const Table& element : elements) RC_ASSERT(loaded.contains(Permutation::from_images(element)));
    } catch (const InputError&) {
      RC_ASSERT_FALSE(is_true(record));
    } catch (const CheckError&) {
      RC_ASSERT_FALSE(is_true(record));
    }
  }
}

TEST(LoadedChain, OfAnotherGroupOfTheSameOrderIsNotConfirmed) {
  ChainRecord record = record_of({{Permutation::from_cycles({{0, 1, 2, 3}})}});
  record.generators.permutations[0] = Permutation::from_cycles({{0, 2, 1, 3}});
  EXPECT_THROW(confirm_if_loaded(restore_group(record, {}), {}), CheckError);
}

TEST(LoadedChain, IsProvenOrRefutedThroughTheLibrary) {
  const std::filesystem::path path = testing::TempDir() + "permbench-" + std::to_string(getpid()) + ".chain";
  const Generators s4{{Permutation::from_cycles({{0, 1, 2, 3}}), Permutation::from_cycles({{0, 1}})}};
  save_chain(path, solve(s4));
  EXPECT_EQ(check_chain(path), 24);
  EXPECT_EQ(check_chain_of(path, s4), 24);
  EXPECT_THROW(check_chain_of(path, {{s4.permutations[0]}}), CheckError);
  EXPECT_EQ(load_chain(path).group.generators().permutations, s4.permutations);

  ChainRecord forged = record_of(s4);
  forged.factors[0].levels.pop_back();
  forged.base_factors.pop_back();
  cover_tracks(forged);
  std::ofstream(path, std::ios::binary) << encode_chain(forged);
  EXPECT_THROW(check_chain(path), CheckError);
  EXPECT_THROW(check_chain_of(path, s4), CheckError);
  EXPECT_THROW(save_chain(path, load_chain(path).group), CheckError);
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace permbench
