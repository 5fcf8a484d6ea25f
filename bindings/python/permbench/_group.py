"""The class Group. Each method hands its arguments to the extension, and names the parts of the answer."""
from __future__ import annotations

import numbers
import os
import random
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, SupportsIndex, Union

from . import _core
from ._answers import (CameronType, Certainty, CompositionFactor, Counters, Guarantee, Presentation, Relator,
                       SiftStep, Word)
from ._errors import InputError
from ._options import (LIMITS, OPTIONS, Limits, Options, Path, Settings, checked, path_bytes, text_of,
                       whole_number)

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Array(Protocol):
    """A NumPy array."""

    def __array__(self) -> Any: ...


class HasArrayForm(Protocol):
    """A SymPy permutation."""

    @property
    def array_form(self) -> Any: ...


class HasGenerators(Protocol):
    """A Group, or a SymPy PermutationGroup."""

    @property
    def generators(self) -> Any: ...


Element = Union[Sequence[SupportsIndex], Array, HasArrayForm, str, Word]
Points = Iterable[SupportsIndex]


def _spelt(element: object) -> object:
    return element.text if type(element) is Word else element


def _split(arguments: Sequence[Element | HasGenerators]) -> tuple[list[object], list[_core.Solved]]:
    """Permutations, with those of SymPy's groups among them, and our own groups, which need not be listed."""
    return ([each for argument in arguments if not isinstance(argument, Group)
             for each in getattr(argument, "generators", [_spelt(argument)])],
            [argument._solved for argument in arguments if isinstance(argument, Group)])


def _each_spelt(elements: Iterable[Element]) -> Iterable[object]:
    # The extension refuses a str, which would otherwise be taken a letter at a time.
    return elements if isinstance(elements, str) else map(_spelt, elements)


class Group:
    """The group that some permutations generate. It is solved once, here, and then answers questions.

    A permutation is a sequence of the images of 0, 1, ..., a SymPy permutation, or cycles as text, such as
    "(0,1,2)(3,4)". An element of the group may also be a word in its generators, such as "g1*g2^-1". Points
    past the end of a permutation are fixed.

    The options are the command line's: algo, seed, timeout, memory, threads, kernel, error, known_order,
    allow_monte_carlo, scratch, block and tree. `progress` is called with a line of text during long work.
    Every question takes timeout, memory, threads, seed, kernel and progress too, in place of the group's.
    """

    __module__ = "permbench"
    __slots__ = ("_solved", "_limits", "_inputs", "__weakref__")
    _solved: _core.Solved
    _limits: Settings
    _inputs: tuple[bytes, ...]  # the files that it was read from, which save() must not replace

    def __init__(self, generators: Iterable[Element] | HasGenerators, **options: Unpack[Options]) -> None:
        if isinstance(generators, (str, bytes, os.PathLike)):
            raise TypeError("Group takes permutations; for the rest, use read, family or parse")
        settings = checked(options, OPTIONS)
        if isinstance(generators, Group):
            self._adopt(generators._solved.solve_again(settings), settings, generators._inputs)
        else:
            listed = getattr(generators, "generators", generators)
            self._adopt(_core.from_generators(listed, settings), settings)

    def _adopt(self, solved: _core.Solved, settings: Settings,
               inputs: tuple[bytes, ...] | None = None) -> Group:
        self._solved = solved
        self._limits = {key: value for key, value in settings.items() if key in LIMITS}
        self._inputs = tuple(map(os.path.abspath, solved.files())) if inputs is None else inputs
        return self

    def _found(self, solved: _core.Solved) -> Group:
        return Group.__new__(Group)._adopt(solved, self._limits, self._inputs)

    def _with(self, limits: Limits) -> Settings:
        return checked(limits, LIMITS, self._limits) if limits else self._limits

    def __repr__(self) -> str:
        order = self.order  # Python refuses to print a very long integer
        shown = order if order.bit_length() <= 256 else f"at least 2^{order.bit_length() - 1}"
        return f"<permbench.Group of order {shown} ({self.certainty}) on {self.degree} points>"

    # What the solver found

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._solved.order()

    @property
    def certainty(self) -> Certainty:
        """How sure the order is, and with it every answer. Only "proven" is a proof."""
        return self.guarantee.certainty

    @property
    def guarantee(self) -> Guarantee:
        """The certainty, with its error bound, what that assumes, and the route of the proof."""
        return Guarantee(*self._solved.guarantee())

    @property
    def counters(self) -> Counters:
        """The work of solving it. They are all 0 for a group that a question found."""
        return Counters(*self._solved.counters())

    @property
    def algo(self) -> str:
        """The implementation that builds its chain."""
        return self._solved.algo

    @property
    def degree(self) -> int:
        """Its points are 0, ..., degree - 1, and its elements are returned as lists of that length."""
        return self._solved.degree

    @property
    def generators(self) -> list[list[int]]:
        """Those that it was given, or that the question which returned it found."""
        return self._solved.generators()

    @property
    def generator_names(self) -> list[str]:
        """One for each generator, or none if the input does not name them."""
        return self._solved.generator_names()

    @property
    def base(self) -> list[int]:
        """Points that only the identity fixes all of."""
        return self._solved.base(self._limits)

    @property
    def strong_generators(self) -> list[list[int]]:
        """For every i, those that fix the first i base points generate the stabiliser of those points."""
        return self._solved.strong_generators(self._limits)

    # Elements

    def __contains__(self, element: Element) -> bool:
        return self._solved.contains(element.text if type(element) is Word else element, self._limits)

    def contains_each(self, elements: Iterable[Element], **limits: Unpack[Limits]) -> list[bool]:
        """Whether each is a member. It takes the rows of an array too."""
        return self._solved.contains_each(_each_spelt(elements), self._with(limits))

    def element(self, element: Element, **limits: Unpack[Limits]) -> list[int]:
        """The images of a word, such as "R U R' U'", or of cycles. It need not be a member."""
        return self._solved.element(_spelt(element), self._with(limits))

    def random_element(self, seed: int | None = None) -> list[int]:
        """A uniformly distributed element, as a function of the seed. Without one, `random` draws it."""
        drawn = random.getrandbits(64) if seed is None else whole_number(seed)
        return self._solved.random_element(drawn, self._limits)

    def short_word(self, element: Element, **limits: Unpack[Limits]) -> Word | None:
        """A short word in the generators for the element, or None if it is no member."""
        return self.short_words([element], **limits)[0]

    def short_words(self, elements: Iterable[Element], **limits: Unpack[Limits]) -> list[Word | None]:
        """The same for several, which share one table and so are much faster than one call each."""
        words = self._solved.short_words(_each_spelt(elements), self._with(limits))
        return [None if word is None else Word(*word) for word in words]

    def straight_line_programs(self, elements: Iterable[Element],
                               **limits: Unpack[Limits]) -> list[str | None]:
        """For each member a program in GAP's syntax that makes it from the generators, and else None."""
        return self._solved.straight_line_programs(_each_spelt(elements), self._with(limits))

    # Subgroups

    def stabilizer(self, points: int | Points, **limits: Unpack[Limits]) -> Group:
        """The elements that fix the point, or each of the points."""
        listed = [points] if isinstance(points, numbers.Integral) else points
        return self._found(self._solved.stabilizer(listed, self._with(limits)))

    def set_stabilizer(self, points: Points, **limits: Unpack[Limits]) -> Group:
        """The elements that take the set to itself."""
        return self._found(self._solved.set_stabilizer(points, self._with(limits)))

    def centralizer(self, *elements: Element | HasGenerators, **limits: Unpack[Limits]) -> Group:
        """The elements that commute with these permutations or groups, which need not lie in this one."""
        return self._found(self._solved.centralizer(*_split(elements), self._with(limits)))

    def intersection(self, other: Group, **limits: Unpack[Limits]) -> Group:
        """The elements that lie in both. Its guarantee is the weaker of the two."""
        if not isinstance(other, Group):
            raise TypeError(f"other: expected a permbench.Group, not {type(other).__name__}")
        both = self._found(self._solved.intersection(other._solved, self._with(limits)))
        both._inputs += other._inputs
        return both

    def centre(self, **limits: Unpack[Limits]) -> Group:
        """The elements that commute with all others."""
        return self._found(self._solved.centre(self._with(limits)))

    center = centre

    def normal_closure(self, *elements: Element | HasGenerators, **limits: Unpack[Limits]) -> Group:
        """The least group that holds these permutations or groups, and that this one normalises."""
        return self._found(self._solved.normal_closure(*_split(elements), self._with(limits)))

    def derived_subgroup(self, **limits: Unpack[Limits]) -> Group:
        """The group that the commutators generate."""
        return self._found(self._solved.derived_subgroup(self._with(limits)))

    def derived_series(self, **limits: Unpack[Limits]) -> list[Group]:
        """From the group itself down to the first term that is perfect."""
        return list(map(self._found, self._solved.derived_series(self._with(limits))))

    def with_base(self, points: Points, **limits: Unpack[Limits]) -> Group:
        """The same group, with a base that starts with these points, less any that the earlier ones fix."""
        return self._found(self._solved.with_base(points, self._with(limits)))

    # Equivalence under the group

    def transporter(self, points: Points, to: Points, **limits: Unpack[Limits]) -> list[int] | None:
        """An element that takes the one set to the other, or None."""
        return self._solved.transporter(points, to, self._with(limits))

    def conjugator(self, element: Element, to: Element, **limits: Unpack[Limits]) -> list[int] | None:
        """An element g with g^-1 * element * g == to, or None."""
        return self._solved.conjugator(_spelt(element), _spelt(to), self._with(limits))

    def least_image(self, points: Points, **limits: Unpack[Limits]) -> list[int]:
        """The first of the set's images, each taken as an increasing list. It names the set's orbit."""
        return self.least_images([points], **limits)[0]

    def least_images(self, sets: Iterable[Points], **limits: Unpack[Limits]) -> list[list[int]]:
        """The same for several sets, which is much faster than one call each."""
        return self._solved.least_images(sets, self._with(limits))

    def least_image_element(self, points: Points, **limits: Unpack[Limits]) -> list[int]:
        """An element that takes the set to its least image."""
        return self._solved.least_image_element(points, self._with(limits))

    # Structure. As in GAP, the group acts on the points that it moves.

    def orbits(self, **limits: Unpack[Limits]) -> list[list[int]]:
        """The orbits of two points or more."""
        return [points for points, _ in self._solved.orbits(self._with(limits))]

    def block_systems(self, **limits: Unpack[Limits]) -> list[list[list[int]]]:
        """For each orbit in turn, block systems that each refine the one before. No other fits between."""
        return [system for _, systems in self._solved.orbits(self._with(limits)) for system in systems]

    def is_transitive(self, **limits: Unpack[Limits]) -> bool:
        """Whether the moved points are one orbit. It is true of the trivial group."""
        return self.order == 1 or self.transitivity(**limits) > 0

    def is_primitive(self, **limits: Unpack[Limits]) -> bool:
        """Whether it is transitive and has no block system."""
        return self.is_transitive(**limits) and not self.block_systems(**limits)

    def transitivity(self, **limits: Unpack[Limits]) -> int:
        """The largest t for which it is t-transitive; 0 with two orbits or none."""
        return self._solved.transitivity(self._with(limits))

    def giant(self, **limits: Unpack[Limits]) -> Literal["symmetric", "alternating"] | None:
        """Whether it is the symmetric or the alternating group on its moved points."""
        return self._solved.giant(self._with(limits))

    def cameron_type(self, **limits: Unpack[Limits]) -> CameronType | None:
        """The parameters, if it is a giant acting on subsets or on tuples of them."""
        found = self._solved.cameron_type(self._with(limits))
        return None if found is None else CameronType(*found)

    def is_solvable(self, **limits: Unpack[Limits]) -> bool:
        """Whether all its composition factors are cyclic."""
        return self._solved.is_solvable(self._with(limits))

    def basic_orbit_sizes(self, **limits: Unpack[Limits]) -> list[int]:
        """For each base point, the length of its orbit under the stabiliser of those before it."""
        return self._solved.basic_orbit_sizes(self._with(limits))

    def factored_order(self, **limits: Unpack[Limits]) -> dict[int, int]:
        """The exponent of each prime in the order."""
        return dict(self._solved.factored_order(self._with(limits)))

    def composition_series(self, **limits: Unpack[Limits]) -> list[CompositionFactor]:
        """The factors of a composition series, from the top down."""
        return [CompositionFactor(*factor) for factor in self._solved.composition_series(self._with(limits))]

    def presentation(self, **limits: Unpack[Limits]) -> Presentation:
        """Generators, which need not be the given ones, and relators that define the group."""
        generators, relators, gap = self._solved.presentation(self._with(limits))
        return Presentation(generators, [Relator(*relator) for relator in relators], gap)

    def sift(self, element: Element, **limits: Unpack[Limits]) -> list[SiftStep]:
        """The trace of a sift through a textbook's chain, for a group of at most 300 moved points."""
        return [SiftStep(*step) for step in self._solved.sift(_spelt(element), self._with(limits))]

    # Output

    def to_graphviz(self, **limits: Unpack[Limits]) -> str:
        """A picture of that chain's Schreier trees and of the block systems."""
        return self._solved.to_graphviz(self._with(limits))

    def to_text(self, format: str = "gap", **limits: Unpack[Limits]) -> str:
        """The generators as gap, magma, sympy, meataxe or json, counted as that format counts."""
        return self._solved.to_text(text_of(format), self._with(limits))

    def save(self, path: Path, **limits: Unpack[Limits]) -> None:
        """Saves its chain, whole or not at all, for read() and check() and for the command line."""
        target = path_bytes(path)
        inputs = filter(os.path.isfile, self._inputs)
        if os.path.isfile(target) and any(os.path.samefile(source, target) for source in inputs):
            raise InputError(f"{os.fsdecode(target)}: the group was read from this file; save it elsewhere")
        self._solved.save(target, self._with(limits))
