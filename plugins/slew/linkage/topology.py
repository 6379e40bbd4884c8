"""What makes a linkage unsound before any of it is solved."""

from collections.abc import Iterator
from itertools import combinations

from upfit.core import FieldError, excerpt, listed, suggestion, tr

from .closure import PlanarLinkage

_COINCIDENT = 1e-6  # m
_MOST_LINKS = 21


def unknown_link(path: str, name: str, known: list[str]) -> FieldError:
    return _hinted(path, tr("there is no link {name}.", name=excerpt(name)), suggestion(name, known))


def unknown_point(path: str, name: str, known: list[str]) -> FieldError:
    return _hinted(path, tr("there is no point {name} here.", name=excerpt(name)), suggestion(name, known))


def _hinted(path: str, *sentences: str) -> FieldError:
    return FieldError(path, listed(filter(None, sentences), " "))


def faults(linkage: PlanarLinkage) -> list[FieldError]:
    """The faults of the first stage that has any, since each stage relies on the one before."""
    return list(_names(linkage)) or list(_joints(linkage)) or list(_assembly(linkage))


def _names(linkage: PlanarLinkage) -> Iterator[FieldError]:
    links, points = [name for name, _ in linkage.links], list(linkage.bodies)
    if len(links) > _MOST_LINKS:
        yield FieldError("links", tr("has too many links: at most {most} are solved", most=_MOST_LINKS))
    for name in (*links, *points):
        if not name.replace("_", "").replace("-", "").replace("'", "").isalnum():
            path = "ground" if name in dict(linkage.ground) else "links"
            yield FieldError(path, tr("the name {name} may hold only letters, digits, _ and -", name=excerpt(name)))
    for link, own in linkage.links:
        if len(own) < 2:
            yield FieldError(f"links.{link}", tr("needs two points or more"))
        for (first, here), (second, there) in combinations(own, 2):
            if abs(here - there) < _COINCIDENT:
                yield FieldError(
                    f"links.{link}.{second}", tr("the points {first} and {second} coincide", first=first, second=second)
                )
    if linkage.output not in links:
        yield unknown_link("output", linkage.output, links)
    yield from (unknown_point("cylinder_ends", end, points) for end in linkage.cylinder if end not in points)
    for point, _ in linkage.assembly:
        if point not in points:
            yield unknown_point(f"assembly.{point}", point, points)
        elif None in linkage.bodies[point]:
            yield FieldError(
                f"assembly.{point}", tr("{point} is a ground point; give only the points that move", point=point)
            )


def _joints(linkage: PlanarLinkage) -> Iterator[FieldError]:
    if linkage.mobility != 1:
        loose = [point for point in linkage.bodies if point not in linkage.pins]
        shared = [point for point, bodies in linkage.bodies.items() if len(bodies) > 1]
        fault = tr(
            "the mobility is 3 × {links} links − 2 × {joints} joints = {mobility}, and must be 1. Bodies are pinned "
            "where they share a point, here at {points}",
            links=len(linkage.links),
            joints=linkage.joints,
            mobility=linkage.mobility,
            points=listed(shared) or tr("none"),
        )
        hints = [tr("no other body has {points}", points=listed(loose))] if loose and linkage.mobility > 1 else []
        yield FieldError("links", listed([fault, *hints], "; "))
        return
    if len(linkage.pivots) != 1:
        found = listed(linkage.pivots) or tr("none")
        yield FieldError(
            "output", tr("must share one point with the ground, the column's axis; it shares {found}", found=found)
        )
    base, rod = linkage.cylinder
    if set(linkage.bodies[base]) & set(linkage.bodies[rod]):
        yield FieldError(
            "cylinder_ends", tr("{base} and {rod} lie on one body, so the cylinder could not move", base=base, rod=rod)
        )
    for link, _ in linkage.links:
        if len(pins := linkage.pins_of(link)) < 2:
            yield FieldError(
                f"links.{link}", tr("is held only at {pins}, so nothing drives it", pins=listed(pins) or tr("no point"))
            )


def _assembly(linkage: PlanarLinkage) -> Iterator[FieldError]:
    for point in linkage.pins:
        if point not in dict(linkage.ground + linkage.assembly):
            yield FieldError(
                f"assembly.{point}",
                tr("is missing. A rough position of {point} tells how the loops close", point=point),
            )
