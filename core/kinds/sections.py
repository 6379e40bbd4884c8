"""The top-level keys of a configuration that describe the vehicle, and the kinds of component."""

from typing import Any

from ..config.model import Section
from ..config.rule_set import RuleSet
from ..language.messages import tr
from .body import Footprint, LoadSpace
from .chassis import Chassis, LiftAxle
from .cylinder import Cylinder
from .duty import Duty, Lift
from .manipulator import Attachment, Manipulator
from .masses import MassItem, Weighing
from .outriggers import Outriggers
from .steel import Steel
from .trailer import Trailer, TruckCoupling

KINDS = (Chassis, Manipulator, Attachment, Cylinder, Steel, RuleSet)

CHASSIS = Section("chassis", Chassis, tr("The vehicle that carries the equipment."))
MANIPULATOR = Section("manipulator", Manipulator, tr("The crane or loader."))
TOWED = Section("towed", Chassis, tr("The disabled vehicle that a recovery truck tows."))
MASSES = Section("masses", dict[str, MassItem], tr("Body, equipment, ballast and cargo."))
LIFTS = Section("lifts", dict[str, Lift], tr("The loads that the manipulator must lift."))
OUTRIGGERS = Section("outriggers", dict[str, Outriggers], tr("Pairs of legs beside the manipulator's own."))
LIFT_AXLES = Section("lift_axles", dict[str, LiftAxle], tr("Pusher and tag axles."))
DUTY = Section("duty", Duty, tr("What the vehicle must do."))

# Several analyses read these. The plugins `body` and `trailer` register them, and can give way to a third party.
BODY = Section("body", LoadSpace, tr("The load space."))
OUTLINE = Section("outline", Footprint, tr("The vehicle's size over all."))
WEIGHED = Section("weighed", Weighing, tr("The empty vehicle on a weighbridge."))
COUPLING = Section("coupling", TruckCoupling, tr("The truck's fifth wheel or jaw."))
TRAILER = Section("trailer", Trailer, tr("The trailer."))

SECTIONS: tuple[Section[Any], ...] = (CHASSIS, MANIPULATOR, TOWED, MASSES, LIFTS, OUTRIGGERS, LIFT_AXLES, DUTY)
