// Cooperman and Robinson's membership algorithm for very high degrees, in memory (§3, §5) or on disk (§4.2).
#include "algos/solvers/high_degree/solver.hpp"

#include <algorithm>
#include <fstream>
#include <mutex>
#include <utility>

#include "algos/disk/perm_input.hpp"
#include "algos/perm/gather.hpp"
#include "algos/record/recording.hpp"
#include "algos/solvers/high_degree/file_orbits.hpp"
#include "algos/solvers/high_degree/journal.hpp"
#include "algos/solvers/high_degree/suborbits.hpp"
#include "algos/solvers/high_degree/traced_chain.hpp"

namespace permbench {
namespace high_degree {
namespace {

class GeneratorLoader {
 public:
  explicit GeneratorLoader(TableAction& action) : action_(action) {}

  const Fingerprint& fingerprint() const { return fingerprint_; }

  void load(const Permutation& generator) {
    load([&](std::uint64_t point, std::span<Point> images) {
      for (Point& image : images) image = generator[static_cast<Point>(point++)];
    });
  }

  void load(const std::filesystem::path& path) {
    const std::uint64_t degree = generator_file_degree(path, action_.degree());
    if (DiskStore* const disk = action_.workshop().disk) {
      PermInput input(path, degree, *disk);
      load(with_fixed_points([&](std::uint64_t first, std::span<Point> images) { input.read(first, images); },
                             degree));
      return;
    }
    std::ifstream file(path, std::ios::binary);
    file.seekg(kPermHeaderBytes);
    PointBits seen(action_.workshop().budget, degree);
    load(with_fixed_points(
        [&](std::uint64_t point, std::span<Point> images) {
          if (!file.read(reinterpret_cast<char*>(images.data()),
                         static_cast<std::streamsize>(images.size_bytes())))
            throw InputError(path.string() + ": cannot read: the images end early");
          for (std::size_t i = 0; i < images.size(); ++i) {
            if (i + kAccessesAhead < images.size() && images[i + kAccessesAhead] < degree)
              seen.prefetch(images[i + kAccessesAhead]);
            if (images[i] >= degree) throw_image_out_of_range(path.string(), point + i, images[i], degree);
            if (!seen.insert_new(images[i])) throw_image_repeated(path.string(), point + i, images[i]);
          }
        },
        degree));
  }

 private:
  void load(const ImageStream& images) {
    Table table = action_.new_table();
    bool moves = false;
    table.fill([&](std::uint64_t first, std::span<Point> part) {
      images(first, part);
      for (std::size_t i = 0; i < part.size() && !moves; ++i) moves = part[i] != first + i;
      if (!table.in_memory()) fingerprint_.add(part);
    });
    if (moves) action_.add_and_test_for_involution(std::move(table));
  }

  TableAction& action_;
  Fingerprint fingerprint_;
};

// A workspace follows the degree, so a short one is planned as if it were long enough for tables in files.
std::unique_ptr<DiskStore> store_for(const Problem& problem, std::uint64_t workspace) {
  constexpr std::uint64_t kLeastPlannedDegree = 2 * kLeastWorkspaceBytes / sizeof(Point);
  if (workspace == 0) return nullptr;
  return std::make_unique<DiskStore>(
      std::max<std::uint64_t>(problem.degree, kLeastPlannedDegree), problem.options,
      problem.degree >= kLeastDirectDegree ? DiskStore::Access::direct : DiskStore::Access::cached,
      std::max(workspace, kLeastWorkspaceBytes));
}

// Ends a chain on all points, in favour of one on the distinct orbits.
struct ManyOrbits : std::exception {};

class TracedSolution final : public Solution, public cert::RecordsItself {
 public:
  // In memory if `workspace` is 0.
  TracedSolution(const Problem& problem, std::uint64_t workspace, bool resumable)
      : own_budget_(problem.options),
        disk_(store_for(problem, workspace)),
        workshop_{disk_ ? disk_->budget() : own_budget_, problem.options.threads, disk_.get()},
        action_(workshop_, problem.degree) {
    const TreeKind kind = disk_ ? TreeKind::two_bit : tree_kind(problem.options.tree);
    const Fingerprint input = load(problem);
    std::optional<Journal> journal;
    if (resumable)
      workshop_.journal =
          &journal.emplace(scratch_folders(problem.options).front(), input, problem.options.notice);
    try {
      build(kind, problem.options);
    } catch (const MemoryLimitError&) {
      if (journal) journal->remove();  // the same options would fail again
      throw;
    }
    if (journal) journal->remove();
    workshop_.journal = nullptr;
    finish();
  }

  Order order() const override { return chain_->order(); }
  std::vector<Point> base() const override {
    const std::scoped_lock turn(mutex_);
    std::vector<Point> points = chain_->base();
    for (Point& point : points) point = original(point);
    return points;
  }
  Guarantee guarantee() const override { return chain_->guarantee(); }
  Counters counters() const override { return counters_; }

  // A member is compared at every point.
  bool contains(const Permutation& element) const override {
    const std::scoped_lock turn(mutex_);
    const std::optional<Letters> word =
        chain_->member_like([&](Point point) { return in_chain(element[original(point)]); });
    if (!word) return false;
    bool equal = true;
    whole_action().for_all_images(*word, [&](std::uint64_t point, std::span<Point> images) {
      for (const Point image : images) equal = equal && image == element[static_cast<Point>(point++)];
      return equal;
    });
    return equal;
  }
  std::vector<Permutation> strong_generators() const override {
    const std::scoped_lock turn(mutex_);
    std::vector<Permutation> generators;
    for (const Letters& word : chain_->strong_generators()) {
      Permutation generator = permutation_of(word);
      if (!generator.is_identity()) generators.push_back(std::move(generator));
    }
    return generators;
  }
  Permutation random_element(std::uint64_t seed) const override {
    const std::scoped_lock turn(mutex_);
    Random random(seed);
    return permutation_of(chain_->random_element(random));
  }

  // The chain's letters leave out the problem's identities.
  std::optional<cert::Step> step() const override {
    const std::scoped_lock turn(mutex_);
    SpelledChain chain = chain_->spelled();
    const auto renumbered = [this](Letter letter) {
      const std::size_t number = letter / 2;
      return static_cast<Letter>(
          2 * (number < places_.size() ? places_[number] : number - places_.size() + inputs_) + letter % 2);
    };
    for (Letters& line : chain.lines) std::ranges::transform(line, line.begin(), renumbered);
    cert::SchreierStep theorem;
    for (const SpelledChain::Level& level : chain.levels) {
      theorem.levels.push_back({original(level.base), {}});
      for (const Letter generator : level.generators)
        theorem.levels.back().generators.push_back({renumbered(generator)});
    }
    return cert::Step{std::move(theorem), std::move(chain.lines), {}};
  }

 private:
  void build(TreeKind kind, const Options& options) {
    // In files each costs a random access for each letter of a trial.
    constexpr std::size_t kMostLeaders = 32;
    const std::size_t generators = action_.size();
    Table labels;
    try {
      chain_.emplace(action_, kind, options, [&](const ChainLevel& top) {
        if (!disk_) return other_orbits(action_, top.generators(), top.root());
        workshop_.budget.set_phase("finding the orbits");
        labels = remembered_table(workshop_, {}, action_.degree(), [&] {
          return orbit_labels(action_, generators, top.listed_orbit(), options.seed);
        });
        std::optional<std::vector<Point>> leaders = distinct_labels(labels, kMostLeaders);
        if (!leaders) throw ManyOrbits();
        std::erase(*leaders, std::exchange(labels, {}).at(top.root()));
        return std::move(*leaders);
      });
    } catch (const ManyOrbits&) {
      action_.truncate(generators);
      workshop_.budget.set_phase("leaving out copies of orbits");
      DistinctOrbits orbits = distinct_orbits(action_, generators, std::move(labels));
      originals_ = std::move(orbits.points);
      distinct_.emplace(workshop_, originals_.size());
      for (Table& images : orbits.generators) distinct_->add_and_test_for_involution(std::move(images));
      Options resumed = options;
      resumed.phase = [&options, first = true](Phase phase) mutable {
        if (std::exchange(first, false)) phase.name = "distinct orbits";
        if (options.phase) options.phase(phase);
      };
      chain_.emplace(*distinct_, kind, resumed, [&](const ChainLevel&) { return orbits.leaders; });
    }
  }

  Point original(Point point) const { return distinct_ ? originals_.at(point) : point; }

  std::optional<Point> in_chain(Point point) const {
    if (!distinct_) return point;
    for (std::uint64_t first = 0; first < originals_.size(); first += originals_.segment_length()) {
      const std::span<Point> part = originals_.segment(first);
      if (const auto found = std::ranges::find(part, point); found != part.end())
        return static_cast<Point>(first + (found - part.begin()));
    }
    return std::nullopt;
  }

  // With a table for each of the chain's letters.
  const TableAction& whole_action() const {
    while (distinct_ && action_.size() < distinct_->size())
      action_.add(distinct_->definition(action_.size()));
    return action_;
  }

  Permutation permutation_of(const Letters& word) const {
    std::vector<Point> all;
    all.reserve(action_.degree());
    whole_action().for_all_images(word, [&](std::uint64_t, std::span<Point> images) {
      all.insert(all.end(), images.begin(), images.end());
      return true;
    });
    return Permutation::from_images(Permutation::Unchecked{}, std::move(all));
  }

  Fingerprint load(const Problem& problem) {
    workshop_.budget.set_phase("reading and inverting the generators");
    if (disk_) disk_->reserve(2 * (problem.generators.size() + problem.files.size()));
    GeneratorLoader loader(action_);
    const auto note_place = [this] {
      places_.resize(action_.size(), inputs_);
      ++inputs_;
    };
    for (const Permutation& generator : problem.generators) {
      if (!generator.is_identity()) loader.load(generator);
      note_place();
    }
    for (const std::filesystem::path& file : problem.files) {
      loader.load(file);
      note_place();
    }
    Fingerprint input = loader.fingerprint();
    if (disk_) {
      for (const std::uint64_t number : {problem.options.seed, workshop_.budget.memory_limit()})
        input.add_number(number);
    }
    return input;
  }

  void finish() {
    counters_ = {chain_->sifts(), workshop_.budget.steps(), chain_->longest_sift(),
                 workshop_.budget.peak_cells()};
    own_budget_.finish();
    if (!disk_) return;
    counters_.bytes_read = disk_->meter().traffic().bytes_read;
    counters_.bytes_written = disk_->meter().traffic().bytes_written;
    disk_->meter().finish();
  }

  Budget own_budget_;
  std::unique_ptr<DiskStore> disk_;
  Workshop workshop_;
  mutable TableAction action_;
  // How many generators the problem has, and where among them each of the action's stands.
  std::size_t inputs_ = 0;
  std::vector<std::size_t> places_;
  // Where the chain is built on the distinct orbits alone: the action on those, and what `action_` calls
  // their points.
  std::optional<TableAction> distinct_;
  Table originals_;
  // Questions leave the chain's group as it is, but share buffers and may add tables.
  mutable std::mutex mutex_;
  mutable std::optional<TracedChain> chain_;
  Counters counters_;
};

}  // namespace
}  // namespace high_degree

std::unique_ptr<Solution> solve_by_streamed_words(const Problem& problem, std::uint64_t workspace,
                                                  bool resumable) {
  return std::make_unique<high_degree::TracedSolution>(problem, workspace, resumable);
}

Solver high_degree_solver() {
  return {.name = "high-degree",
          .summary = "random Schreier-Sims on words, for small bases on many millions of points",
          .source = "Cooperman-Robinson §3, §5",
          .certainty = Certainty::monte_carlo,
          .build =
              [](const Problem& problem) {
                return std::make_unique<high_degree::TracedSolution>(problem, 0, false);
              },
          .least_memory =
              [](const Problem& problem) {
                return (problem.generators.size() + problem.files.size() + 1) * problem.degree *
                       sizeof(Point);
              },
          .streams_files = true};
}

}  // namespace permbench
