"""What `--advise` may change in a boom."""

from collections.abc import Iterator

from upfit.core import MANIPULATOR, Configuration, Lever, join_path, tr

from .inputs.model import PATH, POSES, Boom
from .names import CYLINDERS

_MM = 1e-3


def levers(config: Configuration) -> Iterator[Lever]:
    manipulator = config.get(MANIPULATOR)
    if not manipulator or not (boom := manipulator.extension(Boom)):
        return
    if pressure := manipulator.pressure:
        yield Lever("manipulator.pressure", tr("Working pressure"), pressure / 2, 1.5 * pressure, 0.5e6)
    if moment := manipulator.lifting_moment:
        yield Lever("manipulator.lifting_moment", tr("Rated lifting moment"), moment / 4, moment, 500.0)
    if load := manipulator.max_load:
        yield Lever("manipulator.max_load", tr("Greatest hook load"), load / 4, load, 10.0)
    for name, pose in (config.get(POSES) or {}).items():
        if pose.payload:
            yield Lever(
                join_path(POSES.key, name, "payload"), tr("Payload of pose {name}", name=name), 0.0, pose.payload, 10.0
            )
    for name, drive in boom.drives.items():
        if cylinder := drive.cylinder:
            path, title = f"{PATH}.{name}.cylinder", CYLINDERS[name]
            if cylinder.rod < 0.8 * cylinder.bore:
                yield Lever(
                    f"{path}.rod", tr("{cylinder}: rod", cylinder=title), cylinder.rod, 0.8 * cylinder.bore, _MM
                )
            if cylinder.barrel:
                yield Lever(
                    f"{path}.barrel",
                    tr("{cylinder}: barrel", cylinder=title),
                    cylinder.barrel,
                    1.5 * cylinder.barrel,
                    _MM,
                )
            widest = cylinder.barrel - 2 * _MM if cylinder.barrel else 1.6 * cylinder.bore
            yield Lever(
                f"{path}.bore",
                tr("{cylinder}: bore", cylinder=title),
                cylinder.bore,
                widest,
                _MM if cylinder.barrel else 5 * _MM,
            )
            if (stroke := cylinder.stroke) and (closed := cylinder.closed_length):
                spare = min(0.1 * stroke, (closed - stroke) / 2)
                yield Lever(
                    f"{path}.stroke", tr("{cylinder}: stroke", cylinder=title), stroke - spare, stroke + spare, _MM
                )
                yield Lever(
                    f"{path}.closed_length",
                    tr("{cylinder}: closed length", cylinder=title),
                    closed - spare,
                    closed,
                    _MM,
                )
    for name, section in boom.sections.items():
        path, thickest = f"{PATH}.{join_path('sections', name)}", min(section.depth, section.width) / 4
        walls = {
            "wall": tr("Wall of section {name}", name=name),
            "web_thickness": tr("Webs of section {name}", name=name),
            "flange_thickness": tr("Flanges of section {name}", name=name),
        }
        for key, title in walls.items():
            if wall := getattr(section, key):
                yield Lever(f"{path}.{key}", title, wall, max(thickest, wall), _MM)
        yield Lever(
            f"{path}.depth", tr("Depth of section {name}", name=name), section.depth, 2 * section.depth, 5 * _MM
        )
    if boom.linkage and (bar := boom.linkage.bar):
        yield Lever(f"{PATH}.jib.linkage.bar.width", tr("Width of the link"), bar.width, 2 * bar.width, 5 * _MM)
    for name, pin in boom.pins.items():
        path = f"{PATH}.{join_path('pins', name)}"
        yield Lever(f"{path}.diameter", tr("Diameter of pin {name}", name=name), pin.diameter, 2 * pin.diameter, _MM)
        if pin.outer_edge:
            yield Lever(
                f"{path}.outer_edge",
                tr("Edge of the plates at pin {name}", name=name),
                pin.outer_edge,
                3 * pin.outer_edge,
                _MM,
            )
