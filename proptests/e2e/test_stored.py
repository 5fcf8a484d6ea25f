"""order --save, check and member --word."""
import json
import shutil
import struct
import subprocess
import zlib
from pathlib import Path

import pytest

VERSION_1 = Path(__file__).resolve().parents[1] / "stored" / "version-1.chain"
VERSION_2 = VERSION_1.with_name("version-2.chain")
# S4 and a cyclic group of order 3 on disjoint points, with an identity among the generators.
TWO_FACTORS = "Group((1,2,3,4), (10,20,4000000000), (), (1,2))"


def with_checksum(content):
    return content + struct.pack("<I", zlib.crc32(content))


@pytest.fixture
def m11(permbench, tmp_path):
    permbench("order", "mathieu:n=11", "--save", "m11.chain")
    return tmp_path / "m11.chain"


def test_every_implementation_saves_a_chain_that_loads_and_checks(permbench):
    for algo in ["auto", "knuth-recursive", "knuth-iterative", "sims", "jerrum", "random",
                 "high-degree", "disk", "fhl", "bls"]:
        built = json.loads(permbench("order", "mathieu:n=12", "--algo", algo, "--save", "c", "--json").stdout)
        loaded = json.loads(permbench("order", "c", "--json").stdout)
        for key in ["order", "algo", "degree", "base"]:
            assert loaded[key] == built[key], (algo, key)
        assert loaded["route"] == "loaded"
        if built["certainty"] == "proven":
            assert loaded["certainty"] == "loaded" and "permbench check" in loaded["assumes"]
        else:
            assert all(loaded[key] == built[key] for key in ["certainty", "error_bound", "assumes"]), algo
        verdict = json.loads(permbench("check", "c", "mathieu:n=12", "--json").stdout)
        assert (verdict["valid"], verdict["order"], verdict["certainty"]) == (True, "95040", "proven")
        assert verdict["saved_certainty"] == built["certainty"]


@pytest.mark.parametrize("group", ["cyclic:n=256", "dihedral:n=257", "transpositions:n=40", "pairs:n=200",
                                   "cube:n=3", "sylow:n=64,p=2", "wreath:m=4,k=6,relabel=1",
                                   "alternating:n=30"])
def test_check_accepts(permbench, group):
    order = permbench("order", group, "--save", "c").stdout
    assert permbench("order", "c").stdout == order
    assert permbench("check", "c", group, "--threads", 2).stdout == f"valid: the order is {order}"


def test_a_chosen_base_is_saved(permbench):
    built = json.loads(permbench("order", "mathieu:n=12", "--base", "3,1,4", "--save", "c", "--json").stdout)
    assert built["base"][:3] == [3, 1, 4] and built["certainty"] == "proven"
    assert json.loads(permbench("order", "c", "--json").stdout)["base"] == built["base"]
    assert permbench("check", "c", "mathieu:n=12").stdout == "valid: the order is 95040\n"


def test_an_assumed_order_stays_assumed(permbench):
    permbench("order", "mathieu:n=11", "--algo", "random", "--known-order", 7920, "--save", "c")
    assert json.loads(permbench("order", "c", "--json").stdout)["certainty"] == "assumed-order"


def test_binary_files_that_stay_on_disk_are_saved(permbench):
    permbench("generate", "mathieu:n=11", "--format", "binary", "-o", "G")
    files = ["G.1.perm", "G.2.perm"]
    order = permbench("order", *files, "--algo", "disk", "--save", "c").stdout
    assert permbench("check", "c", *files).stdout.endswith(" " + order)


def test_the_trivial_group(permbench):
    permbench("order", "-", "--save", "c", stdin="()")
    assert permbench("check", "c").stdout == "valid: the order is 1\n"
    assert permbench("member", "c", "--element", "()", "--element", "(1,2)", code=1).stdout == "yes\nno\n"


def test_version_1_still_opens_with_its_labels(permbench):
    assert permbench("check", VERSION_1, "-", stdin=TWO_FACTORS).stdout == "valid: the order is 72\n"
    elements = ["(1,3)(10,4000000000,20)", "(10,20)", "(1,10)", "(1,5)"]
    answers = permbench("member", VERSION_1, *[f"--element={e}" for e in elements], code=1)
    assert answers.stdout.split() == ["yes", "no", "no", "no"]


def test_version_2_still_opens_with_each_theorem(permbench):
    verdict = json.loads(permbench("check", VERSION_2, "--json").stdout)
    assert set(verdict["theorems"]) == {"factors", "cyclic", "short-cycles", "jordan", "copies", "wreath",
                                        "verify", "giant-orbits", "layers"}
    assert permbench("order", VERSION_2).stdout == verdict["order"] + "\n"
    assert permbench("member", VERSION_2, "--element=()", "--element=(1,2)", code=1).stdout == "yes\nno\n"


def test_version_1_saves_again_as_version_2(permbench):
    permbench("order", VERSION_1, "--save", "c")
    verdict = json.loads(permbench("check", "c", "-", "--json", stdin=TWO_FACTORS).stdout)
    assert (verdict["order"], verdict["version"]) == ("72", 2)


@pytest.mark.parametrize("group", ["mathieu:n=12", "sylow:n=32,p=2", "cube:n=2", "symmetric:n=12"])
def test_questions_about_a_saved_proof_have_the_groups_answers(permbench, group):
    permbench("order", group, "--algo", "sims", "--save", "c")
    for command, *rest in [["stabilizer", "--points", "1,2"], ["stabilizer", "--set", "1,3,5"], ["inspect"]]:
        saved, direct = (json.loads(permbench(command, g, *rest, "--json").stdout) for g in ["c", group])
        assert saved["order"] == direct["order"], command


def test_the_file_depends_on_neither_kernel_nor_threads(permbench, tmp_path):
    permbench("order", "cube:n=3", "--save", "a")
    permbench("order", "cube:n=3", "--save", "b", "--kernel", "scalar", "--threads", 2)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_another_groups_chain_is_refused(permbench, m11):
    verdict = permbench("check", m11, "mathieu:n=11,relabel=1", "--json", code=1)
    assert json.loads(verdict.stdout)["valid"] is False
    assert "not among the chain's inputs" in verdict.stderr


def test_a_false_order_under_a_right_checksum(permbench, m11):
    m11.write_bytes(with_checksum(m11.read_bytes()[:-4].replace(b"7920", b"7921")))
    assert "the saved order is 7921" in permbench("check", m11, code=1).stderr
    permbench("order", m11, code=2)


def test_damage_is_refused(permbench, m11):
    good = m11.read_bytes()
    places = [0, 15, 16, 20, len(good) // 2, len(good) - 1]
    flipped = [good[:i] + bytes([good[i] ^ 4]) + good[i + 1:] for i in places]
    for content in flipped + [good[:i] for i in places[1:]] + [good + b"\n"]:
        m11.write_bytes(content)
        for command in ["order", "check"]:
            result = permbench(command, m11, code=2)
            assert result.stdout == "" and "m11.chain" in result.stderr


def test_a_newer_file_is_refused_as_newer(permbench, m11):
    good = m11.read_bytes()
    m11.write_bytes(with_checksum(good[:16] + struct.pack("<I", 3) + good[20:-4]))
    assert "version 3" in permbench("member", m11, "--element", "()", code=2).stderr


def test_check_needs_a_chain(permbench, tmp_path):
    (tmp_path / "g.g").write_text("(1,2)")
    assert "not a saved chain" in permbench("check", "g.g", code=2).stderr
    permbench("check", "absent", code=2)
    permbench("check", ".", code=2)


def test_a_save_that_cannot_fit_leaves_the_old_file(permbench, m11):
    before = m11.read_bytes()
    permbench("order", "psl:d=3,q=101", "--save", m11, "--memory", "64K", code=3)
    assert m11.read_bytes() == before and list(m11.parent.iterdir()) == [m11]


@pytest.mark.parametrize("group, theorem", [("symmetric:n=20000", "jordan"), ("cyclic:n=100000", "cyclic"),
                                            ("transpositions:n=3000", "short-cycles"),
                                            ("cube:n=6", "giant-orbits")])
def test_a_proof_needs_no_table(permbench, group, theorem):
    order = permbench("order", group, "--save", "c", "--memory", "64M").stdout.strip()
    verdict = json.loads(permbench("check", "c", group, "--memory", "64M", "--json").stdout)
    assert (verdict["order"], verdict["version"]) == (order, 2) and theorem in verdict["theorems"]
    assert permbench("member", "c", "--element=()", "--element=(1,200000)", code=1).stdout == "yes\nno\n"


@pytest.mark.skipif(not shutil.which("gap"), reason="needs Debian's gap-core")
def test_gap_evaluates_the_words(permbench, tmp_path):
    cases = [("[(1,2,3,4), (10,20,30), (), (1,2)]", ["()", "(1,2)", "(1,4,2)(10,30,20)"]),
             ("[(1,2,3,4,5,6,7,8,9,10,11), (3,7,11,8)(4,10,5,6)]", ["(3,11)(4,5)(6,10)(7,8)"]),
             (str([(i, i + 1) for i in range(1, 30)]), ["(1,30)(2,7,9)"]),
             (f"[{tuple(range(1, 301))}]", ["".join(f"({i},{i + 150})" for i in range(1, 151))])]
    script = ""
    for generators, elements in cases:
        (tmp_path / "g.g").write_text(f"Group({generators});")
        permbench("order", "g.g", "--save", "c")
        for group in ["g.g", "c"]:
            result = permbench("member", group, "--word", *[f"--element={e}" for e in elements])
            for element, line in zip(elements, result.stdout.splitlines(), strict=True):
                program = line[line.index("StraightLineProgram"):]
                script += f'Print(ResultOfStraightLineProgram({program}, {generators}) = {element}, "\\n");\n'
    (tmp_path / "words.g").write_text(script + "QUIT;\n")
    result = subprocess.run(["gap", "-q", "-A", "--quitonbreak", tmp_path / "words.g"],
                            stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
    assert result.stdout.split() == ["true"] * 12, result.stderr
