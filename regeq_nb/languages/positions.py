"""Glushkov's position automaton, built straight from a program as bit masks."""

from __future__ import annotations

from collections.abc import Sequence

from . import program as op
from .budget import Budget
from .classes import Classes
from .program import Item, Operator, Program
from .subsets import Masks


class Positions(Masks):
    """Bit 0 is the start state, and each letter of the program has a bit. No intersection or complement."""

    def __init__(self, program: Program, classes: Classes, universe: tuple[int, ...], budget: Budget) -> None:
        self.width, self.budget, self.start = classes.width, budget, 1
        follow = self._follow = [0]
        reading: dict[Item, int] = {}
        stack: list[tuple[int, int, bool]] = []  # first positions, last positions, nullable
        bit = 1
        for item in program:
            if type(item) is not tuple or item == op.SIGMA:
                bit <<= 1
                follow.append(0)
                reading[item] = reading.get(item, 0) | bit
                stack.append((bit, bit, False))
                continue
            kind, count, high = item
            if kind == op.CONCAT:
                first, last, nullable = stack.pop()
                for _ in range(count - 1):
                    before_first, before_last, before_nullable = stack.pop()
                    self._link(before_last, first)
                    first = before_first | first if before_nullable else before_first
                    if nullable:
                        last |= before_last
                        nullable = before_nullable
            elif kind == op.UNION:
                first, last, nullable = stack.pop()
                for _ in range(count - 1):
                    other_first, other_last, other_nullable = stack.pop()
                    first |= other_first
                    last |= other_last
                    nullable |= other_nullable
            elif kind == op.REPEAT:
                first, last, nullable = stack.pop()
                if high == op.UNBOUNDED:
                    self._link(last, first)
                nullable |= count == 0
            else:
                first, last, nullable = 0, 0, kind == op.EPSILON
            stack.append((first, last, nullable))
        follow[0], last, nullable = stack.pop()
        self.final = last | nullable
        self._reading = [0] * self.width
        for item, positions in reading.items():
            for number in universe if isinstance(item, tuple) else classes.of(item):
                self._reading[number] |= positions

    def _link(self, sources: int, targets: int) -> None:
        self.budget.check()
        follow = self._follow
        while sources:
            position = sources.bit_length() - 1
            follow[position] |= targets
            sources ^= 1 << position

    def successors(self, state: int) -> Sequence[int]:
        follow, reached = self._follow, 0
        while state:
            position = state.bit_length() - 1
            reached |= follow[position]
            state ^= 1 << position
        return [reached & positions for positions in self._reading]


def without_powers(program: Program) -> Program:
    """The same language with no repeat but star, plus and option."""

    def apply(operator: Operator, parts: list[list[Item]]) -> list[Item]:
        kind, low, high = operator
        if kind != op.REPEAT or operator in (op.STAR, op.PLUS, op.OPTIONAL):
            return [*(item for part in parts for item in part), operator]
        body = parts[0]
        if high == 0:
            return [op.EMPTY_WORD]
        if high == op.UNBOUNDED:
            return [*body * low, op.PLUS, (op.CONCAT, low, 0)]
        # Nested options, x(x(x)?)?, keep the sets of positions small.
        extra = high - low
        options: list[Item] = [op.OPTIONAL, *[(op.CONCAT, 2, 0), op.OPTIONAL] * (extra - 1)] if extra else []
        return [*body * high, *options, (op.CONCAT, low + bool(extra), 0)]

    return tuple(op.fold(program, lambda label: [label], apply))
