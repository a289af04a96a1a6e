"""Gets a %regeq line to its magic untouched.

IPython turns a line that ends in ? into a help request, and joins one that ends in a backslash to the next.
"""

from __future__ import annotations

import re
import tokenize

_MAGIC_LINE = re.compile(r"(\s*(?:[\w.,\[\]'\" ]+=\s*)?)%(regeq|regex)\s+(\S.*?)\s*")


def protect_magic_lines(lines: list[str]) -> list[str]:
    if lines and lines[0].startswith("%%"):
        return lines
    result: list[str] = []
    for line in lines:
        match = _MAGIC_LINE.fullmatch(line) if "%rege" in line else None
        if match and match[3].strip("?") and _starts_statement([*result, match[1] + "x\n"]):
            line = f"{match[1]}get_ipython().run_line_magic({match[2]!r}, {match[3]!r})\n"
        result.append(line)
    return result


def _starts_statement(lines: list[str]) -> bool:
    """Whether the last line is outside every string and bracket."""
    # Other magics and shell escapes are not Python, and their stray quotes must not count.
    python = [
        "x\n" if line.lstrip()[:1] in ("%", "!") and not _has_long_quote(line) else line.lstrip(" \t") for line in lines
    ]
    try:
        for _ in tokenize.generate_tokens(iter(python).__next__):
            pass
    except (tokenize.TokenError, SyntaxError):
        return False
    return True


def _has_long_quote(line: str) -> bool:
    return "'''" in line or '"""' in line
