"""The keyword arguments, which are the command line's options, and their checked form for the extension."""
import numbers
import operator
import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypedDict, Union

from ._errors import InputError

Path = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]
Settings = dict[str, object]


class Limits(TypedDict, total=False):
    """What every call takes. Those that a group was made with are the defaults for its questions."""

    timeout: float | None
    memory: int | str | None
    threads: int
    seed: int
    kernel: str
    progress: Callable[[str], object] | None


class Options(Limits, total=False):
    """What the calls that solve a group take."""

    algo: str
    error: float
    known_order: int | None
    allow_monte_carlo: bool
    scratch: Path | Iterable[Path] | None
    block: int | str | None
    tree: str


def path_bytes(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError(f"{path!r}: a file's name cannot hold a null character")
    return encoded


def whole_number(value: Any, least: int = 0, most: int = 2**64 - 1) -> int:
    number = operator.index(value)
    if not least <= number <= most:
        raise InputError(f"expected a whole number from {least} to {most}")
    return number


def text_of(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"expected a str, not {type(value).__name__}")
    return value


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise TypeError(f"expected a bool, not {type(value).__name__}")
    return value


def _positive(value: Any) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError(f"expected a number, not {type(value).__name__}")
    if not float(value) > 0:
        raise InputError(f"{value} is not a positive number")
    return float(value)


def _size(value: Any) -> int:
    if isinstance(value, str):
        parts = re.fullmatch(r"(\d{1,20}(?:\.\d*)?)([KMGT]?)(?:i?B)?", value, re.IGNORECASE | re.ASCII)
        if not parts:
            raise InputError(f"'{value}' is not a size such as 4096, 256M or 2G")
        value = int(float(parts[1]) * 1024 ** ["", "K", "M", "G", "T"].index(parts[2].upper()))
    return whole_number(value, 1, 2**63 - 1)


def _order(value: Any) -> str:
    if operator.index(value) < 1:
        raise InputError("an order is a positive integer")
    return hex(value)


def _folders(value: Any) -> tuple[bytes, ...]:
    return tuple(map(path_bytes, [value] if isinstance(value, (str, bytes, os.PathLike)) else value))


def _function(value: Any) -> object:
    if not callable(value):
        raise TypeError(f"expected a function, not {type(value).__name__}")
    return value


_CHECKS: dict[str, Callable[[Any], object]] = {
    "timeout": lambda value: min(_positive(value), 1e9),  # keeps the deadline within the clock's range
    "memory": _size,
    "threads": lambda value: whole_number(value, 1, 1024),
    "seed": whole_number,
    "kernel": text_of,
    "progress": _function,
    "algo": text_of,
    "error": _positive,
    "known_order": _order,
    "allow_monte_carlo": _flag,
    "scratch": _folders,
    "block": _size,
    "tree": text_of,
}
LIMITS = Limits.__optional_keys__
OPTIONS = Options.__optional_keys__


def checked(given: Mapping[str, object], allowed: frozenset[str],
            defaults: Settings | None = None) -> Settings:
    """`defaults` with the given options in place of theirs. None brings back the library's own default."""
    settings = dict(defaults or {})
    for key, value in given.items():
        if key not in allowed:
            known = ", ".join(sorted(allowed))
            raise TypeError(f"unexpected keyword argument '{key}'; the options are {known}")
        if value is None:
            settings.pop(key, None)
            continue
        try:
            settings[key] = _CHECKS[key](value)
        except (TypeError, InputError) as error:
            raise type(error)(f"{key}: {error}") from None
    return settings
