"""The searches as a user runs them, and their comparison with GAP."""
import json
import os
import subprocess

import pytest

from conftest import ROOT

S4 = "(1,2,3,4), (1,2)"


def answer(permbench, *arguments, **how):
    found = json.loads(permbench(*arguments, "--json", **how).stdout)
    assert found["certainty"] == "proven" and found["seconds"] >= 0
    return found


def test_larger_groups_agree_with_gap(executable):
    groups = ["mathieu:n=12,relabel=1", "j2:relabel=2", "psl:d=4,q=3,relabel=3", "wreath:m=4,k=6,relabel=4",
              "sylow:n=32,p=2,relabel=5", "subsets:n=10,k=2,relabel=6", "affine:d=3,q=3,relabel=7",
              "cube:n=2"]
    kinds = "stabilizer,transporter,least-image,centralizer,conjugacy,intersect"
    run = subprocess.run([ROOT / "ci" / "search-suite", *groups, "--kinds", kinds, "--limit", "2"],
                         env={**os.environ, "PERMBENCH": str(executable)}, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    compared, _, asked = run.stdout.split("| all searches | ")[1].split()[:3]
    assert int(compared) == int(asked) >= 60


def test_an_octad_has_its_stabiliser_and_its_class(permbench):
    five = answer(permbench, "stabilizer", "mathieu:n=24", "--points", "1,2,3,4,5")
    orbits = answer(permbench, "inspect", "-", stdin="\n".join(five["generators"]))["orbits"]
    octad = ",".join(map(str, [1, 2, 3, 4, 5, *min(orbits, key=len)]))
    assert answer(permbench, "stabilizer", "mathieu:n=24", "--set", octad)["order"] == "322560"
    assert answer(permbench, "stabilizer", "mathieu:n=24", "--set", octad, "--points=1")["order"] == "40320"
    near = octad.replace("1,", f"{max(orbits, key=len)[0]},", 1)
    question = ["transporter", "mathieu:n=24", "--set", octad, "--to", near]
    assert permbench(*question, code=1).stdout == "none\n"
    assert answer(permbench, *question, code=1)["element"] is None


def test_each_command_prints_something_that_can_be_read_back(permbench, tmp_path):
    (tmp_path / "d4.g").write_text(permbench("centralizer", "-", "--element", "(1,3)(2,4)", stdin=S4).stdout)
    assert permbench("order", "d4.g").stdout == "8\n"
    assert answer(permbench, "centralizer", "-", "--of", "d4.g", stdin=S4)["generators"] == ["(1,3)(2,4)"]
    assert answer(permbench, "intersect", "d4.g", "-", stdin="(1,2,3), (2,3,4)")["order"] == "4"
    element = permbench("transporter", "d4.g", "--element", "(1,3)", "--to", "(2,4)").stdout
    assert permbench("member", "d4.g", "--element", element).stdout == "yes\n"
    assert permbench("transporter", "d4.g", "--element", "(1,3)(2,4)", "--to", "(1,2)(3,4)", code=1)


def test_gap_reads_a_subgroup(permbench):
    groups = [permbench("stabilizer", "mathieu:n=11", "--points", points, "--format", "gap").stdout
              for points in ("1", "1,2,3,4")]
    script = "".join(f"G := {group.strip().rstrip(';')};; Print(Size(G), \" \");\n" for group in groups)
    assert subprocess.check_output(["gap", "-q", "-A", "-T"], input=script, text=True).split() == ["720", "1"]


def test_least_images_keep_the_labels_and_the_order_of_a_file(permbench, tmp_path):
    (tmp_path / "sets.txt").write_text("# three sets\r\n40, 30\r\n\r\n[40 20 7]\n{}\n")
    group = "(10,20,30,40)"
    assert permbench("least-image", "-", "--sets", "sets.txt", stdin=group).stdout == "10,20\n7,10,30\n{}\n"
    found = answer(permbench, "least-image", "-", "--set", "30,40", stdin=group)
    assert (found["image"], found["element"]) == ([10, 20], "(10,30)(20,40)")
    assert len(answer(permbench, "least-image", "-", "--sets", "sets.txt", stdin=group)["answers"]) == 3
    assert permbench("least-image", "-", "--set", "2", stdin="[1,2,0]").stdout == "0\n"


@pytest.mark.parametrize("arguments, message", [
    (["stabilizer", "-"], "needs --points or --set"),
    (["stabilizer", "-", "--set", "0,1"], "there is no point 0"),
    (["stabilizer", "-", "--set", "1,,2"], "--set:1:3"),
    (["stabilizer", "-", "--set", "1", "--json", "--format", "gap"], "give one of them"),
    (["transporter", "-", "--to", "1"], "one of --set and --element"),
    (["transporter", "-", "--set", "1,2", "--to", "(1,2)"], "--to:1:1"),
    (["least-image", "-", "--sets", "bad.txt"], "bad.txt:2:3"),
    (["least-image", "-", "--sets", "-"], "cannot hold both"),
    (["centralizer", "-"], "needs --element or --of"),
    (["intersect", "-"], "takes two groups"),
])
def test_bad_questions_are_refused(permbench, tmp_path, arguments, message):
    (tmp_path / "bad.txt").write_text("1,2\n3,-4\n")
    assert message in permbench(*arguments, stdin=S4, code=2).stderr


def test_a_hopeless_search_stops_at_its_limits(permbench):
    hard = ["psl:d=2,q=30011,relabel=1", "psl:d=2,q=30011,relabel=2"]
    assert permbench("intersect", *hard, "--timeout", "0.3", code=3).stdout == ""
    points = ",".join(map(str, range(1, 1000, 4)))
    assert "memory" in permbench("least-image", "psl:d=10,q=2,relabel=1", "--set", points, "--memory", "20M",
                                 code=3).stderr


def test_a_monte_carlo_group_gives_no_proven_answer(permbench):
    for question in (["stabilizer", "--set", "1,2"], ["least-image", "--set", "5"],
                     ["intersect", "dihedral:n=5"]):
        found = permbench(question[0], "mathieu:n=11", *question[1:], "--algo", "random", "--json")
        assert json.loads(found.stdout)["certainty"] == "monte-carlo"


def test_a_short_word_is_in_the_generators_names_and_reads_back(permbench, tmp_path):
    (tmp_path / "s5.g").write_text("turn := (1,2,3,4,5);; same := ();; swap := (1,2);;\n"
                                   "G := Group(turn, same, swap);\n")
    run = permbench("member", "s5.g", "--element", "(2,3)", "--element", "(1,6)", "--element", "()",
                    "--short-word", code=1)
    assert run.stdout == "yes turn^-1*swap*turn\nno\nyes ()\n"
    again = permbench("transporter", "s5.g", "--element", "turn^-1*swap*turn", "--to", "(2,3)")
    assert again.stdout == "()\n"


def test_a_base_starts_with_every_given_point(permbench):
    assert answer(permbench, "order", "-", "--base", "3,1,4", stdin=S4)["base"] == [3, 1, 4]
    assert answer(permbench, "order", "-", "--base", "2,1", stdin="(1,2), (3,4)")["base"] == [2, 1, 3]
    assert "twice" in permbench("order", "-", "--base", "2,2", stdin=S4, code=2).stderr
