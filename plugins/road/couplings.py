"""What the law asks of a trailer behind its truck: the load that is towed, the nose load and their distance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from upfit.core import (
    CHASSIS,
    LENGTH,
    LOAD,
    SHARE,
    TOLERANCE,
    TRAILER,
    AxleLoads,
    Chassis,
    Context,
    Limit,
    RuleSet,
    Trailer,
    TrainLoads,
    not_given,
    term,
    tr,
)

from .entries import NoseLoad, TowedLoad
from .masses import layout_of
from .raising import coupling_distance
from .requirements import Finding, Option, Requirement, Undecided, Weight, load_of, name_axles, towed_axles
from .tables import RoadTable, under


def _nose(train: AxleLoads) -> float:
    return cast(TrainLoads, train).coupling_load


_NOSE = Weight("U", tr("the load on the jaw"), _nose)
_TRAILER = Weight(
    "m_t", tr("the trailer's actual mass"), lambda train: _nose(train) + load_of(train, towed_axles(train))
)


def coupling_limits(table: RoadTable, train: TrainLoads, chassis: Chassis, trailer: Trailer) -> Iterator[Finding]:
    if table.towed_load and train.type in ("centre-axle", "drawbar"):
        yield _towed_load(table.towed_load, train, chassis, trailer)
    if table.nose_load and train.type == "centre-axle":
        yield from _nose_load(table.nose_load, trailer)


def _towed_load(limit: TowedLoad, train: TrainLoads, chassis: Chassis, trailer: Trailer) -> Finding:
    if chassis.gross_mass_limit is None:
        return Undecided.without("towed_load", "chassis.gross_mass_limit")
    gross, run = term("T", chassis.gross_mass_limit, LOAD, tr("the truck's gross limit")), towed_axles(train)

    def within(factor: float) -> Requirement:
        most = term("R_max", term("k", factor) * gross, LOAD)
        return Requirement("towed_load", name_axles(run), run, (Option(most),), limit)

    if limit.with_continuous_brakes is None or trailer.continuous_brakes is False:
        return within(limit.max)
    if trailer.continuous_brakes:
        return within(limit.with_continuous_brakes)
    doubt = Undecided.without("towed_load", "trailer.continuous_brakes")
    return replace(within(limit.max), at_best=within(limit.with_continuous_brakes), doubt=doubt)


def _nose_load(limit: NoseLoad, trailer: Trailer) -> Iterator[Finding]:
    if limit.light_trailer and trailer.gross_mass_limit is None:
        yield Undecided.without("least_nose_load", "trailer.gross_mass_limit")
        return
    light = _is_light(trailer.gross_mass_limit, limit.light_trailer)
    least = [Option(term("s", limit.min, SHARE), of=_TRAILER)]
    if enough := (limit.enough_if_light if light else None) or limit.enough:
        least.append(Option(term("R_min", enough, LOAD, tr("the most that is ever needed"))))
    yield Requirement("least_nose_load", tr("on the jaw"), (), tuple(least), limit, least=True, weight=_NOSE)
    if limit.max and not light:
        share = Option(term("s", limit.max, SHARE), of=_TRAILER)
        yield Requirement("greatest_nose_load", tr("as a share of the trailer"), (), (share,), limit, weight=_NOSE)
    if limit.max_load and not light:
        most = Option(term("R_max", limit.max_load, LOAD))
        yield Requirement("greatest_nose_load", tr("on the jaw"), (), (most,), limit, weight=_NOSE)


def _is_light(gross_limit: float | None, light: float | None) -> bool:
    return gross_limit is not None and light is not None and gross_limit <= light * (1 + TOLERANCE)


def check_distance(ctx: Context, rule_set: RuleSet, table: RoadTable, trains: Sequence[TrainLoads]) -> None:
    """A lowered tag axle shortens the distance, so the worst state counts. A disabled vehicle is no trailer."""
    chassis, trailer = ctx.config.get(CHASSIS), ctx.config.get(TRAILER)
    if not (chassis and trailer and (coupled := [train for train in trains if train.type != "towed"])):
        return
    if (limit := table.coupling_distance.get(layout_of(train := min(coupled, key=coupling_distance)))) is None:
        return
    if _is_light(chassis.gross_mass_limit, limit.light_truck) or _is_light(
        trailer.gross_mass_limit, limit.light_trailer
    ):
        return
    id, title = f"road.{rule_set.name}.coupling_distance", under(tr("Truck's last axle to trailer's first"), rule_set)
    if train.missing_spacing:
        ctx.not_assessed(id, title, not_given(train.missing_spacing), missing=[train.missing_spacing])
        return
    least = Limit(term("d_min", limit.min, LENGTH), rule_set.cite(limit))
    ctx.at_least(id, title, term("d", coupling_distance(train), LENGTH), least, case=train.title)
