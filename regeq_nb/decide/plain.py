"""`auto`'s first try on two short, plain expressions, before they are built as values.

Both sides are one NFA, so a pair of sets of states is one integer. A pair that is a union of earlier pairs needs no
visit, which is the cheap half of `hkc`. Small pairs go first, since the large ones are made of them.
"""

from __future__ import annotations

from bisect import insort
from collections.abc import Iterable
from typing import Any

from ..formats.operands import Operand
from ..formats.plain_pair import BITS, PlainPair, read_plain_pair
from ..formats.syntax import AUTO, TEXTBOOK, Reading
from ..languages.budget import Budget
from .question import Question
from .search import Verdict

_PAIRS_FOR_A_CHARACTER = 2
_TEXTBOOK_READINGS = (Reading(AUTO), Reading(TEXTBOOK))


def ask(left: Operand, right: Operand, reading: Reading, alphabet: Iterable[str] | None, method: str) -> Question:
    """The question, in the form that is quickest for `method`."""
    if type(left) is str and type(right) is str and alphabet is None and method == "auto":
        pair = read_plain_pair(left, right) if reading in _TEXTBOOK_READINGS else None
        if pair:
            return _PlainQuestion(left, right, reading, pair)
    return Question(left, right, reading, alphabet)


class _PlainQuestion(Question):
    """The text is known to be right, so its values wait until something asks for them."""

    def __init__(self, left: str, right: str, reading: Reading, pair: PlainPair) -> None:
        self.operands, self.reading, self.alphabet, self._pair = (left, right), reading, None, pair

    def __getattr__(self, name: str) -> Any:
        if name in ("left", "right", "classes"):
            super().__init__(*self.operands, self.reading, None)
        return object.__getattribute__(self, name)

    def equal(self, method: str, budget: Budget) -> Verdict:
        verdict = compare_plain(self._pair, budget) if method == "auto" else None
        return super().equal(method, budget) if verdict is None else verdict


def compare_plain(pair: PlainPair, budget: Budget) -> bool | None:
    """The verdict, or None where the search grows and other engines should have their turn."""
    letters, jumps, closures, loops, start, ends = pair
    budget.check()
    if start & ends not in (0, ends):
        budget.pairs += 1
        return False
    pending, met, size, bits = [start], {start}, int.bit_count, BITS
    # A visited pair is filed under one of its states, its key, so that few pairs are tried as parts of a union.
    filed, keys, unvisited = [0] * len(closures), 0, (1 << len(closures)) - 1
    visited, most = 0, _PAIRS_FOR_A_CHARACTER * len(closures)
    try:
        while pending:
            states = pending.pop(0)
            if free := states & unvisited:
                unvisited ^= free
            else:
                rest, union = states & keys, 0
                while rest:
                    place = rest.bit_length()
                    rest ^= bits[place]
                    part = filed[place]
                    if part & states == part:
                        union |= part
                if union == states:
                    continue
                if visited > most:
                    return None
                budget.check()
                free = (states ^ union) & ~keys
            place = free.bit_length()
            filed[place] = states
            keys |= bits[place]
            visited += 1
            for letter in letters:
                if not (reached := states & letter):
                    continue
                reached >>= 1
                if rest := reached & jumps:
                    reached ^= rest
                    while rest:
                        place = rest.bit_length()
                        rest ^= bits[place]
                        reached |= closures[place]
                    if rest := reached & loops:
                        stars = rest
                        while rest:
                            place = rest.bit_length()
                            rest ^= bits[place]
                            reached |= closures[place]
                        reached ^= stars
                    if (accepting := reached & ends) and accepting != ends:
                        return False
                if reached not in met:
                    met.add(reached)
                    insort(pending, reached, key=size)
        return True
    finally:
        budget.pairs += visited
