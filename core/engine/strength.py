"""The one check of a failure mode."""

from ..errors import NotAssessed
from ..kinds.failure import FailureMode
from ..language.messages import tr
from ..units.trace import Term
from ..units.words import Words, join_words
from .context import Context


def check_mode(
    ctx: Context,
    mode: FailureMode,
    demand: Term,
    *,
    case: Words = "",
    reason: Words = "",
    unknown: NotAssessed | None = None,
    unbounded: bool = False,
) -> bool:
    """Hold a demand against the weakest part, and return whether it is known to hold.

    What fails on the known parts fails, whatever the others are. So does a demand that may be higher for a reason
    that is `unknown`. A default in a steel is marked as assumed.
    """
    limit, part, doubt = mode.weakest
    unknown = unknown or doubt
    if unknown and (limit is None or demand <= limit.term):
        ctx.not_assessed(mode.id, mode.title, unknown.reason, missing=unknown.missing)
        return False
    assert limit is not None
    for path in mode.defaults:
        ctx.assume(path)
    if part and part is not mode.parts[0]:
        weaker = tr("the weaker part: {part}", part=part.title)
        reason = join_words(reason, "; ", weaker) if reason else weaker
    inputs = (*mode.inputs, *(part.path for part in mode.parts))
    return ctx.at_most(mode.id, mode.title, demand, limit, case=case, reason=reason, inputs=inputs, unbounded=unbounded)
