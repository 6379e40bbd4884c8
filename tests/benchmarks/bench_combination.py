"""A check of a truck with its trailer, against one of the European crane truck."""

from functools import partial

from harness import UPFIT, Figure, in_turns, process

CHECKS = {
    "articulated truck": ("semi-trailer-4x2", "--set", "trailer.body.payload.unload_from=rear"),
    "truck with a centre-axle trailer": ("centre-axle-train",),
}


def measure(folder):
    commands = [(UPFIT, "check", *arguments) for arguments in (("eu-6x2-crane",), *CHECKS.values())]
    process(commands[0], folder)  # the first run makes the catalog
    crane, *trains = in_turns(*(partial(process, command, folder) for command in commands))
    for name, train in zip(CHECKS, trains, strict=True):
        detail = f"{train.seconds:.2f} s against {crane.seconds:.2f} s"
        yield Figure(f"check of the {name}, over eu-6x2-crane", train.seconds / crane.seconds, 1.3, detail=detail)
