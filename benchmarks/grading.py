"""Marks 1,000 JFLAP files, nearly all of them wrong, which is the costly case: python benchmarks/grading.py"""

import tempfile
from pathlib import Path
from time import perf_counter

import regeq_nb as rq

FILES = 1_000
SECONDS_ALLOWED = 5


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(FILES):
            rq.save(rq.random_dfa(3 + seed % 6, 2, seed), Path(folder) / f"{seed}.jff")
        start = perf_counter()
        report = rq.grade("(a+b)*abb", folder, progress=False)
        seconds = perf_counter() - start
    print(
        f"{len(report):,} files in {seconds:.2f} s, {seconds / SECONDS_ALLOWED:.2f} of the {SECONDS_ALLOWED} s allowed"
    )


if __name__ == "__main__":
    main()
