"""Permutation groups with proven orders: permbench's engine, from Python.

Points count from 0, a permutation is the list of its images, and products read left to right.

>>> G = Group([[1, 2, 3, 4, 0], [1, 0, 2, 3, 4]])
>>> G.order, G.certainty, [0, 2, 1, 3, 4] in G
(120, 'proven', True)
"""
from . import _core
from ._answers import (CameronType, CompositionFactor, Counters, Guarantee, Presentation, Relator, SiftStep,
                       Word)
from ._errors import CheckError, Error, InputError, LimitError, MemoryLimitError, Notice, TimeLimitError
from ._group import Group
from ._serve import serve
from ._sources import check, family, parse, read

__version__: str = _core.version
__all__ = [
    "Group", "read", "parse", "family", "check", "serve",
    "CameronType", "CompositionFactor", "Counters", "Guarantee", "Presentation", "Relator", "SiftStep",
    "Word",
    "Error", "InputError", "CheckError", "LimitError", "TimeLimitError", "MemoryLimitError", "Notice",
]
