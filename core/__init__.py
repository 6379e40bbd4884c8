"""The host of upfit, and its public API: load a configuration, run it, read the result, write a plugin."""

from .cli.common import (
    ConfigArgument,
    FormatOption,
    OnlyOption,
    OutputFormat,
    RulesOption,
    SetOption,
    UnitsOption,
    emit,
    host_of,
    open_config,
    read_option,
    split_names,
    tell,
)
from .config.configuration import Configuration
from .config.fields import (
    Angle,
    AngularSpeed,
    Area,
    Coefficient,
    Density,
    Distance,
    Duration,
    Efficiency,
    Factor,
    Flow,
    Force,
    Gap,
    Inertia,
    Length,
    Load,
    Mass,
    Measured,
    Moment,
    Number,
    Offset,
    Plausible,
    Point,
    Power,
    Pressure,
    Prose,
    Rating,
    SafetyFactor,
    SectionModulus,
    Share,
    Slope,
    Speed,
    Stiffness,
    Stress,
)
from .config.inputs import InputValue, list_inputs
from .config.library import ComponentSource, DataFolder, Entry, MemorySource, fold_name, not_found
from .config.limits import SOURCE_STATUS, Limit, Missing, Parameter, Setting, Source
from .config.model import Component, Extension, Model, Section
from .config.overrides import Resolver, value_at
from .config.paths import join_path, matches, split_assignment, split_path
from .config.rule_set import Cited, Criteria, Rule, RuleSet
from .config.schema import Schema
from .config.sections import REPORT, ReportInfo
from .config.shapes import Shape
from .config.validation import Validated, read_component
from .engine.analysis import Analysis, Lever, Step
from .engine.context import Context
from .engine.run import run
from .engine.standing import standing_limit
from .errors import Fault, FieldError, FieldErrors, InputError, NotAssessed, excerpt, not_given, suggestion
from .host.hooks import API_VERSION, Command, Register, ReportFormat, ReportOptions, hookimpl
from .host.host import Host
from .host.loading import check, is_result, load
from .host.outputs import OutputFile, output_file, read_language, write_report
from .io.documents import decode_unicode, parse_document, parse_value, read_bytes, read_document
from .io.text import align, csv_text, printable, protect_cell, shorten, unprotect_cell
from .io.writing import check_writable, write_whole
from .kinds.body import Footprint, LoadSpace
from .kinds.chassis import AxleGroup, Chassis, LiftAxle
from .kinds.cylinder import Cylinder
from .kinds.duty import Duty, Lift
from .kinds.manipulator import Attachment, Manipulator
from .kinds.masses import MassItem
from .kinds.outriggers import Legs
from .kinds.pin import Pin
from .kinds.position import Position
from .kinds.sections import (
    BODY,
    CHASSIS,
    COUPLING,
    DUTY,
    LIFT_AXLES,
    LIFTS,
    MANIPULATOR,
    MASSES,
    OUTLINE,
    OUTRIGGERS,
    TOWED,
    TRAILER,
    WEIGHED,
)
from .kinds.steel import Steel
from .kinds.trailer import Trailer, TruckCoupling
from .language.catalogs import known_languages, language_code, speaking
from .language.messages import listed, marked, plural, tr, tr_as
from .mechanics.buckling import buckling_load, euler_load
from .mechanics.cross_sections import (
    Piece,
    box_area,
    box_inertia,
    composite,
    rectangle_inertia,
    round_area,
    round_inertia,
    round_modulus,
    section_modulus,
    von_mises,
)
from .mechanics.hydraulics import cylinder_force, rod_speed
from .mechanics.mass import Body, combine, support_load
from .mechanics.pins import pin_bearing, pin_bending, pin_shear
from .mechanics.plane import cross
from .mechanics.sectors import Sector
from .products.axle_layout import AxleLayout, front_load, rear_load, share_out
from .products.combination import Combination, CouplingLoad
from .products.crane import Crane, HookLimit, Poses, SlewMotion, TippingLimit, crane_from_parts
from .products.hydraulics import CylinderDuty, CylinderLoads, CylinderRating
from .products.load_limits import LoadLimit, LoadLimits, PassingRange, passing_ranges
from .products.rating import MakerRating, maker_rating
from .products.recovery import Coupling, Grip, HitchCapacity, TowingResponse
from .products.vehicle import AddedMass, Axle, AxleLoads, LoadState, Mounting, Payload, Vehicle, WheelLoads
from .results.figures import (
    Arrow,
    Axis,
    Band,
    Cell,
    Circle,
    Column,
    Drawing,
    Element,
    Figure,
    Handle,
    Map,
    Mark,
    Marker,
    Outline,
    Plot,
    Polar,
    Region,
    Series,
    Sheet,
    Span,
    Table,
    Tone,
)
from .results.records import (
    STATUS_ORDER,
    Advice,
    ChartCell,
    Check,
    Coverage,
    Hazard,
    HazardStatus,
    LoadChart,
    Note,
    OpenPoint,
    OperatingLimit,
    Quantity,
    Sensitivity,
    Status,
    Verdict,
)
from .results.result import Result
from .results.rows import check_rows
from .results.serialise import result_data, to_json
from .search.advice import advise
from .search.sensitivity import sensitivity
from .search.solving import Bound, Miss, Solution, solve
from .search.sweeping import Sweep, SweepRow, sweep
from .units.dimension import Dimension, UnitSystem, split_quantity, unit_name
from .units.numbers import TOLERANCE, Rounding, format_number, format_utilisation, parse_number
from .units.table import (
    ACCELERATION,
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    AREA,
    DENSITY,
    DIMENSIONS,
    DISTANCE,
    ENERGY,
    ENGINE_SPEED,
    FLOW,
    FORCE,
    FREQUENCY,
    G_FORCE,
    INERTIA,
    LENGTH,
    LOAD,
    MASS,
    MASS_PER_LENGTH,
    MOMENT,
    NUMBER,
    POWER,
    PRESSURE,
    ROD_SPEED,
    SECOND_MOMENT,
    SECTION_MODULUS,
    SHARE,
    SLOPE,
    SPEED,
    STIFFNESS,
    STRESS,
    TIME,
    VOLUME,
    G,
)
from .units.trace import Array, Line, Real, Symbol, Term, term, working
from .units.words import Value, Words, join_words, phrase, say

# fmt: off
__all__ = [  # noqa: RUF022 (in groups by subject)
    "Analysis", "Lever", "Step",
    "Configuration",
    "ConfigArgument", "FormatOption", "OnlyOption", "OutputFormat", "RulesOption", "SetOption", "UnitsOption", "emit",
    "host_of", "open_config", "read_option", "split_names", "tell",
    "Context",
    "ACCELERATION", "ANGLE", "ANGULAR_ACCELERATION", "ANGULAR_SPEED", "AREA", "DENSITY", "DIMENSIONS", "DISTANCE",
    "ENERGY", "ENGINE_SPEED", "FLOW", "FORCE", "FREQUENCY", "G", "G_FORCE", "INERTIA", "LENGTH", "LOAD", "MASS",
    "MASS_PER_LENGTH", "MOMENT", "NUMBER", "POWER", "PRESSURE", "ROD_SPEED", "SECOND_MOMENT", "SECTION_MODULUS",
    "SHARE", "SLOPE", "SPEED", "STIFFNESS", "STRESS", "TIME", "VOLUME",
    "run",
    "Fault", "FieldError", "FieldErrors", "InputError", "NotAssessed", "excerpt", "suggestion",
    "Angle", "AngularSpeed", "Area", "Coefficient", "Density", "Distance", "Duration", "Efficiency", "Factor", "Flow",
    "Force", "Gap", "Inertia", "Length", "Load", "Mass", "Measured", "Moment", "Number", "Offset", "Plausible", "Point",
    "Power", "Pressure", "Rating", "SafetyFactor", "SectionModulus", "Share", "Slope", "Speed", "Stiffness", "Stress",
    "Arrow", "Axis", "Band", "Cell", "Circle", "Column", "Drawing", "Element", "Figure", "Map", "Mark", "Marker",
    "Outline", "Plot", "Polar", "Region", "Series", "Sheet", "Span", "Table", "Tone",
    "check_writable", "decode_unicode", "parse_document", "parse_value", "read_bytes", "read_document", "write_whole",
    "API_VERSION", "Command", "Register", "ReportFormat", "ReportOptions", "hookimpl",
    "Host",
    "InputValue", "list_inputs",
    "AxleGroup", "Chassis",
    "Cylinder",
    "Attachment", "Legs", "Manipulator",
    "Position",
    "Cited", "Rule", "RuleSet",
    "Steel",
    "ComponentSource", "DataFolder", "Entry", "MemorySource", "fold_name", "not_found",
    "SOURCE_STATUS", "Limit", "Missing", "Parameter", "Setting", "Source",
    "check", "is_result", "load",
    "buckling_load", "euler_load",
    "cylinder_force", "rod_speed",
    "Body", "combine", "support_load",
    "Pin", "pin_bearing", "pin_bending", "pin_shear",
    "Piece", "box_area", "box_inertia", "composite", "rectangle_inertia", "round_area", "round_inertia",
    "round_modulus", "section_modulus", "von_mises",
    "Component", "Extension", "Model", "Section",
    "TOLERANCE", "Rounding", "format_number", "format_utilisation", "parse_number",
    "OutputFile", "output_file", "write_report",
    "join_path", "matches", "split_assignment", "split_path",
    "Crane", "Poses", "SlewMotion", "TippingLimit", "crane_from_parts",
    "CylinderDuty", "CylinderLoads", "CylinderRating",
    "Grip", "HitchCapacity", "TowingResponse", "Coupling",
    "Axle", "AxleLoads", "LoadState", "Mounting", "Payload", "Vehicle", "WheelLoads",
    "STATUS_ORDER", "Advice", "Check", "Coverage", "Hazard", "HazardStatus", "Note", "OperatingLimit", "Quantity",
    "Sensitivity", "Status", "Verdict",
    "Result",
    "Schema",
    "advise", "sensitivity", "Bound", "Miss", "Solution", "solve", "Sweep", "SweepRow", "sweep",
    "CHASSIS", "DUTY", "LIFT_AXLES", "LIFTS", "MANIPULATOR", "MASSES", "OUTRIGGERS", "REPORT", "TOWED", "Duty", "Lift",
    "LiftAxle", "MassItem", "ReportInfo",
    "result_data", "to_json",
    "Shape",
    "check_rows",
    "align", "csv_text", "printable", "protect_cell", "shorten", "unprotect_cell",
    "Array", "Line", "Real", "Symbol", "Term", "term", "working",
    "Dimension", "UnitSystem", "Value", "Words", "join_words", "say", "split_quantity",
    "Validated", "read_component",
    "Resolver", "value_at",
    "cross",
    "listed", "marked", "phrase", "plural", "tr", "tr_as", "Prose",
    "known_languages", "language_code", "read_language", "speaking", "unit_name",
    "Criteria",
    "not_given",
    "standing_limit",
    "Handle",
    "OpenPoint", "ChartCell", "LoadChart",
    "LoadSpace", "Footprint",
    "Trailer", "TruckCoupling",
    "BODY", "OUTLINE", "WEIGHED", "COUPLING", "TRAILER",
    "Sector",
    "MakerRating", "maker_rating",
    "HookLimit",
    "AddedMass",
    "Combination", "CouplingLoad",
    "AxleLayout", "front_load", "rear_load", "share_out",
    "LoadLimit", "LoadLimits", "PassingRange", "passing_ranges",
]
# fmt: on
