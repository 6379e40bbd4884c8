"""A bought crane's slewing torque against slope and wind. It needs no description of the drive."""

from upfit.core import Context, tr

from .masses import SlewingMasses


def rated_torque(ctx: Context) -> None:
    masses, limit = SlewingMasses(ctx), ctx.given("manipulator.slewing_torque", "M_max")
    with ctx.attempt(*(label := ("slew.rated_torque", tr("Maker's slewing torque against slope and wind")))):
        masses.require_rating(masses.downhill, limit)
        reason = tr("friction and inertia need more")
        ctx.at_most(*label, masses.downhill, limit, case=masses.greatest("moment").case, reason=reason)
