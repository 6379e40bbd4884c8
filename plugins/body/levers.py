"""What `--advise` may change about the body."""

from collections.abc import Iterator
from contextlib import suppress

from upfit.core import BODY, Configuration, Lever, NotAssessed
from upfit.core.products.space import room_to_move, stretches

_REACH = 1.5


def levers(config: Configuration) -> Iterator[Lever]:
    if (body := config.get(BODY)) is None:
        return
    if body.payload:
        yield Lever("body.payload.mass", "payload", 0.0, body.payload.mass, 10.0)
    with suppress(NotAssessed):
        forward, back = (min(room, _REACH) for room in room_to_move(stretches(config), "body.start"))
        place = config.value(path := f"body.start.{body.start.datum}")
        yield Lever(path, "headboard (move the body's own mass with it)", place - forward, place + back, 0.01)
        shortest = max(body.length - _REACH, body.length / 2)
        yield Lever("body.length", "body length (see also `upfit size body`)", shortest, body.length + back, 0.01)
