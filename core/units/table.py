"""The table of units."""

import math
from collections.abc import Mapping

from ..language.messages import tr_as
from .dimension import Dimension

G = 9.80665
"""Standard gravity, m/s²."""

_INCH, _FOOT, _POUND, _GALLON = 0.0254, 0.3048, 0.45359237, 3.785411784e-3
_LBF = _POUND * G


def _spellings(table: Mapping[str, float]) -> dict[str, float]:
    return {unit: size for units, size in table.items() for unit in units.split("|")}


def _times(first: Mapping[str, float], second: Mapping[str, float]) -> dict[str, float]:
    return {f"{a}·{b}": x * y for a, x in first.items() for b, y in second.items()}


def _per(first: Mapping[str, float], second: Mapping[str, float]) -> dict[str, float]:
    return {f"{a}/{b}": x / y for a, x in first.items() for b, y in second.items()}


def _power(exponent: int) -> dict[str, float]:
    return {unit + "²³⁴"[exponent - 2]: size**exponent for unit, size in _SHORT.items()}


_SHORT = _spellings({"mm|мм": 1e-3, "m|м": 1.0, "cm|см": 1e-2, "in": _INCH, "ft": _FOOT})
_LENGTHS = _SHORT | _spellings({'"': _INCH, "'": _FOOT, "yd": 3 * _FOOT, "km|км": 1e3, "mi": 1609.344})
_MASSES = _spellings({"kg|кг": 1.0, "t|т": 1e3, "lb": _POUND})
_TONS = _spellings({"metric ton": 1e3, "short ton|US ton": 2000 * _POUND, "long ton": 2240 * _POUND})
_FORCES = _spellings(
    {"N|Н": 1.0, "kN|кН": 1e3, "MN|МН": 1e6, "daN|даН": 10.0, "kgf|kp|кгс": G, "tf|тс": 1e3 * G, "lbf": _LBF}
) | _spellings({"kip": 1e3 * _LBF})
_TIMES = _spellings({"s|с": 1.0, "ms|мс": 1e-3, "min|мин": 60.0, "h|ч": 3600.0})
_ANGLES = _spellings({"deg|°|град": math.pi / 180, "rad|рад": 1.0})
_ARC = {"'": math.pi / 180 / 60, '"': math.pi / 180 / 3600}
_VOLUMES = _spellings({"L|л|dm³|дм³": 1e-3, "mL|мл|cc": 1e-6, "gal": _GALLON, "yd³": (3 * _FOOT) ** 3}) | _power(3)
# Crane makers give moments in tonne-metres and foot-pounds, and gauges read in kg/cm².
_WEIGHTS = _FORCES | {unit: size * G for unit, size in _MASSES.items()}
_PRESSURES = (
    _spellings({"MPa|МПа": 1e6, "bar|бар": 1e5, "Pa|Па": 1.0, "kPa|кПа": 1e3, "GPa|ГПа": 1e9})
    | {"psi": _LBF / _INCH**2, "ksi": 1e3 * _LBF / _INCH**2, "psf": _LBF / _FOOT**2}
    | _per(_WEIGHTS, _power(2))
)
_US_FORCES = {"lb": _LBF, "lbf": _LBF, "kip": 1e3 * _LBF}
_MOMENTS = _times(_WEIGHTS, _SHORT) | _times({"ft": _FOOT, "in": _INCH}, _US_FORCES)

NUMBER = Dimension(tr_as("dimension", "number"), "", {"": 1.0})
SHARE = Dimension(tr_as("dimension", "share"), "", {"": 1.0, "%": 0.01}, ["%"])
G_FORCE = Dimension(tr_as("dimension", "share of g"), "g", {"": 1.0, "g": 1.0, "m/s²": 1 / G}, ["g"])
LENGTH = Dimension(tr_as("dimension", "length"), "m", _LENGTHS, ["mm", "m"], ["in"])
DISTANCE = Dimension(tr_as("dimension", "distance"), "m", _LENGTHS, ["m"], ["ft"])
AREA = Dimension(tr_as("dimension", "area"), "m²", _power(2), ["mm²", "cm²", "m²"], ["in²", "ft²"])
VOLUME = Dimension(tr_as("dimension", "volume"), "m³", _VOLUMES, ["L"], ["gal"])
SECTION_MODULUS = Dimension(tr_as("dimension", "section modulus"), "m³", _power(3), ["cm³"], ["in³"])
SECOND_MOMENT = Dimension(tr_as("dimension", "second moment of area"), "m⁴", _power(4), ["cm⁴"], ["in⁴"])
MASS = Dimension(tr_as("dimension", "mass"), "kg", _MASSES | _TONS, ["kg"], ["lb"])
LOAD = Dimension(
    tr_as("dimension", "load"),
    "kg",
    _MASSES | _TONS | {unit: size / G for unit, size in _FORCES.items()},
    ["kg"],
    ["lb"],
)
MASS_PER_LENGTH = Dimension(tr_as("dimension", "mass per length"), "kg/m", _per(_MASSES, _SHORT), ["kg/m"], ["lb/ft"])
DENSITY = Dimension(
    tr_as("dimension", "density"), "kg/m³", _per(_MASSES | {"g": 1e-3}, _power(3)), ["kg/m³"], ["lb/ft³"]
)
INERTIA = Dimension(tr_as("dimension", "moment of inertia"), "kg·m²", _times(_MASSES, _power(2)), ["kg·m²"], ["lb·ft²"])
FORCE = Dimension(tr_as("dimension", "force"), "N", _FORCES | _US_FORCES, ["N", "kN"], ["lbf"])
MOMENT = Dimension(
    tr_as("dimension", "moment"), "N·m", {"t*m": 1e3 * G, "mt": 1e3 * G} | _MOMENTS, ["N·m", "kN·m"], ["lbf·ft"]
)
STIFFNESS = Dimension(
    tr_as("dimension", "stiffness"), "N/m", _per(_FORCES | _US_FORCES, _SHORT), ["N/m", "kN/m", "MN/m"], ["lbf/in"]
)
ROLL_STIFFNESS = Dimension(
    tr_as("dimension", "roll stiffness"), "N·m/rad", _per(_MOMENTS, _ANGLES), ["kN·m/rad"], ["lbf·ft/deg"]
)
PRESSURE = Dimension(tr_as("dimension", "pressure"), "Pa", _PRESSURES, ["kPa", "MPa"], ["psi"])
STRESS = Dimension(tr_as("dimension", "stress"), "Pa", _PRESSURES, ["MPa"], ["ksi"])
ANGLE = Dimension(tr_as("dimension", "angle"), "rad", _ANGLES | _ARC, ["°"])
SLOPE = Dimension(tr_as("dimension", "slope"), "rad", {"deg": math.pi / 180, "%": 0.01} | _ANGLES | _ARC, ["°"])
TIME = Dimension(tr_as("dimension", "time"), "s", _TIMES, ["s"])
FREQUENCY = Dimension(tr_as("dimension", "frequency"), "Hz", _spellings({"Hz|Гц": 1.0}))
SPEED = Dimension(
    tr_as("dimension", "speed"), "m/s", _per(_LENGTHS, _TIMES) | {"mph": 0.44704, "kph": 1 / 3.6}, ["km/h"], ["mph"]
)
ROD_SPEED = Dimension(tr_as("dimension", "rod speed"), "m/s", SPEED.units, ["mm/s", "m/s"], ["in/s"])
ACCELERATION = Dimension(
    tr_as("dimension", "acceleration"), "m/s²", {"m/s²": 1, "м/с²": 1, "ft/s²": _FOOT, "g": G}, ["m/s²"], ["ft/s²"]
)
ANGULAR_SPEED = Dimension(
    tr_as("dimension", "angular speed"),
    "rad/s",
    _per(_ANGLES, _TIMES) | _spellings({"rpm|r/min|U/min|об/мин": math.pi / 30}),
    ["rad/s"],
)
ENGINE_SPEED = Dimension(tr_as("dimension", "engine speed"), "rad/s", ANGULAR_SPEED.units, ["rpm"])
ANGULAR_ACCELERATION = Dimension(
    tr_as("dimension", "angular acceleration"), "rad/s²", _per(_ANGLES, {"s²": 1.0, "с²": 1.0})
)
FLOW = Dimension(
    tr_as("dimension", "flow"),
    "m³/s",
    _per(_VOLUMES, _TIMES) | {"gpm": _GALLON / 60, "lpm": 1e-3 / 60},
    ["L/min"],
    ["gpm"],
)
ENERGY = Dimension(
    tr_as("dimension", "energy"),
    "J",
    _spellings({"J|Дж": 1.0, "kJ|кДж": 1e3, "ft·lbf": _FOOT * _LBF}),
    ["kJ"],
    ["ft·lbf"],
)
POWER = Dimension(
    tr_as("dimension", "power"),
    "W",
    _spellings({"kW|кВт": 1e3, "W|Вт": 1.0, "hp": 550 * _FOOT * _LBF, "PS|л.с.|к.с.": 75 * G}),
    ["kW"],
    ["hp"],
)

DIMENSIONS: Mapping[str, Dimension] = {d.name: d for d in list(globals().values()) if isinstance(d, Dimension)}
"""Every dimension above, by name."""
