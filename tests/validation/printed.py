"""Worked examples that makers and the trade printed, for the validation page. The plugins' own tests assert them."""

import math
from typing import NamedTuple

from upfit.core import check
from upfit.plugins.tail_lift.mechanics import rated_load
from upfit.plugins.trailer.plates import drawbar_force, vertical_force
from upfit.plugins.turning.circles import RigidUnit, axle_by_corner
from upfit.plugins.turning.swept_path import swept_path

POUND, FOOT = 0.45359237, 0.3048


class Printed(NamedTuple):
    """`printed` is the source's figure, digit for digit. The `remark` says why upfit's is another, if it is."""

    source: str
    address: str
    what: str
    printed: str
    upfit: float
    remark: str = ""

    @property
    def rounded(self):
        return f"{self.upfit:.{len(self.printed.partition('.')[2])}f}"


def _values(document, host):
    return {id: quantity.value for id, quantity in check(document, host=host).quantities.items()}


def _added(wheelbase, load, host):
    """What a load puts on the front and the rear axle, in kg."""
    group = {"kerb_load": "20 t", "rating": "90 t", "track": "2 m"}
    found = _values({"chassis": {"wheelbase": wheelbase, "front": group, "rear": group}} | load, host)
    return [found[f"axles.laden.{end}"] - found[f"axles.empty.{end}"] for end in ("front", "rear")]


def _cargo(mass, behind):
    return {"masses": {"load": {"mass": mass, "cargo": True, "at": {"behind_rear_axle": behind}}}}


def _axle_loads(host):
    body = {"start": {"behind_front_axle": "72 in"}, "length": "168 in", "payload": {"mass": "14500 lb"}}
    yield Printed(
        *("Peterbilt 220", "https://www.easymanua.ls/peterbilt/220/manual/63601?p=81"),
        "Front axle, lb: 14,500 lb spread from 72 to 240 in; wheelbase 214 in",
        *("3929.9", _added("214 in", {"body": body}, host)[0] / POUND),
    )
    yield Printed(
        *("TruckScience", "https://truckscience.com/calculate-axle-weights/"),
        "Rear axle, lb: 5000 lb, 28.2 in ahead of it; wheelbase 208 in",
        *("4322", _added("208 in", _cargo("5000 lb", "-28.2 in"), host)[1] / POUND),
    )
    yield Printed(
        *("Dethleffs", "https://libble.de/dethleffs-2016-motorhome/p/751633/?page=0035"),
        "Off the front axle, kg: 100 kg, 1.25 m behind the rear one; wheelbase 3.25 m",
        *("38.5", -_added("3.25 m", _cargo("100 kg", "1.25 m"), host)[0]),
    )
    chassis = {"wheelbase": "14 ft", "kerb_mass": "8000 lb", "cg": {"behind_rear_axle": "-9 ft"}}
    tanker = {"type": "semi", "wheelbase": "25 ft", "kerb_mass": "20000 lb", "cg": {"behind_rear_axle": "-15 ft"}}
    found = _values({"chassis": chassis, "coupling": {"at": {"behind_rear_axle": "0 m"}}, "trailer": tanker}, host)
    yield Printed(
        "A textbook problem",
        "https://zuoti.pro/solutions/er818vqql/"
        "the-truck-and-the-tanker-have-weights-of-8000-lb-and-20-000-lb-respectively-their-respe",
        *("Drive axle, lb: truck 8000 lb, tanker 20,000 lb", "14857", found["axles.laden.rear"] / POUND),
    )
    yield Printed(
        *("Zepro ZHD 3000", "https://manualshive.com/en/manual/zepro/zhd-3000-150/931527?page=35"),
        *("Tail lift's test load at 1.875 m, kg: 1.25 × 3000 kg at 1 m", "2000", rated_load(1.25 * 3000, 1.0, 1.875)),
    )


def _couplings():
    eurocargo = "Iveco Eurocargo", "https://manualshive.com/en/manual/iveco/eurocargo/2097243?page=51"
    daily = "Iveco Daily", "https://manualshive.com/ru/manual/iveco/daily-m-y-2012/2097239?page=52"
    yield Printed(*eurocargo, "Dc, kN: 18 t and 8.1 t", "54.8", drawbar_force(18000, 8100) / 1e3)
    yield Printed(
        *(*eurocargo, "V, kN: 8.1 t, body 8 m, drawbar 7 m", "18.95", vertical_force(1.8, 8100, 8, 7) / 1e3),
        "Its figure follows with (8/7)² taken as 1.3.",
    )
    yield Printed(*daily, "Dc, kN: 6.5 t and 3.25 t", "21.3", drawbar_force(6500, 3250) / 1e3)
    yield Printed(
        *(*daily, "V, kN: 3.25 t, body 5 m, drawbar 4 m", "8.8", vertical_force(1.8, 3250, 5, 4) / 1e3),
        "It cuts (5/4)² to 1.5.",
    )
    yield Printed(
        *("Walterscheid KU 2000", "https://esmanual.top/manual/411270/Walterscheid-Ku-2000.html?page=32"),
        *("D, kN: 14 t and 26 t", "89.3", drawbar_force(14000, 26000) / 1e3),
    )
    yield Printed(
        *("Walterscheid KU 5410", "https://manualslib.es/manual/481738/Walterscheid-Ku-5410-Serie.html?page=7"),
        *("D, kN: 14 t and 22 t", "91.6", drawbar_force(14000, 22000) / 1e3),
        "The formula that meets the row above does not give its figure.",
    )


def _turning(host):
    ends = {"front": {"behind_front_axle": "-1.4 m"}, "rear": {"behind_rear_axle": "0.8 m"}, "width": "2.5 m"}
    outline = {"front": {"behind_coupling": "-1.65 m"}, "rear": {"behind_coupling": "12 m"}, "width": "2.55 m"}
    semi = {
        "rules": [{"name": "ring", "parameters": {"turning": {"outer_radius": "12.5 m", "inner_radius": "5.3 m"}}}],
        "chassis": {"wheelbase": "3.7 m", "front": {"track": "2.05 m"}, "steering": {"inner_lock": "50 deg"}},
        "outline": ends,
        "coupling": {"at": {"behind_rear_axle": "-0.6 m"}},
        "trailer": {"type": "semi", "wheelbase": "7.7 m", "outline": outline},
    }
    yield Printed(
        *("Don-Bur", "https://donbur.co.uk/faqs/regulations/trailer-turning-circle-requirements.html"),
        *("Longest kingpin to axles, m: 2.55 m wide", "8.135", _values(semi, host)["turning.deemed_length"]),
    )
    from_memory = "The vehicle's sizes are AASHTO's, from memory."
    yield Printed(
        *("A turning calculator", "https://autocad.space/fire-truck-turning-radius-calculator-2/"),
        *("Inner radius, ft: rigid truck, outer 43.5 ft", "28.33", axle_by_corner(43.5, 8, 24) - 4, from_memory),
    )
    units = (
        RigidUnit("truck", 15.5 * FOOT, 15.5 * FOOT, 0, 8 * FOOT),
        RigidUnit("trailer", 25.5 * FOOT, 8, -1, 8 * FOOT),
    )
    yield Printed(
        "An article on semi-trailers",
        "https://texturetranscribed.com/qa/quick-answer-what-is-the-average-turning-radius-of-a-semi-truck.html",
        *("Inner radius after 180°, ft: outer 40.83 ft", "19.33"),
        *(swept_path(units, 40.83 * FOOT, math.pi)[1].nearest.min() / FOOT, from_memory),
    )


def examples(host):
    found = [*_axle_loads(host), *_couplings(), *_turning(host)]
    wrong = [one for one in found if (one.rounded != one.printed) != bool(one.remark)]
    assert not wrong, f"a figure that differs needs a remark, and only such a one: {wrong}"
    return found
