"""The table `manipulator.slew`."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

from pydantic import Field, model_validator

from upfit.core import (
    ANGLE,
    LENGTH,
    MANIPULATOR,
    TOLERANCE,
    Angle,
    AngularSpeed,
    Configuration,
    Cylinder,
    Duration,
    Efficiency,
    Factor,
    FieldError,
    FieldErrors,
    Flow,
    Gap,
    Length,
    Measured,
    Model,
    Offset,
    Plausible,
    Power,
    tr,
)

from .parts import ColumnBearings, LinkPart, PinPart, SlewColumn, Spline

if TYPE_CHECKING:
    from ..linkage.closure import PlanarLinkage, Points

PATH = "manipulator.slew"

Coordinate = Annotated[Offset, Plausible(-5, 5)]
Place = tuple[Coordinate, Coordinate]


class Rack(Model):
    """A rack that the cylinder drives along a pinion on the column."""

    pitch_radius: Annotated[Length, Plausible(0.02, 0.6)] = Field(description="The pinion's pitch radius.")


class Slew(Model):
    """The drive that turns the column: a linkage, a rack and pinion, or a measured table."""

    alternatives: ClassVar = (
        ("ground", "links", "output", "cylinder_ends", "assembly", "parts", "pins"),
        ("rack",),
        ("table", "side_ratio"),
    )

    cylinder: Cylinder = Field(description="The slew cylinder. It needs a stroke and, in a linkage, a closed length.")
    ground: dict[str, Place] = Field(default_factory=dict, description="The fixed points, as [x, y] seen from above.")
    links: dict[str, dict[str, Place]] = Field(
        default_factory=dict,
        description="Each link's points in its own coordinates. Bodies that share a point's name are pinned there.",
    )
    output: str | None = Field(default=None, description="The link that turns the column.")
    cylinder_ends: tuple[str, str] | None = Field(default=None, description="The points of the cylinder's two pins.")
    assembly: dict[str, Place] = Field(
        default_factory=dict, description="Rough positions of the moving pins at any one place in the stroke."
    )
    rack: Rack | None = Field(default=None, description="A rack and pinion in place of a linkage.")
    table: tuple[tuple[Gap, Angle], ...] = Field(
        default=(), description="Measured pairs of [extension, column angle] in place of a linkage, from 0 mm on."
    )
    side_ratio: Annotated[Factor, Plausible(0.5, 5)] | None = Field(
        default=None, description="With a table: the drive's greatest force across the column, over the cylinder's."
    )

    required_travel: Annotated[float, Measured(ANGLE, above=0), Plausible(0.3, 8)] | None = Field(
        default=None, description="How far the column must turn."
    )
    play: Length | None = Field(default=None, description="How far bushes and clearances let the stroke overrun.")
    speed: Annotated[AngularSpeed, Plausible(0.02, 2)] | None = Field(
        default=None, description="The design slew speed."
    )
    braking_time: Annotated[Duration, Plausible(0.1, 15)] | None = Field(
        default=None, description="In which the column stops from that speed, or reaches it."
    )
    run_up_angle: Annotated[float, Measured(ANGLE, above=0), Plausible(0.02, 1.6)] | None = Field(
        default=None, description="The angle in which the column is to gain its speed, for the run-up time."
    )
    flow: Flow | None = Field(default=None, description="What a flow valve lets through to it. Else the pump's flow.")
    cylinder_efficiency: Efficiency | None = Field(default=None, description="The cylinder's mechanical efficiency.")
    drive_efficiency: Efficiency | None = Field(default=None, description="The efficiency of the pump's drive.")
    available_power: Power | None = Field(default=None, description="What the engine can give to the pump.")

    bearings: ColumnBearings = Field(default=ColumnBearings(), description="The column's bearings.")
    parts: dict[str, LinkPart] = Field(default_factory=dict, description="Each link's section, by the link's name.")
    pins: dict[str, PinPart] = Field(default_factory=dict, description="Each pin's sizes, by its point's name.")
    splined: bool = Field(default=True, description="False where the crank or pinion is one piece with the column.")
    spline: Spline | None = Field(default=None, description="The spline between the column and the crank or pinion.")
    column: SlewColumn | None = Field(default=None, description="The column's section.")

    @model_validator(mode="after")
    def _can_move(self) -> Self:
        if self.spline and not self.splined:
            raise FieldError("splined", tr("cannot be false where a spline is given"))
        if self.cylinder.single_acting and not self.rack:
            raise FieldError("cylinder.single_acting", tr("cannot slew back; only a rack can have one at each end"))
        if found := list(self._table_faults() if self.table else () if self.rack else self._linkage_faults()):
            raise FieldErrors(found)
        return self

    @property
    def linkage(self) -> "PlanarLinkage | None":
        from ..linkage.closure import PlanarLinkage

        if self.output is None or self.cylinder_ends is None:
            return None
        links = tuple((name, _points(points)) for name, points in self.links.items())
        return PlanarLinkage(_points(self.ground), links, self.output, self.cylinder_ends, _points(self.assembly))

    def _table_faults(self) -> Iterator[FieldError]:
        extensions = [extension for extension, _ in self.table]
        if len(extensions) < 2 or extensions[0] or any(a >= b for a, b in pairwise(extensions)):
            yield FieldError("table", tr("needs two pairs or more, with extensions that rise from 0 mm"))
        elif (self.cylinder.stroke or 0) > extensions[-1] * (1 + TOLERANCE):
            yield FieldError(
                "table",
                tr("ends at {extensions}, before the cylinder's stroke does", extensions=LENGTH.show(extensions[-1])),
            )

    def _linkage_faults(self) -> Iterator[FieldError]:
        from ..linkage.branch import follow
        from ..linkage.topology import faults

        if not self.links:
            yield FieldError("links", tr("is missing; give a linkage, a rack or a table"))
        elif not self.ground or (linkage := self.linkage) is None:
            for key in ("ground", "output", "cylinder_ends"):
                if getattr(self, key) in (None, {}):
                    description = type(self).model_fields[key].description or ""
                    yield FieldError(key, tr("is missing. {description}", description=description))
        elif found := faults(linkage) or list(self._part_faults(linkage)):
            yield from found
        else:
            low, high = (end.length for end in follow(linkage).ends)
            closed, stroke = self.cylinder.closed_length, self.cylinder.stroke
            if closed and stroke and min(high, closed + stroke) - max(low, closed) < min(stroke, high - low) / 100:
                yield FieldError(
                    "cylinder.closed_length",
                    tr(
                        "cannot be assembled: {base} and {rod} lie {low} to {high} apart, the cylinder's pins "
                        "{closed} to {opened}",
                        base=linkage.cylinder[0],
                        rod=linkage.cylinder[1],
                        low=LENGTH.show(low),
                        high=LENGTH.show(high),
                        closed=LENGTH.show(closed),
                        opened=LENGTH.show(closed + stroke),
                    ),
                )

    def _part_faults(self, linkage: "PlanarLinkage") -> Iterator[FieldError]:
        from ..linkage.topology import unknown_link, unknown_point

        for name, part in self.parts.items():
            if name not in self.links:
                yield unknown_link(f"parts.{name}", name, list(self.links))
                continue
            pins = list(linkage.pins_of(name))
            if part.at is not None and part.at not in pins:
                yield unknown_point(f"parts.{name}.at", part.at, pins)
            if part.offset and (len(pins) > 2 or name == self.output):
                yield FieldError(
                    f"parts.{name}.offset", tr("applies only to a link of two pins that is not the output")
                )
        for name in self.pins:
            if name in linkage.pivots:
                yield FieldError(
                    f"pins.{name}", tr("{name} is the column's axis; give column and spline in its place", name=name)
                )
            elif name not in linkage.pins:
                yield unknown_point(f"pins.{name}", name, [pin for pin in linkage.pins if pin not in linkage.pivots])


def _points(points: Mapping[str, tuple[float, float]]) -> "Points":
    return tuple((name, complex(*place)) for name, place in points.items())


def slew_of(config: Configuration) -> Slew | None:
    manipulator = config.get(MANIPULATOR)
    return manipulator.extension(Slew) if manipulator else None


def has_rated_torque(config: Configuration) -> bool:
    """Whether there is a maker's slewing torque, and a slope or a wind to hold it against."""
    return bool(
        config.value("manipulator.slewing_torque")
        and (config.value("duty.site_slope") or config.value("duty.wind_speed"))
    )
