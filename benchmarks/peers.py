"""regeq_nb beside automata-lib, FAdo and Mata: python benchmarks/peers.py [WORDS OF A WORKLOAD'S NAME]

The peers go into build/peers, an environment of their own, where Mata takes some minutes to compile.
Every contender runs there, on the same interpreter and the same pairs.
"""

import argparse
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from contenders import CONTENDERS
from workloads import WORKLOADS, Workload

from regeq_nb.experiments.measure import hardware

ROOT = Path(__file__).resolve().parent.parent
PEERS = ["automata-lib==9.2.0", "FAdo==2.2.0", "libmata==1.19.4"]
OURS = "regeq_nb"
ROUNDS = 21
_SECONDS_FOR_ALL_ROUNDS = 6


class Timing(NamedTuple):
    each: list[float]
    """The seconds for each pair, or the cap alone if the contender was stopped."""
    verdicts: list[str]
    finished: bool

    @property
    def seconds(self) -> float:
        return sum(self.each)

    def best_with(self, other: "Timing") -> "Timing":
        """Each pair keeps its best time. A slow spell of the machine rarely spares a whole run."""
        return self._replace(each=list(map(min, self.each, other.each))) if other.finished else self


def environment(folder: Path) -> Path:
    python = folder / "bin" / "python"
    if not python.exists() or subprocess.run([python, "-c", "import automata, FAdo, libmata"]).returncode:
        subprocess.run([sys.executable, "-m", "venv", "--clear", folder], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True)
    return python


def time_once(python: Path, name: str, kind: str, pairs_file: str, cap: float) -> Timing:
    """A contender is stopped once its timed work passes `cap` seconds, which is then a lower bound."""
    command = [python, ROOT / "benchmarks" / "contenders.py", name, kind, pairs_file, str(cap)]
    # Into a file, since a pipe would wake this process between pairs and cool the processor's caches.
    with tempfile.TemporaryFile("w+") as output:
        done = subprocess.run(command, stdout=output, env=os.environ | {"PYTHONPATH": str(ROOT)})
        output.seek(0)
        rows = [line.split() for line in output]
    if done.returncode not in (0, -signal.SIGALRM):
        raise SystemExit(f"{name} failed on {kind}.")
    each = [cap] if done.returncode else [float(seconds) for _, seconds in rows]
    return Timing(each, [verdict for verdict, _ in rows], not done.returncode)


def measure(python: Path, workload: Workload, cap: float) -> str:
    pairs = workload.pairs()
    if not pairs:
        return f"| {workload.name} | skipped: REGEQ_CORPUS is not set |"
    names = [OURS, "Mata"] if workload.kind == "inclusion" else list(CONTENDERS)
    best: dict[str, Timing] = {}
    spent = dict.fromkeys(names, 0.0)
    with tempfile.NamedTemporaryFile() as file:
        pickle.dump(list(map(pickle.dumps, pairs)), file)
        file.flush()
        for name in names * ROUNDS:
            if name not in best or (best[name].finished and spent[name] < _SECONDS_FOR_ALL_ROUNDS):
                timing = time_once(python, name, workload.kind, file.name, cap)
                best[name] = best.get(name, timing).best_with(timing)
                spent[name] += timing.seconds
    ours = best[OURS]
    if not ours.finished:
        raise SystemExit(f"{OURS} did not finish {workload.name}.")
    for name, timing in best.items():
        if timing.verdicts != ours.verdicts[: len(timing.verdicts)]:
            raise SystemExit(f"{name} and {OURS} disagree on {workload.name}.")
    ratios = {name: f"{'> ' * (not each.finished)}{each.seconds / ours.seconds:,.1f}" for name, each in best.items()}
    fastest = min(names[1:], key=lambda name: best[name].seconds)
    met = "met" if best[fastest].seconds >= workload.floor * ours.seconds else "**missed**"
    cells = [workload.name, len(pairs), f"{ours.seconds / len(pairs) * 1000:.3g}"]
    cells += [*(ratios.get(name, "–") for name in list(CONTENDERS)[1:]), f"{workload.floor:g}, {met}"]
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="run the workloads whose names have one of these")
    parser.add_argument("--environment", type=Path, default=ROOT / "build" / "peers")
    parser.add_argument("--cap", type=float, default=40, help="seconds for one contender on one workload")
    options = parser.parse_args()
    python = environment(options.environment)
    print(f"{hardware()}. A peer's figure is its time over ours, with each pair's best of up to {ROUNDS} runs.\n")
    print("| workload | pairs | our ms a pair | automata-lib | FAdo | Mata | goal |\n" + "| --- " * 7 + "|")
    for workload in WORKLOADS:
        if not options.only or any(part in workload.name for part in options.only):
            print(measure(python, workload, options.cap), flush=True)


if __name__ == "__main__":
    main()
