"""Two textbook expressions of letters, union, star and ε, read straight into one NFA.

Building a value takes a step of Python for each character. Here a state is a character of the text, so that string
methods find the letters, and only operators take a step. Any other text, right or wrong, is left to `textbook`.
"""

from __future__ import annotations

import re
from itertools import compress
from typing import NamedTuple

MOST_CHARACTERS = 1000
BITS = [0, *(1 << place for place in range(MOST_CHARACTERS + 4))]
"""`BITS[mask.bit_length()]` is the highest bit of a mask. Characters are numbered that way, from the right."""

_OPERATORS = b"()+*_"  # _ stands for ε, to keep a character to a byte
_IS_OPERATOR = bytes(code in _OPERATORS for code in range(256))
_OPERATOR_DIGITS = bytes(b"01"[flag] for flag in _IS_OPERATOR)
_LETTER_DIGITS = [b"0" * code + b"1" + b"0" * (255 - code) for code in range(128)]
_PLAIN = re.compile(r"[A-Za-z0-9()+*ε]++")
# An operand must follow ( and +. The two other cases are right, but rare.
_UNUSUAL = re.compile(rb"[(+][)+*]|\*\*|_\*")


class PlainPair(NamedTuple):
    """Reading a letter shifts its bit one place down. If it lands on one of `jumps`, it goes on to that closure."""

    letters: list[int]
    """For each letter, the states that read it."""
    jumps: int
    closures: list[int]
    """By bit length. A closure has states that read a letter, `ends`, and `loops`."""
    loops: int
    """The stars of groups. Each stands for its own closure, the start of the group."""
    start: int
    ends: int
    """The accepting state of each side."""


def read_plain_pair(left: str, right: str) -> PlainPair | None:
    if len(left) + len(right) > MOST_CHARACTERS:
        return None
    left, right = _respelt(left), _respelt(right)
    if not _PLAIN.fullmatch(left + right):
        return None
    text = f"({left})({right})".replace("ε", "_").encode()
    if _UNUSUAL.search(text):
        return None
    backwards = b" " + text[::-1]
    closures, jumps = BITS[: len(backwards)], int(text.translate(_OPERATOR_DIGITS), 2)
    # For the open group: how its later alternatives start, what follows it, and its star if it has one.
    alternatives = after = star = loops = start = ends = 0
    enclosing: list[tuple[int, int, int]] = []
    side_ends = 1, len(right) + 3
    for place in compress(range(len(backwards)), backwards.translate(_IS_OPERATOR)):
        operator = backwards[place]
        if operator == 42:  # *
            if backwards[place + 1] == 41:
                closures[place] = closures[place - 1]
            else:
                closures[place] = closures[place + 1] = closures[place - 1] | BITS[place + 1]
                jumps |= BITS[place + 1]
        elif operator == 43:  # +
            alternatives |= closures[place - 1]
            closures[place] = after
        elif operator == 41:  # )
            if (not enclosing) != (place in side_ends):
                return None
            enclosing.append((alternatives, after, star))
            alternatives = star = 0
            if place in side_ends:
                after = BITS[place]
                ends |= after
            elif backwards[place - 1] == 42:
                star = place - 1
                after = closures[star] | BITS[star]
            else:
                after = closures[place - 1]
            closures[place] = after
        elif operator == 40:  # (
            if not enclosing:
                return None
            first = closures[place - 1] | alternatives
            if star:
                loops |= BITS[star]
                first = closures[star] = (first | after) ^ BITS[star]
            closures[place] = first
            alternatives, after, star = enclosing.pop()
            if not enclosing:
                start |= first
        else:
            closures[place] = closures[place - 1]
    if enclosing:
        return None
    letters = [int(text.translate(_LETTER_DIGITS[code]), 2) for code in set(text.translate(None, _OPERATORS))]
    return PlainPair(letters, jumps, closures, loops, start, ends)


def _respelt(text: str) -> str:
    # With both + and |, the text is a Python pattern, and the | stays to show it.
    return (text if "+" in text else text.replace("|", "+")).replace(" ", "")
