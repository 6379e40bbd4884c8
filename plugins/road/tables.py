"""The `road` table of a rule set: a country's limits on axles, groups, masses, shares, couplings and sizes."""

from collections.abc import Mapping
from itertools import combinations
from typing import ClassVar, Self

from pydantic import Field, model_validator

from upfit.core import (
    Cited,
    Configuration,
    Criteria,
    FieldError,
    FieldErrors,
    RuleSet,
    join_path,
    tr,
)

from .bands import EDGE, Spacing
from .entries import (
    Bridge,
    CouplingDistance,
    GrossLimit,
    GroupAdvice,
    GroupLimit,
    Layout,
    LegalMass,
    LegalSizes,
    NoseLoad,
    RunLimit,
    ShareLimit,
    TowedLoad,
    TrainLimit,
)

STEERING = "axles.steering_share"


class RoadTable(Criteria):
    """Legal limits on the road."""

    BANDED: ClassVar = ("groups", "runs", "gross", "trailer_gross", "trains")

    axle: LegalMass | None = Field(default=None, description="For every axle, alone or in a group.")
    steer_axle: LegalMass | None = Field(default=None, description="In its place, for the truck's front axles.")
    group_spacing: Spacing | None = Field(default=None, description="Neighbours this far apart belong to one group.")
    groups: dict[str, GroupLimit] = Field(default_factory=dict, description="By number of axles and spacing.")
    advice: dict[str, GroupAdvice] = Field(default_factory=dict, description="For axles in a row; a breach only warns.")
    runs: dict[str, RunLimit] = Field(
        default_factory=dict, description="For any two or more axles in a row, by their overall span."
    )
    bridge: Bridge | None = Field(default=None, description="A bridge formula.")
    gross: dict[str, GrossLimit] = Field(default_factory=dict, description="For the truck, by number of axles.")
    trailer_gross: dict[str, GrossLimit] = Field(default_factory=dict, description="For a drawbar trailer, likewise.")
    trains: dict[str, TrainLimit] = Field(default_factory=dict, description="For a combination, by all its axles.")
    shares: dict[str, ShareLimit] = Field(default_factory=dict, description="Least loads on steered or driven axles.")
    coupling_distance: dict[Layout, CouplingDistance] = Field(
        default_factory=dict, description="For an articulated vehicle, and for a road-train."
    )
    towed_load: TowedLoad | None = Field(default=None, description="The trailer against the truck's gross limit.")
    nose_load: NoseLoad | None = Field(default=None, description="A centre-axle trailer's load on the jaw.")
    size: LegalSizes | None = Field(default=None, description="Lengths, width, height and overhang.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        faults = [
            FieldError(
                join_path(table, second),
                tr("overlaps {other}; a case may have only one limit", other=join_path(table, first)),
            )
            for table in self.BANDED
            for (first, one), (second, other) in combinations(getattr(self, table).items(), 2)
            if one.clashes(other)
        ]
        if self.groups and self.group_spacing is None:
            faults.append(
                FieldError(
                    "group_spacing", tr("is missing; say what makes a group: {example}", example='{ below = "1.8 m" }')
                )
            )
        elif (grouping := self.group_spacing) is not None:
            if grouping.low > 0:
                faults.append(FieldError("group_spacing", tr("must have no lower end: closer axles are a group too")))
            faults += [
                FieldError(
                    join_path("groups", name, "spacing"), tr("reaches beyond group_spacing, so it would not apply")
                )
                for name, group in self.groups.items()
                if group.spacing.high > grouping.high + EDGE
            ]
        if faults:
            raise FieldErrors(faults)
        sizes = self.size and any(limit for _, limit in self.size)
        if not (sizes or any(value for key, value in self if key not in ("group_spacing", "size"))):
            raise ValueError(tr("sets no limit; give axle, groups, runs, bridge, gross, trains, shares or size"))
        return self

    def replaces(self) -> Mapping[str, Cited]:
        return {STEERING: share} if (share := next(iter(self.steering_shares), None)) else {}

    @property
    def steering_shares(self) -> list[ShareLimit]:
        """Those that can stand for the default's, since they ask something of the front axles in every state."""
        return [s for s in self.shares.values() if s.axles == "front" and s.when == "always" and s.min > 0]

    @property
    def limits_mass(self) -> bool:
        return bool(self.axle or self.groups or self.runs or self.bridge or self.gross)

    @property
    def asks_drive(self) -> bool:
        """Whether a limit depends on which axles are driven."""
        groups = [*self.groups.values(), *self.advice.values()]
        limits = [self.axle, self.steer_axle, *groups, *self.runs.values(), *self.gross.values(), *self.trains.values()]
        return (
            any(share.axles == "driven" for share in self.shares.values())
            or any(group.driven is not None for group in groups)
            or any(raised.asks_drive for limit in limits if limit for raised in limit.raised.values())
        )


def road_tables(config: Configuration) -> list[tuple[RuleSet, RoadTable]]:
    return [(rule_set, table) for rule_set in config.rule_sets if (table := rule_set.extension(RoadTable))]


def under(title: str, rule_set: RuleSet) -> str:
    """A title with the name of the law that it belongs to."""
    return tr("{title} ({law})", title=title, law=rule_set.name)
