"""The hitch as a kind of component, and the range of masses that a maker gives for a tow truck."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictBool, StrictInt, model_validator

from upfit.core import (
    G_FORCE,
    LENGTH,
    LOAD,
    Coefficient,
    Component,
    Cylinder,
    Efficiency,
    Factor,
    FieldError,
    Grip,
    Length,
    Measured,
    Model,
    Plausible,
    Position,
    Pressure,
    Prose,
    Rating,
    SafetyFactor,
    Section,
    Speed,
    Steel,
    Stress,
    Value,
    as_text,
    tr,
)

from .parts import Cut, Envelopes, Geometry, Sections, Stock

TowedMass = Annotated[Rating, Plausible(300, 700e3)]
HookRating = Annotated[Rating, Plausible(200, 300e3)]
Dynamic = Annotated[SafetyFactor, Plausible(1, 10)]
Oil = Annotated[Pressure, Plausible(2e6, 70e6)]


class TowedRange(Model):
    """The masses for which the maker offers a tow truck."""

    min: TowedMass | None = Field(default=None, description="The least. A lighter truck only gets a note.")
    max: TowedMass | None = Field(default=None, description="The greatest.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.min and self.max and self.min > self.max:
            raise FieldError(
                "min", tr("must be at most the greatest mass, {size}", size=as_text(Value(self.max, LOAD)))
            )
        return self


class DesignFactors(Model):
    """What the load cases are made with. One that is left out takes its default, marked as assumed."""

    lifting: Dynamic = Field(default=1.5, description="The dynamic factor in lifting.")
    towing: Dynamic = Field(default=1.3, description="The dynamic factor in dragging and braking.")
    towing_speed: Speed = Field(
        default=10 / 3.6, description="The speed up to which the towing factor is known to hold."
    )
    start_off: Dynamic = Field(default=1.3, description="The dynamic factor in starting against a blocked wheel.")
    drag: Annotated[Coefficient, Plausible(0.01, 1.1)] = Field(
        default=0.6, description="The towed wheels' resistance in dragging: 0.6 when they are locked."
    )
    adhesion: Annotated[Factor, Plausible(0.3, 1.1)] = Field(
        default=0.6, description="The tow truck's grip in starting off, if `duty.adhesion` is not higher."
    )
    braking: Annotated[float, Measured(G_FORCE, at_least=0), Plausible(0.05, 1)] = Field(
        default=0.3, description="The deceleration that the two vehicles must reach, and that loads the hitch."
    )


class Lifting(Model):
    """The hydraulics that raise the slide."""

    cylinder: Cylinder | None = Field(default=None, description="The cylinder, which pushes the slide up.")
    count: StrictInt = Field(default=1, ge=1, le=8, description="How many there are.")
    pressure: Oil | None = Field(default=None, description="The working pressure.")
    relief: Oil | None = Field(default=None, description="The setting of the port relief valve.")
    efficiency: Efficiency = Field(default=1.0, description="The cylinder's mechanical efficiency.")
    guide_friction: Annotated[Coefficient, Plausible(0.005, 0.5)] | None = Field(
        default=None, description="Of the slide in its guides."
    )
    travel_lock: bool = Field(default=False, description="Whether a lock, not the cylinder, holds the slide in travel.")


class Gauge(Model):
    stress: Annotated[Stress, Plausible(1e6, 1500e6)] = Field(description="The highest stress that it read.")
    where: Prose = Field(default="", description="Its place.")


class ArmOut(Model):
    """A telescopic wheel lift at its full reach. `hook` and `rated_load` are then those with the arm in."""

    by: Annotated[Length, Plausible(0.1, 4)] = Field(description="How much further back the load then rests.")
    rated_load: HookRating = Field(description="The most that the maker lets rest on it there.")
    in_use: bool = Field(
        default=True, description="False if the towed vehicle is lifted and towed with the arm in only."
    )


class Hitch(Component):
    """What lifts one end of a disabled vehicle. Its own mass belongs in the chassis's, or under `masses`."""

    kind: ClassVar[str] = "hitch"

    type: Literal["hook", "wheel-lift"] = Field(
        default="hook", description="A hook holds at the towed chassis's grip overhang, a wheel lift at its axle."
    )
    hook: Position | None = Field(default=None, description="Where the load rests in travel, with its height.")
    rear_hook: Position | None = Field(
        default=None, description="The same for the rear grip, if that has a hook of its own and there is no geometry."
    )
    grips: tuple[Grip, ...] = Field(default=("front", "rear"), min_length=1, description="The ends that it may lift.")
    rated_load: HookRating | None = Field(
        default=None, description="The most that the maker lets rest on the hook in travel."
    )
    extended: ArmOut | None = Field(default=None, description="A telescopic arm's second rating, at its full reach.")
    towed_brakes: StrictBool | None = Field(
        default=None, description="Whether the tow truck works the towed vehicle's brakes. Else both cases are tried."
    )
    factors: DesignFactors = Field(default=DesignFactors(), description="Dynamic factors and coefficients.")
    geometry: Geometry | None = Field(default=None, description="The layout. With it, the members are checked.")
    steel: Steel | None = Field(default=None, description="The steel of the members.")
    pin_steel: Steel | None = Field(default=None, description="The steel of the two hook pins, if it is another.")
    sections: Sections = Field(default=Sections(), description="The members' sections.")
    cuts: dict[str, Cut] = Field(default={}, description="Further sections of the arms.")
    lift: Lifting = Field(default=Lifting(), description="The cylinder and its pressure.")
    measured: dict[str, Gauge] = Field(default={}, description="Strain gauges on the built hitch.")
    envelopes: Envelopes = Field(default=Envelopes(), description="The room for each box in sizing.")
    stock: Stock = Field(default=Stock(), description="The sizes to choose from in sizing.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key, place in (("hook", self.hook), ("rear_hook", self.rear_hook)):
            if place and place.left:
                raise FieldError(f"{key}.left", tr("must be 0: the two vehicles are taken to be in line"))
        if not (geometry := self.geometry):
            return self
        if self.extended:
            raise FieldError("extended", tr("is for a hitch known by its ratings; the geometry has arms of one length"))
        if self.rear_hook:
            raise FieldError("rear_hook", tr("follows from the geometry; leave it out"))
        for key in ("upper_arm", "upper_pin"):
            if getattr(self.sections, key) and not geometry.upper:
                raise FieldError("geometry.upper", tr("is missing, but sections.{key} is given", key=key))
        for name, cut in self.cuts.items():
            if (arm := getattr(geometry, cut.arm)) is None:
                raise FieldError("geometry.upper", tr("is missing, but the cut {name} lies on it", name=name))
            if cut.from_pin > arm.reach:
                raise FieldError(
                    "cuts",
                    tr(
                        "{name} lies beyond its arm's reach of {size}",
                        size=as_text(Value(arm.reach, LENGTH)),
                        name=name,
                    ),
                )
        return self

    @property
    def ends(self) -> tuple[Grip, ...]:
        """The grips in use, each once, the front first."""
        return tuple(sorted(set(self.grips)))

    @property
    def has_structure(self) -> bool:
        """Whether anything is given that calls for the checks of the members."""
        return bool(self.geometry or self.cuts or self.sections.model_fields_set or self.lift.model_fields_set)

    def rating_path(self, arm_out: bool) -> str:
        return "hitch.extended.rated_load" if arm_out else "hitch.rated_load"

    def hook_of(self, grip: Grip) -> tuple[str, Position | None, float, float]:
        """The key and the place that give a grip's hook, and how far the hook lies behind and above that place."""
        if grip == "rear" and self.rear_hook:
            return "rear_hook", self.rear_hook, 0.0, 0.0
        if grip == "rear" and (geometry := self.geometry) and (upper := geometry.upper):
            lower = geometry.lower
            above = lower.drop - lower.pin + geometry.guide_spacing + upper.rise + upper.pin
            return "hook", self.hook, upper.reach - lower.reach, above
        return "hook", self.hook, 0.0, 0.0


HITCH = Section("hitch", Hitch, tr("The lift-hitch or wheel lift of a recovery truck."))
