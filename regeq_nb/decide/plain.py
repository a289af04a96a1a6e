"""`auto`'s first try on two short, plain expressions, before they are built as values.

Both sides are one NFA, so a pair of sets of states is one integer. A pair that is a union of earlier pairs needs no
visit, which is the cheap half of `hkc`. Small pairs go first, since the large ones are made of them.
"""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heappop, heappush
from typing import Any

from ..formats.operands import Operand
from ..formats.plain_pair import BITS, PlainPair, read_plain_pair
from ..formats.syntax import AUTO, TEXTBOOK, Reading
from ..languages.budget import Budget
from ..languages.regex import Regex
from .question import USUAL_READING, Question
from .search import Verdict

_PAIRS_FOR_A_CHARACTER = 2
_PAIRS_BETWEEN_CHECKS = 16
_TEXTBOOK_READING = Reading(TEXTBOOK)


def ask(
    left: Operand, right: Operand, method: str, syntax: str, alphabet: Iterable[str] | None, flags: int, mode: str
) -> Question:
    """The question, in the form that is quickest for `method`."""
    usual = syntax == AUTO and type(flags) is int and not flags and mode == "fullmatch"
    reading = USUAL_READING if usual else Reading(syntax, flags, mode)
    if alphabet is None and method == "auto" and (one := _text(left)) and (other := _text(right)):
        pair = read_plain_pair(one, other) if usual or reading == _TEXTBOOK_READING else None
        if pair:
            return _PlainQuestion(left, right, reading, pair)
    return Question(left, right, reading, alphabet)


def _text(operand: Operand) -> str | None:
    if type(operand) is Regex and operand.syntax == TEXTBOOK:
        return operand._text
    return operand if type(operand) is str else None


class _PlainQuestion(Question):
    """The text is known to be right, so its values wait until something asks for them."""

    def __init__(self, left: Operand, right: Operand, reading: Reading, pair: PlainPair) -> None:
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
    if start & ends not in (0, ends):
        budget.pairs += 1
        budget.check()
        return False
    pending, met, bits = [(0, start)], {start}, BITS
    landings: dict[int, int] = {}  # the closure of each set of jumps, and of loops, met so far
    # A visited pair is filed under one of its states, its key, so that few pairs are tried as parts of a union.
    filed, keys, unvisited = [0] * len(closures), 0, (1 << len(closures)) - 1
    visited = counted = 0
    try:
        while pending:
            states = heappop(pending)[1]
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
                free = (states ^ union) & ~keys
            place = free.bit_length()
            filed[place] = states
            keys |= bits[place]
            if not visited % _PAIRS_BETWEEN_CHECKS:
                if visited > _PAIRS_FOR_A_CHARACTER * len(closures):
                    return None
                budget.pairs, counted = budget.pairs + visited - counted, visited
                budget.check()
            visited += 1
            for letter in letters:
                if not (reached := states & letter):
                    continue
                reached >>= 1
                if jumping := reached & jumps:
                    if not (landing := landings.get(jumping)):
                        landing, rest = 0, jumping
                        while rest:
                            place = rest.bit_length()
                            rest ^= bits[place]
                            landing |= closures[place]
                        if stars := landing & loops:
                            if stars not in landings:
                                landings[stars] = _restart(stars, closures)
                            landing = landing ^ stars | landings[stars]
                        if (accepting := landing & ends) and accepting != ends:
                            return False
                        landings[jumping] = landing
                    reached = reached ^ jumping | landing
                if reached not in met:
                    met.add(reached)
                    heappush(pending, (reached.bit_count(), reached))
        return True
    finally:
        budget.pairs += visited - counted


def _restart(stars: int, closures: list[int]) -> int:
    reached = 0
    while stars:
        place = stars.bit_length()
        stars ^= BITS[place]
        reached |= closures[place]
    return reached
