"""What `solve` and `--advise` cost, and how a sweep scales with cores and length."""

from harness import CONFIGS, UPFIT, Figure, in_turns, process

TRUCK = CONFIGS / "crane-truck.toml"
SPREAD = "manipulator.outriggers.spread=2.2 m..6 m"


def sweep(folder, designs, jobs):
    vary = ("--vary", f"{SPREAD}:100", "--vary", f"masses.cargo.mass=4 t..10 t:{designs // 100}")
    return process((UPFIT, "sweep", TRUCK, *vary, "--format", "csv", "--jobs", str(jobs)), folder, codes=(0,))


def measure(folder):
    check, solve = in_turns(
        lambda: process((UPFIT, "check", TRUCK), folder),
        lambda: process((UPFIT, "solve", TRUCK, "--vary", SPREAD), folder, codes=(0,)),
    )
    detail = f"{solve.seconds:.2f} s against {check.seconds:.2f} s"
    yield Figure("`solve` against one `check`", solve.seconds / check.seconds, at_most=2, detail=detail)

    boom = UPFIT, "check", "kamaz-knuckle-boom"
    check, advise = in_turns(lambda: process(boom, folder), lambda: process((*boom, "--advise"), folder), rounds=5)
    detail = f"{advise.seconds:.2f} s against {check.seconds:.2f} s"
    yield Figure(
        "`--advise` over `check`, `kamaz-knuckle-boom`", advise.seconds / check.seconds, at_most=5, detail=detail
    )

    one, two = in_turns(lambda: sweep(folder, 10_000, 1), lambda: sweep(folder, 10_000, 2), rounds=2)
    detail = f"{two.seconds:.1f} s against {one.seconds:.1f} s"
    yield Figure("Sweep rate on two cores against one", one.seconds / two.seconds, at_least=1.6, detail=detail)

    long = sweep(folder, 100_000, 1)
    detail = f"{long.megabytes:.1f} MB against {one.megabytes:.1f} MB"
    what = "Peak memory of 100,000 designs against 10,000"
    yield Figure(what, long.megabytes / one.megabytes, at_most=1.05, detail=detail)
