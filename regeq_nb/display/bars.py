"""Bar charts in plain HTML: they follow the theme, and cost a widget no time."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from math import ceil, floor, log10

from .page import block


def columns(shares: Sequence[float], axis: str) -> str:
    """Upright bars for shares from 0 to 1 at 0, 1, 2, …, each with its figure."""
    bars = "".join(
        f'<div class="rq-column"><span>{percent(share)}</span>'
        f'<div class="rq-bar" style="height:{max(share * 4, 0.1 * (share > 0)):.2f}em"></div>'
        f'<span class="rq-tick">{index}</span></div>'
        for index, share in enumerate(shares)
    )
    return block("columns", bars) + block("small", escape(axis))


def percent(share: float) -> str:
    if 0 < share < 0.005:
        return "&lt;1%"
    return "&gt;99%" if 0.995 <= share < 1 else f"{share:.0%}"


class LogScale:
    """Level bars on a scale of whole powers of ten."""

    def __init__(self, values: Sequence[float]) -> None:
        positive = [value for value in values if value > 0] or [1]
        self._low = ceil(log10(min(positive))) - 1
        self._decades = floor(log10(max(positive))) + 1 - self._low

    def bar(self, value: float, unfinished: bool = False) -> str:
        share = (log10(value) - self._low) / self._decades if value > 0 else 0
        return (
            f'<div class="rq-track" style="background-size:{100 / self._decades:.3f}% 100%">'
            f'<div class="rq-bar{" rq-unfinished" * unfinished}" style="width:{share:.1%}"></div></div>'
        )

    def axis(self) -> str:
        ends = (f"<span>{10.0**power:,.{max(0, -power)}f}</span>" for power in (self._low, self._low + self._decades))
        return block("axis", *ends)
