#include "algos/chain/descent.hpp"

#include <bit>

#include "algos/chain/random_filling.hpp"
#include "algos/chain/word_filling.hpp"
#include "algos/perm/product_replacement.hpp"

namespace permbench {

template <class P>
Descent<P>::Descent(StabilizerChain<P>& chain, std::span<const P* const> elements, BaseRule rule,
                    Random& random, Point first, std::size_t count)
    : chain_(chain),
      space_(chain.space()),
      random_(random),
      candidates_(std::span(space_.identity(), space_.degree()).subspan(first, count)) {
  slots_.reserve(elements.size());
  moving_.reserve(elements.size());
  for (const P* element : elements) space_.copy(slots_.emplace_back(space_), element);
  if (rule == BaseRule::first_moved) return;
  orbits_.emplace(space_);
  open_levels_.reserve(16);
}

template <class P>
bool Descent<P>::moves_a_candidate(const P* element) const {
  return !candidates_.empty() &&
         !std::equal(candidates_.begin(), candidates_.end(), element + candidates_.front());
}

template <class P>
std::pair<Point, std::size_t> Descent<P>::choose_base(std::span<const P* const> generators) {
  if (!orbits_) return {space_.first_moved(generators[0], candidates_.front()), candidates_.size()};
  std::span<const P> best;
  const auto choose = [&] {
    for (std::size_t index = 0; index < orbits_->size(); ++index) {
      const auto orbit = (*orbits_)[index];
      if (orbit.size() > 1 && (best.empty() || orbit.size() < best.size())) best = orbit;
    }
  };
  while (best.empty() && !open_levels_.empty()) {
    orbits_->split(generators, chain_.level(open_levels_.back()).tree.points());
    choose();
    if (best.empty()) open_levels_.pop_back();
  }
  open_levels_.push_back(chain_.length());
  if (best.empty()) {
    orbits_->split(generators, candidates_);
    choose();
  }
  return {best.front(), best.size()};
}

template <class P>
bool Descent<P>::add_level() {
  moving_.clear();
  for (P* slot : slots_) {
    if (moves_a_candidate(slot)) {
      moving_.push_back(slot);
    } else {
      space_.copy(slot, space_.identity());  // so that the next level is made from this one's generators
    }
  }
  if (moving_.empty()) return false;
  const std::size_t index = chain_.length();
  const auto [base, most_points] = choose_base(moving_);
  auto& level = chain_.add_level(base);
  level.generators.reserve(moving_.size());
  for (const P* generator : moving_) level.generators.push_back(Label<P>::of(space_, generator));
  chain_.replant(index, level.generators, random_, most_points);
  chain_.assert_level(index);

  // The slots must become words that are longer than the tree is deep, or stripping would undo them.
  const std::size_t count = slots_.size();
  for (std::size_t move = 0, moves = count + 2 + std::bit_width(level.tree.size()) / 2; move < moves;
       ++move) {
    space_.multiply(slots_[move % count], slots_[(move + 1 + random_.below(count - 1)) % count]);
  }
  for (P* slot : slots_) chain_.strip(slot, index);
  return true;
}

template class Descent<std::uint8_t>;
template class Descent<std::uint16_t>;
template class Descent<std::uint32_t>;

namespace {

template <class P>
bool is_filled_to(const Order& order, StabilizerChain<P>& chain, const std::vector<const P*>& elements,
                  Random& random) {
  constexpr std::size_t kPatience = 5;
  const auto reached = [&] { return chain.order() >= order; };
  if (reached()) return true;
  if (chain.prefers_words(0)) {
    fill_from_below(chain, kPatience, std::max<std::size_t>(chain.length(), 32), random);
    if (reached() || chain.length() <= 32) return reached();
  }
  ProductReplacement<P> products(chain.space(), elements, elements.size() + 1, random);
  products.stir(3 * elements.size());
  const auto siftee = chain.space().scratch();
  const auto absorb = [&](std::size_t) {
    chain.space().copy(siftee, products.next(2));
    return chain.absorb(siftee, 0, random);
  };
  return sift_until(kPatience, absorb, reached);
}

}  // namespace

bool reaches_order(const std::vector<std::vector<Point>>& generators, std::size_t degree, const Order& order,
                   std::string_view kernel, Budget& budget, Random& random, TapedChain* taped) {
  return with_point_type(degree, [&]<class P>(P) {
    PermSpace<P> space(degree, kernel, budget);
    if (taped != nullptr) space.record_on(&taped->tape);
    std::vector<const P*> elements;
    elements.reserve(generators.size());
    for (const auto& images : generators) {
      P* element = space.allocate();
      std::copy(images.begin(), images.end(), element);
      if (taped != nullptr) taped->tape.set(element, static_cast<Letter>(2 * elements.size()));
      elements.push_back(element);
    }
    StabilizerChain<P> chain(space);
    for (Descent<P> descent(chain, elements, BaseRule::first_moved, random); descent.add_level();) {
    }
    if (!is_filled_to(order, chain, elements, random)) return false;
    for (std::size_t index = 0; taped != nullptr && index < chain.length(); ++index) {
      Letters names;
      for (const Label<P>& label : chain.level(index).generators)
        names.push_back(taped->tape.name(label.perm));
      taped->levels.emplace_back(chain.level(index).base, std::move(names));
    }
    return true;
  });
}

}  // namespace permbench
