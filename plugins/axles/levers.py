"""What `--advise` may change. No move may run into another part."""

from collections.abc import Iterator
from contextlib import suppress

from upfit.core import (
    WEIGHED,
    Configuration,
    DeckPart,
    Lever,
    NotAssessed,
    deck_parts,
    fixed_places,
    room_to_move,
    split_path,
    tr,
)


def levers(config: Configuration) -> Iterator[Lever]:
    parts: list[DeckPart] = []
    fixed: set[str] = set()
    with suppress(NotAssessed):
        parts, fixed = deck_parts(config), fixed_places(config)
    reach = (config.value("chassis.wheelbase") or 0.0) / 2

    def changes_loads(item: str) -> bool:
        """A weighing fixes the empty loads, so only the cargo can still change them."""
        return not config.get(WEIGHED) or bool(config.value(f"{item}.cargo"))

    for path in config.paths("masses.*.at.behind_*") + config.paths("manipulator.at.behind_*"):
        position, place = path.rpartition(".")[0], config.value(path)
        item = position.removesuffix(".at")
        if position not in fixed and changes_loads(item) and not config.value(f"{item}.removed"):
            forward, back = room_to_move(parts, position)
            title = (
                tr("position of the crane")
                if item == "manipulator"
                else tr("position of {name}", name=split_path(item)[1])
            )
            yield Lever(path, title, place - min(forward, reach), place + min(back, reach), 0.01)
    for path in config.paths("masses.*.mass"):
        item, name = config.value(path.removesuffix(".mass")), path.removeprefix("masses.").removesuffix(".mass")
        ballast = ("ballast" in name.casefold() or "counterweight" in name.casefold()) and not item.removed
        if item.cargo:
            yield Lever(path, tr("mass of {name}", name=name), 0.0, item.mass, 10.0)
        elif ballast and not config.get(WEIGHED):
            yield Lever(
                path,
                tr("mass of {name}", name=name),
                0.0,
                config.value("chassis.gross_mass_limit") or 3 * item.mass,
                10.0,
            )
    for path in config.paths("lift_axles.*.load"):
        axle = config.value(path.removesuffix(".load"))
        yield Lever(path, tr("load of lift axle {name}", name=split_path(path)[1]), 0.0, axle.rating or axle.load, 50.0)
