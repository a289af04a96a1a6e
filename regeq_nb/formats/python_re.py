"""Patterns in the syntax of Python's `re`."""

from __future__ import annotations

from ..languages.errors import UnsupportedError, brief
from ..languages.regex import Regex


def parse_python(text: str, flags: int, mode: str) -> Regex:
    raise UnsupportedError(
        f"{brief(text)} is a Python pattern, and those are not read. If it is textbook syntax, say so with "
        'syntax="textbook" (--syntax textbook).'
    )
