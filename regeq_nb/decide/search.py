"""What a search is, and how one is run to its end."""

from __future__ import annotations

from collections.abc import Collection, Generator
from typing import Any, TypeAlias

from ..languages.budget import Budget
from ..languages.views import State

Trail: TypeAlias = "tuple[int, Trail] | None"
"""The word that reached a pair, as its last class and the trail before that."""


class Counterexample:
    """A refutation that knows the first word, as class numbers, on which the sides differ."""

    def __init__(self, trail: Trail) -> None:
        self.word: list[int] = []
        while trail:
            number, trail = trail
            self.word.append(number)
        self.word.reverse()

    def __bool__(self) -> bool:
        return False


Verdict: TypeAlias = bool | Counterexample

Step: TypeAlias = tuple[State, State, Collection[Any], Any]
"""The pair just popped, the pairs that still wait, and what the loop remembers."""

Search: TypeAlias = Generator[Step, None, Verdict]
"""A loop yields once for each pair that it pops. Whoever drives it counts, watches or pauses it there."""


def finish(search: Search, budget: Budget) -> Verdict:
    try:
        while True:
            next(search)
            budget.pairs += 1
            budget.check()
    except StopIteration as finished:
        verdict: Verdict = finished.value
        return verdict
    finally:
        # An error's traceback outlives the search in a notebook, and must not keep its memory.
        search.close()
