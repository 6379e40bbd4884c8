"""What `--advise` may change about the body."""

from collections.abc import Iterator
from contextlib import suppress

from upfit.core import BODY, Configuration, Lever, NotAssessed, deck_parts, room_to_move, tr

from .load import has_own_mass

_REACH = 1.5


def levers(config: Configuration) -> Iterator[Lever]:
    """Advice changes one value, and would leave the body's own mass behind. With one, only the load may get shorter."""
    if (body := config.get(BODY)) is None:
        return
    if body.payload:
        yield Lever("body.payload.mass", tr("payload"), 0.0, body.payload.mass, 10.0)
    with suppress(NotAssessed):
        shortest = max(body.length - _REACH, body.length / 2)
        if has_own_mass(config):
            title = tr("loaded length (for another body, see `upfit size body`)")
            yield Lever("body.length", title, shortest, body.length, 0.01)
            return
        forward, back = (min(room, _REACH) for room in room_to_move(deck_parts(config), "body.start"))
        place = config.value(path := f"body.start.{body.start.datum}")
        yield Lever(path, tr("position of the headboard"), place - forward, place + back, 0.01)
        yield Lever("body.length", tr("body length"), shortest, body.length + back, 0.01)
