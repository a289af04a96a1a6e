"""The subset construction, done lazily."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from .classes import bits
from .views import Graph, Subsets

# A mask takes as many bits as the automaton has states, which is quadratic in total.
MOST_STATES_FOR_MASKS = 8192


def subsets_of(graph: Graph) -> Subsets:
    if graph.size is not None and graph.size <= MOST_STATES_FOR_MASKS:
        return MaskSubsets(graph, graph.size)
    return SparseSubsets(graph)


class SparseSubsets(Subsets):
    """Sets as frozensets, for automata that are huge or of unknown size."""

    empty: frozenset[int] = frozenset()

    def __init__(self, graph: Graph) -> None:
        self.graph, self.width, self.budget = graph, graph.width, graph.budget
        self.start = frozenset(graph.starts)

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

    def member_name(self, member: int) -> Hashable:
        return self.graph.name(member)


class Masks(Subsets):
    """Sets as the bits of an integer."""

    empty = 0
    final: int

    def accepts(self, state: int) -> bool:
        return state & self.final != 0

    def members(self, state: int) -> Iterable[int]:
        return bits(state)

    def single(self, member: int) -> int:
        return 1 << member


class MaskSubsets(Masks):
    def __init__(self, graph: Graph, size: int) -> None:
        self.graph, self.width, self.budget = graph, graph.width, graph.budget
        self.start = mask_of(graph.starts)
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

    def member_name(self, member: int) -> Hashable:
        return self.graph.name(member)


def mask_of(members: Iterable[int]) -> int:
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask
