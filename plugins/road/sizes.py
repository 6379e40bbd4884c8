"""Lengths, width, height and overhang against the law. A size that is only partly known can fail, but not pass."""

from collections.abc import Iterator
from typing import NamedTuple

from upfit.core import (
    BODY,
    COUPLING,
    LENGTH,
    OUTLINE,
    TOLERANCE,
    TOWED,
    TRAILER,
    Cited,
    Context,
    Extent,
    Limit,
    OverallSize,
    RuleSet,
    Trailer,
    Vehicle,
    not_given,
    term,
    tr,
    trailer_size,
)

from .entries import LegalSize, LegalSizes
from .tables import road_tables, under

_TITLES = {
    "length": tr("Length of the truck"),
    "width": tr("Width"),
    "height": tr("Height"),
    "rear_overhang": tr("Rear overhang"),
    "trailer_length": tr("Length of the trailer"),
    "train_length": tr("Length of the combination"),
    "kingpin_to_rear": tr("From the kingpin to the rear end"),
    "front_radius": tr("Front radius about the kingpin"),
    "load_length": tr("Length of the two load spaces"),
    "load_length_with_gap": tr("Length of the two load spaces with their gap"),
}
_FRONT_RADIUS = "trailer.outline.front_radius"


class Measurement(NamedTuple):
    """A size with its legal limit."""

    key: str
    size: Extent
    most: float
    cited: Cited
    case: str = ""


class RoadUnit(NamedTuple):
    name: str
    size: OverallSize
    wheelbase: float
    refrigerated: bool


def legal_sizes(ctx: Context) -> None:
    vehicle, trailer, outline = ctx.need(Vehicle), ctx.config.get(TRAILER), ctx.config.get(OUTLINE)
    ends = (Extent(value, ("outline",)) for value in (vehicle.wheelbase, 0.0, 0.0, 0.0))
    truck = next(iter(ctx.all(OverallSize)), None) or OverallSize(*ends)
    units = [RoadUnit(tr("the truck"), truck, vehicle.wheelbase, bool(outline and outline.refrigerated))]
    if trailer:
        cooled = bool(trailer.outline and trailer.outline.refrigerated)
        units.append(RoadUnit(tr("the trailer"), trailer_size(trailer), trailer.wheelbase or 0.0, cooled))
    tables, missing = road_tables(ctx.config), []
    for rule_set, table in tables:
        if table.size:
            found = [*_of_each(table.size, units), *(_of_train(ctx, table.size, units, trailer) if trailer else ())]
            for key in dict.fromkeys(one.key for one in found):
                missing += _check(ctx, rule_set, [one for one in found if one.key == key])
    if paths := tuple(dict.fromkeys(missing)):
        text = tr("The legal sizes were not all checked: {missing}", missing=not_given(*paths))
        ctx.open_point("size", text, missing=paths)
    sized = [table.size for _, table in tables if table.size]
    if not sized and any(table.limits_mass for _, table in tables):
        ctx.open_point("size", tr("The chosen road law has no limits on length, width and height, so none was checked"))
    elif not any(size.width for size in sized) and any(table.limits_mass for _, table in tables):
        ctx.open_point("size", tr("The chosen road law has no limit on the width, so that was not checked"))
    if sized:
        ctx.note(tr("The legal sizes are those of the vehicle. A load that stands out of its outline is not checked."))
    if ctx.config.get(TOWED):
        ctx.note(tr("The legal sizes are those of the tow truck, without the towed vehicle."))


def _check(ctx: Context, rule_set: RuleSet, found: list[Measurement]) -> list[str]:
    """Check the worst of these, and return the inputs for want of which it cannot pass."""
    worst = max(found, key=lambda one: one.size.value / one.most)
    missing = [path for one in found for path in one.size.missing]
    over = worst.size.value > worst.most * (1 + TOLERANCE)
    if missing and not over:
        return missing
    ctx.at_most(
        f"road.{rule_set.name}.{worst.key}",
        under(_TITLES[worst.key], rule_set),
        term("l", worst.size.value, LENGTH),
        Limit(term("l_max", worst.most, LENGTH), rule_set.cite(worst.cited)),
        case=worst.case,
        reason=tr("the parts that are given already reach so far") if worst.size.missing else "",
    )
    return []


def _against(key: str, size: Extent, limit: LegalSize | None, case: str = "") -> Iterator[Measurement]:
    if limit:
        yield Measurement(key, size, limit.max, limit, case)


def _of_each(limits: LegalSizes, units: list[RoadUnit]) -> Iterator[Measurement]:
    yield from _against("length", units[0].size.length, limits.length)
    for name, size, wheelbase, refrigerated in units:
        case = name if len(units) > 1 else ""
        if width := limits.width:
            yield Measurement("width", size.width, (refrigerated and width.refrigerated) or width.max, width, case)
        yield from _against("height", size.height, limits.height, case)
        if overhang := limits.rear_overhang:
            bounds = overhang.max, overhang.of_wheelbase and overhang.of_wheelbase * wheelbase
            yield Measurement("rear_overhang", size.rear_overhang, min(filter(None, bounds)), overhang, case)


def _between(front: Extent, rear: Extent, offset: float = 0.0) -> Extent:
    return Extent(front.value - rear.value + offset, (*front.missing, *rear.missing))


def _of_train(ctx: Context, limits: LegalSizes, units: list[RoadUnit], trailer: Trailer) -> Iterator[Measurement]:
    (truck, towed), wheelbase = (unit.size for unit in units), units[0].wheelbase
    if (coupling := ctx.config.get(COUPLING)) is None:
        return  # `trailer` names it
    behind = trailer.coupling_x - coupling.at.x(wheelbase)  # from the truck's rear group to the trailer's
    length, from_coupling = _between(truck.front, towed.rear, behind), _between(Extent(trailer.coupling_x), towed.rear)
    if trailer.type == "semi":
        yield from _articulated(limits, length, from_coupling, trailer)
        return
    yield from _against("train_length", length, limits.road_train)
    yield from _against("trailer_length", from_coupling, limits.trailer_length)
    body = ctx.config.get(BODY)
    headboard = Extent(body.start.x(wheelbase)) if body else Extent(truck.rear.value, ("body",))
    both = _between(headboard, truck.rear, towed.length.value)
    yield from _against("load_length", Extent(both.value, both.missing + towed.length.missing), limits.load_length)
    yield from _against("load_length_with_gap", _between(headboard, towed.rear, behind), limits.load_length_with_gap)


def _articulated(limits: LegalSizes, length: Extent, to_rear: Extent, trailer: Trailer) -> Iterator[Measurement]:
    def front_radius(most: float) -> Extent:
        if (radii := trailer.front_radii) is None:
            return Extent(0.0, ("trailer.outline",))
        return Extent(radii[1]) if radii[1] <= most or radii[0] == radii[1] else Extent(radii[0], (_FRONT_RADIUS,))

    yield from _against("kingpin_to_rear", to_rear, limits.kingpin_to_rear)
    if limits.front_radius:
        yield from _against("front_radius", front_radius(limits.front_radius.max), limits.front_radius)
    if (limit := limits.articulated) is None:
        return
    if (longer := limit.raised) and (length.missing or length.value > limit.max * (1 + TOLERANCE)):
        parts = (to_rear, longer.kingpin_to_rear), (front_radius(longer.front_radius), longer.front_radius)
        if all(size.value <= most * (1 + TOLERANCE) for size, most in parts):
            missing = (*length.missing, *(path for size, _ in parts for path in size.missing))
            yield Measurement("train_length", Extent(length.value, missing), longer.max, limit)
        else:
            yield Measurement("train_length", length, limit.max, limit, tr("the semi-trailer is too long to earn more"))
    else:
        yield Measurement("train_length", length, limit.max, limit)
