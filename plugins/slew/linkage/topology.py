"""What makes a linkage unsound before any of it is solved."""

from collections.abc import Iterator
from itertools import combinations

from upfit.core import FieldError, excerpt, suggestion

from .closure import PlanarLinkage

_COINCIDENT = 1e-6  # m
_MOST_LINKS = 21


def unknown(path: str, what: str, name: str, known: list[str]) -> FieldError:
    return FieldError(path, f"there is no {what} {excerpt(name)}. {suggestion(name, known)}".strip())


def faults(linkage: PlanarLinkage) -> list[FieldError]:
    """The faults of the first stage that has any, since each stage relies on the one before."""
    return list(_names(linkage)) or list(_joints(linkage)) or list(_assembly(linkage))


def _names(linkage: PlanarLinkage) -> Iterator[FieldError]:
    links, points = [name for name, _ in linkage.links], list(linkage.bodies)
    if len(links) > _MOST_LINKS:
        yield FieldError("links", f"has {len(links)} links; at most {_MOST_LINKS} are solved")
    for name in (*links, *points):
        if not name.replace("_", "").replace("-", "").replace("'", "").isalnum():
            path = "ground" if name in dict(linkage.ground) else "links"
            yield FieldError(path, f"the name {excerpt(name)} may hold only letters, digits, _ and -")
    for link, own in linkage.links:
        if len(own) < 2:
            yield FieldError(f"links.{link}", "needs two points or more")
        for (first, here), (second, there) in combinations(own, 2):
            if abs(here - there) < _COINCIDENT:
                yield FieldError(f"links.{link}.{second}", f"the points {first} and {second} coincide")
    if linkage.output not in links:
        yield unknown("output", "link", linkage.output, links)
    yield from (unknown("cylinder_ends", "point", end, points) for end in linkage.cylinder if end not in points)
    for point, _ in linkage.assembly:
        if point not in points:
            yield unknown(f"assembly.{point}", "point", point, points)
        elif None in linkage.bodies[point]:
            yield FieldError(f"assembly.{point}", f"{point} is a ground point; give only the points that move")


def _joints(linkage: PlanarLinkage) -> Iterator[FieldError]:
    if linkage.mobility != 1:
        loose = [point for point in linkage.bodies if point not in linkage.pins]
        shared = [point for point, bodies in linkage.bodies.items() if len(bodies) > 1]
        hint = f"; no other body has {', '.join(loose)}" if loose and linkage.mobility > 1 else ""
        yield FieldError(
            "links",
            f"the mobility is 3 × {len(linkage.links)} links − 2 × {linkage.joints} joints = {linkage.mobility}, and "
            f"must be 1. Bodies are pinned where they share a point, here at {', '.join(shared) or 'none'}{hint}",
        )
        return
    if len(linkage.pivots) != 1:
        found = " and ".join(linkage.pivots) or "none"
        yield FieldError("output", f"must share one point with the ground, the column's axis; it shares {found}")
    base, rod = linkage.cylinder
    if set(linkage.bodies[base]) & set(linkage.bodies[rod]):
        yield FieldError("cylinder_ends", f"{base} and {rod} lie on one body, so the cylinder could not move")
    for link, _ in linkage.links:
        if len(pins := linkage.pins_of(link)) < 2:
            yield FieldError(f"links.{link}", f"is held only at {', '.join(pins) or 'no point'}, so nothing drives it")


def _assembly(linkage: PlanarLinkage) -> Iterator[FieldError]:
    for point in linkage.pins:
        if point not in dict(linkage.ground + linkage.assembly):
            yield FieldError(f"assembly.{point}", f"is missing. A rough position of {point} tells how the loops close")
