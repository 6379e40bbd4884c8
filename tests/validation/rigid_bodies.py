"""Configurations as MuJoCo models, with x ahead of the rear axle, y to the left and z up.

MuJoCo is told no tipping line, centre of gravity or lever arm. Its solver finds which supports carry the vehicle.
"""

import itertools
import math
import os

import numpy as np
from scipy.optimize import brentq

from .comparison import GRAVITY, si
from .machines import place, supports

os.environ.setdefault("MUJOCO_GL", "disable")  # nothing is drawn, so no display is needed
import mujoco

_BALL = 1e-3
# Contacts that only push, as hard as MuJoCo allows. Its friction cone is soft, and would load a wheel that has lifted.
_CONTACT = 'solimp="0.9999 0.9999 0.001" solref="-1e-6 -1e-6" condim="1"'
# In place of friction, the vehicle can only rise, pitch and roll, about axes on the ground.
_FREEDOMS = '<joint type="slide" axis="0 0 1"/><joint axis="0 1 0"/><joint axis="1 0 0"/>'


def _text(*numbers):
    return " ".join(map(str, numbers))


def _weight(mass, x, y, z, name=""):
    named = f'name="{name}"' if name else ""
    inertial = f'<inertial pos="0 0 0" mass="{mass}" diaginertia="1 1 1"/>'
    return f'<body {named} pos="{_text(x, y, z)}">{inertial}</body>'


def _turned(axis, angle):
    return [math.cos(angle / 2), *(math.sin(angle / 2) * part for part in axis)]


def _point(given):
    along, up = si(given)
    return along, 0, up


def _carried(boom, member):
    return "".join(_weight(si(m["mass"]), *_point(m["at"])) for m in boom["masses"].values() if m["on"] == member)


def _site(name, given):
    return f'<site name="{name}" pos="{_text(*_point(given))}"/>'


def _members(boom, jointed):
    """The boom and all that it carries, as nested bodies. Without joints it is locked in whatever pose it is put."""

    def body(name, at, kind, inside):
        axis = "1 0 0" if kind == "slide" else "0 -1 0"
        joint = f'<joint name="{name}" type="{kind}" axis="{axis}"/>' if jointed else ""
        inertial = '<inertial pos="0 0 0" mass="1e-6" diaginertia="1 1 1"/>'
        return f'<body name="{name}" pos="{_text(*at)}">{joint}{inertial}{_carried(boom, name)}{inside}</body>'

    jib = boom.get("jib")
    hook = _weight(1e-6, si((jib or boom)["length"]), 0, si(boom["hook_offset"]), "hook")
    outboard = body("extension", (0, 0, 0), "slide", hook)
    if jib:
        outboard = body("jib", (si(boom["length"]), 0, 0), "hinge", _site("lug", jib["lug"]) + outboard)
        outboard += _site("jib_base", jib["base"])
        if link := jib.get("linkage"):
            pins = _site("rocker_rod", link["rod_pin"]) + _site("rocker_link", [link["rocker"], "0 m"])
            outboard += body("rocker", _point(link["pivot"]), "hinge", pins)
    outboard += _site("lift_rod", boom["lift"]["rod_pin"])
    return _site("lift_base", boom["lift"]["base"]) + body("boom", _point(boom["pivot"]), "hinge", outboard)


def drive_forces(boom, pose):
    """The push of each drive, and the link's pull, that hold the pose against gravity."""
    jib = boom.get("jib", {})
    link, bars = jib.get("linkage"), {"lift": ("lift_base", "lift_rod")}
    if jib:
        bars["jib"] = "jib_base", "rocker_rod" if link else "lug"
    if link:
        bars["link"] = "rocker_link", "lug"
    tendons = (f'<spatial name="{n}"><site site="{a}"/><site site="{b}"/></spatial>' for n, (a, b) in bars.items())
    motors = (f'<motor tendon="{name}" gear="{-1 if name == "link" else 1}"/>' for name in bars)
    model = mujoco.MjModel.from_xml_string(
        f'<mujoco><option gravity="0 0 {-GRAVITY}"/><worldbody>{_members(boom, jointed=True)}</worldbody>'
        f'<tendon>{"".join(tendons)}</tendon><actuator>{"".join(motors)}<motor joint="extension"/></actuator></mujoco>'
    )
    data = mujoco.MjData(model)
    model.body("hook").mass[:] = si(pose["payload"])
    mujoco.mj_setConst(model, data)
    for joint in {"boom", "jib", "extension"} & set(pose):
        data.joint(joint).qpos[:] = si(pose[joint])
    mujoco.mj_forward(model, data)
    if link:

        def gap(angle):
            data.joint("rocker").qpos[:] = angle
            mujoco.mj_forward(model, data)
            return data.ten_length[model.tendon("link").id] - si(link["link"])

        x, _, z = data.body("boom").xmat.reshape(3, 3).T @ (data.site("lug").xpos - data.body("rocker").xpos)
        gap(brentq(gap, math.atan2(z, x), math.atan2(z, x) + math.pi))  # the link's pin lies to the left
    effects = []
    for unit in np.eye(model.nu):
        data.ctrl[:] = unit
        mujoco.mj_forward(model, data)
        effects.append(data.qfrc_actuator.copy())
    return dict(zip([*bars, "telescope"], np.linalg.solve(np.transpose(effects), data.qfrc_bias), strict=True))


def _on_pivot(chassis, balls):
    """The front axle, with the first two supports, is a body on a hinge. The rest keeps the kerb's centre."""
    pivot, span, kerb = chassis["front"]["pivot"], si(chassis["wheelbase"]), si(chassis["kerb_mass"])
    mass, at = si(pivot["axle_mass"]), np.array([span, 0, si(pivot["axle_height"])])
    hinge = f'<joint axis="1 0 0" pos="{_text(span, 0, si(pivot["height"]))}"/>'
    axle = f"<body>{hinge}{_weight(mass, *at)}{''.join(balls[:2])}</body>"
    return [
        axle,
        _weight(kerb - mass, *(kerb * np.array(place(chassis["cg"])) - mass * at) / (kerb - mass)),
        *balls[2:],
    ]


class StandingVehicle:
    """A rigid body on a plane. The slope is made by tilting gravity."""

    def __init__(self, document, laden):
        chassis, self.crane = document["chassis"], document.get("manipulator")
        balls = [f'<geom size="{_BALL}" mass="0" pos="{_text(x, y, _BALL)}"/>' for _, x, y in supports(document)]
        rocks = chassis["front"].get("mode") == "pivoting"
        self.needs = 4 if rocks else 3
        parts = (
            _on_pivot(chassis, balls) if rocks else [_weight(si(chassis["kerb_mass"]), *place(chassis["cg"])), *balls]
        )
        aboard = [item for item in document["masses"].values() if laden or not item.get("cargo")]
        parts += [_weight(si(item["mass"]), *place(item["at"])) for item in aboard]
        if self.crane:
            fixed, slewing = self._crane_parts()
            parts.append(
                f'<body pos="{_text(*place(self.crane["at"]))}">{fixed}<body name="slewing">{slewing}</body></body>'
            )
        self.model = mujoco.MjModel.from_xml_string(
            f'<mujoco><option tolerance="1e-12"/><default><geom {_CONTACT}/></default><worldbody>'
            f'<geom type="plane" size="0 0 1"/><body pos="0 0 -1e-7">{_FREEDOMS}{"".join(parts)}</body>'
            "</worldbody></mujoco>"
        )
        self.data = mujoco.MjData(self.model)
        self.column, self.hook = (self.model.body(name).id if self.crane else 0 for name in ("slewing", "hook"))

    def _crane_parts(self):
        if boom := self.crane.get("boom"):
            return _carried(boom, "base"), _carried(boom, "column") + _members(boom, jointed=False)
        parts = self.crane["parts"].items()
        fixed = [_weight(si(part["mass"]), *_point(part["stowed"])) for _, part in parts if "full_reach" not in part]
        slewing = [_weight(si(part["mass"]), 0, 0, 1, name) for name, part in parts if "full_reach" in part]
        return "".join(fixed), "".join(slewing) + _weight(1e-6, 0, 0, 1, "hook")

    def put_hook(self, radius, rise):
        """For point masses, as in the manual: no part lies beyond the hook, and each rises with it."""
        self.model.body("hook").pos[:] = radius, 0, si(self.crane["hook"]["height"]) + rise
        for name, part in self.crane["parts"].items():
            if "full_reach" in part:
                out, up = si(part["full_reach"])
                self.model.body(name).pos[:] = min(out, radius), 0, up + rise * min(out / radius, 1)

    def put_boom(self, angle, extension):
        """Returns the hook's radius."""
        self.model.body("boom").quat[:] = _turned((0, -1, 0), angle)
        self.model.body("extension").pos[0] = extension
        mujoco.mj_kinematics(self.model, self.data)
        return math.dist(self.data.xpos[self.hook, :2], self.data.xpos[self.column, :2])

    def tips(self, slew, downhill, slope, load=0.0, factor=1.0):
        """Whether too few supports carry it. `factor` multiplies the load and the pull down the slope."""
        along, down = GRAVITY * math.sin(slope), -GRAVITY * math.cos(slope)
        x, y = factor * along * math.cos(downhill), factor * along * math.sin(downhill)
        self.model.opt.gravity[:] = x, y, down
        if self.crane:
            self.model.body_quat[self.column] = _turned((0, 0, 1), slew)
            self.data.xfrc_applied[self.hook, :3] = load * x, load * y, load * factor * down
        mujoco.mj_forward(self.model, self.data)
        return np.count_nonzero(self.data.efc_force > 1e-3) < self.needs


def threshold(tips, high):
    """The least amount below `high` at which `tips(amount)`, by halving."""
    low = 0.0
    while high - low > 2e-5 * high > 1e-9:
        middle = (low + high) / 2
        low, high = (low, middle) if tips(middle) else (middle, high)
    return high


def least(tips, sector, sloping, most):
    """The least amount at which `tips(slew, downhill, amount)`: over a grid of both directions, then a finer one."""
    found, worst, (low, high) = most, None, sector

    def search(slews, downhills):
        nonlocal found, worst
        grid = list(itertools.product(slews, downhills if sloping else [0.0]))
        for index in np.random.default_rng(0).permutation(len(grid)):  # in order, each would need its own halving
            if tips(*grid[index], found * (1 - 1e-4)):
                found, worst = threshold(lambda amount, at=grid[index]: tips(*at, amount), found), grid[index]

    search(np.linspace(low, high, math.ceil(math.degrees(high - low) / 6) + 1), np.radians(range(0, 360, 30)))
    if worst:
        search(np.clip(worst[0] + np.radians(range(-4, 5)), low, high), worst[1] + np.radians(range(-20, 21, 5)))
    return found
