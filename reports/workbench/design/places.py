"""Moving what is dragged, in the datum and the unit that the file gives it."""

from contextlib import suppress
from typing import NamedTuple

from upfit.core import LENGTH, Configuration, InputError, NotAssessed, Shape, split_quantity, tr

from .edits import Keys, Tables

_STEPS = {LENGTH.size(unit): LENGTH.to_si(step, unit) for unit, step in (("in", 0.5), ("ft", 0.05))}


def datums(shape: Shape) -> list[str]:
    """The keys by which a position may be measured. None if the shape is no position."""
    keys = [key for group in (shape.model.alternatives if shape.model else ()) for key in group]
    return keys if all(key.startswith("behind_") for key in keys) else []


class Measure(NamedTuple):
    """The length in the file that a handle changes: where it stands, its size in metres, and its unit."""

    keys: Keys
    metres: float
    unit: str

    @property
    def step(self) -> float:
        """What a drag rounds to and an arrow key adds: 10 mm, half an inch or a twentieth of a foot."""
        return _STEPS.get(LENGTH.size(self.unit), 0.01)

    def written(self, metres: float) -> str:
        return str(LENGTH.write(round(metres, 9) + 0.0, self.unit))

    def rounded(self, metres: float) -> float:
        return round(metres / self.step) * self.step


def measure_at(tables: Tables, keys: Keys) -> Measure:
    """The length at a handle's keys, or a position's distance behind its datum."""
    shape = tables.shape(keys)
    if datum := next((key for key in datums(shape) if tables.value((*keys, key)) is not None), None):
        keys, shape = (*keys, datum), tables.shape((*keys, datum))
    given = tables.value(keys)
    if shape.dimension and shape.dimension.si == "m":
        if given is None and isinstance(shape.default, float):
            return Measure(keys, shape.default, "mm")
        with suppress(ValueError):
            return Measure(keys, LENGTH.parse(given), split_quantity(given)[1])
    raise InputError(tr("This has no valid length to move. Type one into its field."))


def move(tables: Tables, start: Measure, metres: float, steps: int) -> None:
    """Move a length from where it stood at the start, by a drag or by arrow keys, within what its field allows."""
    value = (start.rounded(start.metres + metres) if metres else start.metres) + steps * start.step
    if bounds := tables.shape(start.keys).measured:
        lows = (bounds.at_least, None if bounds.above is None else bounds.above + start.step)
        highs = (bounds.at_most, None if bounds.below is None else bounds.below - start.step)
        value = max([value, *(low for low in lows if low is not None)])
        value = min([value, *(high for high in highs if high is not None)])
    if abs(value - start.metres) > 1e-9:
        tables.put(start.keys, start.written(value))


def change_datum(tables: Tables, config: Configuration | None, keys: Keys, datum: str) -> None:
    """Measure a position from another datum. It stays where it is, and stays assumed if it was."""
    if all(tables.value((*keys, key)) is None for key in datums(tables.shape(keys))):
        return
    old = measure_at(tables, keys)
    try:
        shift = _ahead(config, keys[0], datum) - _ahead(config, keys[0], old.keys[-1])
    except (AttributeError, TypeError, NotAssessed):
        raise InputError(
            tr("The distance between these datums is not known. Give it first, or clear this field.")
        ) from None
    assumed = bool(tables.marks(old.keys))
    tables.put((*keys, datum), old.written(old.metres + shift))
    if assumed:
        tables.mark((*keys, datum))


def _ahead(config: Configuration | None, section: str, datum: str) -> float:
    """How far a datum lies ahead of the rear axle of the vehicle that a section describes."""
    vehicle = config.value(section if section in ("trailer", "towed") else "chassis") if config else None
    if datum == "behind_rear_axle":
        return 0.0
    if vehicle is None:
        raise NotAssessed
    if datum == "behind_cab":
        return float(vehicle.cab_back.x(vehicle.wheelbase))
    return float(vehicle.coupling_x if datum == "behind_coupling" else vehicle.wheelbase)
