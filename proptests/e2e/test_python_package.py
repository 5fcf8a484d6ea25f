"""The Python module's types, its version, and the examples in its manual."""
import ast
import doctest
import re
import subprocess
import sys

import pytest

from binding_samples import ENVIRONMENT, PACKAGES, built_module
from conftest import ROOT
from test_docs import blocks

pb = built_module()
USER = """
import permbench
G = permbench.Group([[1, 2, 0], (1, 0, 2), "(0,1)"], algo="sims", timeout=5)
order: int = G.set_stabilizer({0, 1}, memory="1G").order
element: list[int] | None = permbench.family("j2", seed=2).transporter([0], range(1))
answer: bool = [0, 2, 1] in G
text: str = G.order  # wrong
G.least_image([0.5])  # wrong
G.centre(algo="sims")  # wrong
permbench.read("a.g", timeout="long")  # wrong
G.transporter([0], [1])[0]  # wrong
"""


def test_the_stub_has_the_extensions_names_and_numbers_of_arguments():
    def declared(body):
        return {node.name: len(node.args.posonlyargs + node.args.args) for node in body
                if isinstance(node, ast.FunctionDef)}

    def compiled(holder):
        members = {name: getattr(member, "fget", member) for name, member in vars(holder).items()
                   if not name.startswith("_") and name not in ("Solved", "version")}
        return {name: len(re.findall(r"\b(?:self|arg\d+):", member.__doc__))
                for name, member in members.items()}

    stub = ast.parse((PACKAGES / "permbench" / "_core.pyi").read_text()).body
    assert declared(stub) == compiled(pb._core)
    assert declared(next(node for node in stub if isinstance(node, ast.ClassDef)).body) \
        == compiled(pb._core.Solved)


def test_a_type_checker_finds_the_faults_in_a_users_program_and_no_others(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "user.py").write_text(USER)
    command = [sys.executable, "-m", "mypy", "--strict", "--config-file", ROOT / "setup.cfg", "user.py"]
    result = subprocess.run(command, env=ENVIRONMENT, cwd=tmp_path, capture_output=True, text=True)
    wrong = {f"user.py:{number}" for number, line in enumerate(USER.splitlines(), 1)
             if line.endswith("# wrong")}
    assert set(re.findall(r"^(.*): error:", result.stdout, re.M)) == wrong, result.stdout + result.stderr


def test_the_versions_agree(permbench):
    assert permbench("--version").stdout == f"permbench {pb.__version__}\n"
    assert f'\nversion = "{pb.__version__}"\n' in (ROOT / "pyproject.toml").read_text()


def test_every_public_name_is_in_the_manual():
    page = (ROOT / "docs" / "python.md").read_text()
    names = [*pb.__all__, *(name for name in vars(pb.Group) if not name.startswith("_")),
             *pb._options.OPTIONS]
    assert [name for name in names if not re.search(rf"`[^`\n]*\b{name}\b[^`\n]*`", page)] == []


def failures(text):
    test = doctest.DocTestParser().get_doctest(text, {"Group": pb.Group}, "manual", None, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed


def test_the_examples_print_what_the_pages_show(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = ["\n".join(blocks((ROOT / page).read_text(), "pycon"))
             for page in ("README.md", "docs/python.md")]
    assert any(pages) and list(map(failures, pages)) == [0, 0]


def test_the_modules_own_example_holds_and_a_false_one_fails():
    assert (failures(pb.__doc__), failures(pb.__doc__.replace("120", "121"))) == (0, 1)
