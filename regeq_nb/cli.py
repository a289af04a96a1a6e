"""The `regeq` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from .experiments.cells import TABLES
from .languages.errors import RegeqError

ERROR = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        status: int = options.command(options)
    except RegeqError as error:
        print(f"regeq: {error}", file=sys.stderr)
        return ERROR
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="regeq", description="Equivalence of regular expressions and automata.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    reproduce = commands.add_parser("reproduce", help="run the paper's experiments; run it again to resume")
    reproduce.set_defaults(command=_reproduce)
    reproduce.add_argument("--output", default="results.jsonl", metavar="FILE", help="default: %(default)s")
    reproduce.add_argument("--pairs", type=int, default=10_000, help="for each cell; default: %(default)s")
    reproduce.add_argument("--budget", type=float, default=60, help="seconds for a method on a cell; default: 60")
    reproduce.add_argument("--seed", type=int, default=1, help="default: %(default)s")
    reproduce.add_argument("--tables", nargs="+", choices=TABLES, default=TABLES, help="default: all")
    _add_workers(reproduce, jobs=-1)
    return parser


def _add_workers(parser: argparse.ArgumentParser, jobs: int) -> None:
    parser.add_argument("--jobs", type=int, default=jobs, help="processes, or -1 for every core; default: %(default)s")
    parser.add_argument("--cluster", metavar="ADDRESS", help="a Dask scheduler to use in place of this machine")


def _reproduce(options: argparse.Namespace) -> int:
    from .experiments import run

    results = run(
        options.pairs,
        options.budget,
        options.seed,
        tables=options.tables,
        output=options.output,
        jobs=options.jobs,
        cluster=options.cluster,
        progress=sys.stderr.isatty(),
    )
    print(results)
    for name in options.tables:
        print(f"\n{name}: total ms for a pair, measured (published)\n{results.table(name).to_string()}")
    return 0
