#include "algos/solvers/high_degree/traced_chain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algos/chain/monte_carlo.hpp"
#include "algos/solvers/high_degree/power_relators.hpp"
#include "algos/solvers/high_degree/suborbits.hpp"

namespace permbench::high_degree {
namespace {

// After so many faulty chains on suborbits, the tables cover all points.
constexpr unsigned kMostRebuilds = 5;
// Up to here, tracing every point in every trial takes about a second in memory.
constexpr std::uint64_t kLargestFullyTracedDegree = 1 << 16;
// Up to here, a few hundred products in files take a few seconds.
constexpr std::uint64_t kLargestCheapDegreeOnDisk = 1 << 21;

std::vector<Point> random_points(std::size_t count, std::uint64_t degree, Random& random) {
  std::vector<Point> points(count);
  for (Point& point : points) point = static_cast<Point>(random.below(degree));
  return points;
}

}  // namespace

TracedChain::TracedChain(TableAction& action, TreeKind kind, const Options& options,
                         const OtherOrbits& other_orbits)
    : action_(action), error_(options.error), random_(options.seed) {
  Budget& budget = action.workshop().budget;
  const auto end_phase = [&](const char* name, const char* next, const ChainLevel* level = nullptr) {
    const TreeShape shape = level != nullptr ? level->shape() : TreeShape{0};
    const std::uint64_t elements = level != nullptr ? level->elements() : 0;
    if (options.phase) options.phase({name, budget.take_peak_bytes(), shape.size, shape.depth, elements});
    budget.set_phase(next);
  };
  end_phase("preprocessing", "first transversal");
  if (action.size() == 0) return;

  for (Letter symbol = 0; symbol < 2 * action.size(); symbol += 2) inputs_.push_back(symbol);
  const Point root = action.image(0, {&inputs_.front(), 1}) != 0 ? 0 : action.moved_point({0}).value();
  top_.emplace(
      action, root, inputs_, kind, [&action](const Letters& word) { return action.add(word); }, random_);
  // Where every point is traced, a point that shows a fault becomes a probe, and leaders only save time.
  if (top_->shape().size < action.degree() && !(on_disk() && traces_all_points()))
    orbit_leaders_ = other_orbits(*top_);
  end_phase("first transversal", "small suborbit", &*top_);

  // In files, each probe costs a random access for each letter.
  kept_probes_ = random_points(on_disk() ? 1 : 24, action.degree(), random_);
  program_ = subproduct_program(action, top_->generators(), random_);
  const bool restricted = !on_disk() && add_small_suborbit();
  end_phase("small suborbit", "later transversals");

  choose_stabiliser_words(restricted);
  build_stabiliser();
  const auto& levels = stabiliser_->levels();
  end_phase("later transversals", "testing", levels.empty() ? nullptr : &levels.front());

  std::vector<Letters> inputs;
  for (const Letter input : inputs_) inputs.push_back({input});
  fill_and_test(
      error_, [this] { fill(); }, [&] { return absorb(trial(action_.random_subproduct(inputs, random_))); });
  end_phase("testing", "answering");
}

// Many Schreier generators are trivial. Those that fix a few random points are passed over.
std::vector<Letters> TracedChain::short_stabiliser_elements(std::size_t count, Random& random) const {
  std::vector<Letters> words;
  for (int misses = 0; words.size() < count && misses < 12;) {
    Letters word = top_->schreier_element(action_.random_subproduct(program_, random), random);
    if (action_.moved_point(word, random_points(4, action_.degree(), random))) {
      words.push_back(std::move(word));
      misses = 0;
    } else {
      ++misses;
    }
  }
  return words;
}

void TracedChain::choose_stabiliser_words(bool restricted) {
  const std::size_t count = Stabiliser::breadth(action_.workshop(), restricted);
  if (on_disk()) stabiliser_words_ = top_->short_loops(random_points(4, action_.degree(), random_));
  if (stabiliser_words_.empty()) stabiliser_words_ = short_stabiliser_elements(count, random_);
}

bool TracedChain::add_small_suborbit() {
  Random random(random_.next());
  const std::optional<Point> point = find_small_suborbit(
      action_, [this](std::size_t count, Random& source) { return short_stabiliser_elements(count, source); },
      stabiliser_ ? stabiliser_->suborbits() : std::span<const Point>(), action_.degree() / 8, random);
  if (point) seeds_.push_back(*point);
  return point.has_value();
}

void TracedChain::build_stabiliser() {
  stabiliser_.reset();
  const Workshop& workshop = action_.workshop();
  std::vector<Point> suborbits;
  if (!seeds_.empty() && !stabiliser_words_.empty()) {
    PointBits seen(workshop.budget, action_.degree());
    for (const Point seed : seeds_) {
      if (seen.insert_new(seed)) suborbits.push_back(seed);
    }
    const std::uint64_t most =
        std::min(action_.degree() / 2, workshop.budget.memory_limit() / 6 / sizeof(Point));
    if (!close_orbit(action_, stabiliser_words_, seen, suborbits, most)) suborbits = std::vector<Point>();
    std::sort(suborbits.begin(), suborbits.end());
  }
  if (suborbits.empty()) {
    seeds_.clear();
    stabiliser_words_.resize(std::min(stabiliser_words_.size(), Stabiliser::breadth(workshop, false)));
  }
  stabiliser_.emplace(action_, stabiliser_words_, std::move(suborbits), random_);
  choose_probes();
}

bool TracedChain::traces_all_points() const { return action_.degree() <= kLargestFullyTracedDegree; }

// If the stabiliser K of the base B fixes B^g for each generator g, it is normal and fixes the orbits of B.
// If it fixes a point of each other orbit too, it is trivial. So a K that is not trivial moves a probe.
void TracedChain::choose_probes() {
  std::vector<Point> base_points = base();
  probes_ = orbit_leaders_;
  probes_.insert(probes_.end(), kept_probes_.begin(), kept_probes_.end());
  for (const Letter input : inputs_) {
    for (const Point point : base_points) probes_.push_back(action_.image(point, {&input, 1}));
  }
  std::sort(base_points.begin(), base_points.end());
  std::sort(probes_.begin(), probes_.end());
  probes_.erase(std::unique(probes_.begin(), probes_.end()), probes_.end());
  std::erase_if(probes_, [&](Point point) {
    return std::binary_search(base_points.begin(), base_points.end(), point);
  });
}

// Cheap elements first. None of this bears on the bound.
void TracedChain::fill() {
  constexpr std::size_t kPatience = 5;
  for (bool grew = true; grew;) {
    sift_until_quiet(kPatience, [this](std::size_t) { return absorb({{{}, random_word()}}); });
    grew = false;
    for (const Letter input : inputs_) grew |= absorb({{{}, {input}}});
    grew = grew || (!traces_all_points() && fails_on_some_point());
  }
}

// One subproduct has only a bit of chance for each line of the program. This product has as many bits as the
// order found so far, and 32 more.
Letters TracedChain::random_word() {
  Letters word = action_.inverse(top_->random_path(random_));
  for (std::size_t bits = 0, wanted = msb(order()) + 32; bits < wanted; bits += program_.size())
    action_.append(word, action_.random_subproduct(program_, random_));
  return word;
}

// x · middle · y, for uniform x and y among the elements that sift.
TracedChain::Product TracedChain::trial(const Letters& middle) {
  Product product;
  while (product.size() < 2) {
    Stabiliser::Paths paths = stabiliser_->inverse(stabiliser_->random_paths(random_));
    product.push_back({std::move(paths), action_.inverse(top_->random_path(random_))});
  }
  action_.append(product.front().word, middle);
  return product;
}

// Traces on every point a few words that are the identity if the chain is complete. A generator that is wrong
// on a few points breaks nearly every relator, and the probes would not see it. Powers of short words are far
// cheaper than trials, whose later paths must first be multiplied out.
bool TracedChain::fails_on_some_point() {
  std::vector<Letters> words;
  for (const Letter input : inputs_) words.push_back({input});
  if (inputs_.size() > 1) words.push_back(inputs_);
  bool needs_trials = on_disk() ? action_.degree() <= kLargestCheapDegreeOnDisk : seeds_.empty();
  for (const Letters& word : words) {
    const std::optional<Letters> relator = short_power_fixing(action_, word, base());
    needs_trials = needs_trials || !relator;
    if (!relator) continue;
    const Product power{{{}, *relator}};
    if (fails_at(point_moved_by_power(action_, word, relator->size() / word.size()), power)) return true;
  }
  for (int trials = needs_trials ? 2 : 0; trials > 0; --trials) {
    const Product element = trial(inputs_);
    Product siftee = element;
    if (sift(siftee, probes_) != Sift::passes) return absorb(element);
    if (fails_at(action_.moved_point(spelled_for_all_points(siftee)), element)) return true;
  }
  return false;
}

// `point`, if there is one, is moved by the siftee of `element`.
bool TracedChain::fails_at(std::optional<Point> point, const Product& element) {
  if (!point) return false;
  kept_probes_.push_back(*point);
  choose_probes();
  return absorb(element);
}

// Appends the paths that make `product` fix the base, as far as there are any.
TracedChain::Sift TracedChain::sift(Product& product, std::span<const Point> probes) {
  constexpr double kSiftsToCome = 150;
  std::vector<Point> images = base();
  const std::size_t length = images.size();
  images.insert(images.end(), probes.begin(), probes.end());
  for (const Factor& factor : product) {
    const bool at_root = images.front() == top_->root();  // which the stabiliser fixes
    stabiliser_->trace(factor.paths, std::span(images).subspan(at_root ? 1 : 0), kSiftsToCome);
    action_.trace(factor.word, images);
  }
  const Letters path = top_->path_to_root(images.front()).value();
  action_.append(product.back().word, path);
  action_.trace(path, std::span(images).subspan(1));
  std::optional<Stabiliser::Paths> paths = stabiliser_->sift_images(std::span(images).subspan(1, length - 1));
  if (!paths) return Sift::leaves_an_orbit;
  longest_sift_ = std::max<std::uint64_t>(longest_sift_, paths->word.size());
  const std::span<Point> probed = std::span(images).subspan(length);
  stabiliser_->trace(*paths, probed, kSiftsToCome);
  product.push_back({std::move(*paths), {}});
  return std::ranges::equal(probed, probes) ? Sift::passes : Sift::moves_a_probe;
}

// Returns whether the chain had to change.
bool TracedChain::absorb(Product product) {
  ++sifts_;
  const Product given = product;
  const Sift outcome = sift(product, probes_);
  if (outcome == Sift::passes) {
    return traces_all_points() && fails_at(action_.moved_point(spelled_for_all_points(product)), given);
  }
  if (seeds_.empty()) {
    product.resize(given.size());
    absorb_on_all_points(spelled_for_all_points(product));
    return true;
  }
  // A siftee that seems to fix the suborbits shows that they are not enough. Any other calls for a new
  // generator, which leaves out the later paths since they are long.
  const std::span<const Point> suborbits = stabiliser_->suborbits();
  std::vector<Point> sample = random_points(32, suborbits.size(), random_);
  for (Point& point : sample) point = suborbits[point];
  const bool gives_up = ++rebuilds_ > kMostRebuilds;
  product = given;
  if (!gives_up && (outcome == Sift::leaves_an_orbit || sift(product, sample) != Sift::passes)) {
    Letters word;
    for (const Factor& factor : given) action_.append(word, factor.word);
    top_->strip(word);
    stabiliser_words_.push_back(std::move(word));
  } else if (gives_up || !add_small_suborbit()) {
    seeds_.clear();
  }
  build_stabiliser();
  return true;
}

// In files, a short loop that does not sift either is a far cheaper generator than `word`.
void TracedChain::absorb_on_all_points(const Letters& word) {
  std::vector<Letters> candidates;
  if (on_disk()) candidates = top_->short_loops(probes_);
  std::erase_if(candidates, [&word](const Letters& loop) { return loop.size() >= word.size(); });
  candidates.push_back(word);
  for (const Letters& candidate : candidates) {
    if (stabiliser_->absorb(candidate, probes_)) break;
  }
  choose_probes();
}

Order TracedChain::order() const {
  if (!top_) return 1;
  Order order = top_->shape().size;
  for (const ChainLevel& level : stabiliser_->levels()) order *= level.shape().size;
  return order;
}

std::vector<Point> TracedChain::base() const {
  if (!top_) return {};
  std::vector<Point> base = stabiliser_->base();
  base.insert(base.begin(), top_->root());
  return base;
}

Guarantee TracedChain::guarantee() const {
  Guarantee guarantee = tested_guarantee(error_, "words");
  if (top_ && !traces_all_points()) {
    guarantee.assumes += fmt::format(", and only the identity fixes the {} points that were traced",
                                     base().size() + probes_.size());
  }
  return guarantee;
}

Letters TracedChain::spelled_for_all_points(const Product& product) {
  Letters word;
  for (const Factor& factor : product) {
    action_.append(word, spelled_for_all_points(factor.paths));
    action_.append(word, factor.word);
  }
  return word;
}

Letters TracedChain::spelled_for_all_points(const Stabiliser::Paths& paths) {
  return stabiliser_->spelled(paths, action_.tracing_cost(action_.degree()));
}

SpelledChain TracedChain::spelled() const {
  if (!top_) return {};
  SpelledChain chain;
  for (std::size_t number = inputs_.size(); number < action_.size(); ++number)
    chain.lines.push_back(action_.definition(number));
  chain.levels.push_back({top_->root(), {top_->generators().begin(), top_->generators().end()}});
  stabiliser_->spell(chain);
  return chain;
}

// The probes refuse most other permutations at once.
std::optional<Letters> TracedChain::member_like(const std::function<std::optional<Point>(Point)>& image_of) {
  if (!top_) return Letters();
  std::vector<Point> images = base();
  const std::size_t length = images.size();
  images.insert(images.end(), probes_.begin(), probes_.end());
  for (Point& point : images) {
    const std::optional<Point> image = image_of(point);
    if (!image) return std::nullopt;
    point = *image;
  }
  std::optional<Letters> word = top_->path_to_root(images.front());
  if (!word) return std::nullopt;
  action_.trace(*word, images);
  const std::optional<Stabiliser::Paths> paths =
      stabiliser_->sift_images(std::span(images).subspan(1, length - 1));
  if (!paths) return std::nullopt;
  const std::span<Point> probed = std::span(images).subspan(length);
  stabiliser_->trace(*paths, probed, 1);
  if (!std::ranges::equal(probed, probes_)) return std::nullopt;
  action_.append(*word, spelled_for_all_points(*paths));
  return action_.inverse(*word);
}

std::vector<Letters> TracedChain::strong_generators() {
  if (!top_) return {};
  std::vector<Letters> generators;
  for (const Letter input : inputs_) generators.push_back({input});
  for (const Stabiliser::Paths& generator : stabiliser_->strong_generators())
    generators.push_back(spelled_for_all_points(generator));
  return generators;
}

// What a sift multiplies an element by is its inverse, so a uniform choice of paths is a uniform element.
Letters TracedChain::random_element(Random& random) {
  if (!top_) return {};
  Letters word = top_->random_path(random);
  action_.append(word, spelled_for_all_points(stabiliser_->random_paths(random)));
  return word;
}

}  // namespace permbench::high_degree
