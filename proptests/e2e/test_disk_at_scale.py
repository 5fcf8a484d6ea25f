"""high-degree, and disk's words, overlapping I/O and journal, at the smallest sizes that use them."""
import array
import filecmp
import json
import os
import resource
import signal
import subprocess
import time

import pytest

Q = 131101
ORDER = str(Q * (Q * Q - 1) // 2)
FILES = ["G.1.perm", "G.2.perm"]
# The loose bound saves sifts. The seed is fixed, so the answer is the same in every run.
LIMITS = ["--algo", "disk", "--memory", "2M", "--error", "2^-2", "--scratch", "scratch"]
ON_DISK = ["order", *FILES, *LIMITS, "--json"]


@pytest.fixture
def scratch(permbench, tmp_path):
    permbench("generate", f"psl:d=2,q={Q},relabel=1", "--format", "binary", "-o", "G")
    (tmp_path / "scratch").mkdir()
    return tmp_path / "scratch"


@pytest.fixture
def interrupt(executable, tmp_path, scratch):
    """Stops an order on disk once its journal holds a product."""

    def run(stop):
        with subprocess.Popen([executable, *ON_DISK], cwd=tmp_path, stdout=subprocess.PIPE) as process:
            while process.poll() is None and sum(path.stat().st_size for path in scratch.iterdir()) < 8 * Q:
                time.sleep(0.002)
            process.send_signal(stop)
            assert process.stdout.read() == b""
        return process.returncode

    return run


@pytest.mark.parametrize("tree", ["words", "shallow", "two-bit"])
def test_high_degree_reports_its_bound_and_phases(permbench, scratch, tree):
    result = json.loads(permbench("order", *FILES, "--algo", "high-degree", "--tree", tree, "--json").stdout)
    assert (result["order"], result["certainty"], result["error_bound"]) == (ORDER, "monte-carlo", 2 ** -40)
    assert "only the identity fixes" in result["assumes"] and result["route"] == "words"
    assert [phase["points"] for phase in result["phases"]] == [0, Q + 1, 0, Q, 0]


def test_auto_names_high_degree_and_runs_it_only_if_allowed(permbench, scratch):
    command = ["order", *FILES, "--memory", "20M"]
    assert "--algo high-degree" in permbench(*command, code=3).stderr
    result = permbench(*command, "--allow-monte-carlo", "--json")
    answer = json.loads(result.stdout)
    assert (answer["certainty"], answer["order"]) == ("monte-carlo", ORDER)
    assert "running high-degree" in result.stderr


@pytest.mark.parametrize("algo", ["high-degree", "disk"])
@pytest.mark.parametrize("image, message", [(Q + 1, "outside 0 to"), (5, "appears twice")])
def test_a_corrupt_generator_is_refused(permbench, tmp_path, scratch, algo, image, message):
    with open(tmp_path / "G.2.perm", "r+b") as file:
        file.seek(4096 + 4 * 70000)
        file.write(array.array("I", [image, image]).tobytes())
    result = permbench("order", *FILES, "--algo", algo, "--scratch", "scratch", code=2)
    assert "G.2.perm: byte" in result.stderr and message in result.stderr
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("stop, code", [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_an_interrupted_order_resumes(permbench, scratch, interrupt, stop, code):
    whole = json.loads(permbench(*ON_DISK).stdout)
    assert interrupt(stop) == code
    result = permbench(*ON_DISK)
    resumed = json.loads(result.stdout)
    assert "resuming from" in result.stderr
    assert (resumed["order"], resumed["base"]) == (ORDER, whole["base"])
    assert resumed["counters"]["steps"] < whole["counters"]["steps"]
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("place", [3, 12, 1000, 100000])
def test_a_damaged_journal_is_not_believed(permbench, scratch, interrupt, place):
    interrupt(signal.SIGKILL)
    journal = next(scratch.iterdir())
    content = bytearray(journal.read_bytes())
    content[place] ^= 1
    journal.write_bytes(content[:-5])
    assert json.loads(permbench(*ON_DISK).stdout)["order"] == ORDER
    assert not list(scratch.iterdir())


def test_another_groups_journal_is_cleared_and_not_used(permbench, scratch, interrupt):
    interrupt(signal.SIGKILL)
    permbench("generate", f"psl:d=2,q={Q},relabel=2", "--format", "binary", "-o", "G")
    result = permbench(*ON_DISK)
    assert json.loads(result.stdout)["order"] == ORDER and "resuming" not in result.stderr
    assert not list(scratch.iterdir())


def test_a_disk_that_fills_up_stops_the_order(executable, permbench, tmp_path, scratch):
    limit = (28 * Q, 28 * Q)
    result = subprocess.run([executable, *ON_DISK], cwd=tmp_path, capture_output=True, text=True,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
    assert (result.returncode, result.stdout) == (3, "") and "needs a file of" in result.stderr
    assert json.loads(permbench(*ON_DISK).stdout)["order"] == ORDER
    assert not list(scratch.iterdir())


def test_membership_and_saving_on_disk(permbench, tmp_path, scratch):
    limits = [*LIMITS, "--scratch", "."]
    permbench("multiply", *FILES, "-o", "product.perm")
    assert permbench("member", *FILES, *limits, "--elements", "product.perm").stdout == "yes\n"
    assert permbench("member", *FILES, *limits, "--element", "(70000,70001,70002)", code=1).stdout == "no\n"
    assert permbench("order", *FILES, *limits, "--save", "G.chain").stdout == ORDER + "\n"
    assert permbench("member", "G.chain", "--elements", "product.perm").stdout == "yes\n"


@pytest.mark.parametrize("command", [["multiply", "X.1.perm", "Y.1.perm"], ["invert", "X.1.perm"],
                                     ["multiply", "X.1.perm", "Y.1.perm", "--left-inverse"]])
def test_overlapping_io_changes_no_result(permbench, tmp_path, command):
    for name, seed in ("X", 1), ("Y", 2):
        permbench("generate", f"random-perm:n=2500003,seed={seed}", "--format", "binary", "-o", name)
    permbench(*command, "-o", "in-turns.perm", "--memory", "4M")
    for limits in ["--memory", "32M", "--block", "1M"], ["--memory", "32M", "--block", "8M"], []:
        permbench(*command, "-o", "overlapped.perm", *limits)
        assert filecmp.cmp(tmp_path / "in-turns.perm", tmp_path / "overlapped.perm", shallow=False)
    with open(tmp_path / "X.1.perm", "r+b") as file:
        file.seek(-8, os.SEEK_END)
        file.write(bytes(8))
    result = permbench(*command, "-o", "bad.perm", "--memory", "32M", "--block", "1M", code=2)
    assert "appears twice" in result.stderr and not (tmp_path / "bad.perm").exists()
