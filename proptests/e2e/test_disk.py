"""multiply, invert and the disk solver, on files that these tests write without permbench."""
import fcntl
import json
import os
import random
import resource
import signal
import struct
import subprocess
import tempfile
import time
from pathlib import Path

import numpy
import pytest

MAGIC = b"\x89PERM\r\n\x1a"
HEADER = 4096
OPERATIONS = {
    "product": ["multiply", "x.perm", "y.perm"],
    "quotient": ["multiply", "x.perm", "y.perm", "--left-inverse"],
    "inverse": ["invert", "x.perm"],
}


def header_of(degree):
    return (MAGIC + struct.pack("<QQ", 1, degree)).ljust(HEADER, b"\0")


def encoded(images):
    return header_of(len(images)) + struct.pack(f"<{len(images)}I", *images)


def write_inputs(folder, degree):
    x, y = (random.Random(seed).sample(range(degree), degree) for seed in (1, 2))
    (folder / "x.perm").write_bytes(encoded(x))
    (folder / "y.perm").write_bytes(encoded(y))
    return x, y


def expected(operation, x, y):
    inverse = sorted(range(len(x)), key=x.__getitem__)
    return inverse if operation == "inverse" else [y[i] for i in (x if operation == "product" else inverse)]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("degree, limits", [
    (0, []), (1, ["--block", 4]), (1001, []), (1001, ["--block", 16]), (1001, ["--memory", 256]),
    (20481, ["--memory", "32K", "--block", "4K"]),
])
def test_operations_are_right(permbench, tmp_path, operation, degree, limits):
    x, y = write_inputs(tmp_path, degree)
    assert permbench(*OPERATIONS[operation], "-o", "z.perm", *limits).stdout == ""
    assert (tmp_path / "z.perm").read_bytes() == encoded(expected(operation, x, y))


@pytest.mark.parametrize("operation, read, written, space", [("product", 5, 3, 4), ("quotient", 4, 3, 5),
                                                             ("inverse", 3, 3, 4)])
def test_counters_leave_out_padding(permbench, tmp_path, operation, read, written, space):
    write_inputs(tmp_path, 50001)
    cost = json.loads(permbench(*OPERATIONS[operation], "-o", "z.perm", "--memory", "128K", "--json").stdout)
    data = 4 * 50001
    assert cost["counters"]["bytes_read"] == read * data
    assert cost["counters"]["bytes_written"] == written * data
    assert (cost["disk_bytes"], cost["splits"]) == (space * data, 1)
    assert cost["peak_bytes"] <= 128 * 1024


def write_large_inputs(folder):
    """Too long for one block in --memory 32M."""
    x, y = (numpy.random.default_rng(seed).permutation(4_200_001).astype("<u4") for seed in (1, 2))
    for name, images in ("x.perm", x), ("y.perm", y):
        (folder / name).write_bytes(header_of(len(images)) + images.tobytes())
    return x, y


def test_a_packed_product_is_right_in_a_file_and_in_a_pipe(permbench, executable, tmp_path):
    x, y = write_large_inputs(tmp_path)
    command = [*OPERATIONS["product"], "--memory", "32M", "-o"]
    counters = json.loads(permbench(*command, "z.perm", "--json").stdout)["counters"]
    assert round((counters["bytes_read"] + counters["bytes_written"]) / x.nbytes, 3) == 7.5
    piped = subprocess.run([executable, *command, "/dev/stdout"], cwd=tmp_path, capture_output=True)
    assert [(tmp_path / "z.perm").read_bytes(), piped.stdout] == 2 * [header_of(len(x)) + y[x].tobytes()]


@pytest.mark.parametrize("name", ["x.perm", "y.perm"])
def test_a_packed_product_refuses_no_bijection_with_the_place(permbench, tmp_path, name):
    write_large_inputs(tmp_path)
    images = numpy.memmap(tmp_path / name, "<u4", offset=HEADER)
    neighbour = images[4_000_000] ^ 1  # in the same bucket and run, so that only the hashes can tell
    assert neighbour in images[:4_000_000]
    for image, cause in [(neighbour, f"the image {neighbour} appears twice"),
                         (images[0], f"the image {images[0]} appears twice"),
                         (2 ** 32 - 1, "point 4000000 has the image 4294967295")]:
        images[4_000_000] = image
        images.flush()
        result = permbench(*OPERATIONS["product"], "-o", "z.perm", "--memory", "32M", code=2)
        assert f"{name}: byte 16004096: not a permutation: {cause}" in result.stderr
        assert sorted(os.listdir(tmp_path)) == ["x.perm", "y.perm"]


@pytest.mark.parametrize("share", [0.1, 0.4, 0.65])  # one in each phase
def test_ctrl_c_stops_both_threads_of_a_packed_product(executable, tmp_path, share):
    x, _ = write_large_inputs(tmp_path)
    command = [executable, *OPERATIONS["product"], "-o", "z.perm", "--memory", "32M", "--throttle", "40M"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and len(os.listdir(f"/proc/{process.pid}/task")) < 2:
            time.sleep(0.005)
        time.sleep(share * 7.5 * x.nbytes / (40 << 20))
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert sorted(os.listdir(tmp_path)) == ["x.perm", "y.perm"]


def test_a_version_1_file_stays_readable(permbench, tmp_path):
    permbench("invert", Path(__file__).parents[1] / "disk" / "version-1.perm", "-o", "z.perm")
    assert (tmp_path / "z.perm").read_bytes() == encoded([2, 0, 1, 4, 3])


@pytest.mark.parametrize("limits", [[], ["--block", 16], ["--memory", 256]])
@pytest.mark.parametrize("operation, name", [("product", "x"), ("product", "y"), ("quotient", "x"),
                                             ("quotient", "y"), ("inverse", "x")])
def test_no_bijection_is_refused_with_the_place(permbench, tmp_path, operation, name, limits):
    write_inputs(tmp_path, 300)
    for images, message in [
        ([*range(200), 7, *range(201, 300)], "byte 4896: not a permutation: the image 7 appears twice"),
        ([*range(200), 300, *range(201, 300)], "byte 4896: not a permutation: point 200 has the image 300"),
        ([299] * 300, "byte 4100: not a permutation: the image 299 appears twice"),
        ([0, 0, 3, 3, *range(4, 300)], "byte 4100: not a permutation: the image 0 appears twice"),
    ]:
        (tmp_path / f"{name}.perm").write_bytes(encoded(images))
        before = contents(tmp_path)
        result = permbench(*OPERATIONS[operation], "-o", "z.perm", *limits, code=2)
        assert f"{name}.perm: {message}" in result.stderr
        assert contents(tmp_path) == before


@pytest.mark.parametrize("damage, message", [
    (lambda data: data[:-1], "y.perm: byte 4135: the file is truncated"),
    (lambda data: data[:20], "y.perm: byte 20: the file is truncated"),
    (lambda data: data + b"\0", "y.perm: byte 4136: the file goes on"),
    (lambda data: b"", "y.perm: byte 0: not a binary permutation file"),
    (lambda data: data[:8] + b"\2" + data[9:], "y.perm: byte 8: the format's version is 2"),
    (lambda data: data[:23] + b"\x40" + data[24:], "y.perm: byte 16: the degree"),
    (lambda data: data[:99] + b"\1" + data[100:], "y.perm: byte 99: the header is corrupt"),
    (lambda data: encoded([1, 0]), "x.perm has 10 points and y.perm has 2"),
])
def test_a_damaged_file_is_refused(permbench, tmp_path, damage, message):
    _, y = write_inputs(tmp_path, 10)
    (tmp_path / "y.perm").write_bytes(damage(encoded(y)))
    assert message in permbench(*OPERATIONS["product"], "-o", "z.perm", code=2).stderr


def test_the_output_never_replaces_an_input(permbench, tmp_path):
    write_inputs(tmp_path, 10)
    (tmp_path / "link.perm").symlink_to("y.perm")
    before = contents(tmp_path)
    for output in ["x.perm", "./y.perm", "link.perm"]:
        assert "would replace the input" in permbench(*OPERATIONS["product"], "-o", output, code=2).stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("limits, code, message", [
    (["--block", 3], 2, "at least one point"),
    (["--scratch", "missing"], 2, "missing: cannot make a scratch file"),
    (["--memory", 100], 3, "needs at least 256 bytes"),
    (["--memory", "1M", "--block", "2M"], 3, "cannot hold a --block"),
    (["--throttle", 10, "--timeout", 0.1], 3, "time limit"),
])
def test_limits(permbench, tmp_path, limits, code, message):
    write_inputs(tmp_path, 10)
    assert message in permbench(*OPERATIONS["product"], "-o", "z.perm", *limits, code=code).stderr
    assert not (tmp_path / "z.perm").exists()


def test_the_throttle_bounds_the_rate(permbench, tmp_path):
    write_inputs(tmp_path, 8192)
    result = permbench(*OPERATIONS["product"], "-o", "z.perm", "--block", "4K", "--throttle", "1M", "--json")
    assert json.loads(result.stdout)["seconds"] >= 0.24  # 256 KiB of traffic


def test_the_page_cache_is_reported_once(permbench, tmp_path):
    write_inputs(tmp_path, 5000)
    if not os.access("/dev/shm", os.W_OK):
        pytest.skip("no file system in memory")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as in_memory:
        result = permbench(*OPERATIONS["product"], "-o", Path(in_memory, "z.perm"), "--scratch", in_memory,
                           "--block", "4K", "--json")
    assert result.stderr.count("no direct I/O") == 1
    assert json.loads(result.stdout)["direct_io"] is False


def test_the_output_can_be_a_pipe(executable, tmp_path):
    x, y = write_inputs(tmp_path, 5001)
    result = subprocess.run([executable, "invert", "x.perm", "-o", "/dev/stdout", "--block", "4K"],
                            cwd=tmp_path, capture_output=True, check=True)
    assert result.stdout == encoded(expected("inverse", x, y))


@pytest.mark.parametrize("command", [[*OPERATIONS["product"], "-o", "z.perm"],
                                     ["order", "x.perm", "y.perm", "--algo", "disk"]])
def test_lack_of_space_is_found_first(executable, tmp_path, command):
    write_inputs(tmp_path, 50000)
    before = contents(tmp_path)
    limit = (100000, 100000)
    result = subprocess.run([executable, *command, "--scratch", "."], cwd=tmp_path, capture_output=True,
                            text=True, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
    assert result.returncode == 3 and "needs a file of" in result.stderr
    assert contents(tmp_path) == before


@pytest.fixture
def slow_product(executable, tmp_path):
    """A product of about 1.5 s that has begun to write, over an earlier z.perm."""
    write_inputs(tmp_path, 50000)
    (tmp_path / "z.perm").write_bytes(b"earlier")
    command = [*OPERATIONS["product"], "-o", "z.perm", "--scratch", ".", "--block", "16K", "--throttle", "1M"]
    with subprocess.Popen([executable, *command], cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and bytes_written_by(process) <= HEADER:
            time.sleep(0.005)
        yield process
    assert sorted(contents(tmp_path)) == ["x.perm", "y.perm", "z.perm"]
    assert contents(tmp_path)["z.perm"] == b"earlier"


def bytes_written_by(process):
    counts = Path(f"/proc/{process.pid}/io")
    if not counts.exists():
        pytest.skip("this kernel does not count a process's writes")
    return int(counts.read_text().split("wchar:")[1].split()[0])


@pytest.mark.parametrize("stop, code", [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_a_signal_leaves_nothing(slow_product, stop, code):
    slow_product.send_signal(stop)
    assert slow_product.wait() == code


def test_the_next_output_clears_what_a_kill_left(permbench, tmp_path):
    write_inputs(tmp_path, 10)
    for name in ".permbench-1-0.partial", ".permbench-2-0.partial", "mine.partial":
        (tmp_path / name).write_bytes(b"half")
    (tmp_path / ".permbench-3-0.partial").symlink_to("x.perm")
    kept = {*contents(tmp_path), "z.perm"} - {".permbench-1-0.partial"}
    with open(tmp_path / ".permbench-2-0.partial") as still_in_use:
        fcntl.flock(still_in_use, fcntl.LOCK_EX)
        permbench(*OPERATIONS["inverse"], "-o", "z.perm")
    assert set(contents(tmp_path)) == kept


def test_an_input_that_shrinks_while_it_is_read(slow_product, tmp_path):
    os.truncate(tmp_path / "y.perm", 100000)
    assert "y.perm: byte 100000: the file ends early" in slow_product.stderr.read()
    assert slow_product.wait() == 2


@pytest.mark.parametrize("name", ["x.perm", "y.perm"])
def test_an_input_that_is_written_to_while_it_is_read(slow_product, tmp_path, name):
    images = numpy.fromfile(tmp_path / name, "<u4", offset=HEADER)
    first, second = numpy.flatnonzero(images[:1000] < 4096)[:2]  # in one bucket, so every count stays right
    images[[first, second]] = images[[second, first]]
    with open(tmp_path / name, "r+b") as file:
        os.pwrite(file.fileno(), images[:1000].tobytes(), HEADER)
    assert f"{name}: the file changed while it was in use" in slow_product.stderr.read()
    assert slow_product.wait() == 2


def test_the_solver_streams_files_of_different_degrees(permbench, tmp_path):
    (tmp_path / "a.perm").write_bytes(encoded([1, 0]))
    (tmp_path / "b.perm").write_bytes(encoded([1, 2, 3, 4, 5, 6, 0, 7]))
    (tmp_path / "c.perm").write_bytes(encoded([0, 1, 2]))
    before = contents(tmp_path)
    limits = ["--algo", "disk", "--block", 8, "--memory", 256, "--scratch", ".", "--scratch", "."]
    result = json.loads(permbench("order", "a.perm", "b.perm", "c.perm", *limits, "--json").stdout)
    assert (result["order"], result["certainty"]) == ("5040", "monte-carlo")
    assert permbench("order", "c.perm", *limits).stdout == "1\n"
    assert contents(tmp_path) == before
    (tmp_path / "c.perm").write_bytes(encoded([0, 1, 1]))
    assert "c.perm: byte 4104" in permbench("order", "a.perm", "c.perm", *limits, code=2).stderr


def test_the_solver_streams_a_large_degree(permbench, tmp_path):
    (tmp_path / "cycle.perm").write_bytes(encoded([*range(1, 16385), 0]))
    limits = ["--algo", "disk", "--memory", "128K"]
    result = json.loads(permbench("order", "cycle.perm", *limits, "--json").stdout)
    assert result["order"] == "16385"
    assert 4 * result["counters"]["cells"] <= 128 * 1024
