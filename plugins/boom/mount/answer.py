"""Printing the mounts, or why there is none."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from upfit.core import (
    ANGLE,
    Dimension,
    OutputFile,
    OutputFormat,
    ReportOptions,
    UnitSystem,
    Value,
    Words,
    align,
    emit,
    say,
    tell,
)

from ..geometry.triangle import transfer_functions
from .drawing import sheet
from .layout import DIMENSION
from .proposal import Proposal

_FIRST = Dimension("angle per length", "rad/m", {"rad/m": 1.0, "rad/ft": 1 / 0.3048}, ["rad/m"], ["rad/ft"])
_SECOND = Dimension("angle per area", "rad/m²", {"rad/m²": 1.0, "rad/ft²": 1 / 0.3048**2}, ["rad/m²"], ["rad/ft²"])
_HEADS = {
    "angle": "Boom angle",
    "length": "Pin to pin",
    "arm": "Lever arm",
    "required_arm": "Needed",
    "velocity_transfer": "dφ/dL",
    "acceleration_transfer": "d²φ/dL²",
}


@dataclass(frozen=True)
class Printer:
    """Where and how a command answers."""

    title: str
    units: UnitSystem
    output: OutputFormat
    drawing: OutputFile | None

    def mounts(self, proposals: Sequence[Proposal], common: Mapping[str, Value], headline: Words) -> None:
        if self.drawing:
            self.drawing.write(sheet(self.title, proposals), ReportOptions(self.units))
            tell(f"Wrote {self.drawing.path}")
        quantities = {f"mount.{key}": value for key, value in common.items()}
        for number, proposal in enumerate(proposals, 1):
            quantities |= {f"mount.{number}.{key}": value for key, (_, value) in proposal.values.items()}
            for place, row in enumerate(positions(proposal), 1):
                quantities |= {f"mount.{number}.position.{place}.{key}": value for key, value in row.items()}
        described = [
            {
                "title": one.title,
                "cautions": [say(text) for text in one.cautions],
                "paste": one.paste,
                "sizing": one.sizing,
            }
            for one in proposals
        ]
        heads = [f"{key} [{value.dimension.si}]" for key, (_, value) in proposals[0].values.items()]
        rows = [[n, *(value.value for _, value in one.values.values())] for n, one in enumerate(proposals, 1)]
        emit(
            self.output,
            lambda: [say(headline, self.units), *self._lines(proposals)],
            {"mounts": described, "reason": ""},
            quantities,
            lambda: [["mount", *heads], *rows],
        )

    def no_mount(self, reason: Words) -> None:
        text = f"No mount: {say(reason, self.units)}."
        emit(self.output, lambda: [text], {"mounts": [], "reason": say(reason)}, rows=lambda: [["reason"], [text]])

    def _lines(self, proposals: Sequence[Proposal]) -> Iterator[str]:
        columns = range(1, len(proposals) + 1)
        rows = [
            [label, *(one.values[key][1].show(self.units) for one in proposals)]
            for key, (label, _) in proposals[0].values.items()
        ]
        yield from ("", *align([["", *(f"Mount {number}" for number in columns)], *rows], right=columns))
        shown = None
        for number, proposal in enumerate(proposals, 1):
            yield from ("", f"Mount {number}: {proposal.title}")
            yield from (f"Caution: {say(text, self.units)}." for text in proposal.cautions)
            table = positions(proposal)
            cells = [[value.show(self.units) for value in row.values()] for row in table]
            if cells != shown:
                yield from align([[_HEADS[key] for key in table[0]], *(shown := cells)], right=range(len(_HEADS)))
            yield from ("", *proposal.paste.splitlines())
            if proposal.sizing:
                yield f"# To size it, add --pressure and --relief to: upfit size cylinder {proposal.sizing}"
        yield from ("", "Paste one mount into a configuration; `upfit check` then proves it over the whole range.")


def positions(proposal: Proposal) -> list[dict[str, Value]]:
    """The positions that were asked for, or else five across the range."""
    mount, triangle, demands = proposal.mount, proposal.mount.triangle, proposal.setting.demands
    rows = []
    for index, angle in enumerate([d.angle for d in demands] or np.linspace(mount.low, mount.high, 5).tolist()):
        first, second = transfer_functions(arm := triangle.arm(angle), triangle.arm_rate(angle))
        row = {
            "angle": Value(round(angle, 12) + 0.0, ANGLE),
            "length": Value(float(triangle.length(angle)), DIMENSION),
            "arm": Value(abs(float(arm)), DIMENSION),
            **({"required_arm": Value(demands[index].arm, DIMENSION)} if demands else {}),
            "velocity_transfer": Value(float(first), _FIRST),
            "acceleration_transfer": Value(float(second), _SECOND),
        }
        rows.append(row)
    return rows
