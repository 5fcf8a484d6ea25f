"""The answers that have several parts."""
from dataclasses import dataclass
from typing import Literal, NamedTuple

Certainty = Literal["proven", "monte-carlo", "assumed-order", "loaded"]
# Pairs of a generator's index and its exponent, multiplied from left to right.
Syllables = list[tuple[int, int]]


class Guarantee(NamedTuple):
    """How sure a group's order is. Only the certainty "proven" is a proof."""

    certainty: Certainty
    error_bound: float  # the chance of a wrong order
    assumes: str  # what that bound rests on
    route: str  # how the order was proven, where an implementation has more than one way


class Counters(NamedTuple):
    """The exact operation counts of one build."""

    products: int
    steps: int
    longest_sift: int
    cells: int
    bytes_read: int
    bytes_written: int


@dataclass(frozen=True)
class Word:
    """A product of powers of a group's generators. In its text, g1 is generators[0]."""

    text: str
    syllables: Syllables

    @property
    def length(self) -> int:
        """The sum of the exponents' absolute values: on a cube, quarter turns."""
        return sum(abs(exponent) for _, exponent in self.syllables)

    def __str__(self) -> str:
        return self.text


class CameronType(NamedTuple):
    """A primitive group between A_m^r and S_m wr S_r, on the r-tuples of s-subsets of m letters."""

    letters: int  # m
    subset_size: int  # s
    coordinates: int  # r


class CompositionFactor(NamedTuple):
    """One factor of a composition series, as a permutation group on points of its own."""

    order: int
    names: list[str]  # one name, or the two between which the order does not decide
    generators: list[list[int]]
    preimages: list[list[int]]  # for each of those, an element of the group that maps to it


class Relator(NamedTuple):
    """The product of the syllables, to that power."""

    syllables: Syllables
    power: int


class Presentation(NamedTuple):
    """Generators of a group, and relators in them that define it."""

    generators: list[list[int]]
    relators: list[Relator]
    gap: str  # statements that define the free group F and its quotient G


class SiftStep(NamedTuple):
    """One level of a sift."""

    base_point: int
    image: int
    in_orbit: bool
    path: list[list[int]]  # the strong generators that take the image back to the base point
    siftee: list[int]  # after they have been multiplied on
