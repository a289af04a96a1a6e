"""Times one contender on one workload, in a process of its own: contenders.py NAME KIND PAIRS_FILE SECONDS

For each kind of input a contender has `prepare`, which is not timed and only respells the input, and `decide`.
"""

import gc
import pickle
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import Any

Kinds = dict[str, tuple[Callable[..., tuple[Any, ...]], Callable[..., bool]]]


def as_given(left: Any, right: Any) -> tuple[Any, ...]:
    return left, right


def with_bars(left: str, right: str) -> tuple[Any, ...]:
    return tuple(text.replace("+", "|").replace("ε", "()") for text in (left, right))


def regeq_nb() -> Kinds:
    import regeq_nb as rq

    def automata(kind: Any) -> Callable[..., bool]:
        return lambda one, other: rq.equivalent(
            kind(one["rows"], one["start"], one["accept"]), kind(other["rows"], other["start"], other["accept"])
        )

    return {
        "dfa": (as_given, automata(rq.DFA)),
        "nfa": (as_given, automata(rq.NFA)),
        "regex": (as_given, rq.equivalent),
        "inclusion": (lambda left, right: (rq.load(left), rq.load(right)), rq.included),
    }


def automata_lib() -> Kinds:
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA

    def build(kind: Any, data: Any) -> Any:
        return kind(
            states=set(data["rows"]),
            input_symbols=data["symbols"],
            transitions=data["rows"],
            initial_state=data["start"],
            final_states=data["accept"],
        )

    def with_symbols(left: str, right: str) -> tuple[Any, ...]:
        return *with_bars(left, right), set(left + right) - set("+*()ε")

    def expressions(left: str, right: str, symbols: set[str]) -> bool:
        return NFA.from_regex(left, input_symbols=symbols) == NFA.from_regex(right, input_symbols=symbols)

    return {
        "dfa": (as_given, lambda left, right: build(DFA, left) == build(DFA, right)),
        "nfa": (as_given, lambda left, right: build(NFA, left) == build(NFA, right)),
        "regex": (with_symbols, expressions),
    }


def fado() -> Kinds:
    from FAdo import fa, reex

    def build(data: Any) -> Any:
        # Its DFA.HKeqP can be wrong, so DFAs go through the NFA version too.
        nfa = fa.NFA()
        nfa.States = list(range(len(data["rows"])))
        nfa.setInitial([data["start"]])
        nfa.setFinal(data["accept"])
        for state, row in data["rows"].items():
            for symbol, targets in row.items():
                for target in targets if isinstance(targets, set) else (targets,):
                    nfa.addTransition(state, symbol, target)
        return nfa

    def automata(left: Any, right: Any) -> bool:
        return build(left).HKeqP(build(right), strict=False)

    def expressions(left: str, right: str, symbols: set[str]) -> bool:
        one, other = (reex.str2regexp(text).nfaPD() for text in (left, right))
        one.Sigma = other.Sigma = symbols
        return one.HKeqP(other)

    def respelt(left: str, right: str) -> tuple[Any, ...]:
        return left.replace("ε", "@epsilon"), right.replace("ε", "@epsilon"), set(left + right) - set("+*()ε")

    return {"dfa": (as_given, automata), "nfa": (as_given, automata), "regex": (respelt, expressions)}


def mata() -> Kinds:
    from libmata import alphabets, parser
    from libmata.nfa import nfa

    def build(data: Any) -> Any:
        automaton = nfa.Nfa(len(data["rows"]))
        automaton.make_initial_state(data["start"])
        automaton.make_final_states(list(data["accept"]))
        add = automaton.add_transition
        for state, row in data["rows"].items():
            for symbol, targets in row.items():
                code = ord(symbol)
                for target in targets if isinstance(targets, set) else (targets,):
                    add(state, code, target)
        return automaton

    def automata(left: Any, right: Any) -> bool:
        return nfa.equivalence_check(build(left), build(right))

    def load(left: str, right: str) -> tuple[Any, ...]:
        alphabet = alphabets.OnTheFlyAlphabet()
        return *parser.from_mata([left, right], alphabet), alphabet

    return {
        "dfa": (as_given, automata),
        "nfa": (as_given, automata),
        "regex": (
            with_bars,
            lambda left, right: nfa.equivalence_check(parser.from_regex(left), parser.from_regex(right)),
        ),
        "inclusion": (load, nfa.is_included),
    }


CONTENDERS = {"regeq_nb": regeq_nb, "automata-lib": automata_lib, "FAdo": fado, "Mata": mata}


def main(name: str, kind: str, path: str, cap: str) -> None:
    prepare, decide = CONTENDERS[name]()[kind]
    remaining = float(cap)
    for blob in pickle.loads(Path(path).read_bytes()):
        arguments = prepare(*pickle.loads(blob))
        gc.freeze()  # or a collection would charge the contender for walking the input and its own imports
        signal.setitimer(signal.ITIMER_REAL, max(remaining, 0.001))  # it kills the process, even inside C++
        start = perf_counter()
        verdict = decide(*arguments)
        seconds = perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        gc.unfreeze()
        remaining -= seconds
        print(int(verdict), seconds, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
