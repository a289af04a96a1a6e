"""Worked examples for the widgets to start from."""

_EVEN = "start: q0\naccept: q0\nq0 a q1\nq1 a q0\nq0 b q0\nq1 b q1"
_THIRD_LAST = "      a      b\n-> p  {p,q}  p\n   q  r      r\n   r  s      s\n * s  -      -"

EXAMPLES = {
    "A star does not distribute": ("(a+b)*", "a*+b*"),
    "Stars inside a star": ("(a+b)*", "(a*b*)*"),
    "Sliding": ("(ab)*a", "a(ba)*"),
    "A DFA and a near miss": (_EVEN, "(ab*ab*)*"),
    "An NFA and its expression": (_THIRD_LAST, "(a+b)*a(a+b)^2"),
    "No two a's in a row": ("~(Σ*aaΣ*)", "(b+ab)*(ε+a)"),
    "A late difference": ("(aaa+aaaaa)*", "ε+aaa+a^5a*"),
    "A rewritten Python pattern": (r"\d+(\.\d*)?", r"\d*\.?\d+"),
    "Lookahead": ("(?=.*x)[xy]+", "y*x[xy]*"),
}
