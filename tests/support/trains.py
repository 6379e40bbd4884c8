"""A truck with each kind of trailer, for the tests of `trailer` and `road`."""

from functools import cache

from running import ROOT

from upfit.core import load, run

_FOLDER = ROOT / "tests" / "data" / "trailers"
_CENTRE_AXLE = {
    "chassis.gross_mass_limit": "18 t",
    "chassis.combination_mass_limit": "32 t",
    "body.payload.mass": "8 t",
    "coupling": {"at": {"behind_rear_axle": "2.2 m", "height": "0.8 m"}, "rating": "1 t"}
    | {"dc_value": "90 kN", "v_value": "20 kN"},
    "trailer": {
        "type": "centre-axle",
        "wheelbase": "7 m",
        "gross_mass_limit": "9 t",
        "coupling": {"kerb_load": "150 kg", "rating": "900 kg"},
        "rear": {"axles": 2, "spacing": "1.1 m", "kerb_load": "2650 kg", "rating": "8.1 t", "track": "2 m"},
        "body": {"start": {"behind_coupling": "2.5 m"}, "length": "8 m", "payload": {"mass": "5.5 t"}},
    },
}
_DRAWBAR = {
    "chassis.combination_mass_limit": "40 t",
    "coupling": {"at": {"behind_rear_axle": "2.6 m", "height": "0.9 m"}, "d_value": "130 kN"},
    "trailer": {
        "type": "drawbar",
        "drawbar": "2.6 m",
        "wheelbase": "4.8 m",
        "gross_mass_limit": "18 t",
        "front": {"kerb_load": "2100 kg", "rating": "9 t", "track": "2 m"},
        "rear": {"kerb_load": "1900 kg", "rating": "9 t", "track": "2 m"},
        "outline": {"front": {"behind_front_axle": "-1 m"}, "rear": {"behind_rear_axle": "1.2 m"}, "width": "2.55 m"},
        "masses": {"cargo": {"mass": "13 t", "cargo": True, "at": {"behind_front_axle": "2.5 m"}}},
    },
}
_TRAINS = {
    "semi": ("semi-trailer", {}),
    "centre-axle": ("curtainsider", _CENTRE_AXLE),
    "drawbar": ("long-rigid", _DRAWBAR),
}


@cache
def configuration(host, kind):
    file, changes = _TRAINS[kind]
    return load(_FOLDER / f"{file}.toml", host=host).changed(changes)


def train(host, kind, changes=(), detailed=False):
    """The result without `turning`, whose swept path takes most of the time."""
    return run(configuration(host, kind).changed(changes), only=("axles", "body", "trailer", "road"), detailed=detailed)


def cargo(mass, behind_rear_axle, **more):
    return {"mass": f"{mass} kg", "cargo": True, "at": {"behind_rear_axle": f"{behind_rear_axle} m"}, **more}
