"""The entries of a rule set's `road` table: each sort of limit, with the cases to which it applies."""

from itertools import product
from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    LOAD,
    MASS_PER_LENGTH,
    TOLERANCE,
    Cited,
    Factor,
    FieldError,
    Length,
    Load,
    Measured,
    Model,
    Prose,
    Rating,
    Share,
    Value,
    as_text,
    join_path,
    tr,
)

from .bands import Spacing

MassPerLength = Annotated[float, Measured(MASS_PER_LENGTH, above=0)]
Scope = Literal["all", "driven"]
Layout = Literal["articulated", "road-train"]


def _may_agree(one: object, other: object) -> bool:
    return one is None or other is None or one == other


class RaisedLimit(Model):
    """A higher limit for axles that meet every one of its conditions."""

    max: Rating = Field(description="The higher limit.")
    unsure: bool = Field(default=False, description="Whether it is in doubt. A load that needs it is not assessed.")
    driven: bool = Field(default=False, description="Whether the axles must be driven.")
    twin_tyres: Scope | None = Field(default=None, description="Which of the axles must run on twin tyres.")
    air_suspension: Scope | None = Field(default=None, description="Which of the axles must have air suspension.")
    trailer_air_suspension: bool = Field(default=False, description="Whether the trailer must have air suspension.")
    each_axle: Rating | None = Field(default=None, description="The most that any one of the axles may then carry.")
    each_driven_axle: Rating | None = Field(default=None, description="The most that a driven axle may then carry.")
    steered_axles: StrictInt | None = Field(default=None, ge=1, description="The least axles in the front group.")
    axles_each: StrictInt | None = Field(default=None, ge=1, description="The least axles on each of two vehicles.")
    last_spacing: Spacing | None = Field(default=None, description="The spacing that the last two axles must have.")
    tandems_apart: Length | None = Field(
        default=None, description="The axles must be two tandems, whose centres are at least this far apart."
    )
    coupling_distance: Length | None = Field(
        default=None, description="The least distance from the truck's last axle to the trailer's first."
    )
    per_length: MassPerLength | None = Field(
        default=None, description="It is no more than this times the distance from the first axle to the last."
    )

    @model_validator(mode="after")
    def _has_condition(self) -> Self:
        if not any(value for key, value in self if key not in ("max", "unsure")):
            raise ValueError(tr("sets no condition; give one, such as driven, twin_tyres, air_suspension or each_axle"))
        return self

    @property
    def asks_drive(self) -> bool:
        return bool(self.driven or self.each_driven_axle or "driven" in (self.twin_tyres, self.air_suspension))


class LegalMass(Cited):
    """The most that some axles may carry together."""

    max: Rating = Field(description="The limit that applies without conditions.")
    raised: dict[str, RaisedLimit] = Field(
        default_factory=dict, description="Higher limits with their conditions. The highest that is earned applies."
    )
    unsure_to: Rating | None = Field(
        default=None, description="The law may allow this much. A load between the limit and this is not assessed."
    )

    @model_validator(mode="after")
    def _others_are_higher(self) -> Self:
        others = {join_path("raised", name, "max"): raised.max for name, raised in self.raised.items()}
        for path, most in (others | {"unsure_to": self.unsure_to}).items():
            if most is not None and most <= self.max * (1 + TOLERANCE):
                raise FieldError(path, tr("must be more than max, {most}", most=as_text(Value(self.max, LOAD))))
        return self


class GroupLimit(LegalMass):
    axles: StrictInt = Field(ge=2, description="How many axles the group has.")
    spacing: Spacing = Field(description="The distances between neighbouring axles to which it applies.")
    on: Literal["truck", "trailer"] | None = Field(default=None, description="The vehicle that it is for. Else both.")
    driven: bool | None = Field(default=None, description="For groups with a driven axle, or without. Else both.")
    steered: bool | None = Field(default=None, description="For the truck's front group, or the others. Else both.")

    def suits(self, on: str | None, driven: bool | None, steered: bool | None) -> bool:
        return _may_agree(self.on, on) and _may_agree(self.driven, driven) and _may_agree(self.steered, steered)

    def clashes(self, other: Self) -> bool:
        same = self.axles == other.axles and self.suits(other.on, other.driven, other.steered)
        return same and self.spacing.overlaps(other.spacing)


class GroupAdvice(GroupLimit):
    title: Prose = Field(description="What the warning is called.")


class RunLimit(LegalMass):
    span: Spacing = Field(description="The distances from the first to the last axle to which it applies.")
    plus_per_length: MassPerLength | None = Field(default=None, description="The limit grows by this with that span.")

    def clashes(self, other: Self) -> bool:
        return self.span.overlaps(other.span)


class _ByAxles(LegalMass):
    axles: StrictInt = Field(ge=2, description="How many axles are on the ground.")
    or_more: bool = Field(default=False, description="Whether it also applies to more axles.")

    def covers(self, axles: int) -> bool:
        return axles == self.axles or (self.or_more and axles > self.axles)


class GrossLimit(_ByAxles):
    per_length: MassPerLength | None = Field(
        default=None, description="A further limit, by the distance from the first axle to the last."
    )
    tractor_unit: bool | None = Field(default=None, description="For a semi-trailer's tractor, or others. Else both.")

    def clashes(self, other: Self) -> bool:
        alike = _may_agree(self.tractor_unit, other.tractor_unit)
        return alike and (self.covers(other.axles) or other.covers(self.axles))


class TrainLimit(_ByAxles):
    type: Layout | None = Field(default=None, description="With a semi-trailer, or with anything else. Else both.")
    truck_axles: StrictInt | None = Field(default=None, ge=2, description="How many of the axles are the truck's.")
    per_length: MassPerLength | None = Field(
        default=None, description="A further limit, by the distance from the coupling to the last axle."
    )

    def suits(self, layout: Layout | None, truck_axles: int | None, axles: int) -> bool:
        return self.covers(axles) and _may_agree(self.type, layout) and _may_agree(self.truck_axles, truck_axles)

    def clashes(self, other: Self) -> bool:
        pairs = (pair for pair in product((self, other), repeat=2) if pair[0] is not pair[1])
        return any(one.suits(two.type, two.truck_axles, two.axles) for one, two in pairs)


class TwoTandems(Model):
    """The bridge formula's exception for two tandems in a row."""

    spacing: Spacing = Field(description="The spacing that makes two axles a tandem.")
    span: Spacing = Field(description="The distances from the first to the last of the four to which it applies.")
    each: Rating = Field(description="What each tandem may then carry.")


class Bridge(Cited):
    """W = per_length · L · N / (N − 1) + per_axle · N + base, for every run of N axles over a length L."""

    per_length: MassPerLength = Field(description="The factor of L · N / (N − 1).")
    per_axle: Load = Field(description="The factor of N.")
    base: Load = Field(description="The constant.")
    step: Rating | None = Field(default=None, description="W is rounded to the nearest multiple; a half goes down.")
    two_tandems: TwoTandems | None = Field(default=None, description="The exception for two tandems in a row.")


class ShareLimit(Cited):
    """The least that some axles must carry, as a share of a stated mass."""

    title: Prose = Field(default="", description="What the check is called.")
    axles: Literal["front", "rear", "driven"] = Field(description="Which of the truck's axles must carry it.")
    min: Share = Field(description="The least share.")
    of: Literal["mass", "combination_mass", "gross_mass_limit", "kerb_mass", "empty_mass", "empty_load"] = Field(
        description="Of the actual mass without or with what is towed, the maker's gross limit, the bare chassis, "
        "the empty vehicle, or what the same axles carry on the empty vehicle."
    )
    when: Literal["always", "laden"] = Field(
        default="always", description="In every state, or only in those at least as heavy as the laden one."
    )


class CouplingDistance(Cited):
    """The least distance from the truck's last axle to the trailer's first."""

    min: Length = Field(description="That distance.")
    light_truck: Rating | None = Field(default=None, description="A truck with a gross limit up to this is exempt.")
    light_trailer: Rating | None = Field(default=None, description="A trailer with a gross limit up to this is exempt.")


class TowedLoad(Cited):
    """The most on the axles of a drawbar or centre-axle trailer, as a multiple of the truck's gross limit."""

    max: Factor = Field(description="That multiple.")
    with_continuous_brakes: Factor | None = Field(default=None, description="The multiple for such a trailer.")


class NoseLoad(Cited):
    """What a centre-axle trailer must and may put on the jaw. Shares are of the trailer's actual mass."""

    min: Share = Field(description="The least share.")
    enough: Rating | None = Field(default=None, description="No more than this is ever needed.")
    max: Share | None = Field(default=None, description="The greatest share.")
    max_load: Rating | None = Field(default=None, description="The greatest load.")
    light_trailer: Rating | None = Field(
        default=None, description="A trailer with a gross limit up to this has no greatest nose load."
    )
    enough_if_light: Rating | None = Field(default=None, description="No more than this is needed on such a trailer.")


class LegalSize(Cited):
    max: Length = Field(description="The most that it may be.")


class LegalWidth(LegalSize):
    refrigerated: Length | None = Field(default=None, description="The most for a refrigerated body.")


class LegalOverhang(Cited):
    max: Length | None = Field(default=None, description="The most that it may be.")
    of_wheelbase: Factor | None = Field(default=None, description="The most, as a multiple of the wheelbase.")

    @model_validator(mode="after")
    def _limits(self) -> Self:
        if self.max is None and self.of_wheelbase is None:
            raise ValueError(tr("sets no limit; give max, of_wheelbase or both"))
        return self


class LongerSemi(Model):
    """A greater length for an articulated vehicle whose semi-trailer keeps to two sizes."""

    max: Length = Field(description="The greater length.")
    kingpin_to_rear: Length = Field(description="The most from the kingpin to the rear end.")
    front_radius: Length = Field(description="The most from the kingpin to any point of the front.")


class ArticulatedLength(LegalSize):
    raised: LongerSemi | None = Field(default=None, description="A greater length, with its conditions.")


class LegalSizes(Model):
    """Sizes over all, without mirrors."""

    length: LegalSize | None = Field(default=None, description="Of the truck.")
    width: LegalWidth | None = Field(default=None, description="Of each vehicle.")
    height: LegalSize | None = Field(default=None, description="Of each vehicle.")
    rear_overhang: LegalOverhang | None = Field(default=None, description="From the centre of each rear axle group.")
    trailer_length: LegalSize | None = Field(default=None, description="With the drawbar; not for a semi-trailer.")
    articulated: ArticulatedLength | None = Field(default=None, description="A tractor with its semi-trailer.")
    road_train: LegalSize | None = Field(default=None, description="A truck with a drawbar or centre-axle trailer.")
    kingpin_to_rear: LegalSize | None = Field(default=None, description="From the kingpin to the rear end.")
    front_radius: LegalSize | None = Field(default=None, description="From the kingpin to any point of the front.")
    load_length: LegalSize | None = Field(default=None, description="A road train's two load spaces together.")
    load_length_with_gap: LegalSize | None = Field(default=None, description="Those, with the gap between them.")
