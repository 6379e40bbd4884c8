"""The coupling and the trailer."""

from upfit.core import Circle, Handle, Outline, Trailer, TruckCoupling, tr

from .chassis import Silhouette
from .load import Bed, draw_body, draw_masses
from .views import Size, Views, Wanted, box, given_or
from .wheels import axles_of, chain, draw_wheels, without_overlap


def draw_coupling(views: Views, coupling: TruckCoupling, shape: Silhouette, fifth_wheel: bool) -> float:
    """Returns its height."""
    x, deck, size = shape.x(coupling.at), shape.deck.at, (0.45 if fifth_wheel else 0.12) * shape.scale
    z = given_or(coupling.at.height, deck + (0.16 if fifth_wheel else -0.2) * shape.scale).at
    low = min(deck, z - 0.1) if fifth_wheel else z - size
    seat = [(x - size, z), (x + size, z), (x + size / 2, low), (x - size / 2, low)]
    views.side.shapes.append(Outline(seat, closed=True, tone="accent", solid=True, layer="coupling"))
    views.plan.shapes.append(Circle((x, 0.0), size, "accent", layer="coupling"))
    views.side.above.append(shape.from_datum(coupling.at, "coupling.at", z, 0.0))
    views.side.handles.append(Handle((x, z), "coupling.at", tr("coupling")))
    return z


def draw_trailer(views: Views, trailer: Trailer, eye: float, height: float, truck: Silhouette) -> None:
    """`eye` and `height` place its kingpin or eye. Raises NotAssessed, before it draws, if its length is unknown."""
    side, plan, scale = *views, truck.scale
    rear, semi = eye + trailer.coupling_x, trailer.type == "semi"
    places = {name: rear - trailer.x(item.at) for name, item in trailer.masses.items()}
    radius, track = Size(0.92 * truck.axles[0].radius.at, False), 2.0 * scale
    axles = axles_of(trailer.rear, rear, radius, track, "trailer.rear")
    front = rear - (trailer.wheelbase or 0.0)
    if trailer.type == "drawbar":
        axles += axles_of(trailer.front or type(trailer.rear)(), front, radius, track, "trailer.front")
    axles = without_overlap(axles)
    body, outline = trailer.body, trailer.outline
    if outline:
        start, end = rear - trailer.x(outline.front), rear - trailer.x(outline.rear)
    elif body:
        start = rear - trailer.x(body.start)
        end = start + body.length
    else:
        start = eye - 1.2 * scale if semi else max(axles[0].x.at - 2.0 * scale, (eye + axles[0].x.at) / 2)
        end = axles[-1].x.at + 1.5 * scale
    deck = height + 0.15 * scale if semi else 2.3 * radius.at
    width = outline.width if outline else (body and body.width) or 2.5 * scale
    bed = Bed(("trailer",), deck, width, scale)
    side.shapes.append(box(start, deck - 0.15 * scale, end, deck, "muted", "trailer"))
    plan.shapes.append(box(start, -width / 2, end, width / 2, "plain" if outline else "muted", "trailer", solid=False))
    if not semi:
        root = max(start, eye + 0.3) if trailer.type == "centre-axle" else front
        side.shapes.append(Outline([(eye, height), (root, deck - 0.2 * scale)], style="thick", layer="trailer"))
        plan.shapes.append(Outline([(root, -0.45 * scale), (eye, 0.0), (root, 0.45 * scale)], layer="trailer"))
    if body:
        draw_body(views, body, rear - trailer.x(body.start), bed)
    draw_wheels(views, axles)
    draw_masses(views, trailer.masses, places, bed)
    side.below.append(Wanted((front, height if semi else 0.0), (rear, 0.0), "trailer.wheelbase"))
    if trailer.type == "drawbar":
        side.below.append(Wanted((eye, height), (front, 0.0), "trailer.drawbar"))
    stations = [(axle.x, 0.0, axle.path) for axle in axles]
    if not all(axle.x.given for axle in axles):
        stations = [(Size(rear), 0.0, "")]
    chain(views, [*stations, (Size(end, bool(outline or body)), deck, "")])
    if outline:
        plan.behind.append(Wanted((end, -width / 2), (end, width / 2), "trailer.outline.width"))
        if outline.height:
            side.shapes.append(box(start, deck, end, outline.height, "plain", "outline", solid=False))
            side.behind.append(Wanted((end, 0.0), (end, outline.height), "trailer.outline.height"))
