"""Whether the lower arm keeps clear of the towed vehicle's lifted wheels."""

from upfit.core import LENGTH, TOWED, Context, Grip, NotAssessed, Source, Value, phrase, tr

from ..inputs.hitch import Hitch
from ..names import title

_BETWEEN = Source(tr("the tyres are taken to leave the middle half of the track free"), "own")


def check_clearance(ctx: Context, hitch: Hitch, grip: Grip) -> None:
    """Seen from above: the arm ends ahead of the wheels, or passes between them. An idle arm reaches past the hook."""
    towed, geometry = ctx.config.get(TOWED), hitch.geometry
    if towed is None or geometry is None or hitch.type == "wheel-lift":
        return
    group = getattr(towed, grip)
    past_hook = geometry.lower.reach - geometry.upper.reach if grip == "rear" and geometry.upper else 0.0
    gap = group.grip_overhang - group.offsets[0] - past_hook - (towed.tyre_diameter or 0.0) / 2
    arm = hitch.sections.lower_arm
    width = max(2 * geometry.lower.crossbar, (arm and arm.width) or 0.0)
    with ctx.attempt(
        *(label := (f"hitch.{grip}.arm_clear", title(grip, tr("Lower arm clear of the towed wheels")))), advisory=True
    ):
        if towed.tyre_diameter and gap > 0:
            ctx.holds(*label, True, phrase("it ends {gap} ahead of them", gap=Value(gap, LENGTH)), advisory=True)
            return
        between = group.track is not None and width <= group.track / 2
        if not between and (gap > 0 or group.track is None):
            raise NotAssessed.without("towed.tyre_diameter" if gap > 0 else f"towed.{grip}.track")
        found = phrase(
            "it is {width} wide, with {room} between the wheels; its height under the axle is not checked",
            width=Value(width, LENGTH),
            room=Value(group.track / 2, LENGTH),
        )
        ctx.holds(*label, between, found, source=_BETWEEN, advisory=True)
