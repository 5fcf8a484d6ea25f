"""What the Python module takes and refuses, and the files that it shares with the command line."""
import array
import json
import os
import warnings

import numpy
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

from binding_samples import built_module
from conftest import ROOT

pb = built_module()
S5 = [[1, 2, 3, 4, 0], [1, 0, 2, 3, 4]]
M11 = "Group((1,2,3,4,5,6,7,8,9,10,11), (3,7,11,8)(4,10,5,6))"


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("generators", [
    S5, tuple(map(tuple, S5)), iter(S5), [S5[0], [1, 0]], ["(0,1,2,3,4)", "(0 1)"],
    [array.array("H", images) for images in S5], [list(row) for row in numpy.array(S5)],
    *(numpy.array(S5, dtype) for dtype in ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", "object"]),
    numpy.asfortranarray(S5), numpy.array([images[::-1] for images in S5])[:, ::-1],
    [Permutation(images) for images in S5], PermutationGroup(*map(Permutation, S5)), pb.Group(S5),
], ids=lambda generators: f"{type(generators).__name__}{getattr(generators, 'dtype', '')}")
def test_each_kind_of_permutation_means_the_same(generators):
    assert pb.Group(generators).generators == S5


def test_each_kind_of_set_means_the_same():
    group = pb.Group(S5)
    for points in [4, 3, 4], {3, 4}, range(3, 5), numpy.array([3, 4]), iter([3, 4]):
        assert group.least_image(points) == [0, 1]
    assert group.stabilizer(numpy.int64(2)).order == 24


@pytest.mark.parametrize("generators, error, message", [
    ([[0, 1], [1, 1, 0]], pb.InputError, "generators[1]: point 1 is the image of two points"),
    ([[2, 3, 1]], pb.InputError, "generators[0]: image 3 lies outside 0..2; points count from 0"),
    ([[0, -1]], pb.InputError, "-1 is no point"),
    (numpy.array([[0, -1]]), pb.InputError, "-1 is no point"),
    (numpy.array([[1, 2**32]]), pb.InputError, "4294967296 is no point"),
    ([[1, 2**32]], pb.InputError, "4294967296 is no point"),
    ([[1, 10**5000]], pb.InputError, "is no point"),
    (["(0,1,2,1)"], pb.InputError, "1:8: point 1 appears twice"),
    (["a*b"], pb.InputError, "1:1"),
    ([[1.0, 0.0]], TypeError, "expected integers, not float"),
    (numpy.array([[1.0, 0.0]]), TypeError, "expected integers"),
    ([[True, False]], TypeError, "expected integers, not bool"),
    (numpy.array([[True, False]]), TypeError, "expected integers"),
    ([1, 2, 0], TypeError, "generators[0]: expected a permutation"),
    (numpy.array([1, 2, 0]), TypeError, "generators[0]: expected a permutation"),
    ([[[0, 1], [2, 3]]], TypeError, "expected integers, not list"),
    (numpy.zeros((1, 1, 1), int), TypeError, "one dimension"),
    ([{1, 0}], TypeError, "not set"),
    ([{0: 1, 1: 0}], TypeError, "not dict"),
    (None, TypeError, "not NoneType"),
    ("mathieu:n=11", TypeError, "use read, family or parse"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_what_is_no_permutation_is_refused(generators, error, message):
    with pytest.raises(error) as raised:
        pb.Group(generators)
    assert message in str(raised.value)


@pytest.mark.parametrize("options, error", [
    ({"colour": 1}, TypeError), ({"seed": -1}, pb.InputError), ({"seed": 1.5}, TypeError),
    ({"threads": 0}, pb.InputError), ({"timeout": 0}, pb.InputError),
    ({"timeout": float("nan")}, pb.InputError),
    ({"timeout": "1"}, TypeError), ({"memory": "lots"}, pb.InputError), ({"memory": 0}, pb.InputError),
    ({"known_order": 0}, pb.InputError), ({"algo": 1}, TypeError), ({"progress": True}, TypeError),
    ({"allow_monte_carlo": "no"}, TypeError), ({"error": 2}, pb.InputError), ({"kernel": "x"}, pb.InputError),
], ids=str)
def test_a_bad_option_is_named(options, error):
    with pytest.raises(error, match=next(iter(options))):
        pb.Group(S5, **options)


def test_bad_questions_are_refused():
    group = pb.Group(S5)
    for question, error in [
        (lambda: [1, 1] in group, pb.InputError), (lambda: 3 in group, TypeError),
        (lambda: group.set_stabilizer([-1]), pb.InputError), (lambda: group.set_stabilizer("12"), TypeError),
        (lambda: group.set_stabilizer(numpy.ones(5, bool)), TypeError),
        (lambda: group.least_images([1]), TypeError),
        (lambda: group.centralizer([[1, 0, 2]]), TypeError), (lambda: group.intersection(S5), TypeError),
        (lambda: group.contains_each("g1"), TypeError), (lambda: group.element("g3"), pb.InputError),
        (lambda: group.centre(algo="sims"), TypeError), (lambda: group.to_text("binary"), pb.InputError),
        (lambda: group.save("a\0b"), pb.InputError), (lambda: group.save("no/folder"), pb.InputError),
    ]:
        with pytest.raises(error):
            question()
    assert os.listdir() == []


@pytest.mark.parametrize("call, error, command, code", [
    (lambda: pb.read("bad.g"), pb.InputError, ["order", "bad.g"], 2),
    (lambda: pb.read("missing.g"), pb.InputError, ["order", "missing.g"], 2),
    (lambda: pb.family("mathieu:n=13"), pb.InputError, ["order", "mathieu:n=13"], 2),
    (lambda: pb.family("j2", algo="simz"), pb.InputError, ["order", "j2", "--algo", "simz"], 2),
    (lambda: pb.family("j2", known_order=5), pb.CheckError, ["order", "j2", "--known-order", 5], 1),
    (lambda: pb.family("co1", timeout=1e-6), pb.TimeLimitError, ["order", "co1", "--timeout", 1e-6], 3),
    (lambda: pb.family("cyclic:n=40000", algo="knuth-recursive", memory="1G"), pb.MemoryLimitError,
     ["order", "cyclic:n=40000", "--algo", "knuth-recursive", "--memory", "1G"], 3),
    (lambda: pb.check("bad.g"), pb.InputError, ["check", "bad.g"], 2),
])
def test_errors_have_the_command_lines_messages(permbench, tmp_path, call, error, command, code):
    (tmp_path / "bad.g").write_text("Group((1,2,3,2))")
    with pytest.raises(error) as raised:
        call()
    assert f"{raised.value}\n" == permbench(*command, code=code).stderr


def test_a_name_that_is_not_utf_8_is_read_and_reported():
    with pytest.raises(pb.InputError, match="caf"):
        pb.read(b"caf\xe9.g")
    with open(b"caf\xe9.g", "w") as file:
        file.write(M11)
    assert pb.read(os.fsdecode(b"caf\xe9.g")).order == 7920


@pytest.mark.parametrize("algo", ["auto", "sims", "knuth-iterative", "random"])
def test_a_build_is_the_command_lines(permbench, algo):
    printed = json.loads(permbench("order", "cube:n=3", "--algo", algo, "--seed", 5, "--json").stdout)
    group = pb.family("cube:n=3", algo=algo, seed=5)
    assert (str(group.order), group.certainty, group.algo) == (printed["order"], printed["certainty"], algo)
    assert group.counters._asdict() == printed["counters"]
    assert group.guarantee.route == printed.get("route", "")
    assert [point + 1 for point in group.base] == printed["base"]


@pytest.mark.parametrize("format", ["gap", "magma", "sympy", "meataxe", "json"])
def test_points_count_from_0_whatever_the_file_does(permbench, tmp_path, format):
    group = pb.parse(M11)
    assert group.generators[0] == [*range(1, 11), 0] and group.degree == 11
    (tmp_path / "g").write_text(group.to_text(format))
    assert group.to_text(format) == permbench("generate", "-", "--format", format, stdin=M11).stdout
    assert pb.read(tmp_path / "g").generators == group.generators


def test_several_files_a_name_and_a_format(permbench, tmp_path):
    permbench("generate", "mathieu:n=11", "--format", "binary", "-o", "m")
    files = sorted(tmp_path.glob("m.*.perm"))
    assert pb.read(*files).generators == pb.family("mathieu:n=11").generators
    on_disk = pb.read(*files, algo="disk", scratch=tmp_path, memory="4M", block="32K")
    assert on_disk.order == 7920 and on_disk.random_element(1) in on_disk and "(0,1)" not in on_disk
    for question in lambda: on_disk.generators, on_disk.orbits, on_disk.to_text:
        with pytest.raises(pb.InputError):
            question()
    (tmp_path / "two.g").write_text("G := Group((1,2));\nH := Group((1,2,3));\n")
    assert pb.read("two.g", name="H").order == 3
    (tmp_path / "doubt").write_text("[[1,2,3,4,5], [1,2]]")
    assert [pb.read("doubt", format=format).order for format in ("cycles", "images")] == [120, 1]


def test_words_use_a_puzzles_names(tmp_path):
    moves = "Move R\nA\n2 3 1\nEnd\nMove U\nA\n2 1 3\nEnd\n"
    (tmp_path / "toy.tws").write_text(f"Set A 3 1\n{moves}MoveAlias X R\n")
    toy = pb.read("toy.tws").with_base([2])
    assert toy.generator_names == ["R", "U"] and toy.element("X") == toy.generators[0]
    assert str(toy.short_word("R R U U")) == "R^-1" and toy.short_word("R R U U").length == 1


def test_a_notice_is_a_warning_at_the_callers_line(tmp_path):
    (tmp_path / "g").write_text("( 1 2 ) ( -1 -2 )\n")
    with pytest.warns(pb.Notice, match="signed literals") as caught:
        assert pb.read("g").order == 2
    assert caught[0].filename == __file__
    with warnings.catch_warnings(), pytest.raises(pb.Notice):
        warnings.simplefilter("error")
        pb.read("g")


def test_a_huge_label_costs_nothing_until_it_is_asked_for_as_a_list():
    group = pb.Group(["(0,4000000000)"])
    assert (group.order, group.degree, group.orbits()) == (2, 4000000001, [[0, 4000000000]])
    assert group.centralizer(group).order == group.normal_closure(group).order == 2
    assert "(0,4000000000)" in group and "(1,4000000001)" in group.to_text()
    with pytest.raises(pb.LimitError, match="to_text"):
        group.generators


def test_chains_pass_between_the_module_and_the_command_line(permbench):
    group = pb.family("mathieu:n=12", algo="random")
    group.with_base([4, 2]).save("ours.chain")
    verdict = json.loads(permbench("check", "ours.chain", "mathieu:n=12", "--json").stdout)
    assert (verdict["order"], verdict["algo"], verdict["saved_certainty"]) \
        == ("95040", "random", "monte-carlo")
    assert pb.read("ours.chain").base[:2] == [4, 2]

    permbench("order", "mathieu:n=12", "--save", "theirs.chain")
    loaded = pb.read("theirs.chain")
    assert (loaded.order, loaded.certainty, loaded.generators) == (95040, "loaded", group.generators)
    assert loaded.random_element(1) in group and all(group.contains_each(loaded.strong_generators))
    assert group.random_element(1) in loaded and "(0,1)" not in loaded and "(0,4294967295)" not in loaded
    assert loaded.set_stabilizer([0, 1]).order == 1440 and loaded.intersection(group).order == 95040
    loaded.save("again.chain")
    permbench("check", "again.chain", "mathieu:n=12")
    pb.Group(group.generators).save("from-0.chain")
    for name in "ours.chain", "theirs.chain", "from-0.chain":
        assert pb.check(name) == pb.check(name, group) == pb.check(name, group.generators) == 95040
        with pytest.raises(pb.CheckError, match=f"^{name}: generator"):
            pb.check(name, [[0, *(image + 1 for image in images)] for images in group.generators])
    with pytest.raises(pb.LimitError, match="largest label"):
        pb.check("theirs.chain", ["(0,4294967295)"])


def test_every_kind_of_subgroup_keeps_its_inputs_numbering(permbench, tmp_path):
    group = pb.parse("Group((2,3,4,5), (2,4), (6,7,8))")
    for subgroup in [group.stabilizer(1), group.set_stabilizer([1, 3]), group.centralizer("(1,3)"),
                     group.centre(), group.intersection(group), group.intersection(pb.Group(["(1,3)"])),
                     group.derived_subgroup(), group.normal_closure("(1,3)"), group.derived_series()[1],
                     group.with_base([5]), pb.Group(group, algo="sims")]:
        assert subgroup.degree == 8 and pb.parse(subgroup.to_text()).orbits() == subgroup.orbits()
        subgroup.save("h.chain")
        permbench("check", "h.chain", "-", stdin=subgroup.to_text())


def test_a_chain_of_the_first_release_opens():
    path = ROOT / "proptests" / "stored" / "version-1.chain"
    assert pb.read(path).order == pb.check(path) == pb.Group(pb.read(path)).order


def test_saving_spares_the_input(tmp_path):
    (tmp_path / "m11.g").write_text(M11)
    (tmp_path / "link").symlink_to("m11.g")
    group = pb.read("m11.g")
    os.chdir("/")
    for saved in group, group.stabilizer(0), pb.Group(S5).intersection(group):
        with pytest.raises(pb.InputError, match="read from this file"):
            saved.save(tmp_path / "link")
    assert (tmp_path / "m11.g").read_text() == M11
