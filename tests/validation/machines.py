"""Invented machines, drawn from a seed. All values are in m, kg and deg, which is all that the engines can read."""

import random

from .comparison import si


class Draw(random.Random):
    def m(self, low, high):
        return f"{self.uniform(low, high):.3f} m"

    def kg(self, low, high):
        return f"{self.uniform(low, high):.0f} kg"

    def deg(self, low, high):
        return f"{self.uniform(low, high):.1f} deg"

    def mass(self, kilograms, behind, height, left=(0, 0)):
        at = {"behind_rear_axle": self.m(*behind), "height": self.m(*height), "left": self.m(*left)}
        return {"mass": self.kg(*kilograms), "at": at}


def truck(draw, aside=0.0):
    """A chassis with a body, which stands up to so far `aside` of the centreline."""
    chassis = {
        "wheelbase": draw.m(4, 5.2),
        "kerb_mass": draw.kg(6000, 9000),
        "cg": {"behind_rear_axle": draw.m(-2.9, -2.4), "height": draw.m(0.8, 1.1)},
        "front": {"track": draw.m(1.9, 2.1)},
        "rear": {"track": draw.m(1.7, 1.85)},
    }
    return {"chassis": chassis, "masses": {"body": draw.mass((900, 2000), (-1, 0), (1.2, 1.6), (-aside, aside))}}


def crane(draw, behind, aside=0.0):
    """A crane of point masses."""
    reach, height = draw.randrange(12, 18) / 2, draw.m(1.8, 2.4)
    return {
        "at": {"behind_rear_axle": draw.m(*behind), "height": draw.m(1, 1.3), "left": draw.m(-aside, aside)},
        "max_reach": f"{reach} m",
        "slew_range": "400 deg",
        "hook": {"height": height},
        "parts": {
            "base": {"mass": draw.kg(400, 800), "stowed": [draw.m(-0.1, 0.1), "0.3 m"]},
            "column": {"mass": draw.kg(200, 400), "stowed": ["0 m", "1 m"], "full_reach": ["0 m", "1 m"]},
            "boom": {
                "mass": draw.kg(300, 500),
                "stowed": [draw.m(-0.3, 0.3), "1.4 m"],
                "full_reach": [draw.m(0.33 * reach, 0.42 * reach), height],
            },
        },
    }


def crane_truck(seed, legs, sloping):
    """A lopsided truck with cargo, on so many pairs of `legs`. Odd seeds have the crane at the rear."""
    draw, at_rear = Draw(seed), seed % 2
    document = truck(draw, aside=0.2)
    document["masses"]["cargo"] = draw.mass((1500, 4000), (-1, 1.2), (1.6, 2.2), (-0.3, 0.3)) | {"cargo": True}
    manipulator = crane(draw, (0.8, 1.5) if at_rear else (-3.2, -2.6), aside=0.3)
    if legs:
        manipulator["outriggers"] = {"ahead": draw.m(-0.3, 0.3), "left": draw.m(1.8, 2.8), "right": draw.m(1.8, 2.8)}
    if legs > 1:
        at = {"behind_rear_axle": draw.m(-3.4, -3) if at_rear else draw.m(1, 1.8)}
        document["outriggers"] = {"second": {"at": at, "spread": draw.m(3, 4.4)}}
    if seed % 3 == 0:
        manipulator |= {"slew_range": draw.deg(120, 220), "slew_centre": draw.deg(-180, 180)}
    lift = {"load": draw.kg(500, 900), "radius": draw.m(4, 5), "heights": ["0 m", draw.m(4.5, 6.5)]}
    slope = draw.deg(2, 6) if sloping else "0 deg"
    return document | {"manipulator": manipulator, "lifts": {"raised": lift}, "duty": {"site_slope": slope}}


def cylinder():
    """So strong that it limits nothing."""
    return {"cylinder": {"bore": "0.25 m", "rod": "0.16 m"}}


def boom(draw, jib=False, link=False):
    """A telescopic boom, or one with a jib, which a `link` may fold."""
    length = draw.uniform(3.6, 4.4)

    def mass(on, kilograms, along):
        return {"on": on, "mass": draw.kg(*kilograms), "at": [draw.m(*along), draw.m(-0.1, 0.2)]}

    found = {
        "pivot": [draw.m(-0.25, 0), draw.m(1.9, 2.2)],
        "length": f"{length:.3f} m",
        "angle": ["-10 deg", "70 deg"],
        "hook_offset": draw.m(-0.2, 0),
        "lift": cylinder()
        | {"base": [draw.m(0.1, 0.25), draw.m(0.7, 0.9)], "rod_pin": [draw.m(0.5, 0.9), draw.m(-0.2, -0.1)]},
        "telescope": cylinder() | {"travel": draw.m(1, 1.5) if jib else draw.m(2.5, 3)},
        "masses": {
            "base": mass("base", (400, 700), (-0.1, 0.1)),
            "column": mass("column", (200, 400), (-0.1, 0.1)),
            "boom": mass("boom", (200, 300), (1.4, 2)),
            "extension": mass("extension", (60, 150), (1.2, 1.9)),
        },
    }
    if jib:
        found["masses"]["jib"] = mass("jib", (60, 120), (0.6, 1))
        base, lug = [f"{length - 1.9:.3f} m", draw.m(0.2, 0.3)], [draw.m(-0.11, -0.08), draw.m(0.21, 0.24)]
        found["jib"] = cylinder() | {"length": draw.m(2, 2.6), "angle": ["-80 deg", "0 deg"], "base": base, "lug": lug}
        if link:
            found["jib"]["linkage"] = {
                "pivot": [f"{length - 0.13:.3f} m", draw.m(0.06, 0.08)],
                "rocker": draw.m(0.39, 0.42),
                "rod_pin": [draw.m(0.34, 0.38), draw.m(0.07, 0.1)],
                "link": draw.m(0.34, 0.37),
                "side": "left",
            }
        else:
            found["jib"]["lug"][0] = draw.m(-0.35, -0.25)
    return found


def place(at):
    """Ahead of the rear axle, to the left, and up."""
    return -si(at["behind_rear_axle"]), si(at.get("left", "0 m")), si(at.get("height", "0 m"))


def supports(document):
    """Wheels and feet in plan, each with the name of its pair of legs, or None."""
    chassis, crane = document["chassis"], document.get("manipulator", {})
    axles = (si(chassis["wheelbase"]), chassis["front"]), (0.0, chassis["rear"])
    found = [(None, x, side * si(axle["track"]) / 2) for x, axle in axles for side in (1, -1)]
    pairs = {name: (place(legs["at"])[0], legs) for name, legs in document.get("outriggers", {}).items()}
    if own := crane.get("outriggers"):
        pairs["main"] = place(crane["at"])[0] + si(own["ahead"]), own
    for name, (x, legs) in pairs.items():
        left, right = [si(legs["spread"]) / 2] * 2 if "spread" in legs else si([legs["left"], legs["right"]])
        found += [(name, x, left), (name, x, -right)]
    return found
