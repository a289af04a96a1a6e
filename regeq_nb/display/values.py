"""How expressions and automata show themselves."""

from __future__ import annotations

import re

from ..decide.notes import notes_on_expression
from ..languages.automaton import EMPTY_MOVE, Automaton
from ..languages.dfa import DFA
from ..languages.regex import Regex
from .page import block, note, page, picture, small
from .sketch import MOST_STATES, Sketch, small_sketch, summary
from .spelling import shortened, state_name, symbol_name, text_table
from .svg import inline_svg, standalone_svg
from .typeset import fits_typesetting, regex_html, regex_latex, regex_text

TOO_LARGE = "Too large to draw unasked: rq.to_graphviz(x) draws it anyway."
_MOST_COLUMNS = 16


def syntax_name(regex: Regex) -> str:
    if regex.syntax == "textbook":
        return "textbook syntax"
    flags = [f"re.{flag.name}" for flag in re.RegexFlag(regex._flags)]
    return ", ".join(["Python syntax", *flags, *[regex._mode] * (regex._mode != "fullmatch")])


def regex_bundle(regex: Regex) -> dict[str, str]:
    notes = list(notes_on_expression(regex))
    bundle = {
        "text/plain": "\n".join([f"{regex_text(regex)}    {syntax_name(regex)}", *notes]),
        "text/html": page(block("verdict", regex_html(regex)), small(syntax_name(regex)), *map(note, notes)),
    }
    if fits_typesetting(regex):
        bundle["text/latex"] = regex_latex(regex)
    return bundle


def automaton_bundle(automaton: Automaton) -> dict[str, str]:
    caption, sketch = summary(automaton), small_sketch(automaton)
    if sketch is None:
        return {"text/plain": f"{caption}. {TOO_LARGE}", "text/html": page(note(f"{caption}. {TOO_LARGE}"))}
    svg = inline_svg(sketch, caption)
    return {
        "text/plain": f"{caption}\n{transition_table(automaton)}".rstrip(),
        "text/html": page(picture(svg), small(caption + left_out(automaton, sketch))),
        "image/svg+xml": standalone_svg(svg),
    }


def left_out(automaton: Automaton, sketch: Sketch) -> str:
    hidden = len(automaton._names) - len(sketch.nodes)
    return "" if not hidden else " (sink not drawn)" if hidden == 1 else f" ({hidden} dead states not drawn)"


def transition_table(automaton: Automaton) -> str:
    labels = [*automaton._labels, *[EMPTY_MOVE] * automaton._has_empty_moves]
    if len(labels) > _MOST_COLUMNS or len(automaton._names) > MOST_STATES + 1:
        return ""
    names = [shortened(state_name(name), 40) for name in automaton._names]

    def cell(targets: list[str]) -> str:
        return "-" if not targets else targets[0] if isinstance(automaton, DFA) else "{" + ",".join(targets) + "}"

    rows = [["", "", *(shortened(symbol_name(label), 40) for label in labels)]]
    for state, name in enumerate(names):
        marks = "->" * (state in automaton._starts) + "*" * automaton._final[state]
        moves = automaton._moves(state)
        rows.append([marks, name, *(cell([names[target] for target in moves.get(label, ())]) for label in labels)])
    return text_table(rows)
