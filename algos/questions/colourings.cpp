// Stabilisers of points and of sets, transporters of sets, and least images, a piece at a time.
#include "algos/questions/colourings.hpp"

#include <algorithm>
#include <map>

#include "algos/questions/answers.hpp"
#include "algos/questions/giant_answers.hpp"
#include "algos/questions/subgroup.hpp"
#include "algos/search/problems.hpp"
#include "permbench/search.hpp"

namespace permbench::inspection {
namespace {

std::vector<Point> as_set(std::span<const Point> points) {
  std::vector<Point> set(points.begin(), points.end());
  std::ranges::sort(set);
  set.erase(std::unique(set.begin(), set.end()), set.end());
  return set;
}

struct SplitColouring {
  SplitColouring(const Pieces& pieces, std::span<const ColouredPoint> colouring)
      : by_piece(pieces.all.size()) {
    for (const ColouredPoint& point : colouring) {
      if (const auto index = pieces.piece_with(point.label)) {
        by_piece[*index].push_back(point);
      } else {
        fixed.push_back(point.label);
      }
    }
  }

  std::vector<std::vector<ColouredPoint>> by_piece;
  std::vector<Point> fixed;  // the labels in no piece
};

std::vector<ColouredPoint> colouring_of_set(std::span<const Point> points) {
  std::vector<ColouredPoint> colouring;
  colouring.reserve(points.size());
  for (const Point label : as_set(points)) colouring.push_back({label, 1});
  return colouring;
}

// Colours a piece's own points. Where there are copies, a colour stands for what all copies of a point have.
class PieceColours {
 public:
  explicit PieceColours(const Piece& piece) : piece_(piece) {}

  std::vector<Point> operator()(std::span<const ColouredPoint> colouring) {
    std::vector<Point> colours(piece_.group.degree);
    if (!piece_.copies) {
      for (const auto [label, colour] : colouring) colours[*piece_.point(label)] = colour;
      return colours;
    }
    std::vector<std::array<Point, 3>> facts;  // the copy, the point and the colour
    facts.reserve(colouring.size());
    for (const auto [label, colour] : colouring) {
      const Point number = *piece_.support.number(label);
      facts.push_back({piece_.copies->orbit_start[number], piece_.copies->original[number], colour});
    }
    std::ranges::sort(facts);
    for (const auto [copy, point, colour] : facts) {
      const auto next = static_cast<Point>(blends_.size() + 1);
      colours[point] = blends_.try_emplace({colours[point], copy, colour}, next).first->second;
    }
    return colours;
  }

 private:
  const Piece& piece_;
  std::map<std::array<Point, 3>, Point> blends_;  // a colour so far, with a colour in one more copy
};

// A colour that most points have is left to the background, so a large set is searched as its complement.
// Boyer and Moore's vote finds it.
Point background_of(std::span<const Point> colours) {
  if (2 * static_cast<std::size_t>(std::ranges::count(colours, 0)) >= colours.size()) return 0;
  Point leader = 0;
  std::size_t lead = 0;
  for (const Point colour : colours) {
    if (lead == 0) leader = colour;
    lead = colour == leader ? lead + 1 : lead - 1;
  }
  return leader;
}

Pattern pattern_of(std::span<const Point> colours, Point background) {
  Pattern pattern;
  for (Point point = 0; point < colours.size(); ++point) {
    if (colours[point] == background) continue;
    pattern.points.push_back(point);
    pattern.colours.push_back(colours[point]);
  }
  return pattern;
}

// Whether the pattern fixes each of its points, and a whole chain would have hundreds of levels below them.
bool fixes_few_of_long_base(const KnownGroup& group, const Pattern& pattern) {
  constexpr std::size_t kLongOrderBits = 1000;
  constexpr std::size_t kFewPoints = 64;
  if (msb(group.order) < kLongOrderBits || pattern.points.empty() || pattern.points.size() > kFewPoints)
    return false;
  return as_set(pattern.colours).size() == pattern.points.size();
}

KnownGroup stabilizer_in(const Piece& piece, std::span<const ColouredPoint> colouring, Context& context) {
  const std::vector<Point> colours = PieceColours(piece)(colouring);
  if (piece.giant != GiantType::none) return giant_colour_stabilizer(piece.giant, colours);
  const Pattern pattern = pattern_of(colours, background_of(colours));
  if (fixes_few_of_long_base(piece.group, pattern)) {
    if (auto stabilizer = stabilizer_by_order(piece.group, pattern.points, context))
      return std::move(*stabilizer);
  }
  return pattern_stabilizer(piece.group, pattern, context);
}

std::optional<Permutation> transporter_in(const Piece& piece, std::span<const ColouredPoint> from,
                                          std::span<const ColouredPoint> to, Context& context) {
  PieceColours colours_of(piece);
  const std::vector<Point> left = colours_of(from);
  const std::vector<Point> right = colours_of(to);
  if (piece.giant != GiantType::none) return giant_colour_transporter(piece.giant, left, right);
  const Point background = background_of(left);
  return pattern_transporter(piece.group, pattern_of(left, background), pattern_of(right, background),
                             context);
}

// The order of the labels matters here, so the sets are on the support's numbers, and copies are not dropped.
std::vector<Permutation> least_image_elements_in(const Piece& piece, std::span<const std::vector<Point>> sets,
                                                 Context& context) {
  if (piece.copies) {
    KnownGroup whole{piece.support.size(), {}, piece.group.order};
    for (const Permutation& generator : piece.group.generators)
      whole.generators.push_back(piece.on_support(generator));
    return least_image_elements(whole, sets, context);
  }
  if (piece.giant == GiantType::none) return least_image_elements(piece.group, sets, context);
  std::vector<Permutation> elements;
  for (const std::vector<Point>& set : sets) {
    std::vector<Point> from(piece.group.degree);
    std::vector<Point> to(piece.group.degree);
    for (std::size_t i = 0; i < set.size(); ++i) from[set[i]] = to[i] = 1;
    elements.push_back(giant_colour_transporter(piece.giant, from, to).value());
    context.budget.spend(16 * from.size());
  }
  return elements;
}

}  // namespace

Group colour_stabilizer(const Group& group, std::span<const ColouredPoint> colouring, Context& context) {
  const Pieces& pieces = pieces_of(group, context);
  const SplitColouring split(pieces, colouring);
  Subgroup result = trivial_subgroup(group.generators());
  for (std::size_t index = 0; index < pieces.all.size(); ++index) {
    const Piece& piece = pieces.all[index];
    if (split.by_piece[index].empty()) {
      add_direct_factor(result, piece, piece.group);
    } else {
      add_direct_factor(result, piece, stabilizer_in(piece, split.by_piece[index], context));
    }
  }
  return subgroup_of(group, std::move(result), context.options);
}

}  // namespace permbench::inspection

namespace permbench {

Group stabilizer(const Group& group, std::span<const Point> points, const Options& options) {
  inspection::Context context(options, "base change");
  std::vector<inspection::ColouredPoint> colouring = inspection::colouring_of_set(points);
  for (Point i = 0; i < colouring.size(); ++i) colouring[i].colour = i + 1;
  return inspection::colour_stabilizer(group, colouring, context);
}

Group set_stabilizer(const Group& group, std::span<const Point> set, const Options& options) {
  inspection::Context context(options, "set stabiliser");
  return inspection::colour_stabilizer(group, inspection::colouring_of_set(set), context);
}

std::optional<Permutation> transporter(const Group& group, std::span<const Point> from,
                                       std::span<const Point> to, const Options& options) {
  inspection::Context context(options, "transporter");
  const inspection::Pieces& pieces = inspection::pieces_of(group, context);
  const inspection::SplitColouring left(pieces, inspection::colouring_of_set(from));
  const inspection::SplitColouring right(pieces, inspection::colouring_of_set(to));
  const auto size = [](const auto& points) { return points.size(); };
  if (left.fixed != right.fixed || !std::ranges::equal(left.by_piece, right.by_piece, {}, size, size))
    return std::nullopt;
  inspection::DisjointProduct product;
  for (std::size_t index = 0; index < pieces.all.size(); ++index) {
    if (left.by_piece[index].empty()) continue;
    const inspection::Piece& piece = pieces.all[index];
    const auto element =
        inspection::transporter_in(piece, left.by_piece[index], right.by_piece[index], context);
    if (!element) return std::nullopt;
    product.multiply(piece.to_labels(*element));
  }
  return product.value();
}

// Of two images of a set, the lesser holds the least point in which they differ. So in a direct product the
// least image is that of each factor.
std::vector<LeastImage> least_images(const Group& group, std::span<const std::vector<Point>> sets,
                                     const Options& options) {
  inspection::Context context(options, "least image");
  const inspection::Pieces& pieces = inspection::pieces_of(group, context);
  std::vector<LeastImage> answers;
  answers.reserve(sets.size());
  std::vector<std::vector<std::vector<Point>>> parts(pieces.all.size());
  std::vector<std::vector<std::size_t>> owners(pieces.all.size());
  for (const std::vector<Point>& set : sets) {
    const std::size_t owner = answers.size();
    for (const Point label : answers.emplace_back(LeastImage{inspection::as_set(set)}).image) {
      const std::optional<Point> index = pieces.piece_with(label);
      if (!index) continue;
      if (owners[*index].empty() || owners[*index].back() != owner) {
        owners[*index].push_back(owner);
        parts[*index].emplace_back();
      }
      parts[*index].back().push_back(*pieces.all[*index].support.number(label));
    }
  }
  std::vector<inspection::DisjointProduct> products(sets.size());
  for (std::size_t index = 0; index < pieces.all.size(); ++index) {
    if (parts[index].empty()) continue;
    const inspection::Piece& piece = pieces.all[index];
    const std::vector<Permutation> elements =
        inspection::least_image_elements_in(piece, parts[index], context);
    for (std::size_t i = 0; i < elements.size(); ++i)
      products[owners[index][i]].multiply(piece.support.to_labels(elements[i]));
  }
  for (std::size_t i = 0; i < answers.size(); ++i) {
    answers[i].element = products[i].value();
    for (Point& point : answers[i].image) point = answers[i].element[point];
    std::ranges::sort(answers[i].image);
  }
  return answers;
}

LeastImage least_image(const Group& group, std::span<const Point> set, const Options& options) {
  const std::vector<Point> only(set.begin(), set.end());
  return std::move(least_images(group, {&only, 1}, options).front());
}

}  // namespace permbench
