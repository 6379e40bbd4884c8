"""What `--advise` may change in a slew drive."""

from collections.abc import Iterator

from upfit.core import MANIPULATOR, Configuration, Lever, tr

from .inputs.slew import PATH, slew_of

_MILLIMETRE, _LITRE_A_MINUTE = 1e-3, 1e-3 / 60


def levers(config: Configuration) -> Iterator[Lever]:
    manipulator, slew = config.get(MANIPULATOR), slew_of(config)
    if manipulator is None or slew is None:
        return
    if slew.flow or manipulator.flow:
        path, flow = (f"{PATH}.flow", slew.flow) if slew.flow else ("manipulator.flow", manipulator.flow or 0.0)
        yield Lever(path, tr("Flow to the slew cylinder"), flow / 50, flow, _LITRE_A_MINUTE / 10)
    if pressure := manipulator.pressure:
        yield Lever("manipulator.pressure", tr("Working pressure"), pressure / 2, 1.5 * pressure, 0.5e6)
    if slew.braking_time:
        yield Lever(f"{PATH}.braking_time", tr("Slew braking time"), slew.braking_time, 3 * slew.braking_time, 0.1)
    if (stroke := slew.cylinder.stroke) and not slew.table:
        longest = min(1.5 * stroke, 0.9 * (slew.cylinder.closed_length or 2 * stroke))
        yield Lever(f"{PATH}.cylinder.stroke", tr("Stroke of the slew cylinder"), 0.7 * stroke, longest, _MILLIMETRE)
    sizes = {
        f"pins.{name}.diameter": (tr("Diameter of slew pin {name}", name=name), pin.diameter)
        for name, pin in slew.pins.items()
    }
    for name, part in slew.parts.items():
        if part.thickness:
            sizes[f"parts.{name}.depth"] = tr("Depth of slew link {name}", name=name), part.depth
    if slew.spline:
        sizes["spline.length"] = tr("Length of the slew spline"), slew.spline.length
    if slew.column:
        sizes["column.diameter"] = tr("Diameter of the slew column"), slew.column.diameter
    for key, (title, size) in sizes.items():
        yield Lever(f"{PATH}.{key}", title, size, 2 * size, _MILLIMETRE)
