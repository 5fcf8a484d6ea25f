"""bindings/gap/permbench.g, against what GAP finds by itself."""
import os
import shutil
import subprocess

import pytest

from binding_samples import random_generators, seeds
from conftest import ROOT
from test_docs import blocks

pytestmark = pytest.mark.skipif(not shutil.which("gap"), reason="needs GAP")
FILE = ROOT / "bindings" / "gap" / "permbench.g"

# Returns the names of the questions on which a group with our chain and one without it differ.
COMPARE = """
Differences := function(generators)
  local ours, theirs, chain, degree, elements, set, checks;
  ours := Group(generators);
  theirs := Group(generators);
  chain := PermbenchStabChain(ours, rec(seed := Length(generators)));
  degree := LargestMovedPoint(theirs) + 3;
  elements := [Random(theirs), Random(theirs) * (1, 2), Random(SymmetricGroup(degree))];
  set := Set([1 .. 3], i -> Random([1 .. degree]));
  checks := rec(
    stored := HasSize(ours) and HasStabChainMutable(ours) and BaseOfGroup(ours) = BaseStabChain(chain),
    size := Size(ours) = Size(theirs) and PermbenchSize(Group(generators)) = Size(theirs),
    members := List(elements, x -> x in ours) = List(elements, x -> x in theirs),
    random := Random(ours) in theirs,
    points := Stabilizer(ours, set, OnTuples) = Stabilizer(theirs, set, OnTuples),
    sets := Stabilizer(ours, set, OnSets) = Stabilizer(theirs, set, OnSets),
    centralizer := Centralizer(ours, elements[1]) = Centralizer(theirs, elements[1]),
    derived := DerivedSubgroup(ours) = DerivedSubgroup(theirs),
    # This one is often a giant, which takes GAP long on many points.
    closure := degree > 30 or Size(ClosureGroup(ours, elements[2])) = Size(ClosureGroup(theirs, elements[2])),
    rebased := SizeStabChain(StabChain(ours, [degree, degree - 1 .. 1])) = Size(theirs),
    symmetric := IsNaturalSymmetricGroup(ours) = (Size(theirs) = Factorial(NrMovedPoints(theirs))));
  return Filtered(RecNames(checks), name -> not checks.(name));
end;;
"""


@pytest.fixture
def gap(executable, tmp_path):
    """Reads the file, runs statements, and gives what was printed. An error ends only its statement."""

    def run(statements, file=FILE, path=f"{executable.parent}{os.pathsep}{os.environ['PATH']}"):
        text = f'SetPrintFormattingStatus("*errout*", false);\nRead("{file}");\n{statements}\n'
        command = [shutil.which("gap"), "-A", "-b", "-q", "-T", "-x", "1000"]
        return subprocess.run(command, input=text, cwd=tmp_path, env=os.environ | {"PATH": path}, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              timeout=120).stdout.splitlines()

    return run


def test_gap_finds_the_same_from_our_chain_as_from_its_own(gap):
    groups = [f"List({random_generators(seed, 8 + seed % 4 * 10)} + 1, PermList)" for seed in seeds(40)]
    groups += ["[()]", "[(), (2,3), (2,3)]", "[(1,5,4,3,2), (1,4,5,3)]", "[(1,2,3), (2,3,4)]"]
    groups += [f"GeneratorsOfGroup({name})" for name in [
        "MathieuGroup(24)", "PSL(3,11)", "SymmetricGroup(40)", "AlternatingGroup(41)",
        "DihedralGroup(IsPermGroup, 400)",
        "DirectProduct(SymmetricGroup(40), MathieuGroup(11))"]]
    printed = gap(COMPARE + "".join(f"Differences({group});\n" for group in groups))
    assert list(zip(groups, printed)) == [(group, "[  ]") for group in groups]


def test_the_base_the_trees_depth_and_a_group_that_knows_its_chain(gap):
    assert gap("""
BaseStabChain(PermbenchStabChain(Group((1,2,3,4,5), (1,2)), rec(base := [3, 1], threads := 2))){[1, 2]};
Length(Permbench.LongestPath(PermbenchStabChain(CyclicGroup(IsPermGroup, 20011)))) <= 50;
G := MathieuGroup(11);; own := StabChainMutable(G);;
SizeStabChain(PermbenchStabChain(G)); IsIdenticalObj(own, StabChainMutable(G));
SizeStabChain(PermbenchStabChain(TrivialSubgroup(G)));
G := Group(PermList(Concatenation([2 .. 20000], [1])), (1,2));;
PermbenchSize(G, rec(memory := "1G", timeout := 100.5)) = Factorial(20000);
(7,8) in G; HasStabChainMutable(G);
""") == ["[ 3, 1 ]", "true", "7920", "true", "1", "true", "true", "false"]


def test_errors_say_why_and_leave_the_group_as_it_was(gap, tmp_path):
    answers = {"unproven": "# order 6 (monte-carlo)\n# base [1,2]\n(1,2,3)\n(2,3)",
               "short": "# order 6 (proven)\n# base [1,2]\n(1,2,3)",
               "other": "# order 6 (proven)\n# base [1,2]\n(1,2,4)\n(2,4)", "mute": "", "noise": "a\nb\nc"}
    for name, answer in answers.items():
        (tmp_path / name).write_text(f"#!/bin/sh\necho '{answer}'\n")
        (tmp_path / name).chmod(0o755)
    cases = {
        'rec(executable := "./unproven")': "as monte-carlo, and not as proven",
        'rec(executable := "./short")': "do not give a chain of this group",
        'rec(executable := "./other")': "do not give a chain of this group",
        'rec(executable := "./mute")': "cut short",
        'rec(executable := "./noise")': "not understood",
        'rec(executable := "./missing")': "is not an executable file",
        'rec(algo := "random")': "there is no option algo",
        'rec(memory := "lots")': "exit code 2",
        "rec(timeout := 1.e-9)": "a limit on time or memory",
        "rec(base := [0])": "base must be a list of points",
        "3": "the arguments are",
    }
    statements = "".join(f"PermbenchStabChain(G, {options});\n" for options in cases)
    printed = gap(f"""G := Group((1,2,3), (1,2));;
{statements}
Permbench.mostEntries := 3;; PermbenchStabChain(G);
PermbenchStabChain(FreeGroup(2));
H := Group((1,2));; SetSize(H, 3); PermbenchSize(H);
[HasSize(G), HasStabChainMutable(G)];
""")
    errors = [line for line in printed if line.startswith("Error")]
    wanted = [*cases.values(), "too large for GAP", "the arguments are", "has the stored size 3"]
    assert len(errors) == len(wanted) and all(cause in line for cause, line in zip(wanted, errors)), printed
    assert any("'lots' is not a size" in line for line in printed) and printed[-1] == "[ false, false ]"


def test_the_file_finds_the_executable_that_was_installed_with_it(gap, executable, tmp_path):
    tools = tmp_path / "tools"
    tools.mkdir()
    for name in "dirname", "basename", "cat", "readlink", "uname":  # for a `gap` that is a script
        (tools / name).symlink_to(shutil.which(name))
    folder = tmp_path / "a prefix" / "share" / "permbench" / "gap"
    folder.mkdir(parents=True)
    shutil.copy(FILE, folder)
    ask = {"statements": "PermbenchSize(Group((1,2,3), (1,2)));",
           "file": "a prefix/share/permbench/gap/permbench.g",
           "path": str(tools)}
    assert "the executable was not found" in gap(**ask)[0]
    (tmp_path / "a prefix" / "bin").mkdir()
    (tmp_path / "a prefix" / "bin" / "permbench").symlink_to(executable)
    assert gap(**ask) == ["6"]


def test_the_examples_print_what_the_pages_show(gap, tmp_path):
    (tmp_path / "bindings").symlink_to(ROOT / "bindings")
    pages = (ROOT / "README.md").read_text() + (ROOT / "docs" / "gap.md").read_text()
    sessions = [block for block in blocks(pages, "gap") if block.startswith("gap> ")]
    lines = "".join(sessions).splitlines()
    typed = "\n".join(line.removeprefix("gap> ") for line in lines if line.startswith("gap> "))
    assert sessions and gap(typed) == [line for line in lines if not line.startswith("gap> ")]
