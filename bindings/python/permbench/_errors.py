"""What the module raises. The messages are the command line's."""
import sys
import warnings


class Error(Exception):
    """The base of permbench's errors."""

    __module__ = "permbench"


class CheckError(Error):
    """Something that was checked does not hold, such as a known order or a saved chain."""

    __module__ = "permbench"


class InputError(Error, ValueError):
    """A bad permutation, point, file or option."""

    __module__ = "permbench"


class LimitError(Error):
    """A limit on time, memory, disk or degree was reached."""

    __module__ = "permbench"


class TimeLimitError(LimitError, TimeoutError):
    """The timeout passed."""

    __module__ = "permbench"


class MemoryLimitError(LimitError, MemoryError):
    """The work needs more than the memory limit."""

    __module__ = "permbench"


class Notice(UserWarning):
    """What the command line would remark on, such as text that a reader skipped."""

    __module__ = "permbench"


def warn(message: str) -> None:
    """Gives a Notice, at the line that called the module."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, Notice, stacklevel=level)
