"""Pictures for use outside a cell's own output."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..formats.operands import Operand, read_one
from ..languages.automaton import Automaton
from ..languages.budget import DEFAULT_TIMEOUT

if TYPE_CHECKING:
    import graphviz

    from .sketch import Sketch


def full_sketch(operand: Operand) -> Sketch:
    from .sketch import automaton_for, sketch_of

    value = read_one(operand)
    if isinstance(value, Automaton):
        return sketch_of(value)
    found = automaton_for(value, DEFAULT_TIMEOUT)
    return sketch_of(found[0] if found else value.to_nfa())


def to_graphviz(operand: Operand) -> graphviz.Digraph:
    """The picture of an automaton or expression, of any size, as a `graphviz.Digraph` to show or restyle."""
    from .dot import graph_of

    return graph_of(full_sketch(operand))
