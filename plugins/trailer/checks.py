"""The quantities and checks of the train when it is empty, laden, and laden at one end only."""

import math
from collections.abc import Sequence

from upfit.core import (
    LENGTH,
    LOAD,
    SHARE,
    AxleLoads,
    Chassis,
    Context,
    Limit,
    Missing,
    Source,
    Term,
    Value,
    front_load,
    listed,
    not_given,
    phrase,
    rear_load,
    term,
    tr,
    usual_drive,
)

from .figures import load_table, mass_table
from .limits import MakersLimit, limit_book, makers_limits
from .train import CoupledLoads, Train

_TITLES = {
    "coupling_load": tr("Load on the coupling"),
    "front": tr("Trailer's front axle load"),
    "rear": tr("Trailer's rear axle load"),
    "mass": tr("Trailer's mass"),
    "combination_mass": tr("Combination's mass"),
}
_LIFTED = {"front": tr("the trailer's front axle is in the air"), "rear": tr("the trailer's rear axle is in the air")}
_RESTS = Limit(term("U_min", 0.0, LOAD), Source(tr("a trailer must rest on its coupling, not lift it"), "mechanics"))


def worked_loads(train: Train, state: CoupledLoads) -> dict[str, Term]:
    """By the last part of their ids, with their working."""
    beam, centre, hinged = train.beam, state.trailer.centre, train.trailer.type == "drawbar"
    mass = term("m_t", centre.mass, LOAD, tr("sum of the trailer's masses"))
    ahead = term("X_t", centre.x - beam.rear_x, LENGTH, tr("their centre ahead of the trailer's rear axle"))
    span = term("L_t", beam.span, LENGTH, tr("the trailer's wheelbase"))
    front = term("R_f" if hinged else "U", front_load(mass, ahead, span, []), LOAD)
    rear = term("R_t", rear_load(mass, front, []), LOAD)
    truck = term("m", state.combination.truck.centre.mass, LOAD, tr("on the truck's axles"))
    whole = term("m_c", truck + (mass if hinged else rear), LOAD)
    return {"front" if hinged else "coupling_load": front, "rear": rear, "mass": mass, "combination_mass": whole}


def register_quantities(ctx: Context, train: Train, state: CoupledLoads, name: str) -> None:
    if ctx.verdict_only:
        return
    loads = worked_loads(train, state)
    for key, load in loads.items():
        if load >= 0 or key == "coupling_load":  # an axle in the air has no load
            ctx.quantity(f"trailer.{name}.{key}", listed((_TITLES[key], state.title)), load)
    if (driven := _driven_load(train.truck.vehicle.chassis, state.combination.truck)) is not None:
        share = term("s_d", term("R_d", driven, LOAD, tr("on the driven axles")) / loads["combination_mass"], SHARE)
        ctx.quantity(f"trailer.{name}.driven_share", tr("Share on the driven axles, {state}", state=state.title), share)
    if not math.isnan(height := state.trailer.centre.z):
        title = tr("Height of the trailer's centre of gravity, {state}", state=state.title)
        ctx.quantity(f"trailer.{name}.cg_height", title, term("H_t", height, LENGTH))


def _driven_load(chassis: Chassis, truck: AxleLoads) -> float | None:
    """None for a tandem that does not say which of its axles are driven."""
    taken = usual_drive(chassis)
    facts = [(taken.get(axle.path, axle.driven), axle.load) for axle in truck.axles]
    return None if any(driven is None for driven, _ in facts) else sum(load for driven, load in facts if driven)


def coupled_states(ctx: Context) -> None:
    train, trucks = ctx.need(Train), {state.name: state for state in ctx.all(AxleLoads)}
    cargo, limits = train.beam.vehicle.cargo, makers_limits(ctx, train)
    empty, laden = train.trailer_loads(()), train.trailer_loads(cargo)
    states = [train.coupled(trucks["empty"], empty), train.coupled(trucks["laden"], laden)]
    for state in states:
        register_quantities(ctx, train, state, state.name)
        _check_state(ctx, train, state, limits)
        ctx.give(state.combination)
    for name, truck in trucks.items():
        if name.startswith("part_"):
            ctx.give(train.behind(truck, laden))
    mixed = _mixed_states(train)
    if mixed and not ctx.verdict_only:
        _check_mixed(ctx, train, mixed)
    for state in mixed:
        register_quantities(ctx, train, state, state.name)
        ctx.give(state.combination)
    _name_missing_limits(ctx, train)
    ctx.operating_limit(
        tr("Bends with the trailer"), tr("drive slower than with the truck alone, as the trailer may roll over first")
    )
    ctx.figure(lambda: load_table(train, [*states, *mixed]), "trailer.loads")
    ctx.figure(lambda: mass_table(laden), "trailer.masses")


def _mixed_states(train: Train) -> list[CoupledLoads]:
    if not ((cargo := train.beam.vehicle.cargo) and train.truck.vehicle.cargo):
        return []
    semi = train.trailer.type == "semi"
    return [
        train.loads("truck_laden", tr("truck laden, trailer empty"), (), True, lift_axles_down=True, advisory=True),
        train.loads(
            "trailer_laden", tr("truck empty, trailer laden"), cargo, False, lift_axles_down=semi, advisory=True
        ),
    ]


def _check_mixed(ctx: Context, train: Train, mixed: Sequence[CoupledLoads]) -> None:
    """Against the makers' limits that are known. `road` does the same for the law's."""
    book = limit_book(ctx, train, law=False)
    limit, state = min(((one, s) for s in mixed for one in book.on(s)), key=lambda pair: pair[0].reserve(pair[1]))
    held = book.breach(state) is None
    amount = Value(abs(limit.reserve(state)), LOAD)
    if held:
        found = phrase("{amount} is left against {limit}", amount=amount, limit=limit.title)
    else:
        found = phrase("{amount} is lacking against {limit}", amount=amount, limit=limit.title)
    title = tr("Ratings with one vehicle laden and the other empty")
    ctx.holds("trailer.mixed", title, held, found, case=state.title, source=limit.source, advisory=True)
    ctx.note(tr("Each vehicle is also tried laden with the other empty. A limit that this breaks only warns."))


def _check_state(ctx: Context, train: Train, state: CoupledLoads, limits: Sequence[MakersLimit]) -> None:
    id, loads, hinged = f"trailer.{state.name}", worked_loads(train, state), train.trailer.type == "drawbar"
    lifted = [end for end in ("front", "rear")[not hinged :] if getattr(state.trailer, end) <= 0]
    found = _LIFTED[lifted[0]] if lifted else tr("its axles carry load")
    ctx.holds(f"{id}.lift_off", tr("Trailer's wheels stay down, {state}", state=state.title), not lifted, found)
    for key, what, load, limit in limits:
        title = listed((_TITLES.get(key) or tr("Load on {part}", part=what), state.title))
        demand = loads[key] if key in loads else term("R", load(state), LOAD)
        if key == "coupling_load" and demand < 0:
            reason = tr("the trailer lifts the coupling, as its centre of gravity lies behind its axles")
            ctx.at_least(f"{id}.{key}", title, demand, _RESTS, reason=reason)
        elif demand >= 0:
            ctx.at_most(f"{id}.{key}", title, demand, limit)
    if train.trailer.type == "centre-axle" and not ctx.verdict_only:
        share = term("s", loads["coupling_load"] / loads["mass"], SHARE)
        title, least = tr("Nose weight, {state}", state=state.title), ctx.parameter("trailer.nose_weight")
        reason = tr("a lighter nose lets the trailer snake") if share < least.term else ""
        ctx.at_least(f"{id}.nose_weight", title, share, least, reason=reason, advisory=True)


def _name_missing_limits(ctx: Context, train: Train) -> None:
    if isinstance(whole := ctx.given("chassis.combination_mass_limit", "m"), Missing):
        text = tr(
            "The combination's mass is not checked against the truck maker's limit: {missing}",
            missing=not_given(whole.path),
        )
        ctx.open_point("combination_mass", text, missing=[whole.path])
    paths = ("coupling.rating", "trailer.coupling.rating") if train.trailer.type != "drawbar" else ()
    if len(missing := [path for path in paths if ctx.config.value(path) is None]) == 1:
        text = tr(
            "The load on the coupling is checked against one of its two ratings only: {missing}",
            missing=not_given(*missing),
        )
        ctx.open_point("coupling", text, missing=missing)
