"""Finding a proof: the plainest kind that is not too long."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ..languages.budget import Budget
from ..languages.subsets import subsets_of
from ..languages.tables import Edges, flags
from ..languages.views import State, Subsets
from .breadth_first import breadth_first
from .machines import machine_of
from .proof import EQUIVALENCE, IDENTITY, Machine, Proof, States
from .question import Question
from .relations import Relation
from .search import Search

LONGEST_PLAIN_BISIMULATION = 40


def prove(question: Question, word: list[int] | None, budget: Budget) -> Proof:
    """`word` tells the sides apart, or is None if they are equal."""
    classes = question.classes
    machines = machine_of(question.left, classes, budget), machine_of(question.right, classes, budget)
    left, right = (_view(machine, classes.width, budget) for machine in machines)
    up_to, pairs = _bisimulation(left, right) if word is None else (IDENTITY, _runs(left, right, word))
    sets = []
    for p, q in pairs:
        budget.check()
        sets.append((States(left.members(p)), States(right.members(q))))
    operands = question.left, question.right
    return Proof(
        word is None, tuple(sets), up_to, tuple(word or ()), classes.labels, machines, question.alphabet, operands
    )


def _view(machine: Machine, width: int, budget: Budget) -> Subsets:
    rows: list[dict[int, list[int]]] = [{} for _ in machine.moves]
    for row, moves in zip(rows, machine.moves):
        for symbol, target in moves:
            row.setdefault(symbol, []).append(target)
    return subsets_of(Edges(rows, machine.start, flags(machine.accept, len(rows)), width, budget))


def _runs(left: Subsets, right: Subsets, word: list[int]) -> list[tuple[State, State]]:
    pairs = [(left.start, right.start)]
    for symbol in word:
        left.budget.check()
        pairs.append((left.successors(pairs[-1][0])[symbol], right.successors(pairs[-1][1])[symbol]))
    return pairs


def _bisimulation(left: Subsets, right: Subsets) -> tuple[str, list[tuple[State, State]]]:
    def pairs_of(search: Search) -> Iterator[tuple[State, State]]:
        for p, q, _, _ in search:
            left.budget.pairs += 1
            left.budget.check()
            yield p, q

    plain = list(islice(pairs_of(breadth_first(left, right, Relation())), LONGEST_PLAIN_BISIMULATION + 1))
    if len(plain) <= LONGEST_PLAIN_BISIMULATION:
        return IDENTITY, plain
    return EQUIVALENCE, list(pairs_of(breadth_first(left, right)))
