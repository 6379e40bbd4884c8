"""The bare truck or tractor. What its data does not give is sketched in the proportions of a road vehicle."""

from dataclasses import dataclass

from upfit.core import BODY, LIFT_AXLES, OUTLINE, XY, Configuration, Handle, Outline, Position, Vehicle, join_path

from .views import Size, Views, Wanted, box, given_or, tone_of
from .wheels import DrawnAxle, axles_of, chain, draw_wheels, without_overlap

_ROAD_TRACK, _ROAD_KERB = 2.0, 8000.0


@dataclass(frozen=True)
class Silhouette:
    """The main sizes of the chassis. `scale` is 1 for a heavy road truck, and sets what is sketched."""

    wheelbase: float
    scale: float
    axles: list[DrawnAxle]
    nose: Size
    cab_back: Size
    tail: Size
    deck: Size
    roof: Size
    width: Size

    def x(self, place: Position) -> float:
        return -place.x(self.wheelbase)

    def from_datum(self, place: Position, path: str, y: float, base: float) -> Wanted:
        """The dimension that the file gives for a position, to a point at `y` from its datum at `base`."""
        datum = place.datum or ""
        return Wanted((self.x(place) - getattr(place, datum), base), (self.x(place), y), f"{path}.{datum}")


def silhouette(config: Configuration, vehicle: Vehicle) -> Silhouette:
    chassis, wheelbase, body = vehicle.chassis, vehicle.wheelbase, config.get(BODY)
    track = chassis.front.track or chassis.rear.track
    tractor = chassis.type == "tractor"
    by_mass = max(vehicle.bodies[0].mass / _ROAD_KERB, 0.5) ** (1 / 3)
    scale = wheelbase / 2.4 if tractor else track / _ROAD_TRACK if track else by_mass if by_mass > 1.3 else 1.0
    radius = given_or(chassis.tyre_diameter and chassis.tyre_diameter / 2, (0.76 if tractor else 0.52) * scale)
    steered = Size(0.6 * radius.at, False) if tractor else radius
    track = track or (1.5 if tractor else _ROAD_TRACK) * scale
    axles = axles_of(chassis.front, -wheelbase, steered, track, "chassis.front")
    axles += axles_of(chassis.rear, 0.0, radius, 0.9 * track, "chassis.rear")
    axles += [
        DrawnAxle(Size(-axle.at.x(wheelbase)), radius, Size(track, False), bool(axle.twin_tyres))
        for axle in (config.get(LIFT_AXLES) or {}).values()
    ]
    first, last = (axles := without_overlap(axles))[0], axles[-1]
    ahead = chassis.front_overhang
    bumper = first.x.at - (0.55 if tractor else 1.35) * scale
    bumper = max(bumper, -outline.front.x(wheelbase)) if (outline := config.get(OUTLINE)) else bumper
    nose = given_or(None if ahead is None else -wheelbase - ahead, min(bumper, first.x.at - 0.3 * scale))
    starts = [-body.start.x(wheelbase) - 0.1] if body else []
    starts += [-vehicle.mounting.x - 0.45 * scale] if vehicle.mounting else []
    back = min([first.x.at + 0.8 * scale, *(x for x in starts if x > nose.at + 1.3 * scale)])
    ends = [last.x.at + (0.5 if tractor else 1.7) * last.radius.at]
    if not tractor:
        ends += [b.length / 2 - b.x for b in (*vehicle.bodies, *vehicle.cargo) if not body]
        ends += [body.length - body.start.x(wheelbase) - 0.15] if body else []
        ends += [-outline.rear.x(wheelbase) - 0.1] if outline else []
        ends += [0.45 * scale - vehicle.mounting.x] if vehicle.mounting else []
    deck = given_or(chassis.frame_height, 1.25 * last.radius.at if tractor else 1.95 * last.radius.at)
    return Silhouette(
        *(wheelbase, scale, axles, nose),
        given_or(-chassis.cab_back.x(wheelbase) if chassis.cab_back else None, 0.45 * scale if tractor else back),
        given_or(
            -chassis.frame_end.x(wheelbase) if chassis.frame_end else None,
            min(max(ends), -outline.rear.x(wheelbase) if outline else max(ends)),
        ),
        deck,
        given_or(chassis.cab_height, deck.at + 1.85 * scale),
        given_or(chassis.width, outline.width if outline else track + 0.42 * scale),
    )


def draw_chassis(views: Views, config: Configuration, vehicle: Vehicle, shape: Silhouette) -> None:
    side, plan, scale, deck = *views, shape.scale, shape.deck.at
    tractor, start = vehicle.chassis.type == "tractor", shape.nose.at + 0.1 * scale
    tone, rail = tone_of(shape.tail, shape.deck), (0.2 if tractor else 0.43) * scale
    side.shapes.append(box(start, deck - 0.27 * scale, shape.tail.at, deck, tone, "chassis"))
    for edge in (-rail, rail - 0.08 * scale):
        plan.shapes.append(box(start, edge, shape.tail.at, edge + 0.08 * scale, tone_of(shape.tail), "chassis"))
    (_tractor if tractor else _cab)(views, shape)
    draw_wheels(views, shape.axles)
    _dimension(views, config, vehicle, shape)
    for name, axle in (config.get(LIFT_AXLES) or {}).items():
        at = shape.x(axle.at), shape.axles[-1].radius.at
        side.handles.append(Handle(at, join_path("lift_axles", name, "at"), name))


def _panel(points: list[XY], *sizes: Size) -> Outline:
    return Outline(points, closed=True, tone=tone_of(*sizes), solid=True, layer="cab")


def _window(points: list[XY]) -> Outline:
    return Outline(points, closed=True, tone="muted", style="thin", layer="cab")


def _cab(views: Views, shape: Silhouette) -> None:
    """Over the engine, or behind a bonnet if its back is far behind the axle."""
    nose, back, roof, deck, scale = shape.nose.at, shape.cab_back.at, shape.roof.at, shape.deck.at, shape.scale
    wheel, half = shape.axles[0], shape.width.at / 2
    bonnet = shape.cab_back.given and back - wheel.x.at > 1.45 * scale
    screen = max(back - 1.75 * scale, nose + 0.8 * scale) if bonnet and back - nose < 3.4 * scale else nose
    screen = wheel.x.at + 0.5 * scale if bonnet and screen == nose else screen
    waist, sill, rake = deck + 0.5 * (roof - deck), 0.9 * wheel.radius.at, 0.12 * (roof - deck) * (1 + bonnet)
    front = [(nose, sill), (nose, waist - 0.15 * scale * bonnet), (screen, waist), (screen + rake, roof)]
    arch = min(wheel.x.at, back)
    profile = [*front, (back, roof), (back, deck), (arch, deck), (arch, sill)]
    views.side.shapes.append(_panel(profile, shape.nose, shape.cab_back, shape.roof))
    left, top, gap = screen + 0.16 * scale, roof - 0.16 * (roof - deck), 0.7 * rake
    if (right := min(back - 0.2 * scale, left + 1.15 * scale)) > left + gap:
        views.side.shapes.append(_window([(left, waist), (left + gap, top), (right, top), (right, waist)]))
    corner = (0.45 if bonnet else 0.14) * scale
    edge = [(nose, half - corner), (max(screen, nose + corner), half), (back, half)]
    views.plan.shapes.append(
        _panel([*edge, *((x, -y) for x, y in edge[::-1])], shape.nose, shape.cab_back, shape.width)
    )
    near, far, glass = screen + 0.05 * scale, screen + 0.05 * scale + rake, half - 0.2 * scale
    views.plan.shapes.append(_window([(near, glass), (far, glass), (far, -glass), (near, -glass)]))


def _tractor(views: Views, shape: Silhouette) -> None:
    """A narrow bonnet, and a cab over the rear axle."""
    nose, back, roof, deck, scale = shape.nose.at, shape.cab_back.at, shape.roof.at, shape.deck.at, shape.scale
    screen, hood, lean = back - 1.4 * scale, deck + 0.4 * (roof - deck), 0.14 * scale
    bonnet = [(nose, deck), (nose, hood - lean), (nose + lean, hood), (screen, hood), (screen, deck)]
    cab = [(screen, deck), (screen, hood), (screen + lean, roof), (back - lean, roof), (back, hood), (back, deck)]
    left, right, top = screen + lean, back - lean, roof - lean
    stack = screen - 0.45 * scale
    views.side.shapes.append(box(stack, hood, stack + 0.07 * scale, top, "muted", "cab"))
    views.side.shapes.extend((_panel(bonnet, shape.nose, Size(hood, False)), _panel(cab, shape.cab_back, shape.roof)))
    views.side.shapes.append(
        _window([(left, hood), (left + 0.8 * lean, top), (right - 0.8 * lean, top), (right, hood)])
    )
    views.plan.shapes.append(box(nose, -0.33 * scale, screen, 0.33 * scale, "muted", "cab"))
    views.plan.shapes.append(box(screen, -0.55 * scale, back, 0.55 * scale, "muted", "cab"))


def _dimension(views: Views, config: Configuration, vehicle: Vehicle, shape: Silhouette) -> None:
    side, plan, chassis, deck = *views, vehicle.chassis, shape.deck.at
    nose, front, back = shape.nose.at, -shape.wheelbase, shape.cab_back.at
    side.below.append(Wanted((front, 0.0), (0.0, 0.0), "chassis.wheelbase"))
    if shape.nose.given:
        side.below.append(Wanted((nose, deck), (front, 0.0), "chassis.front_overhang"))
    axles = [(axle.x, 0.0, axle.path) for axle in shape.axles]
    # An axle that has no known place breaks the chain, so the centres of the groups stand in.
    stations = axles if all(axle.x.given for axle in shape.axles) else [(Size(0.0), 0.0, "")]
    chain(views, [*stations, (shape.tail, deck, "")])
    for key, height in (("cab_back", shape.roof.at), ("frame_end", deck)):
        if (place := getattr(chassis, key)) is not None:
            edge = side.above if key == "cab_back" else side.below
            edge.append(shape.from_datum(place, f"chassis.{key}", height, 0.0))
    if shape.roof.given:
        side.ahead.append(Wanted((nose, 0.0), (back, shape.roof.at), "chassis.cab_height"))
    if shape.deck.given:
        side.behind.append(Wanted((shape.tail.at, 0.0), (shape.tail.at, deck), "chassis.frame_height"))
    if shape.width.given:
        plan.ahead.append(Wanted((back, -shape.width.at / 2), (back, shape.width.at / 2), "chassis.width"))
    for end, axle, edge in (("front", shape.axles[0], plan.ahead), ("rear", shape.axles[-1], plan.behind)):
        if track := getattr(chassis, end).track:
            edge.append(Wanted((axle.x.at, -track / 2), (axle.x.at, track / 2), f"chassis.{end}.track"))
    if outline := config.get(OUTLINE):
        start, stop, half = shape.x(outline.front), shape.x(outline.rear), outline.width / 2
        corners = [(start, -half), (stop, -half), (stop, half), (start, half), (start, -half)]
        plan.shapes.append(Outline(corners, style="thin", layer="outline"))
        plan.below.append(Wanted((start, -half), (stop, -half)))
        plan.ahead.append(Wanted((start, -half), (start, half), "outline.width"))
        if outline.height:
            side.shapes.append(
                Outline([(start, outline.height), (stop, outline.height)], style="centre", layer="outline")
            )
            side.ahead.append(Wanted((start, 0.0), (start, outline.height), "outline.height"))
