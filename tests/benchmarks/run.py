"""Print every benchmark as a table: `python tests/benchmarks/run.py [NAME ...]`. Needs the `bench` extra."""

import importlib
import multiprocessing
import sys
import tempfile
from pathlib import Path


def report(name):
    with tempfile.TemporaryDirectory() as folder:
        for figure in importlib.import_module(f"bench_{name}").measure(Path(folder)):
            measured = f"{figure.value:.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
            bounds = [
                f"{sign} {at:.4g} {figure.unit}" for sign, at in (("≤", figure.at_most), ("≥", figure.at_least)) if at
            ]
            met = "" if not bounds else "yes" if figure.met else "**no**"
            cells = figure.what, f"{measured} {figure.unit}", "".join(bounds), met, figure.detail
            print(f"| {' | '.join(cells)} |", flush=True)


def main(wanted):
    names = sorted(file.stem.removeprefix("bench_") for file in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(wanted) - set(names):
        sys.exit(f"No benchmark {', '.join(sorted(unknown))}. Known: {', '.join(names)}.")
    print("| Benchmark | Measured | Target | Met | Detail |\n|---|---|---|---|---|", flush=True)
    for name in wanted or names:
        # A child's peak memory starts at its parent's, so each benchmark gets a fresh process.
        child = multiprocessing.get_context("spawn").Process(target=report, args=(name,))
        child.start()
        child.join()
        if child.exitcode:
            sys.exit(f"The benchmark {name} broke.")


if __name__ == "__main__":
    main(sys.argv[1:])
