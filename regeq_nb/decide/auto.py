"""The default method, and the searches for the first word in a difference."""

from __future__ import annotations

from ..languages.boolean import RULES, Product
from ..languages.budget import Budget
from ..languages.classes import Classes
from ..languages.language import Language
from .breadth_first import breadth_first
from .search import Search


def auto(left: Language, right: Language, classes: Classes, budget: Budget, inclusion: bool = False) -> Search:
    """Decide equality, or with `inclusion` whether every word of the left is in the right."""
    left_view, right_view = left._view(classes, budget), right._view(classes, budget)
    return breadth_first(Product(left_view, right_view, RULES["|"]) if inclusion else left_view, right_view)
