#include "bench/check/values.hpp"

#include <algorithm>
#include <numeric>

namespace permbench::check {

Values::Values(const Subject& group, const cert::Program& lines, const Letters& wanted, Inputs also)
    : group_(group),
      lines_(lines),
      charge_(group.run.budget, (inputs() + lines.size()) * sizeof(Value)),
      values_(inputs() + lines.size()) {
  const auto count = [this](const Letters& word, std::size_t defined) {
    for (const Letter letter : word) {
      require(letter / 2 < defined, "a letter names a value that the program has not made");
      ++values_[letter / 2].uses;
    }
  };
  for (std::size_t line = 0; line < lines.size(); ++line) count(lines[line], inputs() + line);
  count(wanted, values_.size());
  for (std::size_t input = 0; input < inputs() && also == with_inputs; ++input) ++values_[input].uses;
}

Images Values::blank() {
  if (unused_.empty()) {
    charge_.add(group_.degree * sizeof(Point));
    return blank_images(group_.degree);
  }
  Images images = std::move(unused_.back());
  unused_.pop_back();
  return images;
}

// From the left, an input costs only its support, and an inverse costs no more than the value itself.
void Values::multiply_from_left(Images& product, Letter letter) {
  const bool inverted = letter % 2 == 1;
  Images other = blank();
  if (letter / 2 < inputs()) {
    const Permutation& input = group_.generators[letter / 2];
    for (std::size_t i = 0; i < input.entries(); ++i)
      other[i] = product[inverted ? input.entry(i).point : input.entry(i).image];
    for (std::size_t i = 0; i < input.entries(); ++i)
      product[inverted ? input.entry(i).image : input.entry(i).point] = other[i];
    group_.run.budget.spend(input.entries() + 1);
  } else {
    const Images& factor = values_[letter / 2].images;
    if (inverted) {
      for (std::size_t x = 0; x < factor.size(); ++x) {
        look_ahead(factor, x, other.data());
        other[factor[x]] = product[x];
      }
    } else {
      gather(other.data(), factor, product.data());
    }
    product.swap(other);
    group_.run.budget.spend(group_.degree);
  }
  unused_.push_back(std::move(other));
}

void Values::make_line(std::size_t value) {
  const Letters own{static_cast<Letter>(2 * value)};
  const Letters& word = value < inputs() ? own : lines_[value - inputs()];
  Images product = blank();
  auto letter = word.rbegin();
  if (letter != word.rend() && *letter % 2 == 0 && *letter / 2 >= inputs()) {
    product = values_[*letter++ / 2].images;
  } else {
    std::iota(product.begin(), product.end(), Point{0});
  }
  for (; letter != word.rend(); ++letter) multiply_from_left(product, *letter);
  values_[value].images = std::move(product);
  if (value < inputs()) return;
  for (const Letter used : word) release(used);
}

// In the order of the program, in which its author needed the least memory.
void Values::make_with_earlier_lines(std::size_t value) {
  std::vector<std::size_t> needed{value};
  values_[value].is_made = true;
  for (std::size_t next = 0; next < needed.size() && value >= inputs(); ++next) {
    for (const Letter letter : lines_[needed[next] - inputs()]) {
      if (letter / 2 >= inputs() && !std::exchange(values_[letter / 2].is_made, true))
        needed.push_back(letter / 2);
    }
  }
  std::sort(needed.begin(), needed.end());
  for (const std::size_t each : needed) make_line(each);
}

const Point* Values::operator[](Letter letter) {
  Value& value = values_[letter / 2];
  if (!value.is_made) make_with_earlier_lines(letter / 2);
  if (letter % 2 == 0) return value.images.data();
  if (value.inverse.empty()) {
    value.inverse = blank();
    for (std::size_t x = 0; x < group_.degree; ++x) {
      look_ahead(value.images, x, value.inverse.data());
      value.inverse[value.images[x]] = static_cast<Point>(x);
    }
    group_.run.budget.spend(group_.degree);
  }
  return value.inverse.data();
}

Perms Values::operator[](const cert::Elements& elements) {
  Perms perms;
  for (const cert::Element element : elements) perms.push_back((*this)[element.letter]);
  return perms;
}

Perms Values::all_inputs() {
  Perms perms;
  for (std::size_t input = 0; input < inputs(); ++input)
    perms.push_back((*this)[static_cast<Letter>(2 * input)]);
  return perms;
}

void Values::release(Letter letter) {
  Value& value = values_[letter / 2];
  if (--value.uses > 0) return;
  for (Images* images : {&value.images, &value.inverse}) {
    if (!images->empty()) unused_.push_back(std::exchange(*images, {}));
  }
}

void Values::release(const cert::Elements& elements) {
  for (const cert::Element element : elements) release(element.letter);
}

bool Values::are_made_from(const cert::Elements& elements, const cert::Elements& generators) const {
  std::vector<bool> seen(values_.size());
  for (const cert::Element generator : generators) seen[generator.letter / 2] = true;
  Letters open = letters_in(elements);
  while (!open.empty()) {
    const std::size_t value = open.back() / 2;
    open.pop_back();
    if (seen[value]) continue;
    if (value < inputs()) return false;
    seen[value] = true;
    open.insert(open.end(), lines_[value - inputs()].begin(), lines_[value - inputs()].end());
    group_.run.budget.spend(lines_[value - inputs()].size());
  }
  return true;
}

}  // namespace permbench::check
