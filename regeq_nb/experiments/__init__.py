"""The paper's experiments: `run` measures them, and `load` opens a stored run."""

from .results import Results, load
from .runner import run

__all__ = ["Results", "load", "run"]
