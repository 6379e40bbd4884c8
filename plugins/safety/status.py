"""Linking checks to hazards. Measures never turn a failed check into a pass."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from upfit.core import STATUS_ORDER, Check, Configuration, HazardStatus, OpenPoint, listed, marked, matches, tr

from .picking import is_given
from .register import HazardEntry, HazardRegister, Link

_RULES = "rules"


@dataclass
class Standing:
    """What speaks for one hazard. `missing` and `absent` hold the titles of links that found no check.

    `ratings` has the ids of the checks that only hold a load against a maker's rating.
    """

    id: str
    entry: HazardEntry
    register: str
    required: dict[str, Check] = field(default_factory=dict)
    advisory: dict[str, Check] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    missing_advisory: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    needs_measures: bool = True
    ratings: set[str] = field(default_factory=set)
    open_points: list[OpenPoint] = field(default_factory=list)

    @property
    def checks(self) -> list[Check]:
        """Worst first."""
        linked = (self.required | self.advisory).values()
        return sorted(linked, key=lambda check: (STATUS_ORDER.index(check.status), check.advisory, -check.severity))

    @property
    def lacks_measures(self) -> bool:
        return self.needs_measures and not self.entry.measures.listed

    @property
    def rests_on_ratings(self) -> bool:
        """Whether a maker's rating stands for a part that was not calculated."""
        return bool(self.ratings) and (bool(self.absent) or self.ratings >= self.required.keys())

    @property
    def is_calculated(self) -> bool:
        """Whether its checks cover it. A part that a rating could stand for is no better off with no rating at all."""
        bought_part = self.absent and any(link.rating for link in self.entry.links.values())
        return bool(self.required) and not (self.rests_on_ratings or bought_part or self.open_points)

    @property
    def status(self) -> HazardStatus:
        binding = {check.status for check in self.required.values() if not check.advisory}
        if "fail" in binding:
            return "fails"
        is_open = any(not point.waived for point in self.open_points)
        if binding & {"not-assessed", "error"} or self.missing or self.lacks_measures or is_open:
            return "not assessed"
        if self.missing_advisory or any(check.status != "pass" for check in self.checks):
            return "warning"
        return "checks pass" if self.is_calculated else "measures only"

    @property
    def reason(self) -> str:
        unmade = self.missing + self.missing_advisory
        still_open, waived = (
            [marked(point.id, context="id") for point in self.open_points if bool(point.waived) is wanted]
            for wanted in (False, True)
        )
        remarks = (
            unmade and tr("No check was made of: {subjects}", subjects=listed(unmade)),
            self.absent and tr("Not in the input, so not calculated: {subjects}", subjects=listed(self.absent)),
            still_open and tr("Open points: {ids}", ids=listed(still_open)),
            waived and tr("Waived, so not calculated: {ids}", ids=listed(waived)),
            self.rests_on_ratings and tr("The maker's rating stands for what was not calculated"),
            self.lacks_measures and tr("No measure is entered"),
        )
        return listed((remark for remark in remarks if isinstance(remark, str)), ". ")


def selected(patterns: tuple[str, ...], id: str) -> bool:
    """The last pattern that fits decides."""
    for pattern in reversed(patterns):
        if matches(bare := pattern.removeprefix("!"), id):
            return bare == pattern
    return False


def standings(
    config: Configuration, registers: Sequence[HazardRegister], checks: Sequence[Check], points: Sequence[OpenPoint]
) -> list[Standing]:
    """The registers' hazards, then those that only a check names, then the checks that reach none."""
    found = [
        _linked(config, Standing(id, entry, register.name), checks)
        for register in registers
        for id, entry in register.hazards.items()
    ]
    known = {standing.id for standing in found}
    for id in dict.fromkeys(check.hazard for check in checks if check.hazard and check.hazard not in known):
        found.append(
            _linked(config, Standing(id, HazardEntry(title=id), tr("Named by a check, but in no register")), checks)
        )
    claimed = {id for standing in found for id in standing.required}
    for check in checks:
        # A step that broke or could not run leaves unknown all that its analysis would have checked.
        if check.status == "error" or (check.status == "not-assessed" and check.id not in claimed):
            for standing in found:
                if _relies_on(standing.entry.links.values(), check.analysis):
                    standing.required[check.id] = check
    for point in points:
        for standing in _borne_on(found, point):
            standing.open_points.append(point)
    if stray := {check.id: check for check in _stray(found, checks)}:
        entry = HazardEntry().model_copy(update={"title": tr("Checks that are linked to no hazard")})
        analyses = {check.analysis for check in stray.values() if not check.advisory}
        theirs = [point for point in points if point.analysis in analyses]
        found.append(Standing("unlinked", entry, tr("Other findings"), stray, needs_measures=False, open_points=theirs))
    return found


def _borne_on(found: Sequence[Standing], point: OpenPoint) -> Iterator[Standing]:
    """A hazard is spared an open point of its analyses only if it names its own, and another hazard takes this one."""
    named = [one.id == point.hazard or point.id in one.entry.open_points for one in found]
    for standing, is_named in zip(found, named, strict=True):
        spared = standing.entry.open_points and any(named)
        if is_named or (_relies_on(standing.entry.links.values(), point.analysis) and not spared):
            yield standing


def _linked(config: Configuration, standing: Standing, checks: Sequence[Check]) -> Standing:
    standing.required |= {check.id: check for check in checks if check.hazard == standing.id}
    rules = [(check, _quantity_ids(check)) for check in checks if check.analysis == _RULES]
    for link in standing.entry.links.values():
        heads = tuple(pattern.partition("*")[0] for pattern in link.checks)
        own = [check for check in checks if check.id.startswith(heads) and selected(link.checks, check.id)]
        ruled = [check for check, ids in rules if any(selected(link.checks, id) for id in ids)]
        (standing.advisory if link.advisory else standing.required).update({c.id: c for c in (*own, *ruled)})
        standing.ratings.update(check.id for check in own if link.rating)
        if own or link.optional:
            continue
        if link.part and not is_given(config, link.part):
            standing.absent.append(link.title)
        else:
            (standing.missing_advisory if link.advisory else standing.missing).append(link.title)
    return standing


def _quantity_ids(check: Check) -> list[str]:
    """A rule's check is `rules.SET.RULE.QUANTITY`, and the names of set and rule may hold dots."""
    parts = check.id.split(".")
    return [".".join(parts[start:]) for start in range(3, len(parts))]


def _relies_on(links: Iterable[Link], analysis: str) -> bool:
    return any(pattern.startswith(f"{analysis}.") for link in links if not link.advisory for pattern in link.checks)


def _stray(found: Sequence[Standing], checks: Sequence[Check]) -> Iterator[Check]:
    """An advisory link is not enough for a required check that does not pass."""
    required = {id for standing in found for id in standing.required}
    advisory = {id for standing in found for id in standing.advisory}
    for check in checks:
        if check.id not in required and not (check.id in advisory and (check.advisory or check.status == "pass")):
            yield check
