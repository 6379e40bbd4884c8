"""From the input to the vehicle in plan, with its lift axles raised and lowered."""

from dataclasses import dataclass

from upfit.core import (
    CHASSIS,
    COUPLING,
    LIFT_AXLES,
    OUTLINE,
    TRAILER,
    Configuration,
    NotAssessed,
    Trailer,
    tr,
)

from .circles import RigidUnit


@dataclass(frozen=True)
class WheelPlan:
    """The axles on the ground in one state. `pivot` is the centre of the unsteered ones, ahead of the rear group's.

    `wheelbase` runs from there to the first steered axle. Load shares move neither.
    """

    title: str
    pivot: float
    wheelbase: float
    raised: bool


def wheel_plans(config: Configuration) -> list[WheelPlan]:
    if (chassis := config.get(CHASSIS)) is None or (wheelbase := chassis.wheelbase) is None:
        raise NotAssessed.without("chassis.wheelbase")
    if chassis.front.axles > 1 and chassis.front.spacing is None:
        raise NotAssessed.without("chassis.front.spacing")
    steered = wheelbase + chassis.front.offsets[0]
    if not (lifted := [axle.at.x(wheelbase) for axle in (config.get(LIFT_AXLES) or {}).values()]):
        return [WheelPlan("", 0.0, steered, raised=False)]
    pivot = sum(lifted) / (len(lifted) + chassis.rear.axles)
    return [
        WheelPlan(tr("lift axle raised"), 0.0, steered, True),
        WheelPlan(tr("lift axle down"), pivot, steered - pivot, False),
    ]


def truck_unit(config: Configuration, plan: WheelPlan) -> RigidUnit:
    if (outline := config.get(OUTLINE)) is None:
        raise NotAssessed.without("outline")
    wheelbase, coupling = config.value("chassis.wheelbase"), config.get(COUPLING)
    front, rear = (end.x(wheelbase) - plan.pivot for end in (outline.front, outline.rear))
    hitch = coupling.at.x(wheelbase) - plan.pivot if coupling else 0.0
    return RigidUnit("truck", front, front, rear, outline.width, hitch)


def towed_units(config: Configuration) -> tuple[RigidUnit, ...]:
    trailer: Trailer | None = config.get(TRAILER)
    if trailer is None:
        return ()
    if config.get(COUPLING) is None:
        raise NotAssessed.without("coupling.at")
    if (outline := trailer.outline) is None:
        raise NotAssessed.without("trailer.outline")
    front, rear = trailer.x(outline.front), trailer.x(outline.rear)
    drawbar = trailer.coupling_x - (wheelbase := trailer.wheelbase or 0.0)
    body = RigidUnit("trailer", wheelbase, front, rear, outline.width)
    return (RigidUnit("drawbar", drawbar), body) if drawbar else (body,)
