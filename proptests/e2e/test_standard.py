"""The standard benchmark set."""
import hashlib
import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "bench" / "suites"
SUITE, FIRST = (json.loads((FOLDER / f"{name}.json").read_text()) for name in ("standard", "standard-1"))
# Figures are comparable only on the same generators. A change to any of them needs a new name for the set.
CHECKSUMS = {"standard-1": "0bce2e3b7b349452e2904710a08b3b8565e9e7902627ad66e7689a4d6c2287b5",
             "standard-2": "13266f04f2a41497b76c48872f4799e2a732342b23f072859fa3d05ea59ea0b1"}


@pytest.mark.parametrize("suite", [FIRST, SUITE], ids=lambda suite: suite["name"])
def test_the_generators_are_those_of_its_version(permbench, suite):
    digest = hashlib.sha256()
    for group in suite["groups"]:
        digest.update("".join(permbench("generate", group, "--format", "gap").stdout.split()).encode())
    assert digest.hexdigest() == CHECKSUMS[suite["name"]]


def test_the_first_version_is_shipped_and_is_part_of_the_second(permbench):
    shipped = json.loads(permbench("list", "suites", "--json").stdout)
    assert "standard-1" in [suite["name"] for suite in shipped]
    assert [group for group in SUITE["groups"] if group in FIRST["groups"]] == FIRST["groups"]


def test_auto_proves_every_order_that_the_formulas_give(permbench):
    result = permbench("run", "standard", "--repeats", 1, "--timeout", 120, "-o", "out", "--json")
    rows = json.loads(result.stdout)
    assert [row["group"] for row in rows] == SUITE["groups"] and len(rows) == 96
    for row in rows:
        assert (row["status"], row["certainty"], row["checked"]) == ("ok", "proven", "formula"), row["group"]
        is_sparse = row["group"].startswith("tree:")
        assert row["group"].endswith("relabel=1" if is_sparse else "relabel=1,scramble=1")
