"""Long bases, against GAP on random subgroups of wreath products, and the script that times them."""
import json
import os
import subprocess

from conftest import ROOT

SEED = int(os.environ.get("PERMBENCH_SEED", 1))
GROUPS = 32
# Prints a line for each group: its generators, its order, and elements with whether each is a member.
DRAW = """
SetPrintFormattingStatus("*stdout*", false);
Reset(GlobalMersenneTwister, %d);;
small := Concatenation(List([2 .. 9], n -> AllPrimitiveGroups(NrMovedPoints, n)));;
small := Concatenation(small, ListWithIdenticalEntries(25, small[1]), ListWithIdenticalEntries(8, small[2]));;
Deep := function(whole)
  local x, y, i;
  x := PseudoRandom(whole);
  for i in [1 .. Random(0, 3)] do
    y := Random([x ^ Random(2, 5), Comm(x, PseudoRandom(whole))]);
    if y <> () then x := y; fi;
  od;
  return x;
end;;
for trial in [1 .. %d] do
  bottom := Random(small);
  top := Random(small);
  while NrMovedPoints(bottom) * NrMovedPoints(top) < 36 do top := WreathProduct(Random(small), top); od;
  if NrMovedPoints(bottom) * NrMovedPoints(top) > 100 then bottom := small[1]; fi;
  whole := WreathProduct(bottom, top);
  gens := List([1 .. Random(2, 3)], i -> Deep(whole));
  if trial mod 2 = 0 then
    onto := Embedding(whole, NrMovedPoints(top) + 1);
    gens := Concatenation(gens{[1]}, List(GeneratorsOfGroup(top), x -> Image(onto, x)));
  fi;
  group := Group(gens);
  elements := List([1 .. 6], i -> PseudoRandom(group) * Deep(whole) ^ Random([0, 1, 6]));
  Print(gens, ";", Size(group));
  for x in elements do Print(";", x, "=", x in group); od;
  Print("\\n");
od;
"""


def test_orders_and_members_agree_with_gap(permbench, tmp_path):
    printed = subprocess.run(["gap", "-q", "-T"], input=DRAW % (SEED, GROUPS), text=True, capture_output=True)
    lines = printed.stdout.splitlines()
    assert len(lines) == GROUPS, printed.stdout[-2000:] + printed.stderr
    routes, verdicts = [], set()
    for line in lines:
        generators, order, *elements = line.split(";")
        replay = f"PERMBENCH_SEED={SEED}: Group({generators})"
        (tmp_path / "g.g").write_text(f"Group({generators});")
        answer = json.loads(permbench("order", "g.g", "--json").stdout)
        assert (answer["order"], answer["certainty"]) == (order, "proven"), replay
        routes.append(answer["route"])
        for element, is_member in (text.split("=") for text in elements):
            found = permbench("member", "g.g", "--element", element, code=0 if is_member == "true" else 1)
            assert found.stdout == ("yes\n" if is_member == "true" else "no\n"), replay
            verdicts.add(is_member)
    assert verdicts == {"true", "false"}
    assert sum("layers" in route for route in routes) > GROUPS / 2


def speedup(executable, old, *arguments):
    return subprocess.run([ROOT / "ci" / "speedup", old, *arguments, "--new", executable],
                          capture_output=True, text=True)


def test_speedup_gives_a_row_for_each_group(executable):
    done = speedup(executable, executable, "hanoi:disks=3", "cube:n=3", "--kernels", "auto,scalar")
    assert done.returncode == 0, done.stderr
    names = [line.split("|")[1].strip() for line in done.stdout.splitlines()[2:]]
    assert names == ["`hanoi:disks=3`", "`cube:n=3`", "geometric mean", "least"]


def test_speedup_fails_when_the_orders_differ(executable, tmp_path):
    old = tmp_path / "old"
    old.write_text(f"#!/bin/sh\nexec '{executable}' order cyclic:n=5 --json\n")
    old.chmod(0o755)
    done = speedup(executable, old, "cube:n=3")
    assert done.returncode == 1 and "the orders differ" in done.stderr
