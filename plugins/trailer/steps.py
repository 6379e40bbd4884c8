"""The steps of the analysis."""

from upfit.core import (
    COUPLING,
    TRAILER,
    AxleLayout,
    AxleLoads,
    Body,
    Combination,
    Context,
    CouplingLoad,
    LoadLimits,
    LoadState,
    NotAssessed,
    OverallSize,
    Step,
    TrainLimits,
    tr,
)

from .assembly import as_beam
from .cargo import cargo
from .checks import coupled_states
from .geometry import geometry
from .plates import coupling_values
from .train import Train

_USUAL_HEIGHTS = {"semi": 1.15, "centre-axle": 0.9, "drawbar": 0.9}
_LOAD_INPUTS = (
    *(
        "trailer",
        "coupling.at",
        "chassis.wheelbase",
        "chassis.kerb_mass",
        "chassis.cg",
        "chassis.*.kerb_load",
        "masses",
    ),
    *("body", "weighed", "lift_axles", "manipulator.at", "manipulator.parts", "manipulator.mass"),
    *("!*.height", "!*.full_reach", "!trailer.outline"),
)


def couple(ctx: Context) -> None:
    truck, trailer, coupling = ctx.need(AxleLayout), ctx.config.get(TRAILER), ctx.config.get(COUPLING)
    if trailer is None or coupling is None:
        raise NotAssessed.without("coupling.at")
    if (height := coupling.at.height) is None:
        ctx.assume("coupling.at.height")
        height = _USUAL_HEIGHTS[trailer.type]
    at = Body("coupling", 0.0, coupling.at.x(truck.vehicle.wheelbase), coupling.at.left, height)
    train = Train(truck, trailer, as_beam(trailer), at)
    if train.beam.span <= 0 or trailer.coupling_x <= 0:
        found = tr(
            "trailer.wheelbase is too short: the rear group's load acts at the trailer's front support, or ahead of it"
        )
        ctx.holds("trailer.supports", tr("The trailer rests on two supports"), False, found)
        raise NotAssessed(found)
    empty, laden = train.trailer_loads(()), train.trailer_loads(train.beam.vehicle.cargo)
    loads = train.on_truck(empty, tr("empty trailer")), train.on_truck(laden, tr("laden trailer"))

    def combination(state: AxleLoads) -> Combination | None:
        return (
            None
            if state.name.startswith("alone")
            else train.behind(state, empty if loads[0] in state.bodies else laden)
        )

    ctx.give(train)
    ctx.give(CouplingLoad(*loads, combination))


STEPS = (
    Step(couple, title=tr("Masses of the trailer"), needs=[AxleLayout], gives=[Train, CouplingLoad]),
    Step(
        geometry,
        title=tr("Trailer's geometry"),
        needs=[Train],
        wants=[OverallSize],
        inputs=(
            "trailer.wheelbase",
            "trailer.drawbar",
            "trailer.outline",
            "coupling.at",
            "outline",
            "chassis.cab_back",
        ),
    ),
    Step(
        coupled_states,
        title=tr("Loads of the combination"),
        needs=[Train],
        gathers=[AxleLoads, LoadLimits],
        wants=[TrainLimits],
        gives=[Combination],
        inputs=_LOAD_INPUTS,
    ),
    Step(
        cargo,
        title=tr("The trailer's cargo"),
        needs=[Train],
        wants=[LoadLimits, TrainLimits],
        gives=[Combination, LoadState],
        inputs=_LOAD_INPUTS,
    ),
    Step(
        coupling_values,
        title=tr("Coupling values"),
        needs=[Train],
        gathers=[Combination],
        inputs=("*.gross_mass_limit", "trailer.*.rating", "trailer.body.length", "trailer.wheelbase"),
    ),
)
