"""Groups from files, texts and families, and the check of a saved chain."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _core
from ._group import Element, Group, HasGenerators
from ._options import LIMITS, OPTIONS, Limits, Options, Path, checked, path_bytes, text_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read(path: Path, *more: Path, name: str = "", format: str = "", **options: Unpack[Options]) -> Group:
    """The group in a file of any format that the command line reads, or in several files, or a saved chain.

    A file whose points count from 1 is shifted down by 1. `name` chooses among the groups of a script, and
    `format` says how to read a file whose content does not show it. The options are Group's.
    """
    settings = checked(options, OPTIONS)
    paths = [path_bytes(each) for each in (path, *more)]
    solved = _core.from_files(paths, settings | {"name": text_of(name), "format": text_of(format)})
    return Group.__new__(Group)._adopt(solved, settings)


def parse(text: str | bytes, **options: Unpack[Options]) -> Group:
    """The group that read() would find in a file with this content, such as "Group((1,2,3), (1,2))"."""
    settings = checked(options, OPTIONS)
    solved = _core.from_text(text if isinstance(text, bytes) else text_of(text), settings)
    return Group.__new__(Group)._adopt(solved, settings)


def family(member: str, **options: Unpack[Options]) -> Group:
    """A generated group, such as "cube:n=3". Its order is held against the family's formula."""
    settings = checked(options, OPTIONS)
    return Group.__new__(Group)._adopt(_core.from_family(text_of(member), settings), settings)


def check(path: Path, group: Iterable[Element] | HasGenerators | None = None,
          **limits: Unpack[Limits]) -> int:
    """Proves a saved chain right, with code that no solver uses, and returns its order.

    Given a group or its generators, it also checks that the chain has those generators. Raises CheckError
    with the first claim that is false.
    """
    wanted: object = group._solved if isinstance(group, Group) else group
    if not isinstance(wanted, _core.Solved):
        wanted = getattr(wanted, "generators", wanted)
    return _core.check(path_bytes(path), wanted, checked(limits, LIMITS))
