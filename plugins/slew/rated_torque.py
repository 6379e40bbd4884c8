"""A bought crane's slewing torque against the slope. It needs no description of the drive."""

from upfit.core import Context

from .masses import SlewingMasses


def rated_torque(ctx: Context) -> None:
    masses, limit = SlewingMasses(ctx), ctx.given("manipulator.slewing_torque", "M_max")
    with ctx.attempt(*(label := ("slew.rated_torque", "Maker's slewing torque against the slope"))):
        masses.require_rating(masses.downhill, limit)
        reason = "friction, inertia and wind need more"
        ctx.at_most(*label, masses.downhill, limit, case=masses.greatest("moment").case, reason=reason)
