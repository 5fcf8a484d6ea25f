"""order and member, as a user runs them."""
import json
import math
import re
import signal
import subprocess
import sys
import time

import pytest

M24 = "244823040"


def test_order_prints_the_number_alone(permbench):
    result = permbench("order", "mathieu:n=24")
    assert (result.stdout, result.stderr) == (M24 + "\n", "")


def test_json_names_the_proof_and_uses_the_labels_of_the_input(permbench):
    answer = json.loads(permbench("order", "-", "--json", "--repeat", 3, stdin="(0,70,900)\n(0,70)\n").stdout)
    assert (answer["order"], answer["certainty"], answer["algo"]) == ("6", "proven", "auto")
    assert answer["route"] == "verify"
    assert len(answer["base"]) == 2 and set(answer["base"]) < {0, 70, 900}
    assert answer["seconds"] > 0 and answer["peak_bytes"] > 0
    assert {"products", "steps", "longest_sift", "cells"} <= set(answer["counters"])


def test_a_giant_of_high_degree_is_printed_in_full(permbench):
    sys.set_int_max_str_digits(0)
    assert int(permbench("order", "alternating:n=5000").stdout) == math.factorial(5000) // 2


def test_a_monte_carlo_answer_states_its_bound(permbench):
    assert "monte" in permbench("order", "mathieu:n=24", "--algo", "random").stderr.lower()
    result = permbench("order", "mathieu:n=24", "--algo", "random", "--error", 1e-6, "--json")
    answer = json.loads(result.stdout)
    assert (answer["order"], answer["certainty"], answer["error_bound"]) == (M24, "monte-carlo", 1e-6)
    assert "fair and independent" in answer["assumes"]


@pytest.mark.parametrize("algo, certainty", [("auto", "proven"), ("random", "assumed-order")])
def test_a_known_order_is_checked_both_ways(permbench, algo, certainty):
    order = ("order", "mathieu:n=24", "--algo", algo, "--known-order")
    assert json.loads(permbench(*order, M24, "--json").stdout)["certainty"] == certainty
    for wrong in (int(M24) // 2, int(M24) * 2):
        assert permbench(*order, wrong, code=1).stdout == ""


def test_member_answers_a_line_each(permbench, tmp_path):
    (tmp_path / "a4.g").write_text("Group((1,2,3),(2,3,4))")
    assert permbench("member", "a4.g", "--element", "(1,2)(3,4)", "--element", "()").stdout == "yes\nyes\n"
    elements = "(1,2)\n(1,3,2)\n(1,2,5)\n" * 40
    result = permbench("member", "a4.g", "--elements", "-", stdin=elements, code=1)
    assert result.stdout == "no\nyes\nno\n" * 40


def test_a_job_that_cannot_fit_names_one_that_can(permbench):
    result = permbench("order", "psl:d=2,q=10007", "--algo", "knuth-recursive", "--memory", "32M", code=3)
    assert "--algo auto" in result.stderr
    permbench("order", "psl:d=2,q=10007", "--algo", "auto", "--memory", "32M")


def test_auto_gives_no_unproven_answer_unasked(permbench):
    result = permbench("order", "psl:d=2,q=10007", "--memory", "256K", code=3)
    assert result.stdout == "" and "--allow-monte-carlo" in result.stderr


SLOW = ("order", "random-dense:n=900", "--algo", "knuth-recursive")


def test_a_timeout_is_a_limit(permbench):
    assert "--timeout" in permbench(*SLOW, "--timeout", 0.1, code=3).stderr


# Its proof takes half a minute, and a first lower bound some milliseconds. Its order is 3^4375.
LONG_PROOF = ("order", "gupta-sidki:p=3,depth=9,scramble=1", "--timeout", 2)


def test_auto_says_what_it_has_shown_when_the_time_passes(permbench):
    message = permbench(*LONG_PROOF, code=3).stderr
    assert "--timeout" in message and "--algo random" in message
    power, bound = re.search(r"the order is at least (10\^)?(\d+)", message).groups()
    assert 1 < (10 ** int(bound) if power else int(bound)) <= 3 ** 4375


def test_allow_monte_carlo_covers_time(permbench):
    assert "time limit; running random" in permbench(*LONG_PROOF, "--allow-monte-carlo", code=3).stderr


def test_ctrl_c_stops_the_work_and_saves_nothing(executable, tmp_path):
    command = [executable, *SLOW, "--save", "g.chain"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE) as job:
        time.sleep(0.5)
        job.send_signal(signal.SIGINT)
        assert job.wait(timeout=60) == 130
    assert list(tmp_path.iterdir()) == []
