"""The inputs of the comparison with peers, as plain data and text that every contender can read."""

import csv
import os
import random
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import regeq_nb as rq
from regeq_nb.generators.twins import rewritten

Pairs = list[tuple[Any, Any]]


class Workload(NamedTuple):
    name: str
    kind: str
    floor: float
    pairs: Callable[[], Pairs]


def plain(automaton: rq.DFA | rq.NFA) -> dict[str, Any]:
    copy = int if isinstance(automaton, rq.DFA) else set
    rows = {state: {symbol: copy(to) for symbol, to in row.items()} for state, row in automaton.transitions.items()}
    return {"rows": rows, "start": 0, "accept": set(automaton.accept), "symbols": set(automaton.alphabet)}


def random_automata(count: int, draw: Callable[..., Any], *sizes: float) -> Pairs:
    return [(plain(draw(*sizes, seed=2 * index)), plain(draw(*sizes, seed=2 * index + 1))) for index in range(count)]


def equivalent_dfas(size: int) -> Pairs:
    """A DFA with every state reachable, against a shuffled copy with each state doubled."""
    rng = random.Random(1)
    rows = {state: {"a": (state + 1) % size, "b": rng.randrange(size)} for state in range(size)}
    accept = {state for state in rows if rng.random() < 0.5}
    name = rng.sample(range(2 * size), 2 * size)
    doubled = {
        name[state]: {symbol: name[to + size * rng.randrange(2)] for symbol, to in rows[state % size].items()}
        for state in sorted(range(2 * size), key=name.__getitem__)
    }
    twin = {"rows": doubled, "start": name[0], "accept": {name[q + copy] for q in accept for copy in (0, size)}}
    return [({"rows": rows, "start": 0, "accept": accept, "symbols": set("ab")}, twin | {"symbols": set("ab")})]


def random_expressions(k: int) -> Pairs:
    return [
        (str(rq.random_regex(100, k, 2 * index)), str(rq.random_regex(100, k, 2 * index + 1))) for index in range(200)
    ]


def rewritten_expressions(k: int) -> Pairs:
    originals = [rq.random_regex(100, k, seed) for seed in range(200)]
    return [(str(original), str(rewritten(original, seed))) for seed, original in enumerate(originals)]


def worst_case() -> Pairs:
    return [("(a+b)*a" + "(a+b)" * 13, "(a*b*)*a" + "(b+a)" * 13)] * 20


def armc() -> Pairs:
    if not os.environ.get("REGEQ_CORPUS"):
        return []
    folder = Path(os.environ["REGEQ_CORPUS"]) / "nfa"
    with (folder / "PAIRS.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["lhs"].startswith("armc/")]
    return [(str(folder / row["lhs"]), str(folder / row["rhs"])) for row in rows]


WORKLOADS = [
    *(
        Workload(f"random DFAs, n=50, k={k}", "dfa", 3, partial(random_automata, 300, rq.random_dfa, 50, k))
        for k in (2, 50)
    ),
    Workload("equivalent DFAs, 50,000 and 100,000 states", "dfa", 3, partial(equivalent_dfas, 50_000)),
    *(
        Workload(
            f"random NFAs, n=50, k={k}, d={d}", "nfa", floor, partial(random_automata, 100, rq.random_nfa, 50, k, d)
        )
        for k, d, floor in ((2, 0.1, 10), (2, 0.5, 10), (20, 0.5, 10), (20, 0.1, 100))
    ),
    *(Workload(f"random expressions, size 100, k={k}", "regex", 5, partial(random_expressions, k)) for k in (2, 10)),
    *(
        Workload(f"rewritten expressions, size 100, k={k}", "regex", 5, partial(rewritten_expressions, k))
        for k in (2, 10)
    ),
    Workload("worst case, l=13, written out", "regex", 1, worst_case),
    Workload("armc inclusions, loading aside", "inclusion", 1, armc),
]
