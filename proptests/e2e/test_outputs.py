"""What holds of every command's outputs: they replace no input, keep what was there, and hold only text."""
import json
import os
import shutil
import stat
import subprocess
from xml.etree import ElementTree

import pytest

PROGRAM = "while read -r line; do echo 24; done\n"
SUITE = {"name": "s", "algos": ["sims"], "groups": ["a.g"], "repeats": 1}


@pytest.fixture
def shell(executable, tmp_path):
    """Runs a line of shell, with permbench on the PATH, in a folder of inputs."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "permbench").symlink_to(executable)
    for name in ["mine.sh", "bin/mine", "my program.sh"]:
        (tmp_path / name).write_text(PROGRAM)
        (tmp_path / name).chmod(0o755)
    (tmp_path / "a.g").write_text("(1,2), (1,2,3,4)\n")
    (tmp_path / "named.g").write_text("H := Group((1,2));\n")
    (tmp_path / "e.txt").write_text("(1,2)\n")
    (tmp_path / "s.json").write_text(json.dumps(SUITE))
    (tmp_path / "soft").symlink_to("a.g")
    os.link(tmp_path / "a.g", tmp_path / "hard")
    environment = {**os.environ, "PATH": f"{tmp_path}/bin:{os.environ['PATH']}", "HOME": str(tmp_path),
                   "TMPDIR": str(tmp_path), "MINE": "mine.sh"}

    def run(line, code=0):
        result = subprocess.run(["/bin/sh", "-c", line], cwd=tmp_path, env=environment, capture_output=True,
                                stdin=subprocess.DEVNULL, timeout=120)
        assert result.returncode == code, (line, result.stdout, result.stderr)
        return result

    run("permbench generate a.g --format meataxe -o A && permbench generate a.g --format binary -o A")
    return run


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and not path.is_symlink()}


def assert_refused(shell, folder, line, words="is an input"):
    before = contents(folder)
    assert words in shell(line, code=2).stderr.decode()
    after = contents(folder)
    assert {path: after.get(path) for path in before} == before


@pytest.mark.parametrize("command", [
    "sh mine.sh", "./mine.sh", "sh <mine.sh", "sh -c \"sh mine.sh\"", "sh $MINE", "sh ${MINE}",
    "sh ~/mine.sh",
    "sh min*.sh", "cd bin && sh ../mine.sh", "env FILE=mine.sh sh", "sh \"mi\"ne.sh|cat"])
def test_no_output_replaces_the_program_under_test(shell, tmp_path, command):
    assert_refused(shell, tmp_path, f"permbench verify a.g --external '{command}' --junit mine.sh")


@pytest.mark.parametrize("line", [
    "verify a.g --external mine --junit bin/mine",
    "verify a.g --junit 'my program.sh' --external 'sh my\\ program.sh'",
    "verify a.g --junit soft", "verify soft --junit hard", "verify - --junit a.g <a.g",
    "verify A.m1+A.m2 --junit A.m2", "verify a.g --elements e.txt --junit ./e.txt",
    "verify a.g -o new --junit new/../a.g",
    "order A.m1+A.m2 --save A.m1", "order - --save a.g <a.g", "order /dev/stdin --save hard <a.g",
    "order named.g:H --save named.g", "run s.json -o . >>s.json", "run s.json -o new >>a.g",
    "order a.g >>a.g", "generate a.g -o /dev/stdout >>hard",
    "generate - -o a.g <a.g", "generate A.m1+A.m2 --format meataxe -o A",
    "multiply A.1.perm A.2.perm -o ./A.2.perm", "invert A.1.perm -o /dev/stdout >>A.1.perm",
])
def test_no_output_replaces_an_input(shell, tmp_path, line):
    assert_refused(shell, tmp_path, f"permbench {line}")


def test_no_output_replaces_a_module_or_permbench_itself(shell, tmp_path, executable):
    (tmp_path / "module.py").write_text("print(24)\n")
    assert_refused(shell, tmp_path, "permbench verify a.g --external 'python3 -m module' --junit module.py")
    shutil.copy(executable, tmp_path / "copy")
    assert_refused(shell, tmp_path, "./copy verify a.g --algo sims --junit copy")


@pytest.mark.parametrize("line", [
    "verify a.g --junit e.txt >>e.txt", "order a.g --save e.txt >>e.txt", "generate a.g -o e.txt >>e.txt",
    "compare old old --markdown o.x --junit ./o.x", "compare old old --markdown dangling --junit o.x",
    "run s.json -o old >>old/results.jsonl", "report old >>old/report.html",
    "reproduce --quick --claim transpositions -o . >>claims.json"])
def test_no_output_replaces_another(shell, tmp_path, line):
    shell("permbench run s.json -o old && ln -s o.x dangling")
    assert_refused(shell, tmp_path, f"permbench {line}", "name the same file")


@pytest.mark.parametrize("line", [
    "compare old old --junit old/run.json", "compare old old --markdown old/../old/results.jsonl",
    "compare --suite s.json --old mine --new 'sh mine.sh' --junit mine.sh",
    "compare --suite s.json --old mine --new mine --markdown a.g", "report old >>old/results.jsonl",
    "run s.json --groups new/results.jsonl -o new", "run s.json --external 'x=sh new/results.jsonl' -o new"])
def test_no_output_replaces_what_a_run_holds_or_uses(shell, tmp_path, line):
    shell("permbench run s.json -o old && mkdir new && cp a.g new/results.jsonl")
    assert_refused(shell, tmp_path, f"permbench {line}")


def test_what_does_not_clash_is_allowed(shell):
    shell("permbench verify a.g --external 'sh mine.sh quick 2>>log' --junit quick >>log 2>&1")
    shell("permbench verify a.g --algo sims --junit sims && permbench verify a.g --algo sims --junit sims")
    shell("permbench generate cube:n=2 -o cube && permbench generate cube:n=2 -o cube")
    shell("permbench verify a.g --algo sims --junit /dev/null >/dev/null")


@pytest.mark.parametrize("line", ["generate a.g -o", "order a.g >/dev/null --save", "invert A.1.perm -o"])
def test_an_open_file_is_added_to(shell, tmp_path, line):
    shell(f"permbench {line} alone")
    alone = (tmp_path / "alone").read_bytes()
    shell(f"echo before >log; permbench {line} /dev/fd/3 3>>log")
    assert (tmp_path / "log").read_bytes() == b"before\n" + alone
    shell(f"{{ echo before; permbench {line} /dev/stderr; echo after; }} 2>log >&2")
    assert (tmp_path / "log").read_bytes() == b"before\n" + alone + b"after\n"


def test_standard_output_is_added_to(shell, tmp_path):
    shell("echo before >log; permbench generate mathieu:n=11 -o /dev/stdout >>log")
    assert (tmp_path / "log").read_bytes() == b"before\n" + shell("permbench generate mathieu:n=11").stdout


@pytest.mark.parametrize("mode", [0o600, 0o775])
@pytest.mark.parametrize("line", ["generate a.g -o", "order a.g --save", "invert A.1.perm -o",
                                  "verify a.g --algo sims --junit"])
def test_a_replaced_file_keeps_its_mode(shell, tmp_path, line, mode):
    (tmp_path / "out").write_text("old")
    (tmp_path / "out").chmod(mode)
    shell(f"umask 022; permbench {line} out")
    assert (tmp_path / "out").read_bytes() != b"old"
    assert stat.S_IMODE((tmp_path / "out").stat().st_mode) == mode


def test_a_report_keeps_its_mode_and_meets_the_limit_on_size(shell, tmp_path):
    shell("permbench run s.json -o old && echo old >old/report.html && chmod 600 old/report.html")
    assert "File too large" in shell("ulimit -f 1; permbench report old", code=3).stderr.decode()
    assert (tmp_path / "old" / "report.html").read_text() == "old\n"
    shell("permbench report old")
    assert stat.S_IMODE((tmp_path / "old" / "report.html").stat().st_mode) == 0o600


def test_a_link_is_written_through(shell, tmp_path):
    (tmp_path / "link").symlink_to("bin/new.g")
    shell("permbench generate a.g -o link")
    assert (tmp_path / "link").is_symlink() and "(1,2)" in (tmp_path / "bin" / "new.g").read_text()


@pytest.mark.parametrize("line", [
    "order cyclic:n=5000 --save out", "generate cyclic:n=5000 -o out", "generate cyclic:n=5000 >log",
    "generate cyclic:n=5000 --format binary -o out", "run s.json -o results", "invert big.1.perm -o out",
    "verify --cases 30 --algo sims --junit out", "--man-page >log", "run --help >log"])
def test_the_limit_on_a_files_size_is_a_limit(shell, tmp_path, line):
    shell("permbench generate cyclic:n=5000 --format binary -o big")
    assert "ulimit -f" in shell(f"ulimit -f 1; permbench {line}", code=3).stderr.decode()
    assert not list(tmp_path.glob("out*")) and not list(tmp_path.rglob("*.partial"))


@pytest.mark.parametrize("odd, spelt", [(b"\x1b[2J", "\\u001b[2J"), ("\ufffe".encode(), "\\ufffe"),
                                        ("\u009b".encode(), "\\u009b"), (b"\xff", "\\xff"),
                                        ("<é&\"".encode(), "<é&\"")])
def test_text_stays_text(shell, tmp_path, odd, spelt):
    (tmp_path / os.fsdecode(b"x" + odd + b".g")).write_text("(1,2,3)")
    (tmp_path / os.fsdecode(b"y" + odd + b".g")).write_text("(1,2,1)")
    shown = shell("permbench verify x*.g --external mine --junit j.xml", code=1).stdout.decode()
    assert f"x{spelt}.g" in shown
    assert f"x{spelt}.g" in ElementTree.parse(tmp_path / "j.xml").find(".//failure").text
    assert f"y{spelt}.g" in shell("permbench order y*.g", code=2).stderr.decode()
    shown = shell("permbench run s.json --groups x*.g -o r && permbench compare r r --junit c.xml").stdout
    assert shown.decode().count("x" + spelt) >= 2 or odd == b"\xff"  # which a result folder holds as U+FFFD
    assert len(ElementTree.parse(tmp_path / "c.xml").findall(".//testcase")) >= 2
    [failure] = json.loads(shell("permbench verify x*.g --external mine --json", code=1).stdout)["failures"]
    assert failure["case"] == f"x{odd.decode(errors='replace')}.g"
