"""The general arrangement: the whole vehicle in side view and plan, and a plan of its lifts."""

from upfit.core import AxleLoads, Combination, Context, EquipmentViews, LoadLimits, OverallSize, Step, Vehicle, tr


def arrangement(ctx: Context) -> None:
    if (ctx.draws("axles.side_view") or ctx.draws("axles.arrangement")) and ctx.all(Vehicle):
        from .figures import draw

        draw(ctx)


# As a review it runs last, so equipment that waits for the axle loads can still be drawn.
ARRANGEMENT = Step(
    arrangement,
    title=tr("General arrangement"),
    wants=[Vehicle, AxleLoads, LoadLimits, Combination, OverallSize, EquipmentViews],
    review=True,
)
