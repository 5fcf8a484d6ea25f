"""The manual's examples print what it says they print, and its links lead somewhere.

An example is a `console` block. A line that starts with `$ ` is a command, which must succeed, and the lines
after it are its standard output and error. `...` stands for any text, or on a line of its own for any lines.
Measured times and sizes may differ. A page's commands run in order, in one empty folder.
"""
import os
import re
import subprocess
from urllib.parse import unquote

import pytest

from conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WALKS = ["README.md", "docs/tutorial.md"]
# The example in nightly.md is a step of ci/test, and needs the checkout as its folder.
RUN = [str(page.relative_to(ROOT)) for page in PAGES
       if "```console" in page.read_text() and page.name != "nightly.md"]
# These build or test the project, so they cannot run inside its tests. ci/test and ci/toolchains do the same.
SETUP = {"ci/setup", "ci/reproduce", "ci/test", "export PATH=$PWD/build:$PATH",
         "micromamba create --yes --file environment.yml", "micromamba run --name permbench ci/reproduce",
         "pip install ."}
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.M | re.S)
MEASURED = re.compile(r'\d[\d.,]* (?:[µmn]?s|[kMG]B)\b|(?<="seconds":)[\d.e-]+|(?<="peak_bytes":)\d+')


def blocks(text, language):
    return [body for name, body in FENCE.findall(text) if name == language]


def examples(text):
    """Pairs of a command, with its continuation lines or here-document, and the lines that it prints."""
    for block in blocks(text, "console"):
        assert block.startswith("$ "), block
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            lines = example.splitlines()
            end = 1
            while lines[end - 1].endswith(("\\", "|")):
                end += 1
            if document := re.search(r"<<'?(\w+)'?", lines[end - 1]):
                end = lines.index(document[1], end) + 1
            yield "\n".join(lines[:end]), lines[end:]


def plain(line):
    return " ".join(MEASURED.sub("#", line).split())


def matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..."
                      else ".*".join(map(re.escape, plain(line).split("..."))) + "\n" for line in shown)
    return re.fullmatch(pattern, "".join(plain(line) + "\n" for line in printed.splitlines()))


def run_examples(text, executable, folder):
    environment = os.environ | {"PATH": f"{executable.parent}{os.pathsep}{os.environ['PATH']}"}
    found = list(examples(text))
    assert found
    for command, shown in found:
        result = subprocess.run(["bash", "-c", command], cwd=folder, env=environment, text=True, timeout=300,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert result.returncode == 0 and matches(shown, result.stdout), \
            f"$ {command}\n{result.stdout}(exit {result.returncode}), but the page has:\n" + "\n".join(shown)


@pytest.mark.parametrize("page", RUN)
def test_the_examples_print_what_the_page_shows(page, executable, tmp_path):
    run_examples((ROOT / page).read_text(), executable, tmp_path)


@pytest.mark.parametrize("example", [
    "$ permbench order mathieu:n=11\n7921", "$ permbench order mathieu:n=11\n792",
    "$ permbench order mathieu:n=11", "$ permbench order mathieu:n=11\n...\n7920\n7920",
    "$ permbench member mathieu:n=11 --element '(1,2)'\nno",
])
def test_a_false_example_fails(example, executable, tmp_path):
    with pytest.raises(AssertionError, match="but the page has"):
        run_examples(f"```console\n{example}\n```\n", executable, tmp_path)


@pytest.mark.parametrize("page", WALKS)
def test_no_command_escapes_being_run(page):
    text = (ROOT / page).read_text()
    bindings = {"pycon", "gap"} if page == "README.md" else set()  # the bindings' own tests run these
    assert {name for name, _ in FENCE.findall(text)} <= {"console", "sh"} | bindings
    commands = {line.split("#")[0].strip() for block in blocks(text, "sh") for line in block.splitlines()}
    assert commands <= SETUP
    assert all(os.access(ROOT / word, os.X_OK) for word in re.findall(r"ci/\S+", " ".join(commands)))


def anchors(page):
    """GitHub's: a heading in lower case, without punctuation, with hyphens, and numbered if repeated."""
    names = []
    for heading in re.findall(r"^#+ +(.*)", FENCE.sub("", page.read_text()), re.M):
        words = re.sub(r"\[(.*?)\]\(.*?\)", r"\1", heading)
        names.append(re.sub(r"[^\w\- ]", "", words.strip().lower()).replace(" ", "-"))
    return {f"{name}-{count}" if (count := names[:i].count(name)) else name for i, name in enumerate(names)}


def links(page):
    """The file and the anchor of each link that stays inside the repository."""
    prose = re.sub(r"`[^`]*`", "code", FENCE.sub("", page.read_text()))
    for target in re.findall(r"\]\(([^)\s]+)\)", prose) + re.findall(r"^\[.+\]: +(\S+)", prose, re.M):
        if not re.match(r"[a-z]+:", target):
            path, _, anchor = unquote(target).partition("#")
            yield ((page.parent / path).resolve() if path else page), anchor


def broken_links(page):
    return [f"{file.name}#{anchor}".rstrip("#") for file, anchor in links(page)
            if not file.exists() or (anchor and anchor not in anchors(file))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_and_anchor_exists(page):
    assert broken_links(page) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text("# The `.perm` format\n# Twice\n# Twice\n```sh\n# comment\n```\n"
                    "[a](#the-perm-format) [b](a.md#twice-1) [c](#comment) [`d`](b.md) [e](a.md#twice-2)")
    assert broken_links(page) == ["a.md#comment", "b.md", "a.md#twice-2"]


def test_every_page_can_be_reached_from_the_readme():
    reached = [PAGES[0]]
    for page in reached:
        reached += {file for file, _ in links(page) if file in PAGES and file not in reached}
    assert sorted(reached) == sorted(PAGES)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_path_that_a_page_names_exists(page):
    tops = "algos|generators|bench|proptests|reports|ci|include|examples|cmake|bindings"
    named = re.findall(rf"`((?:{tops})/[\w./-]*)[` ]", FENCE.sub("", page.read_text()))
    assert [path for path in named if not any(ROOT.glob(path.rstrip("/") + "*")) and path.islower()] == []
