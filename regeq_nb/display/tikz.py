"""A sketch as a picture for TikZ's `automata` library."""

from __future__ import annotations

import re

from ..languages.naming import RAISED
from .dot import graph_of, positions_of
from .sketch import Edge, Sketch

_CENTIMETRES_AN_INCH = 2.9
_COMMANDS = {
    **{char: "\\" + char for char in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "–": "--", "-": "{-}"},
    **{char: f"${char}$" for char in "<>|"},
    **{"ε": r"$\varepsilon$", "λ": r"$\lambda$", "∅": r"$\emptyset$", "Σ": r"$\Sigma$", "∩": r"$\cap$", "¬": r"$\neg$"},
    **{"⟨": r"$\langle$", "⟩": r"$\rangle$", "·": r"$\cdot$", "␣": r"\textvisiblespace{}", "…": r"\dots{}"},
    **{raised: f"$^{{{plain}}}$" for plain, raised in RAISED.items()},
}
_ESCAPES = str.maketrans(_COMMANDS)


def write_tikz(sketch: Sketch) -> str:
    places = positions_of(graph_of(sketch))
    lines = [r"% \usetikzlibrary{automata, arrows.meta}", r"\begin{tikzpicture}[->, >=Stealth, auto, initial text=]"]
    for node in sketch.nodes:
        styles = ", ".join(["state", *["initial"] * node.start, *["accepting"] * node.accepting])
        x, y = (inches * _CENTIMETRES_AN_INCH for inches in places[f"s{node.state}"])
        lines.append(rf"  \node[{styles}] (s{node.state}) at ({x:.2f}, {y * 1.3:.2f}) {{{_name(node.name)}}};")
    ends = {edge[:2] for edge in sketch.edges}
    for edge in sketch.edges:
        bend = _bend(edge, ends, [complex(*places[f"s{node.state}"]) for node in sketch.nodes], places)
        lines.append(
            rf"  \path (s{edge.source}) edge{bend} node {{{edge.label.translate(_ESCAPES)}}} (s{edge.target});"
        )
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


def _name(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z])_?([0-9]+)", name)
    return f"${match[1]}_{{{match[2]}}}$" if match else name.translate(_ESCAPES)


def _bend(edge: Edge, ends: set[tuple[int, int]], nodes: list[complex], places: dict[str, tuple[float, float]]) -> str:
    if edge.source == edge.target:
        return "[loop above]"
    source, target = (complex(*places[f"s{state}"]) for state in edge[:2])
    # In these coordinates the edge runs from 0 to 1.
    others = [(node - source) / (target - source) for node in nodes if node not in (source, target)]
    if any(0 < node.real < 1 and abs(node.imag * abs(target - source)) < 0.3 for node in others):
        return "[bend left=40]"
    return "[bend left=15]" if (edge.target, edge.source) in ends else ""
