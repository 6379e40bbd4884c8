"""What `upfit size hitch` prints: the sections, the mass saved, and the verdict of a full check with them."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from upfit.core import (
    LENGTH,
    MASS,
    NUMBER,
    Configuration,
    InputError,
    OutputFormat,
    Result,
    UnitSystem,
    Value,
    align,
    emit,
    format_utilisation,
    not_given,
    run,
    say,
)

from ..coupled.loads import COMPONENTS
from ..coupled.statics import EVENTS, HookLoad, LoadCase
from ..inputs.hitch import HITCH, Hitch
from ..inputs.parts import Clevis, HitchBox
from ..strength.members import HitchMember, members
from ..strength.stresses import Sizes
from .sections import Choice, lightest, room_for

_LOAD_CHECKS = (".stands", ".towing_factor", "hitch.couple", "hitch.loads", "hitch.analysis")


def _published(sizes: Sizes) -> dict[str, Any]:
    """JSON and CSV keep the short names of the sizes, which a file accepts too."""
    short = {own: other for model in (HitchBox, Clevis) for other, own in model.model_synonyms.items()}
    return {short.get(key, key): size for key, size in sizes.items()}


class Sized(NamedTuple):
    member: HitchMember
    choice: Choice | None

    @property
    def sizes(self) -> Sizes:
        """Those chosen. A member for which nothing fits keeps its own."""
        return self.choice.sizes if self.choice and self.choice.fits else self.member.sizes

    @property
    def fits(self) -> bool:
        return bool(self.choice and self.choice.fits)

    @property
    def table(self) -> dict[str, str | float]:
        return {key: LENGTH.write(size, "mm") for key, size in self.sizes.items()}


def _cases(result: Result) -> list[LoadCase]:
    """The load cases as the analysis has found them, with any calculated towing factor in them."""
    cases, values = [], {id: quantity.value for id, quantity in result.quantities.items()}
    for key in dict.fromkeys(id.split(".")[2] for id in values if id.startswith("hitch.case.")):
        number, _, state = key.partition("_")
        event, by_rear = divmod(int(number) - 1, 2)
        load = HookLoad(*(values.get(f"hitch.case.{key}.{component}", 0.0) for component in COMPONENTS))
        cases.append(LoadCase(list(EVENTS)[event], "rear" if by_rear else "front", state, load))
    return cases


def _unknowns(result: Result, hitch: Hitch, units: UnitSystem) -> list[str]:
    """Why the members cannot be sized."""
    reasons = [
        f"{check.title}: {say(check.reason, units)}"
        for check in result.checks
        if check.status in ("not-assessed", "error") and (".load_case." in check.id or check.id.endswith(_LOAD_CHECKS))
    ]
    if not reasons and not _cases(result):
        reasons.append("the loads on the hook are unknown; run upfit check to see why")
    return reasons + ([] if hitch.steel else [not_given("hitch.steel")])


def answer(config: Configuration, units: UnitSystem, output: OutputFormat) -> int:
    """Print the proposal, and return the exit code."""
    if (hitch := config.get(HITCH)) is None or hitch.geometry is None:
        raise InputError("is missing; sizing needs the hitch's layout", "hitch.geometry", config.origin.label)
    before = run(config, only=["hitch"], detailed=False)
    if reasons := _unknowns(before, hitch, units):
        lines = ["The hitch cannot be sized:", *(f"  {reason}" for reason in reasons)]
        emit(
            output,
            lambda: lines,
            {"status": "incomplete", "reasons": reasons},
            rows=lambda: [["reason"], *zip(reasons, strict=True)],
        )
        return 3
    every = [member for member in members(hitch, _cases(before)) if not member.is_cut]
    sized = [Sized(m, lightest(hitch, m)) for m in every if m.stations]
    chosen = {found.member.name: found for found in sized if found.fits}
    after = run(config.changed({f.member.path: f.table for f in chosen.values()}), detailed=False)
    whole = len(chosen) == len(sized)
    masses = {
        "before": before.quantities.get("hitch.mass"),
        "after": after.quantities.get("hitch.mass") if whole else None,
    }
    totals = {key: found.value for key, found in masses.items() if found}
    if len(totals) == 2:
        totals["saved"] = totals["before"] - totals["after"]
    data: dict[str, Any] = {
        "status": "sized" if whole else "nothing fits",
        "sections": {name: _published(found.table) for name, found in chosen.items()},
        "nothing_fits": {f.member.name: _miss(hitch, f, units) for f in sized if not f.fits},
        "verdict": after.verdict,
        "not_passed": [check.id for check in after.ranked if check.status != "pass" and not check.advisory],
    }
    emit(
        output,
        lambda: _text(hitch, sized, totals, after, units),
        data,
        _quantities(sized, totals),
        lambda: _rows(sized),
    )
    return 0 if whole else 1


def _mass(member: HitchMember, sizes: Sizes) -> float | None:
    return mass if member.count and not math.isnan(mass := float(member.mass(sizes))) else None


def _quantities(sized: Sequence[Sized], totals: dict[str, float]) -> dict[str, Value]:
    found = {f"size.hitch.mass_{key}": Value(mass, MASS) for key, mass in totals.items()}
    for member, choice in sized:
        if choice and choice.fits:
            found |= {
                f"size.hitch.{member.name}.{key}": Value(size, LENGTH) for key, size in _published(choice.sizes).items()
            }
            found[f"size.hitch.{member.name}.utilisation"] = Value(choice.use, NUMBER)
    return found


def _rows(sized: Sequence[Sized]) -> Iterator[Sequence[object]]:
    keys = ("depth", "width", "web", "flange", "diameter", "wall", "lug")
    yield ["member", "fits", *keys, "utilisation", "case", "mass_before", "mass_after"]
    for found in sized:
        member, choice = found.member, found.choice if found.fits else None
        sizes = choice.sizes if choice else {}
        by_key = _published(sizes)
        use, case = (choice.use, choice.case) if choice else (None, None)
        masses = _mass(member, member.sizes), _mass(member, sizes)
        yield [member.name, "yes" if choice else "no", *map(by_key.get, keys), use, case, *masses]


def _shown(sizes: Sizes, units: UnitSystem) -> str:
    if not sizes or "modulus" in sizes:
        return "not given"
    unit = "in" if units == "us" else "mm"
    return " × ".join(f"{LENGTH.from_si(size, unit):.4g}" for size in sizes.values()) + f" {unit}"


def _miss(hitch: Hitch, found: Sized, units: UnitSystem) -> str:
    member, choice = found
    room = room_for(hitch, member)
    within = f" within {_shown({'depth': room.depth, 'width': room.width}, units)}" if room else ""
    remedy = f"hitch.envelopes.{member.name}, hitch.stock" if room else "hitch.stock"
    nearest = "no stock section is stocky enough, or made of this steel"
    if choice:
        nearest = (
            f"the strongest, {_shown(choice.sizes, units)}, is at {format_utilisation(choice.use)} in {choice.case}"
        )
    return f"Nothing fits {member.words}{within}: {nearest}. Change {remedy} or the steel."


def _text(
    hitch: Hitch, sized: Sequence[Sized], totals: dict[str, float], after: Result, units: UnitSystem
) -> Iterator[str]:
    def mass(value: float | None) -> str:
        return "" if value is None else MASS.show(value, units)

    rows = [["Member", "Now", "Lightest", "Use", "Mass now", "Mass then", "Governed by"]]
    for member, choice in sized:
        now = [member.title, _shown(member.sizes, units)]
        if choice and choice.fits:
            masses = mass(_mass(member, member.sizes)), mass(_mass(member, choice.sizes))
            rows.append([*now, _shown(choice.sizes, units), format_utilisation(choice.use), *masses, choice.case])
        else:
            rows.append([*now, "nothing fits", "", mass(_mass(member, member.sizes)), "", ""])
    yield from align(rows, right=(3, 4, 5))
    yield "Boxes are depth × width × web × flange, tubes diameter × wall, and the clevis pin × middle plate."
    yield ""
    yield from (_miss(hitch, found, units) for found in sized if not found.fits)
    if "saved" in totals:
        change = f"{mass(abs(totals['saved']))} {'saved' if totals['saved'] >= 0 else 'more'}"
        yield f"The bars weigh {mass(totals['after'])} in place of {mass(totals['before'])}: {change}."
    elif "after" in totals:
        yield f"The bars weigh {mass(totals['after'])}."
    open_checks = [check for check in after.ranked if check.status != "pass" and not check.advisory]
    yield f"With these sections the verdict is: {after.verdict}."
    yield from (f"  {check.status}: {check.title} [{check.id}]" for check in open_checks[:8])
    if len(open_checks) > 8:
        yield f"  and {len(open_checks) - 8} more"
    yield "The tow truck's mass is taken as unchanged. Cuts and measured stresses still describe the hitch as it was."
    if any(found.member.shape == "clevis" and "outer_plate" not in found.sizes for found in sized):
        yield "The clevis is sized for shear and bearing only; with outer_plate given, bending may need a thicker pin."
    if any(found.fits for found in sized):
        yield from ("", "[hitch.sections]")
    for found in sized:
        if found.fits:
            pairs = ", ".join(f'{key} = "{size}"' for key, size in found.table.items())
            yield f"{found.member.name} = {{ {pairs} }}"
