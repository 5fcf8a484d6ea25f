"""A Python function behind the external protocol of `permbench verify` and `permbench run`."""
import json
import operator
import os
import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

from ._errors import LimitError

Json = dict[str, Any]

# For each kind of question, the method that answers it, and the keys that hold its arguments.
_SEARCHES = {
    "set-stabilizer": ("set_stabilizer", ["set"]),
    "transporter": ("transporter", ["set", "to"]),
    "least-image": ("least_image", ["set"]),
    "centralizer": ("centralizer", ["element"]),
    "conjugacy": ("conjugator", ["element", "to"]),
    "intersection": ("intersection", ["generators"]),
}
# What a function raises to decline a case or a question.
_DECLINED = (NotImplementedError, LimitError)


def _value(holder: Any, name: str) -> Any:
    """An attribute, or what a method of that name returns."""
    found = getattr(holder, name, None)
    return found() if callable(found) else found


def _order_of(group: Any) -> int:
    order = _value(group, "order") if hasattr(group, "order") else group
    if not hasattr(order, "__index__"):
        raise TypeError(f"expected an integer as the order, not {type(order).__name__}")
    return operator.index(order)


def _from_zero(points: Iterable[int]) -> list[int]:
    return [point - 1 for point in points]


def _from_one(points: Iterable[Any]) -> list[int]:
    return [operator.index(point) + 1 for point in points]


def _skipped(reason: Exception) -> Json:
    return {"skipped": str(reason) or type(reason).__name__}


class _Case:
    """One line of the protocol. Only the function's own work is timed."""

    def __init__(self, case: Json, function: Callable[[Any], object],
                 permutation: Callable[[list[int]], object]) -> None:
        self.case = case
        self.function = function
        self.permutation = permutation

    def element(self, images: list[int]) -> object:
        return self.permutation(_from_zero(images))

    def solved(self, lists: list[list[int]]) -> tuple[Any, int, float]:
        """The function's group, its order and the seconds for both."""
        generators = list(map(self.element, lists or [list(range(1, self.case["degree"] + 1))]))
        start = time.perf_counter()
        group = self.function(generators)
        order = _order_of(group)
        return group, order, time.perf_counter() - start

    def reply(self) -> Json:
        group, order, seconds = self.solved(self.case["generators"])
        reply: Json = {"order": str(order), "seconds": seconds}
        if (counters := _value(group, "counters")) is not None:
            counts = counters._asdict() if hasattr(counters, "_asdict") else counters
            reply["counters"] = {name: operator.index(count) for name, count in counts.items()}
        contains = getattr(group, "contains", None) or getattr(group, "__contains__", None)
        if "elements" in self.case and contains is not None:
            reply["members"] = [bool(contains(self.element(images))) for images in self.case["elements"]]
        if "questions" in self.case:
            reply["answers"] = [self.answer(group, question) for question in self.case["questions"]]
        return reply

    def answer(self, group: Any, question: Json) -> Json:
        kind = question["kind"]
        if kind not in _SEARCHES:
            return {"skipped": f"this version of the module knows no question {kind}"}
        method, keys = _SEARCHES[kind]
        if not hasattr(group, method):
            return {"skipped": f"{type(group).__name__} has no method {method}"}
        try:
            if kind == "intersection":
                arguments = [self.solved(question["generators"])[0]]
            else:
                arguments = [(_from_zero if "set" in keys else self.element)(question[key]) for key in keys]
            start = time.perf_counter()
            found = getattr(group, method)(*arguments)
            if kind in ("set-stabilizer", "centralizer", "intersection"):
                found = _order_of(found)  # a group may put off the search until it is asked this
            seconds = time.perf_counter() - start
        except _DECLINED as reason:
            return _skipped(reason)
        return self.encoded(kind, found) | {"seconds": seconds}

    def encoded(self, kind: str, found: Any) -> Json:
        if kind == "least-image":
            return {"image": sorted(_from_one(found))}
        if kind not in ("transporter", "conjugacy"):
            return {"order": str(found)}
        if found is None:
            return {"element": None}
        images = _from_one(getattr(found, "array_form", found))
        return {"element": images + list(range(len(images) + 1, self.case["degree"] + 1))}


def serve(function: Callable[[Any], object], *, permutation: Callable[[list[int]], object] = list) -> None:
    """Answers the cases of `permbench verify --external` or `permbench run`, until standard input ends.

    `function` is given a list of one or more generators, each a list of the images of 0, 1, ..., or what
    `permutation` makes of that list. It returns the order, or a group: anything with an `order`, and
    optionally with `contains` or `in`, `counters`, and searches that are named as Group's are. It may raise
    NotImplementedError to decline a case. Whatever it prints goes to standard error.
    """
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # The descriptors are switched, and not only sys.stdout, since compiled code may print too.
    with open(os.dup(1), "w") as replies:
        os.dup2(2, 1)
        try:
            for line in sys.stdin:
                try:
                    reply = _Case(json.loads(line), function, permutation).reply()
                except _DECLINED as reason:
                    reply = _skipped(reason)
                print(json.dumps(reply), file=replies, flush=True)
        finally:
            sys.stdout.flush()
            os.dup2(replies.fileno(), 1)
