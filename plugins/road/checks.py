"""The checks, the legal payload and the table of limits, for each rule set that has a road table."""

from collections.abc import Mapping, Sequence

from upfit.core import (
    LENGTH,
    LOAD,
    NUMBER,
    TOWED,
    AxleLoads,
    Cell,
    Column,
    Context,
    Limit,
    Payload,
    RuleSet,
    Step,
    Table,
    Value,
    Vehicle,
    Words,
    join_words,
    say,
    term,
)

from .drive import usual_drive, with_drive
from .masses import mass_limits
from .payload import Greatest, greatest_added, greatest_payload
from .requirements import Finding, Requirement, Undecided
from .shares import Reference, share_limits
from .tables import RoadTable

_Judged = tuple[RuleSet, RoadTable, Mapping[str, Sequence[Finding]]]

_TITLES = {
    "axle": "Legal axle load",
    "group": "Legal load on an axle group",
    "run": "Legal load on close axles",
    "bridge": "Bridge formula",
    "gross": "Legal gross mass",
}


def road_limits(ctx: Context) -> None:
    vehicle = ctx.need(Vehicle)
    tables = [(found, table) for found in ctx.config.rule_sets if (table := found.extension(RoadTable))]
    drive = usual_drive(vehicle.chassis) if any(table.asks_drive for _, table in tables) else {}
    for path, driven in drive.items():
        ctx.assume(f"{path}.driven_axles")
        ctx.note(f"{path}.driven_axles is not given, so it counts as {'driven' if driven else 'not driven'}.")
    states = {state.name: with_drive(state, drive) for state in ctx.all(AxleLoads)}
    laden = states.get("laden", states["empty"])
    reference = Reference(vehicle.chassis, states["empty"], laden.centre.mass)
    payloads: dict[str, tuple[Greatest, Words] | None] = {}
    judged: list[_Judged] = []
    for rule_set, table in tables:
        by_state = {
            name: [*mass_limits(table, state), *share_limits(table, state, reference)] for name, state in states.items()
        }
        _check(ctx, rule_set, table, [found for findings in by_state.values() for found in findings])
        judged.append((rule_set, table, by_state))
        if table.limits_mass:
            ctx.note("Axles are numbered from the front; a raised lift axle is not counted.")
            if ctx.config.get(TOWED):
                ctx.note(
                    "Only the tow truck is held against the road limits, not the towed vehicle or the two together."
                )
            for payload in ctx.all(Payload):
                payloads[rule_set.name] = _payload(ctx, rule_set, table, by_state[laden.name], payload)
    if payloads and all(payloads.values()):
        _legal_payload(ctx, {name: found for name, found in payloads.items() if found})
    for state in states.values() if ctx.config.get(TOWED) else ():
        _added_load(ctx, state, states, judged, laden)
    if any(len(turn) > 1 for turn in vehicle.turns):
        ctx.note("The cargo has no unloading order, so part loads were not held against the road limits.")


def _title(table: RoadTable, key: str) -> str:
    name = key.removeprefix("share.")
    return _TITLES.get(key) or table.shares[name].title or f"Least load on the {table.shares[name].axles} axles"


def _check(ctx: Context, rule_set: RuleSet, table: RoadTable, findings: Sequence[Finding]) -> None:
    """One check for each sort of limit, at its worst. A breach counts even where another case is undecided."""
    for key in dict.fromkeys(found.key for found in findings):
        id, title = f"road.{rule_set.name}.{key}", f"{_title(table, key)} ({rule_set.name})"
        decided = [found for found in findings if found.key == key and isinstance(found, Requirement)]
        undecided = [found for found in findings if found.key == key and isinstance(found, Undecided)]
        worst = max(decided, key=lambda found: found.utilisation, default=None)
        if worst is None or (undecided and worst.holds):
            ctx.not_assessed(id, title, undecided[0].reason)
            continue
        compare = ctx.at_least if worst.least else ctx.at_most
        limit, case = Limit(worst.limit, rule_set.cite(worst.cited)), join_words(worst.label, f", {worst.state.title}")
        compare(id, title, worst.demand, limit, case=case, reason=worst.reason)
    if table.limits_mass:
        ctx.figure(lambda: _limits_table(rule_set, table, findings))


def _limits_table(rule_set: RuleSet, table: RoadTable, findings: Sequence[Finding]) -> Table:
    worst: dict[tuple[str, str], Requirement] = {}
    for found in sorted((found for found in findings if isinstance(found, Requirement)), key=lambda f: f.utilisation):
        worst[found.key, say(found.label)] = found
    keys = list(dict.fromkeys(found.key for found in findings))
    return Table(
        id=f"road.{rule_set.name}.limits",
        title=f"Road limits ({rule_set.name})",
        caption="Each limit in the state that comes nearest to it.",
        columns=(
            *(Column("Limit"), Column("Axles"), Column("State"), Column("Load", LOAD), Column("Bound", LOAD)),
            *(Column("Utilisation", NUMBER), Column("Source status")),
        ),
        rows=[
            (
                *(_title(table, found.key), found.label, found.state.title, found.load),
                Cell(float(found.limit), note="at least" if found.least else ""),
                Cell(round(found.utilisation, 3) if found.load > 0 else None, "plain" if found.holds else "bad"),
                rule_set.cite(found.cited).status,
            )
            for found in sorted(worst.values(), key=lambda found: (keys.index(found.key), found.run))
        ],
    )


def _payload(
    ctx: Context, rule_set: RuleSet, table: RoadTable, findings: Sequence[Finding], payload: Payload
) -> tuple[Greatest, Words] | None:
    if undecided := next((found for found in findings if isinstance(found, Undecided)), None):
        ctx.note(f"No legal payload is given under {rule_set.name}: ", undecided.reason, ".")
        return None
    if (most := greatest_payload([found for found in findings if isinstance(found, Requirement)], payload)) is None:
        return None
    case = join_words(f"{_title(table, most.governing.key).lower()}, ", most.governing.label)
    if not most.possible:
        case = join_words("no payload meets every limit: ", case)
    mass = term("m_legal", most.mass, LOAD)
    ctx.quantity(f"road.{rule_set.name}.payload", f"Legal payload ({rule_set.name})", mass, case=case, rounding="down")
    return most, case


def _legal_payload(ctx: Context, payloads: dict[str, tuple[Greatest, Words]]) -> None:
    name, (most, case) = min(payloads.items(), key=lambda item: item[1][0].mass)
    mass, case = term("m_legal", most.mass, LOAD), join_words(f"{name}: ", case)
    ctx.quantity("road.legal_payload", "Legal payload", mass, case=case, rounding="down")
    doubt = "; the chassis's ratings are not all known, and may allow less"
    if chassis := next((found for found in ctx.quantities if found.id == "axles.payload.greatest"), None):
        doubt = ""
        if chassis.value < most.mass:
            mass, case = ctx.read(chassis.id), join_words(chassis.case, "; the law allows more")
    least = term("m_p", float(mass), LOAD, "the lesser of the legal payload and the chassis's")
    ctx.quantity("road.permitted_payload", "Payload by law and chassis", least, case=case, rounding="down")
    without, with_it = (ctx.need(Payload).loads_with(load).centre for load in (0.0, 1000.0))
    ahead = round((with_it.mass * with_it.x - without.mass * without.x) / 1000.0, 6)
    ctx.operating_limit(
        "Payload on the road",
        *(Value(float(mass), LOAD, "down"), " with its centre ", Value(abs(ahead), LENGTH)),
        f" {'ahead of' if ahead >= 0 else 'behind'} the rear axle",
        *(" and with nothing on the hook" if ctx.config.get(TOWED) else "", "; ", case, doubt),
        quantity="road.permitted_payload",
        key="payload",
    )
    ctx.note("The legal payload is for the full load. Part loads are checked for the planned cargo only.")


def _added_load(
    ctx: Context, state: AxleLoads, states: Mapping[str, AxleLoads], judged: Sequence[_Judged], laden: AxleLoads
) -> None:
    """For a towing state, which is another state with one more body: the most that may rest on the hook."""
    bases = (found for found in states.values() if found.bodies == state.bodies[:-1])
    base = next((found for found in bases if len(found.axles) == len(state.axles)), None)
    if base is None or not state.name.startswith(("front_grip", "rear_grip")) or state.bodies[-1].mass <= 0:
        return
    limits = []
    for rule_set, table, by_state in judged:
        decided = [found for found in by_state[state.name] if isinstance(found, Requirement)]
        may_start = base.centre.mass < laden.centre.mass and any(s.when != "always" for s in table.shares.values())
        if may_start or len(decided) < len(by_state[state.name]):
            return
        if most := greatest_added(decided, base, state):
            limits.append((most.mass, f"{rule_set.name}: {_title(table, most.governing.key).lower()}"))
    if limits:
        mass, case = min(limits)
        id, title = f"road.{state.name}.added_load", f"Greatest {state.bodies[-1].name}, {state.title}"
        ctx.quantity(id, title, term("m_add", mass, LOAD), case=f"the rule set {case}", rounding="down", unbounded=True)


STEPS = (
    Step(
        road_limits,
        title="Road limits",
        needs=(Vehicle,),
        gathers=(AxleLoads, Payload),
        inputs=(
            *("chassis", "masses", "lift_axles", "manipulator.at", "manipulator.parts", "manipulator.attachments"),
            *("manipulator.hook", "manipulator.boom", "hitch", "towed", "!*.height", "!*track", "!*.full_reach"),
            *("!*rating", "!chassis.front.pivot", "!chassis.driveline", "!chassis.front_axle"),
        ),
    ),
)
