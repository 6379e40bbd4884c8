"""The preferred sizes, and the least that a cylinder weighs."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal

from upfit.core import (
    AREA,
    DENSITY,
    LENGTH,
    MASS,
    Cylinder,
    Source,
    Value,
    Words,
    join_words,
    phrase,
    round_area,
    term,
    tr,
)

from .inputs import SizeSeries
from .subject import Subject

_SAME = 5e-5
_TOO_LARGE = {"bore": tr("the bore is beyond its largest"), "rod": tr("the rod is beyond its largest")}


def parts_of(cylinder: Cylinder) -> tuple[Literal["bore", "rod"], ...]:
    """The sizes that are chosen. A ram's plunger is its bore."""
    return ("bore", "rod") if cylinder.rod < cylinder.bore else ("bore",)


def check_sizes(subject: Subject, series: Sequence[SizeSeries]) -> None:
    """Advisory: bore and rod belong to one series of the catalog, in inches or metric as the cylinder is."""
    label = subject.label("preferred_size")
    # Of series that come equally near, the last by name is named, which among those shipped is the international one.
    if not (series := [one for one in reversed(series) if one.suits(subject.cylinder)]):
        return
    nearest, odd = min(((one, _odd_sizes(subject, one)) for one in series), key=lambda pair: len(pair[1]))
    reason: Words = tr("bore and rod are in {series}", series=nearest.name)
    if odd:
        reason = join_words(tr("not in {series}", series=nearest.name), *odd)
    source = Source(tr("size series {series}", series=nearest.name))
    subject.ctx.holds(*label, not odd, reason, source=source, advisory=True, inputs=subject.own_inputs[:1])


def _odd_sizes(subject: Subject, series: SizeSeries) -> list[Words]:
    odd = []
    for part in parts_of(subject.cylinder):
        size, sizes = getattr(subject.cylinder, part), series.sizes(part)
        above = sizes[bisect_left(sizes, size - _SAME) :]
        if not above:
            odd.append(join_words("; ", _TOO_LARGE[part]))
        elif above[0] > size + _SAME:
            near = Value(above[0], LENGTH)
            bore, rod = phrase("the next bore is {size}", size=near), phrase("the next rod is {size}", size=near)
            odd.append(join_words("; ", bore if part == "bore" else rod))
    return odd


def describe_mass(subject: Subject) -> None:
    """Barrel and rod as plain tubes, where the maker's mass is not given."""
    cylinder = subject.cylinder
    if cylinder.mass is None and cylinder.barrel and cylinder.closed_length and cylinder.steel:
        wall = term("A_b", round_area(term("D_o", cylinder.barrel, LENGTH), subject.bore), AREA, tr("barrel's section"))
        volume = wall * term("L_0", cylinder.closed_length, LENGTH) + subject.rod_area * subject.closed_length
        mass = term("m", term("ρ", cylinder.steel.density, DENSITY) * volume, MASS)
        subject.quantity("tube_mass", tr("mass of barrel and rod alone"), mass)
