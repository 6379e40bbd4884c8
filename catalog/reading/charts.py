"""A crane's load chart in a table: radii beside loads, or one column of loads for each radius."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from upfit.core import DISTANCE, Fault, Manipulator, Schema, fold_name
from upfit.core.internal import fold_key

from ..drafts import CHART, Draft
from .headers import ColumnHeading, split_unit

KIND = Manipulator.kind
RADIUS, LOAD = (CHART, "radius"), (CHART, "load")

_RADII = "radius|radii|reach|outreach|hook radius|working radius|вылет|вылет стрелы|радиус|виліт|Ausladung|Reichweite"
_LOADS = (
    "load|loads|hook load|rated load|capacity|lifting capacity|SWL|load chart|грузоподъемность|груз|масса груза"
    "|вантажопідйомність|Last|Traglast|Tragkraft|Tragfähigkeit|Hubkraft"
)
_NAMES = {fold_key(name): keys for keys, names in ((RADIUS, _RADII), (LOAD, _LOADS)) for name in names.split("|")}
_AT_RADIUS = re.compile(r"(.*?)[\s,]*(?:\b(?:at|на|при|bei)\s+|@\s*)?([0-9].*)", re.IGNORECASE)


def chart_keys(text: str) -> tuple[str, ...] | None:
    """RADIUS or LOAD, if the heading names one. "Radius m" and "radius_m" do."""
    label = split_unit(text)[0]
    return _NAMES.get(fold_key(label)) or _NAMES.get(fold_key(re.sub(r"[\s_/]+\S{1,3}$", "", label)))


def is_chart(texts: Iterable[str]) -> bool:
    """Whether these headings hold both the radii and the loads."""
    return {RADIUS, LOAD} <= set(map(chart_keys, texts))


def chart_heading(schema: Schema, text: str, is_paired: bool) -> ColumnHeading | None:
    """The heading of the radii or the loads, where the table `is_paired` of both, or of the loads at one radius."""
    radius, load = schema.shape_at(f"{CHART}.1", schema.kind_shape(KIND)).items
    label, unit = split_unit(text)
    if is_paired and (keys := chart_keys(text)):
        unit = unit if fold_key(label) in _NAMES else re.split(r"[\s_/]+", label)[-1]
        return ColumnHeading(keys, radius if keys == RADIUS else load, unit)
    if (found := _AT_RADIUS.fullmatch(label)) and (not found[1] or chart_keys(found[1]) == LOAD):
        try:
            DISTANCE.parse(found[2])
        except ValueError:
            return None
        return ColumnHeading((CHART, found[2]), load, unit)
    return None


def is_point(heading: ColumnHeading) -> bool:
    return len(heading.keys) == 2 and heading.keys[0] == CHART and not heading.keys[1].isdigit()


def points_of(values: dict[tuple[str, ...], Any]) -> list[list[Any]]:
    """The pairs of radius and load in one row. Where no load is given, the crane has none."""
    radius = values.pop(RADIUS, None)
    if LOAD in values and radius is None:
        raise ValueError("gives a load without its radius")
    return [[radius if keys == LOAD else keys[1], load] for keys, load in values.items()]


def gathered(found: Iterable[Draft | Fault]) -> Iterator[Draft | Fault]:
    """One draft for each crane, from rows that each hold one point of its chart."""
    cranes: dict[str, Draft] = {}
    for row in found:
        if isinstance(row, Fault):
            yield row
            continue
        crane = cranes.setdefault(fold_name(row.name), replace(row, data={CHART: []}))
        crane.partial |= row.partial
        crane.data[CHART] += row.data.pop(CHART, ())
        for key, value in row.data.items():
            if crane.data.setdefault(key, value) != value:
                yield row.fault(f"differs from {crane.where}; give it once for each crane", key)
    for crane in cranes.values():
        points: Sequence[Any] = crane.data[CHART]
        # A list of cranes with their greatest reach and greatest load looks the same, and no crane lifts both at once.
        if len(points) < 2 and not crane.partial:
            yield crane.fault(
                "a load chart needs loads at two radii or more. If these are the greatest reach and load, "
                "say so with --column 'HEADING=max_reach' and --column 'HEADING=max_load'"
            )
        else:
            yield crane
