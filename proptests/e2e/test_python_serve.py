"""permbench.serve, under the commands that it is for."""
import json
import subprocess
import sys

import pytest

from binding_samples import ENVIRONMENT, PACKAGES, built_module

built_module()
SYMPY = "from sympy.combinatorics import *\npermbench.serve(PermutationGroup, permutation=Permutation)"
FEW = ["--cases", 40, "--max-degree", 12]


@pytest.fixture
def program(tmp_path):
    def command(text):
        (tmp_path / "mine.py").write_text(f"import permbench\n{text}\n")
        return f"PYTHONPATH='{PACKAGES}' '{sys.executable}' mine.py"

    return command


def served(text, *cases):
    return subprocess.run([sys.executable, "-c", f"import permbench\n{text}"], env=ENVIRONMENT, text=True,
                          input="".join(json.dumps(case) + "\n" for case in cases), capture_output=True,
                          timeout=60)


@pytest.mark.parametrize("text, more", [
    ("permbench.serve(permbench.Group)", []),
    ("permbench.serve(permbench.Group)", ["--question", "all"]),
    ("permbench.serve(lambda generators: permbench.Group(generators).order)", ["--orders-only"]),
    (SYMPY, []),
], ids=["group", "searches", "order", "sympy"])
def test_a_right_function_passes(permbench, program, text, more):
    assert "no fault found" in permbench("verify", "--external", program(text), "--strict", *FEW,
                                         *more).stdout


@pytest.mark.parametrize("text, more, found", [
    ("permbench.serve(lambda generators: permbench.Group(generators[:1]))", [], "wrong-"),
    ("class Mine(permbench.Group):\n  def least_image(self, points): return points\npermbench.serve(Mine)",
     ["--question", "least-image"], "wrong-answer"),
], ids=["order", "search"])
def test_a_wrong_function_fails(permbench, program, text, more, found):
    assert found in permbench("verify", "--external", program(text), "--fail-fast", "-o", "found", *FEW,
                              *more,
                              code=1).stdout


def test_what_a_function_cannot_answer_is_no_pass(permbench, program):
    command = program("permbench.serve(lambda generators: permbench.Group(generators).order)")
    for more in [], ["--question", "centralizer"]:
        assert "no fault found" not in permbench("verify", "--external", command, "--strict", *FEW, *more,
                                                 code=3).stdout


def test_run_stores_the_counters(permbench, program, tmp_path):
    (tmp_path / "suite.json").write_text(json.dumps({"groups": ["mathieu:n=11"], "repeats": 1}))
    command = program("class Mine(permbench.Group):\n  counters = {'guesses': 77}\npermbench.serve(Mine)")
    permbench("run", "suite.json", "--external", f"mine={command}", "--algo", "mine", "--strict", "-o", "out")
    assert any('"guesses":77' in file.read_text() for file in (tmp_path / "out").glob("*.jsonl"))


def test_prints_long_orders_and_declined_cases():
    text = """
import os
def solve(generators):
    print("given", generators)
    os.system("echo from a child")
    if len(generators[0]) > 2:
        raise NotImplementedError("too many points")
    return 10**5000
permbench.serve(solve)
"""
    result = served(text, {"degree": 2, "generators": []}, {"degree": 3, "generators": [[2, 3, 1]]})
    first, second = map(json.loads, result.stdout.splitlines())
    assert first["order"] == "1" + "0" * 5000 and first["seconds"] > 0
    assert second == {"skipped": "too many points"}
    assert all(line in result.stderr for line in ["given [[0, 1]]", "given [[1, 2, 0]]", "from a child"])


@pytest.mark.parametrize("answer, message", [("1 / 0", "ZeroDivisionError"), ("2.0", "not float"),
                                             ("None", "not NoneType")])
def test_a_fault_in_the_function_ends_the_program_with_its_cause(answer, message):
    result = served(f"permbench.serve(lambda generators: {answer})", {"degree": 2, "generators": [[2, 1]]})
    assert (result.returncode, result.stdout) == (1, "") and message in result.stderr
