"""The crane poses of the vehicle study, by the boom's kinematics."""

import numpy as np
from worked import Worked, study

from upfit.core import MANIPULATOR
from upfit.core.testing import check_inline
from upfit.plugins.boom.geometry.kinematics import Stances
from upfit.plugins.boom.inputs.model import Boom
from upfit.plugins.boom.loads.design import Design, as_poses


def compute():
    given = study("vehicle")["kinematics"]

    def point(*metres):
        return [f"{value} m" for value in metres]

    drive = {"cylinder": {"bore": "100 mm", "rod": "50 mm"}}  # the mounts do not move the members
    share = given["stick_cg_shift"]  # of the stick's mass, which slides out with the extension
    boom = {
        "pivot": point(given["pivot_radius_m"], given["pivot_z_m"]),
        "length": f"{given['boom_length_m']} m",
        "angle": ["0 deg", "60 deg"],
        "hook_offset": f"{-given['tip_offset_m']} m",
        "lift": drive | {"base": point(0.1, 0.8), "rod_pin": point(0.5, 0)},
        "jib": drive
        | {"length": f"{given['stick_length_m']} m", "angle": ["-90 deg", "0 deg"]}
        | {"base": point(2, 0.3), "lug": point(-0.2, 0.2)},
        "telescope": {"travel": "1.05 m"},
        "masses": {
            "boom": {"on": "boom", "mass": "1 kg", "at": point(given["boom_cg_m"], 0)},
            "jib": {"on": "jib", "mass": f"{1 - share} kg", "at": point(given["stick_cg_m"], 0)},
            "extension": {"on": "extension", "mass": f"{share} kg", "at": point(given["stick_cg_m"], 0)},
        },
    }
    manipulator = check_inline({"manipulator": {"boom": boom}}).config.get(MANIPULATOR)
    design, found = Design(manipulator, manipulator.extension(Boom)), {}
    for name, pose in given["pose"].items():
        angles = np.radians([pose["elevation_deg"], pose["knuckle_deg"] - 180])
        poses = as_poses(design.weights, design.statics(Stances.of(*angles, pose["extension_m"])).placed)
        for key, hook, masses in (
            ("radius", poses.radius, poses.mass_radius),
            ("height", poses.height, poses.mass_height),
        ):
            found[f"pose-{name}-tip-{key}"], found[f"pose-{name}-boom-cg-{key}"] = hook[0], masses[0, 0]
            found[f"pose-{name}-stick-cg-{key}"] = masses[0, 1:] @ poses.masses[1:]
    return found


WORKED = Worked(
    "vehicle",
    "boom",
    compute,
    ids=("pose-*",),
    not_computed={"pose-*-tool-*": "upfit hangs the attachments plumb from the hook's pin, and has no swinging tool."},
)
test_value = WORKED.test()
