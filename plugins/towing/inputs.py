"""The `towing` section, and the suspension data that it adds to a chassis."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictInt, model_validator

from upfit.core import (
    NUMBER,
    SHARE,
    SPEED,
    Coefficient,
    Distance,
    Factor,
    FieldError,
    Gap,
    Grip,
    Inertia,
    Length,
    Measured,
    Model,
    Plausible,
    Rating,
    Section,
    Stiffness,
    tr,
)

Damping = Annotated[float, Measured(SHARE, at_least=0, at_most=2)]
Rate = Annotated[Stiffness, Plausible(1e4, 5e7)]
PitchInertia = Annotated[Inertia, Plausible(200, 5e7)]
Roughness = Annotated[Gap, Plausible(0.001, 0.5)]
Wave = Annotated[Length, Plausible(0.1, 100)]


class AxleSuspension(Model):
    """The springs and tyres of one axle group."""

    springs: StrictInt | None = Field(default=None, ge=1, le=100, description="How many springs or struts it has.")
    spring_rate: Rate | None = Field(default=None, description="The stiffness of one of them.")
    tyres: StrictInt | None = Field(default=None, ge=1, le=100, description="How many tyres it has.")
    tyre_rate: Rate | None = Field(default=None, description="The radial stiffness of one tyre.")
    unsprung_mass: Annotated[Rating, Plausible(20, 60e3)] | None = Field(
        default=None, description="The axle with its wheels."
    )
    damping: Annotated[Damping, Plausible(0.02, 1)] | None = Field(
        default=None, description="The suspension's damping, as a share of critical."
    )
    tyre_damping: Annotated[Damping, Plausible(0.005, 0.2)] | None = Field(
        default=None, description="The tyres' damping, as a share of critical."
    )


class Suspension(Model):
    """What makes a vehicle vibrate when it is towed."""

    pitch_inertia: PitchInertia | None = Field(
        default=None, description="Of the whole vehicle, about its centre of gravity."
    )
    front: AxleSuspension = Field(default=AxleSuspension(), description="It rolls when the rear end is lifted.")
    rear: AxleSuspension = Field(default=AxleSuspension(), description="It rolls when the front end is lifted.")


class GripData(AxleSuspension):
    """Values for one grip that take the place of the towed chassis's. Springs and tyres are the rolling axle's."""

    length: Annotated[Length, Plausible(1.5, 16)] | None = Field(
        default=None, description="From the hook to the rolling axle."
    )
    axle_load: Annotated[Rating, Plausible(200, 400e3)] | None = Field(
        default=None, description="What the rolling axle puts on the road, with the other end lifted."
    )
    inertia: PitchInertia | None = Field(
        default=None, description="About the hook, without the rolling axle: for a working suspension."
    )
    locked_inertia: PitchInertia | None = Field(
        default=None, description="About the hook, of the whole vehicle: for a locked suspension."
    )


class Bump(Model):
    """One smooth hump on a level road."""

    height: Roughness = Field(description="Its height.")
    length: Wave = Field(description="From its start to its end.")


class Road(Model):
    """A sine wave, a single bump, or a random road of a class of ISO 8608."""

    alternatives: ClassVar = (("height", "wavelength"), ("bump",), ("iso_class", "route"))

    height: Roughness | None = Field(default=None, description="A sine road, from crest to trough.")
    wavelength: Wave | None = Field(default=None, description="A sine road, from crest to crest.")
    bump: Bump | None = Field(default=None, description="A single bump.")
    iso_class: Literal["A", "B", "C", "D", "E", "F", "G", "H"] | None = Field(
        default=None, description="A random road: A is the smoothest, and each class doubles the roughness."
    )
    route: Annotated[Distance, Plausible(20, 1e6)] = Field(default=1000.0, description="The length of a random road.")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.height is None) != (self.wavelength is None):
            missing = "height" if self.height is None else "wavelength"
            raise FieldError(missing, tr("is missing; a sine road needs height and wavelength"))
        if self.height is None and self.bump is None and self.iso_class is None:
            raise ValueError(tr("give height and wavelength, or bump = { height, length }, or iso_class"))
        return self


class RoadTest(Model):
    """A dynamic factor measured on the route, with the vehicle and the state of its suspension that the file has."""

    grip: Grip = Field(description="The end that was lifted.")
    speed: Annotated[float, Measured(SPEED, above=0, at_most=100), Plausible(0.25, 30)] = Field(
        description="The highest speed of the run."
    )
    factor: Annotated[float, Measured(NUMBER, at_least=1), Plausible(1.01, 10)] = Field(
        description="The highest peak of the hitch's force in the run, from standstill on, over its value at rest."
    )


class Towing(Model):
    """How fast, and over what road, the half-lifted vehicle is towed."""

    speed: Annotated[float, Measured(SPEED, at_least=0, at_most=100), Plausible(0.25, 30)] | None = Field(
        default=None, description="The planned towing speed."
    )
    road: Road | None = Field(default=None, description="The road that the rolling axle runs over.")
    other_roads: dict[str, Road] = Field(default={}, description="More roads of the same route. The worst governs.")
    measured: dict[str, RoadTest] = Field(
        default={}, description="Road tests. They raise a model that lies below them; without a road they stand for it."
    )
    suspension: Literal["working", "locked", "either"] = Field(
        default="working", description="The rolling axle's suspension. A failed one counts as locked."
    )
    grips: tuple[Grip, ...] = Field(
        default=(), description="The ends that are lifted, beside those of a hitch. Without either, both ends."
    )
    factor_limit: Annotated[float, Measured(NUMBER, above=1), Plausible(1.05, 5)] | None = Field(
        default=None, description="The dynamic factor that the hitch bears. A described hitch gives its own."
    )
    max_speed: Annotated[float, Measured(SPEED, above=0, at_most=100)] = Field(
        default=40 / 3.6, description="The highest speed to examine, if the planned one is not higher."
    )
    resonance_ratio: Annotated[Factor, Plausible(0.3, 10)] = Field(
        default=0.8, description="On a sine road, the most that the speed may be of the first critical speed."
    )
    hitch_motion: Annotated[Coefficient, Plausible(0.01, 3)] = Field(
        default=0.0, description="How far the hook rises and falls with the road: 0 holds it still, 1 follows the road."
    )
    mass: Annotated[Rating, Plausible(300, 700e3)] | None = Field(
        default=None, description="The whole towed mass. Else the kerb mass of the towed chassis."
    )
    front: GripData = Field(default=GripData(), description="Data given directly, for the front end lifted.")
    rear: GripData = Field(default=GripData(), description="Data given directly, for the rear end lifted.")


TOWING = Section("towing", Towing, tr("The speed and the road at which a recovery truck tows."))
