"""What an analysis hands to `cylinder`, and what it gets back."""

from collections.abc import Callable
from dataclasses import dataclass

from ..kinds.cylinder import Cylinder
from ..units.trace import Array
from ..units.words import Words


@dataclass(frozen=True)
class CylinderLoads:
    """The force on one cylinder in N cases, push positive, and its pin-to-pin length in each.

    Without `length`, each case is taken fully open. `describe` names one case for a reader.
    """

    force: Array
    length: Array | None = None
    describe: Callable[[int], Words] = lambda index: ""


@dataclass(frozen=True)
class CylinderDuty:
    """A cylinder at work. `name` goes into ids, as in `cylinder.NAME.push`; `path` is the cylinder's in the input.

    `pressure_path` names the input that gives the pressure, for when it is None. `moving` loads must be driven by that
    pressure; `held` ones, such as dynamic peaks, only held with the valves shut. `count` cylinders share the `flow`.
    `extension_piece` lengthens the cylinder between its pins. `inputs` are the patterns of the paths that the loads
    rest on.

    `travel` is the least and the greatest pin-to-pin length that the machine needs: with it the stroke is checked for
    fit, and oil and times are those of the stroke used. `end_factor` is the effective length's share in buckling.
    `extend_time` and `retract_time` are the longest that a stroke may take.
    """

    name: str
    title: str
    cylinder: Cylinder
    path: str
    pressure: float | None
    pressure_path: str
    moving: CylinderLoads | None = None
    held: CylinderLoads | None = None
    count: int = 1
    relief: float | None = None
    flow: float | None = None
    efficiency: float = 1.0
    back_pressure: float = 0.0
    extension_piece: float = 0.0
    inputs: tuple[str, ...] = ("*",)
    travel: tuple[float, float] | None = None
    end_factor: float = 1.0
    volumetric_efficiency: float = 1.0
    extend_time: float | None = None
    retract_time: float | None = None


@dataclass(frozen=True)
class CylinderRating:
    """What one cylinder of a duty may carry, in N, by its rod, wall, pressure rating and relief setting.

    `push` takes pin-to-pin lengths. `unknown` says which of these could not be worked out, and why; the forces are
    then only upper bounds, and may be infinite. `missing` has the paths that would settle them.
    """

    name: str
    push: Callable[[Array], Array]
    pull: float
    unknown: str = ""
    missing: tuple[str, ...] = ()
