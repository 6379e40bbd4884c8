"""The published hand calculation from tabulated arms, and the crane rebuilt from it, which the catalog ships."""

import cmath
import math

import numpy as np
from worked import Worked, study

from upfit.core import (
    MANIPULATOR,
    Cylinder,
    Limit,
    Source,
    Steel,
    pin_shear,
    rod_speed,
    round_area,
    term,
)
from upfit.core.testing import check_inline
from upfit.plugins.boom.geometry.kinematics import Stances, folded_arm
from upfit.plugins.boom.inputs.model import Boom, Hydraulics
from upfit.plugins.boom.inputs.structure import BoomBox
from upfit.plugins.boom.loads.capacity import drive_capacity, stall_forces
from upfit.plugins.boom.loads.design import Design
from upfit.plugins.boom.loads.dynamics import LOWERING_ALLOWANCE, cantilever_sag, hook_speed, reduced_mass, stop_factor
from upfit.plugins.boom.loads.statics import reaction, under
from upfit.plugins.boom.strength.link import add_link, cycle_stress, eye_area, seam_length
from upfit.plugins.boom.strength.members import internal_forces
from upfit.plugins.boom.strength.parts import Parts
from upfit.plugins.boom.strength.pins import add_pins, suspension_force

STUDY, MACHINE = study("boom")["study"], study("boom")["machine"]
PINS = {2: "upper", 6: "boom_pivot", 8: "lift_rod"}
DRIVES = {"lift": "lift", "jib": "jib", "tele": "telescope"}
HINGES = {"b": "boom_pivot", "o": "knuckle", "p": "rocker_pivot"}


def linear(dead, lever):
    return np.array([[dead], [lever]])


def tabulated():
    """Capacities and forces, in kN and m. With 1 / (1 + η) as the efficiency, they are those that the study prints."""
    oil, weights, found = STUDY["hydraulics"], STUDY["weights_kN"], {}
    drive, pressure = Hydraulics(count=oil["count"], efficiency=oil["cylinder_efficiency"]), oil["pressure_MPa"] * 1e6
    lift, jib = Cylinder(bore="125 mm", rod="70 mm"), Cylinder(bore="115 mm", rod="60 mm")
    push, pull = stall_forces(drive, lift, pressure)[0] / 1e3, stall_forces(drive, jib, pressure)[1] / 1e3
    found["lift-force"], found["jib-force"] = push, pull
    found["gross-moment-one-cylinder"] = stall_forces(Hydraulics(), lift, oil["datasheet_pressure_MPa"] * 1e3)[0] * 0.43
    for pose in STUDY["pose"]:
        for name, hinge, stall in (("lift", "B", push), ("jib", "O", pull)):
            if not (arms := pose.get(f"arms_about_{hinge}_m")):
                continue
            id, efficiency = pose["id"], oil["efficiency_per_hinge"] ** oil[f"{name}_hinges"]
            demand = linear(sum(weights[part] * arm for part, arm in arms.items()), arms["tool"])
            arm = pose["H_m"] if name == "lift" else folded_arm(pose["h1_m"], pose["h2_m"], pose["h3_m"])
            for rule, share in (("", efficiency), ("-published-rule", 1 / (1 + efficiency))):
                found[f"{name}-capacity{rule}-{id}"] = drive_capacity(demand, arm, stall, stall, share)[0]
                found[f"{name}-demand{rule}-{id}"] = under(demand / arm, pose["payload_kN"])[0] / share
            if name == "jib":
                found[f"jib-drive-moment-{id}"] = stall * arm
                found[f"link-force-{id}"] = under(demand / pose["h1_m"], pose["payload_kN"])[0]
                found[f"link-force-stall-{id}"] = stall * arm / pose["h1_m"]
    for case in STUDY["hinge_case"]:
        pose = next(pose for pose in STUDY["pose"] if pose["id"] == case["pose"])
        link, pulled, pushed = (
            cmath.rect(case[f"{force}_kN"], math.radians(case[f"{name}_direction_deg"]))
            for name, force in (
                ("link", "link_force"),
                ("jib_cylinder", "jib_cylinder_pull"),
                ("lift_cylinder", "lift_cylinder_push"),
            )
        )
        on_jib = pose["payload_kN"] + weights["tool"] + weights["jib"]
        found[f"reaction-o-{case['pose']}"] = abs(reaction(on_jib, link))
        found[f"reaction-p-{case['pose']}"] = abs(reaction(0.0, pulled, -link))
        found[f"reaction-b-{case['pose']}"] = abs(reaction(pose["payload_kN"] + sum(weights.values()), pushed))
    return found


def link_and_pins(static_force, design, factor):
    link, motion, found = STUDY["link"], STUDY["dynamics"], {}
    box = BoomBox(depth="70 mm", width="140 mm", wall="7 mm").section()
    area, inertia = box.area, box.inertia
    seam = seam_length(link["depth_m"], link["width_m"], link["boss_radius_m"])
    found |= {"link-area": area * 1e6, "link-inertia": inertia * 1e8, "weld-length": seam}
    hanging = motion["payload_kg"] + motion["tool_kg"]
    mass = reduced_mass(hanging, motion["jib_kg"] * motion["jib_centre_m"], motion["span_m"])
    piston = rod_speed(motion["flow_m3_s"], round_area(0.115), 1, motion["volumetric_efficiency"])
    tip = hook_speed(piston, motion["jib_length_m"], motion["jib_stroke_m"] / math.radians(motion["jib_swing_deg"]))
    sag = cantilever_sag(mass, motion["span_m"], 210e9, inertia)
    found |= {"reduced-mass": mass, "piston-speed": piston, "tip-speed": tip, "static-sag": sag}
    found["lowering-speed"] = LOWERING_ALLOWANCE * tip
    found["dynamic-factor"] = stop = stop_factor(LOWERING_ALLOWANCE * tip, sag)
    full, empty, given = link["force_kN"] / 1e3, link["force_empty_kN"] / 1e3, link["dynamic_factor"]
    found["link-stress"], found["link-stress-right-factor"] = given * full / area, stop * full / area
    found["link-stress-right-factor-and-force"] = stop * static_force / 1e3 / area
    found["link-eye-stress"] = given * full / eye_area(link["boss_radius_m"], link["bore_radius_m"], link["width_m"])
    found["weld-stress"], found["weld-stress-min"] = (given * f / (link["wall_m"] * seam) for f in (full, empty))
    found["fatigue-coefficient"] = full / cycle_stress(full, empty)
    found["fatigue-coefficient-reversed"] = 1 / cycle_stress(1.0, -1.0)
    found["static-allowable"] = (
        Steel(yield_strength="440 MPa").allowable_stress("normal", link["wall_m"], factor).term / 1e6
    )
    found["fatigue-allowable"] = found["static-allowable"] * found["fatigue-coefficient"]
    for pin in STUDY["pin"]:
        found[f"pin-{pin['number']}-area"] = section = round_area(pin["outer_m"], pin["inner_m"]) * 1e6
        found[f"pin-{pin['number']}-shear"] = pin_shear(pin["force_kN"] * 1e3, section)
    hook = STUDY["suspension"]
    weight = hook["payload_kN"] + STUDY["weights_kN"]["tool"]
    found["suspension-pin-force"] = suspension_force(weight, hook["rotator_torque_kNm"], hook["half_span_m"])
    # The study leaves out the extension's own weight.
    masses = {name: item for name, item in design.boom.masses.items() if item.on != "extension"}
    bare = Design(design.manipulator, design.boom.model_copy(update={"masses": masses}))
    found["telescope-force-worst"] = -bare.statics(Stances.of(0, -math.pi / 2)).driving("telescope", 19480)[1, 0] / 1e3
    return found


def stresses(design, factor, statics, payload):
    """In MPa, each member at its station alone, and the extension without the relief of its pads."""
    boom, dynamic, found = design.boom, design.boom.dynamic_factor, {}
    loaded, parts = statics.loaded(payload), Parts(term("k_d", dynamic))
    for member, section in boom.sections.items():
        axial, bending = np.abs(internal_forces(loaded, member, (section.station,))[:, 0])
        found[f"{member}-stress"] = dynamic * section.section().normal_stress(axial, bending)
    add_link(parts, boom, boom.linkage, factor)
    add_pins(parts, boom, design.manipulator, factor)
    modes = {mode.failure.id: dynamic * mode.scale * mode.effect.value(loaded) for mode in parts.modes}
    found |= {"link-stress": modes["boom.link.bar.stress"], "weld-stress": modes["boom.link.weld.stress"]}
    for number, name in PINS.items():
        found |= {f"pin-{number}-{mode}": modes[f"boom.pin.{name}.{mode}"] for mode in ("shear", "bending", "bearing")}
    return {key: value / 1e6 for key, value in found.items()}


def forces(statics, payload):
    """In kN."""
    found = {name: under(force, payload) for name, force in (*statics.cylinders.items(), ("link", statics.link))}
    for letter, joint in HINGES.items():
        force = under(statics.joints[joint], payload)
        found |= {f"force-{letter}": np.abs(force), f"{letter}-x": force.real, f"{letter}-y": force.imag}
    found["foot-force"], found["foot-moment"] = (under(load, payload) for load in statics.foot)
    found["telescope-extend"], found["telescope-retract"] = sliding = statics.driving("telescope", payload)
    found |= {"force-link": np.abs(found["link"]), "force-telescope": np.abs(sliding).max(axis=0)}
    return {key: value / 1e3 for key, value in found.items()}


def rebuilt(design, factor):
    boom, found = design.boom, {}

    def variant(**changes):
        drives = {name: getattr(boom, name).model_copy(update=update) for name, update in changes.items()}
        return Design(design.manipulator, boom.model_copy(update=drives))

    one = {"count": 1, "hinge_efficiency": 1.0}
    single, direct = variant(lift=one, jib=one), variant(jib={"linkage": None})
    for pose in MACHINE["pose"]:
        stances = Stances.of(math.radians(pose["boom_deg"]), math.radians(pose["jib_deg"]), pose["extension_m"])
        statics, payload = design.statics(stances), pose["payload_kN"] * 1e3
        placed, each = statics.placed, design.hydraulics(statics)
        own = forces(statics, payload) | stresses(design, factor, statics, payload)
        own |= {f"capacity-{short}": each[name] / 1e3 for short, name in DRIVES.items()}
        own |= {"capacity": min(each.values()) / 1e3, "allowed": design.allowed(statics) / 1e3}
        own |= {"hook-x": placed.hook.real, "hook-y": placed.hook.imag}
        own |= {f"arm-{name}": arm for name, arm in placed.arms.items()}
        own |= {f"arm-h{number}": arm for number, arm in enumerate(placed.jib.link_arms, 1)}
        own["capacity-single"] = min(single.hydraulics(single.statics(stances)).values()) / 1e3
        own["direct-arm"] = direct.statics(stances).placed.arms["jib"]
        own["direct-capacity"] = direct.hydraulics(direct.statics(stances))["jib"] / 1e3
        found |= {f"m-{pose['id']}-{key}": value[0] for key, value in own.items()}
    axes = [np.linspace(*ends, count) for ends, count in zip(boom.ranges, MACHINE["sweep_points"], strict=True)]
    statics = design.statics(Stances.of(*np.meshgrid(*axes)))
    payload = design.allowed(statics)
    swept = forces(statics, payload) | stresses(design, factor, statics, payload)
    return (
        found
        | {f"m-sweep-{key}": value.max() for key, value in swept.items()}
        | {"m-sweep-allowed-min": payload.min() / 1e3}
    )


def compute():
    result = check_inline({"manipulator": {"use": "Knuckle boom 65", "boom": {"dynamic_factor": 1.3}}})
    manipulator, setting = result.config.get(MANIPULATOR), result.config.settings["boom.yield_factor"]
    design, factor = Design(manipulator, manipulator.extension(Boom)), Limit(term("n", setting.value), Source(""))
    found = tabulated()
    found |= link_and_pins(found["link-force-p2x"], design, factor) | rebuilt(design, factor)
    for name in ("lift", "jib"):
        for key, quantity in (("closed", "shortest"), ("stroke", "stroke"), ("arm-min", "least_arm")):
            found[f"m-{name}-{key}"] = result.quantities[f"boom.drive.{name}.{quantity}"].value
    return found


DIVIDES = "The study divides the cylinder's force by 1 + η. Friction calls for multiplying it by η."
WORKED = Worked(
    "boom",
    "boom",
    compute,
    not_computed={
        "dead-moment-*": "A plain sum over the study's table of arms. The capacities that follow from it are tested.",
        "link-force-*published-rule-*": "Repeats the study's factor of 1.81, which unbalances the rocker.",
        "cycle-ratio": "upfit works with the two stresses, not their ratio. The fatigue coefficient tests the outcome.",
        "telescope-force": "The study's form ignores the overhang, which multiplies the friction at the pads.",
    },
    differs={
        "*-capacity-*": DIVIDES,
        "jib-demand-*": DIVIDES,
        "link-force-*": "The study multiplies the static force by 1.81, more than the stalled cylinders can give.",
        "dynamic-factor": "The study takes √(1 + v²/gδ); the peak after a sudden stop is 1 + v/√(gδ).",
        "weld-stress": "Most likely a misprint.",
        "weld-stress-min": "The study prints a force in place of the stress.",
        "fatigue-*": "The study gives the cycle a negative ratio, though both of its forces are tensile.",
        "pin-*": "The study adds the pin's bore to its area instead of subtracting it.",
        "suspension-pin-force": "The study puts the rotator's whole torque on one shear plane; the two share it.",
        "telescope-force-worst": "The study overlooks the hanging jib with its full load.",
    },
)
test_value = WORKED.test()
