"""The same vehicle with a longer or shorter body, and with more or less cargo."""

from upfit.core import (
    BODY,
    CHASSIS,
    LENGTH,
    MASS,
    MASSES,
    OUTLINE,
    WEIGHED,
    Configuration,
    InputError,
    MassItem,
    NotAssessed,
    join_path,
    support_load,
)

# A mass whose centre is within this share of the length from the load space's middle is taken as the body's own.
_CENTRED = 0.1
_AT_THE_TAIL = 0.3


class Resizing:
    """The headboard stays. `stretched` masses grow with the length, and `moved` positions keep to the tail."""

    def __init__(self, config: Configuration) -> None:
        body, chassis, file = config.get(BODY), config.get(CHASSIS), config.origin.label
        if body is None:
            raise InputError("is missing; sizing needs the headboard's place in body.start, and a length", "body", file)
        if chassis is None or chassis.wheelbase is None:
            raise InputError("is missing; sizing needs it", "chassis.wheelbase", file)
        self.config, self.body, self.chassis, self.wheelbase = config, body, chassis, chassis.wheelbase
        self.items = {join_path("masses", name): item for name, item in (config.get(MASSES) or {}).items()}
        try:
            self.start = body.start.x(self.wheelbase)
            fitted = {path: item for path, item in self.items.items() if not (item.cargo or item.removed)}
            self.stretched = [path for path, item in fitted.items() if self._is_body(item)]
            places = [f"{path}.at" for path in fitted if path not in self.stretched]
            places += ["outline.rear"] * bool(config.get(OUTLINE)) + ["tail_lift.at"]
            self.moved = [path for path in places if self._is_at_tail(path)]
        except NotAssessed as reason:
            raise InputError(f"the body cannot be sized, as {reason}", file=file) from None

    def _is_body(self, item: MassItem) -> bool:
        length, middle = self.body.length, self.start - self.body.length / 2
        if item.length:
            return item.length > length / 2 and abs(item.at.x(self.wheelbase) - middle) < length / 4
        return abs(item.at.x(self.wheelbase) - middle) <= _CENTRED * length and not item.at.left

    def _is_at_tail(self, path: str) -> bool:
        place = self.config.value(path)
        return hasattr(place, "datum") and place.x(self.wheelbase) < self.start - self.body.length + _AT_THE_TAIL

    @property
    def cargo(self) -> dict[str, float]:
        """Each item's mass by the path of that mass."""
        found = {f"{path}.mass": item.mass for path, item in self.items.items() if item.cargo}
        return found | ({"body.payload.mass": self.body.payload.mass} if self.body.payload else {})

    def changes(self, length: float, payload: float | None = None) -> dict[str, str]:
        """As `--set` takes them. A `payload` is shared out as the cargo is now."""
        longer, ratio = length - self.body.length, length / self.body.length
        changes = {"body.length": _metres(length)}
        backward = dict.fromkeys(self.moved, longer)
        if "outline.rear" in backward and self.chassis.frame_end:  # a short body leaves the frame as the rear end
            clear = self.chassis.frame_end.x(self.wheelbase) - self.config.value("outline.rear").x(self.wheelbase)
            backward["outline.rear"] = max(longer, -clear)
        masses = {}
        for path in self.stretched:
            item = self.items[path]
            if item.length:  # its front end stays
                changes[f"{path}.length"] = _metres(new := max(item.length + longer, 0.1))
                masses[path], backward[f"{path}.at"] = item.mass * new / item.length, (new - item.length) / 2
            else:
                masses[path] = item.mass * ratio
                backward[f"{path}.at"] = (self.start - item.at.x(self.wheelbase)) * (ratio - 1)
        for path, distance in backward.items():
            key = f"{path}.{self.config.value(path).datum}"
            changes[key] = _metres(self.config.value(key) + distance)
        changes |= {f"{path}.mass": _kilograms(mass) for path, mass in masses.items()}
        if payload is not None and (cargo := self.cargo):
            total = sum(cargo.values())
            changes |= {p: _kilograms(payload * (m / total if total else 1 / len(cargo))) for p, m in cargo.items()}
        return changes | self._reweighed(masses, backward)

    def _reweighed(self, masses: dict[str, float], backward: dict[str, float]) -> dict[str, str]:
        """A weighing would undo every change to the empty vehicle, so it changes along."""
        if (weighed := self.config.get(WEIGHED)) is None:
            return {}
        rear_x = self.chassis.rear.load_offset
        span, added, on_front = self.wheelbase + self.chassis.front.load_offset - rear_x, 0.0, 0.0
        for path, item in self.items.items():
            mass, x = masses.get(path, item.mass), item.at.x(self.wheelbase) - rear_x
            added += mass - item.mass
            on_front += support_load(mass, x - backward.get(f"{path}.at", 0.0), span) - support_load(item.mass, x, span)
        loads = {"weighed.front": weighed.front + on_front, "weighed.rear": weighed.rear + added - on_front}
        return {path: _kilograms(load) for path, load in loads.items()}


def _metres(value: float) -> str:
    return str(LENGTH.write(round(value, 4), "mm"))


def _kilograms(value: float) -> str:
    return str(MASS.write(round(value, 1), "kg"))
