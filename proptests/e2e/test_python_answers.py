"""The Python module's answers, against listing the group and against SymPy, on random groups."""
import math
import random
from collections import Counter

import pytest
from sympy import factorint
from sympy.combinatorics import Permutation, PermutationGroup

from binding_samples import built_module, conjugate, power, product, random_generators, seeds, shuffled

pb = built_module()


def listed(generators, degree):
    elements = [tuple(range(degree))]
    seen = set(elements)
    for element in elements:
        fresh = {tuple(product(element, generator)) for generator in generators} - seen
        seen |= fresh
        elements += fresh
    return seen


def image_of(points, element):
    return sorted(element[point] for point in points)


def evaluated(syllables, generators, degree):
    result = list(range(degree))
    for index, exponent in syllables:
        result = product(result, power(generators[index], exponent))
    return result


def test_the_random_groups_are_varied():
    groups = [pb.Group(random_generators(seed, 24)) for seed in seeds(40)]
    assert len({group.order for group in groups}) >= 25
    assert {group.is_solvable() for group in groups} == {group.is_transitive() for group in groups} \
        == {True, False}


@pytest.mark.parametrize("seed", seeds(60))
def test_searches_agree_with_listing_the_group(seed):
    rng = random.Random(seed)
    generators = random_generators(seed, 8)
    degree = len(generators[0])
    group = pb.Group(generators, seed=seed)
    elements = listed(generators, degree)
    assert (group.order, group.certainty, group.degree) == (len(elements), "proven", degree)
    assert group.generators == generators

    def is_subgroup(found, wanted):
        return found.order == len(wanted) and listed(found.generators, degree) == wanted

    member, other = list(rng.choice(sorted(elements))), shuffled(rng, degree)
    points, target = rng.sample(range(degree), 3), rng.sample(range(degree), 3)
    assert group.contains_each([member, other]) == [True, tuple(other) in elements] \
        == [member in group, other in group]
    assert is_subgroup(group.stabilizer(points[:2]),
                       {g for g in elements if all(g[point] == point for point in points[:2])})
    assert is_subgroup(group.set_stabilizer(points),
                       {g for g in elements if image_of(points, g) == sorted(points)})
    assert is_subgroup(group.centralizer(other),
                       {g for g in elements if product(g, other) == product(other, g)})
    centre = {g for g in elements if all(product(g, x) == product(x, g) for x in generators)}
    assert is_subgroup(group.centre(), centre) and is_subgroup(group.centralizer(group), centre)
    moved = [conjugate(generator, other) for generator in generators]
    assert is_subgroup(group.intersection(pb.Group(moved)), elements & listed(moved, degree))

    images = [image_of(points, g) for g in elements]
    assert group.least_image(points) == min(images) == image_of(points, group.least_image_element(points))
    assert group.least_images([target, points]) == [min(image_of(target, g) for g in elements), min(images)]
    for to in sorted(target), image_of(points, member):
        found = group.transporter(points, to)
        assert (tuple(found) in elements and image_of(points, found) == to) if to in images else found is None
    for to in conjugate(other, member), conjugate(other, shuffled(rng, degree)):
        found = group.conjugator(other, to)
        if any(product(other, g) == product(g, to) for g in elements):
            assert tuple(found) in elements and conjugate(other, found) == to
        else:
            assert found is None

    word, stranger = group.short_words([member, other])
    assert evaluated(word.syllables, generators, degree) == member == group.element(word) \
        == group.element(str(word))
    assert word in group and (stranger is None) == (tuple(other) not in elements)
    assert (group.straight_line_programs([other])[0] is None) == (stranger is None)
    siftee = [other, *(step.siftee for step in group.sift(other))][-1]
    assert (siftee == list(range(degree))) == (tuple(other) in elements)


@pytest.mark.parametrize("seed", seeds(25))
def test_structure_agrees_with_sympy(seed):
    rng = random.Random(seed)
    theirs = PermutationGroup([Permutation(images) for images in random_generators(seed, 16)])
    group = pb.Group(theirs)
    degree = theirs.degree
    assert group.order == theirs.order() == math.prod(group.basic_orbit_sizes())
    assert group.factored_order() == factorint(theirs.order())
    tested = [Permutation(shuffled(rng, degree)), Permutation(group.random_element(seed))]
    tested.append(tested[1] * Permutation(0, 1, size=degree))
    assert group.contains_each(tested) == [theirs.contains(element) for element in tested]
    assert tested[1] in group
    orbits = sorted(sorted(orbit) for orbit in theirs.orbits() if len(orbit) > 1)
    assert group.orbits() == orbits and group.is_transitive() == (len(orbits) <= 1)
    if len(theirs.orbits()) == 1:
        assert group.is_primitive() == theirs.is_primitive(randomized=False)
    for blocks in group.block_systems():
        assert all(sorted(image_of(block, g) for block in blocks) == blocks for g in group.generators)
    assert group.stabilizer(0).order == theirs.order() // len(theirs.orbit(0))
    series = [term.order() for term in theirs.derived_series()]
    assert [term.order for term in group.derived_series()] == series
    assert group.derived_subgroup().order == series[:2][-1] and group.is_solvable() == (series[-1] == 1)
    assert group.normal_closure(tested[1]).order == theirs.normal_closure(tested[1]).order()

    wanted = rng.sample(range(degree), degree)
    rebased = group.with_base(wanted)
    assert rebased.base == [point for point in wanted if point in rebased.base]
    for chain in group, rebased:
        base, strong = chain.base, [Permutation(images) for images in chain.strong_generators]
        assert all(map(theirs.contains, strong))
        levels = [[g for g in strong if all(g(point) == point for point in base[:i])]
                  for i in range(len(base))]
        assert [len(PermutationGroup(level).orbit(point)) for level, point in zip(levels, base)] \
            == chain.basic_orbit_sizes()

    factors = group.composition_series()
    assert math.prod(factor.order for factor in factors) == group.order
    for factor in factors:
        assert pb.Group(factor.generators).order == factor.order
        assert all(group.contains_each(factor.preimages))
    presentation = group.presentation()
    assert pb.Group(presentation.generators).order == group.order
    for relator in presentation.relators:
        value = evaluated(relator.syllables, presentation.generators, degree)
        assert power(value, relator.power) == list(range(degree))


@pytest.mark.parametrize("generators, order", [
    ([], 1), ([[]], 1), (["()", [0, 1, 2]], 1), (["(0,3,5)(2,4)", "(0,4,3,2)"], 120), ([[1, 0]] * 3, 2)])
def test_pitfalls(generators, order):
    group = pb.Group(generators)
    assert group.order == order and [] in group and "(0,8)" not in group
    assert group.set_stabilizer([]).order == group.stabilizer(70).order == order


def test_an_order_too_long_to_print_is_an_integer_all_the_same():
    group = pb.family("symmetric:n=3000", known_order=math.factorial(3000))
    assert type(group.order) is int and group.order == math.factorial(3000)
    assert "at least 2^30331 (proven) on 3000 points" in repr(group)


def test_named_structure():
    assert [pb.family(name).giant() for name in ("symmetric:n=9", "alternating:n=9", "mathieu:n=12")] \
        == ["symmetric", "alternating", None]
    assert pb.family("mathieu:n=12").transitivity() == 5 and pb.family("mathieu:n=12").cameron_type() is None
    assert pb.family("subsets:n=7,k=2").cameron_type() \
        == pb.CameronType(letters=7, subset_size=2, coordinates=1)
    assert [factor.names for factor in pb.family("symmetric:n=5").composition_series()] == [["C2"], ["A5"]]
    assert pb.family("dihedral:n=4").block_systems() == [[[0, 2], [1, 3]]]
    assert pb.family("dihedral:n=4").to_graphviz().startswith("digraph")


def test_a_sift_multiplies_out():
    siftee = [3, 2, 1, 4, 0]
    for step in pb.family("symmetric:n=5").sift(siftee):
        assert step.in_orbit and siftee[step.base_point] == step.image
        for generator in step.path:
            siftee = product(siftee, generator)
        assert siftee == step.siftee
    assert siftee == [0, 1, 2, 3, 4]


def test_random_elements_follow_the_seed_and_reach_the_whole_group():
    group = pb.family("symmetric:n=3")
    assert group.random_element(7) == group.random_element(7)
    random.seed(1)
    counts = Counter(tuple(group.random_element()) for _ in range(600))
    assert len(counts) == 6 and min(counts.values()) > 60


def test_a_subgroup_is_as_certain_as_its_group():
    group = pb.family("mathieu:n=12", algo="random", error=2**-20)
    assert group.certainty == "monte-carlo" and 0 < group.guarantee.error_bound <= 2**-20
    assert group.guarantee.assumes
    assert group.stabilizer(0).guarantee[:3] == group.guarantee[:3]
    assert pb.Group(group).certainty == "proven"
    assert pb.Group(group, algo="random", known_order=95040).certainty == "assumed-order"
