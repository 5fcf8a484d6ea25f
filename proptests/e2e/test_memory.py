"""--memory is a promise: the peak resident memory stays within it and 12 MB, or the command exits 3."""
import array
import gzip
import json
import struct
import subprocess
import sys

import pytest

ALLOWANCE = 12_000_000
MEBIBYTE = 1 << 20
# A child's peak starts at its parent's size, so the parent is a bare interpreter.
MEASURE = """import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(os.waitstatus_to_exitcode(status), usage.ru_maxrss * 1024)"""

INPUTS = {
    "repeats": lambda: b"(1,2)\n" * 1_000_000,
    "disjoint": lambda: b"".join(b"(%d,%d)\n" % (2 * i + 1, 2 * i + 2) for i in range(200_000)),
    "script": lambda: b"".join(b"a%d := (%d,%d);\n" % (i, i + 1, i + 2) for i in range(100_000)),
    "packed": lambda: gzip.compress(b"(1,2,3)\n" * 1_000_000, 1),
}


@pytest.fixture
def measured(executable, tmp_path):
    """Gives the exit code and the output of a command that kept the promise."""
    if b"__asan_init" in executable.read_bytes():
        pytest.skip("a sanitizer has memory of its own")

    def run(mebibytes, *arguments):
        result = subprocess.run([sys.executable, "-IS", "-c", MEASURE, executable, *arguments, "--memory",
                                 f"{mebibytes}M"], cwd=tmp_path, capture_output=True, text=True, check=True)
        *output, last = result.stdout.splitlines()
        code, peak = map(int, last.split())
        assert peak <= mebibytes * MEBIBYTE + ALLOWANCE
        assert code == 0 or (code == 3 and "memory" in result.stderr), result.stderr
        return code, "\n".join(output)

    return run


@pytest.mark.parametrize("name, mebibytes, command", [
    ("repeats", 200, ["order"]), ("repeats", 8, ["order", "--algo", "disk"]), ("disjoint", 64, ["order"]),
    ("disjoint", 64, ["inspect"]), ("disjoint", 32, ["order", "--threads", "8", "--save", "chain"]),
    ("disjoint", 16, ["generate", "--format", "gap", "-o", "out"]), ("script", 16, ["order"]),
    ("packed", 16, ["stabilizer", "--points", "1"]),
])
def test_many_generators_keep_the_promise(measured, tmp_path, name, mebibytes, command):
    (tmp_path / "in").write_bytes(INPUTS[name]())
    code, _ = measured(mebibytes, *command, "in")
    assert code == 0 or [path.name for path in tmp_path.iterdir()] == ["in"]


def test_what_fits_is_answered(measured, tmp_path):
    (tmp_path / "in").write_bytes(INPUTS["repeats"]())
    assert measured(400, "order", "in") == (0, "2")
    assert measured(1, "order", "mathieu:n=24", "--threads", "2") == (0, "244823040")


def test_threads_start_when_buffers_have_taken_all_of_the_limit(measured, permbench):
    permbench("generate", "random-perm:n=33000000", "--format", "binary", "-o", "X")
    quotient = ["multiply", "X.1.perm", "X.1.perm", "--left-inverse", "-o", "Z", "--block", "1M"]
    assert measured(256, *quotient) == (0, "")


def test_many_orbits_on_disk_and_their_saved_chain(measured, permbench, tmp_path):
    degree = 900_000
    for name, step in ("a", (1, 1, -2)), ("b", (1, -1, 0)):
        header = (b"\x89PERM\r\n\x1a" + struct.pack("<QQ", 1, degree)).ljust(4096, b"\0")
        images = array.array("I", (point + step[point % 3] for point in range(degree)))
        (tmp_path / name).write_bytes(header + images.tobytes())
    code, output = measured(1, "order", "a", "b", "--algo", "disk", "--json", "--save", "chain")
    answer = json.loads(output)
    assert (code, answer["order"], answer["route"]) == (0, "6", "words")
    assert answer["counters"]["bytes_read"] <= 100 * 2 * 4 * degree
    permbench("check", "chain")
