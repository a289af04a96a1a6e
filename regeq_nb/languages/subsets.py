"""The subset construction, done lazily."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import Any

from .budget import Budget
from .classes import bits
from .views import Graph, Subsets

# A mask takes as many bits as the automaton has states, which is quadratic in total.
MOST_STATES_FOR_MASKS = 8192
MOST_PACKED_CELLS = 4096

_FROM_DIGITS = bytes.maketrans(b"01", b"\0\1")
_TO_DIGITS = bytes.maketrans(b"\0\1", b"01")


def subsets_of(graph: Graph) -> Subsets:
    if graph.size is not None and graph.size <= MOST_STATES_FOR_MASKS:
        return MaskSubsets(graph, graph.size)
    return SparseSubsets(graph)


class SparseSubsets(Subsets):
    """Sets as frozensets, for automata that are huge or of unknown size."""

    empty: frozenset[int] = frozenset()
    count = staticmethod(len)

    def __init__(self, graph: Graph) -> None:
        self.graph, self.width, self.budget = graph, graph.width, graph.budget
        self.start, self.size = frozenset(graph.starts), graph.size

    def successors(self, state: frozenset[int]) -> Sequence[frozenset[int]]:
        row = [self.empty] * self.width
        for number, targets in self.graph.step(state).items():
            row[number] = frozenset(targets)
        return row

    def accepts(self, state: frozenset[int]) -> bool:
        return any(map(self.graph.accepts, state))

    def members(self, state: frozenset[int]) -> Iterable[int]:
        return state

    def single(self, member: int) -> frozenset[int]:
        return frozenset((member,))

    def subset(self, members: Iterable[int]) -> frozenset[int]:
        return frozenset(members)

    def member_name(self, member: int) -> Hashable:
        return self.graph.name(member)


class Masks(Subsets):
    """Sets as the bits of an integer."""

    empty = 0
    final: int
    count = staticmethod(int.bit_count)

    def accepts(self, state: int) -> bool:
        return state & self.final != 0

    def members(self, state: int) -> Iterable[int]:
        return bits(state)

    def single(self, member: int) -> int:
        return 1 << member

    def subset(self, members: Iterable[int]) -> int:
        return mask_of(members)


class MaskSubsets(Masks):
    def __init__(self, graph: Graph, size: int) -> None:
        self.graph, self.width, self.budget = graph, graph.width, graph.budget
        self.start, self.size = mask_of(graph.starts), size
        self.final = mask_of(filter(graph.accepts, range(size)))
        self._rows: list[list[tuple[int, int]] | None] = [None] * size

    def successors(self, state: int) -> Sequence[int]:
        result = [0] * self.width
        for member in bits(state):
            row = self._rows[member]
            if row is None:
                self.budget.check()
                moves = self.graph.step((member,))
                row = self._rows[member] = [(number, mask_of(targets)) for number, targets in moves.items()]
            for number, mask in row:
                result[number] |= mask
        return result

    def moves(self, member: int) -> list[tuple[int, list[int]]]:
        return [(number, list(targets)) for number, targets in self.graph.step((member,)).items()]

    def member_name(self, member: int) -> Hashable:
        return self.graph.name(member)


class PackedMasks(Masks):
    """A small NFA whose targets are `cells[state * width + class]`, and whose state `name` has the bit `bit(name)`.

    A state's masks for all classes are packed into one integer on first use, so one OR moves it on all of them.
    """

    size: int

    def __init__(
        self,
        cells: Sequence[Iterable[Any]],
        bit: Callable[[Any], int],
        names: Sequence[Hashable],
        start: int,
        final: int,
        budget: Budget,
    ) -> None:
        self._cells, self._bit, self._names, self.start, self.final = cells, bit, names, start, final
        size = self.size = len(names)
        self.width, self.budget = len(cells) // size, budget
        self._rows = [0] * size
        self._all = self._unpacked = (1 << size) - 1
        self._full, self._shifts = (1 << len(cells)) - 1, range(0, len(cells), size)

    def successors(self, state: int) -> Sequence[int]:
        packed, missing = 0, state & self._unpacked
        if missing != state:
            packed = reduce(or_, compress(self._rows, bin(state)[:1:-1].encode().translate(_FROM_DIGITS)))
        while missing and packed != self._full:
            member = missing.bit_length() - 1
            row, first = 0, member * self.width
            for shift, cell in zip(self._shifts, self._cells[first : first + self.width]):
                row |= sum(map(self._bit, cell)) << shift
            self._rows[member] = row
            packed |= row
            missing ^= 1 << member
            self._unpacked ^= 1 << member
        return [packed >> shift & self._all for shift in self._shifts]

    def member_name(self, member: int) -> Hashable:
        return self._names[member]


def mask_of_flags(flags: bytes) -> int:
    return int(flags[::-1].translate(_TO_DIGITS) or b"0", 2)


def mask_of(members: Iterable[int]) -> int:
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask
