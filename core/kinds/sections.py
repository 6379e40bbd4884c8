"""The top-level keys of a configuration that describe the vehicle, and the kinds of component."""

from typing import Any

from ..config.model import Section
from ..config.rule_set import RuleSet
from .chassis import Chassis, LiftAxle
from .cylinder import Cylinder
from .duty import Duty, Lift
from .manipulator import Attachment, Manipulator
from .masses import MassItem
from .outriggers import Outriggers
from .steel import Steel

KINDS = (Chassis, Manipulator, Attachment, Cylinder, Steel, RuleSet)

CHASSIS = Section("chassis", Chassis, "The vehicle that carries the equipment.")
MANIPULATOR = Section("manipulator", Manipulator, "The crane or loader.")
TOWED = Section("towed", Chassis, "The disabled vehicle that a recovery truck tows.")
MASSES = Section("masses", dict[str, MassItem], "Body, equipment, ballast and cargo.")
LIFTS = Section("lifts", dict[str, Lift], "The loads that the manipulator must lift.")
OUTRIGGERS = Section("outriggers", dict[str, Outriggers], "Pairs of legs beside the manipulator's own.")
LIFT_AXLES = Section("lift_axles", dict[str, LiftAxle], "Pusher and tag axles.")
DUTY = Section("duty", Duty, "What the vehicle must do.")

SECTIONS: tuple[Section[Any], ...] = (CHASSIS, MANIPULATOR, TOWED, MASSES, LIFTS, OUTRIGGERS, LIFT_AXLES, DUTY)
