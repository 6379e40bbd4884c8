"""The limits of lifting for which a file has no data."""

from collections.abc import Iterator

from upfit.core import (
    CHASSIS,
    MANIPULATOR,
    OUTRIGGERS,
    Configuration,
    Legs,
    OpenPoint,
    join_path,
    listed,
    not_given,
    tr,
)

from .inputs import GROUND


def open_points(config: Configuration) -> Iterator[OpenPoint]:
    chassis, manipulator = config.get(CHASSIS), config.get(MANIPULATOR)
    if chassis is None:
        return
    if config.value("duty.parking_grade") and not config.value("duty.adhesion"):
        yield _point("parking_adhesion", tr("Sliding when parked is not checked"), "duty.adhesion")
    if manipulator is None:
        return
    legs: dict[str, Legs] = {"manipulator.outriggers": manipulator.outriggers} if manipulator.outriggers else {}
    legs |= {join_path("outriggers", name): pair for name, pair in (config.get(OUTRIGGERS) or {}).items()}
    if unrated := [f"{path}.rating" for path, pair in legs.items() if not pair.rating]:
        yield _point("legs", tr("The load on the legs is not checked"), *unrated)
    ground = config.get(GROUND)
    no_pads = [f"{path}.pad" for path, pair in legs.items() if not pair.pad]
    if legs and (missing := no_pads if ground else ["ground.soil", *no_pads]):
        yield _point("ground", tr("The pressure on the ground is not checked"), *missing)
    if not legs and chassis.type == "truck":
        yield _point("legs", tr("The crane is taken to lift on the tyres"), "manipulator.outriggers")
    if not legs and (chassis.type == "truck" or ground):
        yield OpenPoint("ground", tr("The pressure on the ground is checked only under legs, and there are none"))
    if not legs and (
        missing := [f"chassis.{e}.tyre_rating" for e in ("front", "rear") if not getattr(chassis, e).tyre_rating]
    ):
        yield _point("tyres", tr("The load on each tyre while lifting is not checked"), *missing)
    if manipulator.max_load and not (
        manipulator.lifting_moment or manipulator.load_chart or config.value("manipulator.boom")
    ):
        yield _point("load_chart", tr("There is no load chart for the operator"), "manipulator.load_chart")
    if not (manipulator.max_load or manipulator.load_chart or config.value("manipulator.boom")):
        what = tr("Loads that the crane can lift within a quarter of its reach are not checked")
        yield _point("max_load", what, "manipulator.max_load")


def _point(id: str, what: str, *missing: str) -> OpenPoint:
    return OpenPoint(id, listed((what, not_given(*missing)), ": "), missing)
