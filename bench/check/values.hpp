// Runs a step's straight-line program. A value is made when it is first asked for, and its memory is used
// again once no line and no witness needs it.
#pragma once

#include "bench/check/orbits.hpp"

namespace permbench::check {

class Values {
 public:
  // `wanted` has each letter that will be asked for, at least as often as it will be released. Refutes unless
  // these and the lines' letters are in range.
  enum Inputs { without_inputs, with_inputs };  // whether each input is wanted once more
  Values(const Subject& group, const cert::Program& lines, const Letters& wanted,
         Inputs also = without_inputs);

  // The images, which stay until the letter has been released as often as it was wanted.
  const Point* operator[](Letter letter);
  Perms operator[](const cert::Elements& elements);
  Perms all_inputs();
  void release(Letter letter);
  void release(const cert::Elements& elements);

  // Whether the program shows that the elements lie in the group that `generators` make: every path from one
  // of them down to an input passes through a generator.
  bool are_made_from(const cert::Elements& elements, const cert::Elements& generators) const;

 private:
  struct Value {
    Images images;
    Images inverse;
    std::size_t uses = 0;
    bool is_made = false;
  };

  std::size_t inputs() const { return group_.generators.size(); }
  Images blank();
  void make_line(std::size_t value);
  void make_with_earlier_lines(std::size_t value);
  void multiply_from_left(Images& product, Letter letter);

  const Subject& group_;
  const cert::Program& lines_;
  Charge charge_;
  std::vector<Value> values_;
  std::vector<Images> unused_;
};

// The letters of all the elements within a witness.
template <class Witness>
Letters letters_in(const Witness& witness) {
  Letters letters;
  cert::for_each_member(witness, [&]<class Member>(const Member& member) {
    if constexpr (std::is_same_v<Member, cert::Element>) letters.push_back(member.letter);
  });
  return letters;
}

}  // namespace permbench::check
