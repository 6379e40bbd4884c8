"""The forces of a boom's cylinders and folding link, against MuJoCo."""

from upfit.core import check

from .comparison import Comparison, twin_tests
from .machines import Draw, boom
from .rigid_bodies import drive_forces


def posed_boom(seed):
    """A telescopic boom, one with a jib, and one with a folding link, in turn."""
    draw, jib, link = Draw(seed), seed % 3 > 0, seed % 3 > 1
    poses = {
        f"pose_{number}": {"boom": draw.deg(-10, 70), "extension": draw.m(0, 1), "payload": draw.kg(200, 1500)}
        | ({"jib": draw.deg(-80, 0)} if jib else {})
        for number in range(5)
    }
    return {"manipulator": {"pressure": "20 MPa", "boom": boom(draw, jib, link)}, "poses": poses}


def pose_forces(document, host):
    found, given = check(document, only=["boom"], host=host).quantities, document["manipulator"]["boom"]
    drives = ["lift", "telescope", *["jib"] * ("jib" in given), *["link"] * ("linkage" in given.get("jib", {}))]
    return {(p, drive): found[f"boom.pose.{p}.{drive}_force"].value for p in document["poses"] for drive in drives}


def held(document):
    return lambda key: drive_forces(document["manipulator"]["boom"], document["poses"][key[0]])[key[1]]


COMPARISONS = [
    Comparison(
        "Forces of a boom's cylinders and folding link",
        "MuJoCo",
        {f"seed {seed}": posed_boom(seed) for seed in range(6)},
        *(pose_forces, held, (-1e-4, 1e-4), "manipulator.boom.lift.rod_pin.0"),
    )
]
test_agrees, test_notices = twin_tests(COMPARISONS)
