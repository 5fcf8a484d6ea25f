# permbench from GAP. Read this file, and then:
#
#   PermbenchStabChain(G [, options])   has permbench prove the order of G, and stores its size and a chain in G
#   PermbenchSize(G [, options])        stores and returns only the size
#
# docs/gap.md lists the options. The record Permbench holds what these two share.

Permbench := rec(file := INPUT_FILENAME());
if not StartsWith(Permbench.file, "/") then
  Permbench.file := Filename(DirectoryCurrent(), Permbench.file);
fi;

# GAP's chain has up to an entry for each point at each level, and so has its list of strong generators.
Permbench.mostEntries := 2 * 10^8;

# The one on the PATH, or else the one that came with this file: in an installation, or in a checkout.
Permbench.Executable := function(options)
  local folder, places, found;
  if IsBound(options.executable) then
    places := [options.executable];
  else
    folder := Permbench.file{[1 .. Maximum(Positions(Permbench.file, '/'))]};
    places := [Filename(DirectoriesSystemPrograms(), "permbench"),
               Concatenation(folder, "../../../bin/permbench"), Concatenation(folder, "../../build/permbench")];
  fi;
  found := First(places, path -> IsString(path) and IsExecutableFile(path) = true and not IsDirectoryPath(path));
  if found = fail and IsBound(options.executable) then
    ErrorNoReturn("permbench: ", options.executable, " is not an executable file");
  elif found = fail then
    ErrorNoReturn("permbench: the executable was not found; put it on the PATH, or pass rec(executable := path)");
  fi;
  return found;
end;

# The options in a call's optional arguments, which may have the limits and the names in `more`.
Permbench.Options := function(group, rest, more)
  local known, name;
  if not IsPermGroup(group) or Length(rest) > 1 or not ForAll(rest, IsRecord) then
    ErrorNoReturn("permbench: the arguments are a permutation group and, optionally, a record of options");
  elif IsEmpty(rest) then
    return rec();
  fi;
  known := Concatenation(more, ["executable", "memory", "seed", "threads", "timeout"]);
  for name in Difference(RecNames(rest[1]), known) do
    ErrorNoReturn("permbench: there is no option ", name, "; the options are ",
                  JoinStringsWithSeparator(known, ", "));
  od;
  if IsBound(rest[1].base) and not (IsDenseList(rest[1].base) and ForAll(rest[1].base, IsPosInt)) then
    ErrorNoReturn("permbench: base must be a list of points");
  fi;
  return rest[1];
end;

Permbench.Flags := function(options)
  local flags;
  flags := List(Intersection(RecNames(options), ["memory", "seed", "threads", "timeout"]),
                name -> Concatenation("--", name, "=", String(options.(name))));
  if IsBound(options.base) and not IsEmpty(options.base) then
    Add(flags, Concatenation("--base=", JoinStringsWithSeparator(List(options.base, String), ",")));
  fi;
  return flags;
end;

# Runs a command on the group, and returns the lines that it prints. Its progress and its messages go straight to
# GAP's standard error.
Permbench.Run := function(command, group, options)
  local text, output, code;
  text := Concatenation("Group([", JoinStringsWithSeparator(List(GeneratorsOfGroup(group), String), ",\n"),
                        "], ());\n");
  output := "";
  code := Process(DirectoryCurrent(), Permbench.Executable(options), InputTextString(text),
                  OutputTextString(output, false), Concatenation(command, ["-"], Permbench.Flags(options)));
  if code = 3 then
    ErrorNoReturn("permbench: it reached a limit on time or memory; its message is above");
  elif code <> 0 then
    ErrorNoReturn("permbench: it failed with exit code ", code, "; its message is above");
  fi;
  return SplitString(output, "", "\n");
end;

# What stands between `before` and `after` in a line of the answer.
Permbench.Between := function(line, before, after)
  local start, stop;
  start := PositionSublist(line, before);
  if start <> fail then
    start := start + Length(before);
    stop := PositionSublist(line, after, start - 1);
  fi;
  if start = fail or stop = fail then
    ErrorNoReturn("permbench: its answer was not understood: ", line{[1 .. Minimum(Length(line), 200)]});
  fi;
  return line{[start .. stop - 1]};
end;

# GAP takes a stored size as certain, so nothing but a proof gives one.
Permbench.ProvenSize := function(group, digits, certainty)
  local size;
  size := Int(digits);
  if certainty <> "proven" or not IsPosInt(size) then
    ErrorNoReturn("permbench: it gave the order ", digits, " as ", certainty, ", and not as proven");
  elif HasSize(group) and Size(group) <> size then
    ErrorNoReturn("permbench: it proved the order ", size, ", but the group has the stored size ", Size(group));
  fi;
  return size;
end;

# GAP has faster methods for the symmetric and the alternating group on the moved points, once it is told.
Permbench.StoreSize := function(group, size)
  local points;
  SetSize(group, size);
  points := NrMovedPoints(group);
  if points >= 3 and Log2Int(size) >= points - 2 then
    SetIsNaturalSymmetricGroup(group, size = Factorial(points));
    SetIsNaturalAlternatingGroup(group, 2 * size = Factorial(points));
  fi;
end;

# The trees grow by preimages. Above 10,000 points GAP finds one by walking round its cycle, unless the permutation
# has been inverted before.
Permbench.Chain := function(base, generators)
  Perform(generators, Inverse);
  return StabChainBaseStrongGenerators(base, generators, ());
end;

# The edges from the last point of a level's orbit, which is a deepest one, to the base point.
Permbench.LongestPath := function(level)
  local path, point;
  path := [];
  point := level.orbit[Length(level.orbit)];
  while point <> level.orbit[1] do
    Add(path, level.transversal[point]);
    point := point ^ level.transversal[point];
  od;
  return path;
end;

# GAP pays a product for each edge that it follows, and a long cycle makes a tree as deep as its orbit. So the
# product along a part of each long path joins the generators, until the trees are shallow. Each round grows every
# tree again, so a long base gets few rounds or none.
Permbench.ShallowChain := function(base, generators)
  local chain, round, shortcuts, level, path;
  chain := Permbench.Chain(base, generators);
  for round in [1 .. QuoInt(200, Maximum(10, Length(base)))] do
    shortcuts := [];
    level := chain;
    while IsBound(level.stabilizer) do
      path := Permbench.LongestPath(level);
      if Length(path) > 8 + 3 * Log2Int(Length(level.orbit)) then
        Add(shortcuts, Product(path{[1 .. Minimum(QuoInt(Length(path), 2), 256)]}));
      fi;
      level := level.stabilizer;
    od;
    if IsEmpty(shortcuts) then
      break;
    fi;
    generators := Concatenation(generators, shortcuts);
    chain := Permbench.Chain(base, generators);
  od;
  return chain;
end;

PermbenchSize := function(group, rest...)
  local answer;
  answer := Concatenation(Permbench.Run(["order", "--json"], group, Permbench.Options(group, rest, [])));
  Permbench.StoreSize(group, Permbench.ProvenSize(group, Permbench.Between(answer, "\"order\":\"", "\""),
                                                  Permbench.Between(answer, "\"certainty\":\"", "\"")));
  return Size(group);
end;

PermbenchStabChain := function(group, rest...)
  local lines, size, base, chain;
  lines := Permbench.Run(["strong-generators"], group, Permbench.Options(group, rest, ["base"]));
  if Length(lines) < 3 then
    ErrorNoReturn("permbench: its answer was cut short");
  fi;
  size := Permbench.ProvenSize(group, Permbench.Between(lines[1], "# order ", " "),
                               Permbench.Between(lines[1], "(", ")"));
  base := List(SplitString(Permbench.Between(lines[2], "# base [", "]"), ","), Int);
  if Maximum(Length(base), Length(lines) - 2) * LargestMovedPoint(group) > Permbench.mostEntries then
    ErrorNoReturn("permbench: a chain with ", Length(base), " base points and ", Length(lines) - 2,
                  " generators on ", LargestMovedPoint(group),
                  " points is too large for GAP; use PermbenchSize, or raise Permbench.mostEntries");
  fi;
  chain := Permbench.ShallowChain(base, Filtered(List(lines{[3 .. Length(lines)]}, EvalString), x -> x <> ()));
  if SizeStabChain(chain) <> size
     or ForAny(GeneratorsOfGroup(group), generator -> SiftedPermutation(chain, generator) <> ()) then
    ErrorNoReturn("permbench: its strong generators do not give a chain of this group");
  fi;
  # GAP cannot replace a stored chain.
  if not HasStabChainMutable(group) then
    SetStabChainMutable(group, chain);
  elif SizeStabChain(StabChainMutable(group)) <> size then
    ErrorNoReturn("permbench: it proved the order ", size, ", but the group has a stored chain of size ",
                  SizeStabChain(StabChainMutable(group)));
  fi;
  Permbench.StoreSize(group, size);
  return Immutable(chain);
end;
