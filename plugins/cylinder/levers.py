"""What `--advise` may change in a cylinder that the file lists, and in the relief valves of a manipulator."""

from collections.abc import Iterator

from upfit.core import LENGTH, MANIPULATOR, Configuration, Lever, join_path, tr

from .inputs import CYLINDERS, SizeSeries
from .sizes import parts_of


def levers(config: Configuration) -> Iterator[Lever]:
    if (manipulator := config.get(MANIPULATOR)) and manipulator.relief:
        yield _relief("manipulator", tr("Port relief setting"), manipulator.relief, manipulator.pressure)
    entries = config.origin.catalog.entries(SizeSeries.kind)
    series: list[SizeSeries] = [config.origin.component(entry.kind, entry.name).value for entry in entries]
    for name, cylinder in (config.get(CYLINDERS) or {}).items():
        path = join_path(CYLINDERS.key, name)
        room = {
            "bore": (cylinder.rod if cylinder.rod < cylinder.bore else 0.0, cylinder.barrel or 2 * cylinder.bore),
            "rod": (cylinder.rod_bore, cylinder.bore),
        }
        titles = {"bore": tr("Bore of cylinder {name}", name=name), "rod": tr("Rod of cylinder {name}", name=name)}
        for part in parts_of(cylinder):
            (low, high), now = room[part], getattr(cylinder, part)
            sizes = sorted(
                {
                    size
                    for one in series
                    if one.suits(cylinder)
                    for size in one.sizes(part)
                    if max(low, now / 2) < size < high
                }
            )
            if choices := [LENGTH.write(size, "mm") for size in sorted(sizes, key=lambda size: abs(size - now))]:
                yield Lever(f"{path}.{part}", titles[part], choices=choices)
        if cylinder.barrel:
            yield Lever(
                f"{path}.barrel",
                tr("Barrel of cylinder {name}", name=name),
                cylinder.barrel,
                1.5 * cylinder.barrel,
                1e-3,
            )
        if pressure := cylinder.pressure:
            yield Lever(
                f"{path}.pressure", tr("Pressure of cylinder {name}", name=name), pressure / 2, 1.5 * pressure, 0.5e6
            )
        if cylinder.relief:
            yield _relief(path, tr("Relief setting of cylinder {name}", name=name), cylinder.relief, cylinder.pressure)


def _relief(path: str, title: str, relief: float, pressure: float | None) -> Lever:
    """No lower than the working pressure, or the valves would open in normal work."""
    return Lever(f"{path}.relief", title, pressure or relief / 2, 1.5 * max(relief, pressure or 0.0), 0.5e6)
