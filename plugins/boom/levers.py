"""What `--advise` may change in a boom."""

from collections.abc import Iterator

from upfit.core import MANIPULATOR, Configuration, Lever, join_path

from .inputs.model import PATH, POSES, Boom

_MM = 1e-3


def levers(config: Configuration) -> Iterator[Lever]:
    manipulator = config.get(MANIPULATOR)
    if not manipulator or not (boom := manipulator.extension(Boom)):
        return
    if pressure := manipulator.pressure:
        yield Lever("manipulator.pressure", "Working pressure", pressure / 2, 1.5 * pressure, 0.5e6)
    if moment := manipulator.lifting_moment:
        yield Lever("manipulator.lifting_moment", "Rated lifting moment", moment / 4, moment, 500.0)
    if load := manipulator.max_load:
        yield Lever("manipulator.max_load", "Greatest hook load", load / 4, load, 10.0)
    for name, pose in (config.get(POSES) or {}).items():
        if pose.payload:
            yield Lever(join_path(POSES.key, name, "payload"), f"Payload of pose {name}", 0.0, pose.payload, 10.0)
    for name, drive in boom.drives.items():
        if cylinder := drive.cylinder:
            path, title = f"{PATH}.{name}.cylinder", f"of the {name} cylinder"
            if cylinder.rod < 0.8 * cylinder.bore:
                yield Lever(f"{path}.rod", f"Rod {title}", cylinder.rod, 0.8 * cylinder.bore, _MM)
            if cylinder.barrel:
                yield Lever(f"{path}.barrel", f"Barrel {title}", cylinder.barrel, 1.5 * cylinder.barrel, _MM)
            widest = cylinder.barrel - 2 * _MM if cylinder.barrel else 1.6 * cylinder.bore
            yield Lever(f"{path}.bore", f"Bore {title}", cylinder.bore, widest, _MM if cylinder.barrel else 5 * _MM)
            if (stroke := cylinder.stroke) and (closed := cylinder.closed_length):
                spare = min(0.1 * stroke, (closed - stroke) / 2)
                yield Lever(f"{path}.stroke", f"Stroke {title}", stroke - spare, stroke + spare, _MM)
                yield Lever(f"{path}.closed_length", f"Closed length {title}", closed - spare, closed, _MM)
    for name, section in boom.sections.items():
        path, thickest = f"{PATH}.{join_path('sections', name)}", min(section.depth, section.width) / 4
        for key, title in (("wall", "Wall"), ("web_thickness", "Webs"), ("flange_thickness", "Flanges")):
            if wall := getattr(section, key):
                yield Lever(f"{path}.{key}", f"{title} of section {name}", wall, max(thickest, wall), _MM)
        yield Lever(f"{path}.depth", f"Depth of section {name}", section.depth, 2 * section.depth, 5 * _MM)
    if boom.linkage and (bar := boom.linkage.bar):
        yield Lever(f"{PATH}.jib.linkage.bar.width", "Width of the link", bar.width, 2 * bar.width, 5 * _MM)
    for name, pin in boom.pins.items():
        path = f"{PATH}.{join_path('pins', name)}"
        yield Lever(f"{path}.diameter", f"Diameter of pin {name}", pin.diameter, 2 * pin.diameter, _MM)
        if pin.outer_edge:
            yield Lever(
                f"{path}.outer_edge", f"Edge of the plates at pin {name}", pin.outer_edge, 3 * pin.outer_edge, _MM
            )
