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
from .config.library import (
    CatalogEditor,
    ComponentSource,
    DataFolder,
    Entry,
    MemorySource,
    StoredEntries,
    fold_name,
    not_found,
)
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
from .engine.strength import check_mode
from .engine.unloading import check_limits, check_unloading
from .errors import Fault, FieldError, FieldErrors, InputError, NotAssessed, excerpt, not_given, suggestion
from .host.hooks import API_VERSION, Command, Register, ReportFormat, ReportOptions, hookimpl
from .host.host import Host
from .host.loading import check, is_result, load
from .host.outputs import OutputFile, output_file, read_language, write_report
from .io.documents import decode_unicode, parse_document, parse_value, read_bytes, read_document
from .io.text import align, csv_text, printable, protect_cell, shorten, unprotect_cell
from .io.writing import check_writable, write_whole
from .kinds.body import Footprint, LoadSpace
from .kinds.box import BoxSizes
from .kinds.chassis import AxleGroup, Chassis, LiftAxle
from .kinds.cylinder import Cylinder
from .kinds.duty import Duty, Lift
from .kinds.failure import FailureMode, StabilityLimit, SteelPart
from .kinds.manipulator import Attachment, Manipulator, agrees_with_chart
from .kinds.masses import MassItem, Unloading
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
from .kinds.steel import Steel, StressMode
from .kinds.trailer import Trailer, TruckCoupling
from .language.catalogs import known_languages, language_code, speaking
from .language.messages import listed, marked, plural, tr, tr_as
from .mechanics.boxes import BoxSection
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
from .mechanics.naming import name_if_traced
from .mechanics.pins import PinnedJoint, pin_bearing, pin_bending, pin_shear
from .mechanics.plane import cross
from .mechanics.sectors import TURN, Sector, rising_sector, sectors_overlap, split_sector
from .products.axle_layout import AxleLayout, front_load, rear_load, share_out
from .products.cargo import Cargo, CargoStates, UnloadingEnds, scaled_cargo, spread_part
from .products.combination import (
    Combination,
    CouplingLoad,
    TrainLimits,
    TrainLoads,
    seen_through,
    trailer_size,
    usual_drive,
)
from .products.crane import (
    BOOM_CENTRE,
    BOOM_SHARE,
    Crane,
    HookLimit,
    MountingLimit,
    Poses,
    SlewMotion,
    TippingLimit,
    crane_from_parts,
    poses_at,
    working_poses,
)
from .products.exposure import Wind, gust_on, lift_heights, raised_poses, sideways_moments
from .products.hydraulics import CylinderDuty, CylinderLoads, CylinderRating
from .products.load_limits import LimitBook, LoadLimit, LoadLimits, PassingRange, Reserve, passing_ranges
from .products.rating import MakerRating, maker_rating
from .products.recovery import Coupling, Grip, HitchCapacity, TowingResponse
from .products.space import DeckPart, deck_parts, fixed_places, room_to_move
from .products.vehicle import (
    AddedMass,
    Axle,
    AxleLoads,
    Extent,
    HeldLoad,
    LoadState,
    Mounting,
    OverallSize,
    Payload,
    Vehicle,
    WheelLoads,
)
from .results.figures import (
    XY,
    Arrow,
    Axis,
    Band,
    Bounds,
    Cell,
    Circle,
    Column,
    Drawing,
    DrawingFrame,
    Element,
    EquipmentViews,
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
    compare_with_limit,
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
    ROLL_STIFFNESS,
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
from .units.words import Value, Words, as_text, join_words, phrase, say

# fmt: off
__all__ = [  # noqa: RUF022 (by room)
    # cli
    "ConfigArgument", "FormatOption", "OnlyOption", "OutputFormat", "RulesOption", "SetOption", "UnitsOption", "emit",
    "host_of", "open_config", "read_option", "split_names", "tell",
    # config
    "Configuration", "Angle", "AngularSpeed", "Area", "Coefficient", "Density", "Distance", "Duration", "Efficiency",
    "Factor", "Flow", "Force", "Gap", "Inertia", "Length", "Load", "Mass", "Measured", "Moment", "Number", "Offset",
    "Plausible", "Point", "Power", "Pressure", "Prose", "Rating", "SafetyFactor", "SectionModulus", "Share", "Slope",
    "Speed", "Stiffness", "Stress", "InputValue", "list_inputs", "CatalogEditor", "ComponentSource", "DataFolder",
    "Entry", "MemorySource", "StoredEntries", "fold_name", "not_found", "Limit", "Missing", "Parameter",
    "SOURCE_STATUS", "Setting", "Source", "Component", "Extension", "Model", "Section", "Resolver", "value_at",
    "join_path", "matches", "split_assignment", "split_path", "Cited", "Criteria", "Rule", "RuleSet", "Schema",
    "REPORT", "ReportInfo", "Shape", "Validated", "read_component",
    # engine
    "Analysis", "Lever", "Step", "Context", "run", "standing_limit", "check_mode", "check_limits", "check_unloading",
    # errors
    "Fault", "FieldError", "FieldErrors", "InputError", "NotAssessed", "excerpt", "not_given", "suggestion",
    # host
    "API_VERSION", "Command", "Register", "ReportFormat", "ReportOptions", "hookimpl", "Host", "check", "is_result",
    "load", "OutputFile", "output_file", "read_language", "write_report",
    # io
    "decode_unicode", "parse_document", "parse_value", "read_bytes", "read_document", "align", "csv_text", "printable",
    "protect_cell", "shorten", "unprotect_cell", "check_writable", "write_whole",
    # kinds
    "Footprint", "LoadSpace", "BoxSizes", "AxleGroup", "Chassis", "LiftAxle", "Cylinder", "Duty", "Lift", "FailureMode",
    "StabilityLimit", "SteelPart", "Attachment", "Manipulator", "agrees_with_chart", "MassItem", "Unloading", "Legs",
    "Pin", "Position", "BODY", "CHASSIS", "COUPLING", "DUTY", "LIFTS", "LIFT_AXLES", "MANIPULATOR", "MASSES", "OUTLINE",
    "OUTRIGGERS", "TOWED", "TRAILER", "WEIGHED", "Steel", "StressMode", "Trailer", "TruckCoupling",
    # language
    "known_languages", "language_code", "speaking", "listed", "marked", "plural", "tr", "tr_as",
    # mechanics
    "BoxSection", "buckling_load", "euler_load", "Piece", "box_area", "box_inertia", "composite", "rectangle_inertia",
    "round_area", "round_inertia", "round_modulus", "section_modulus", "von_mises", "cylinder_force", "rod_speed",
    "Body", "combine", "support_load", "name_if_traced", "PinnedJoint", "pin_bearing", "pin_bending", "pin_shear",
    "cross", "Sector", "TURN", "rising_sector", "sectors_overlap", "split_sector",
    # products
    "AxleLayout", "front_load", "rear_load", "share_out", "Cargo", "CargoStates", "UnloadingEnds", "scaled_cargo",
    "spread_part", "Combination", "CouplingLoad", "TrainLimits", "TrainLoads", "seen_through", "trailer_size",
    "usual_drive", "BOOM_CENTRE", "BOOM_SHARE", "Crane", "HookLimit", "MountingLimit", "Poses", "SlewMotion",
    "TippingLimit", "crane_from_parts", "poses_at", "working_poses", "Wind", "gust_on", "lift_heights", "raised_poses",
    "sideways_moments", "CylinderDuty", "CylinderLoads", "CylinderRating", "LimitBook", "LoadLimit", "LoadLimits",
    "PassingRange", "Reserve", "passing_ranges", "MakerRating", "maker_rating", "Coupling", "Grip", "HitchCapacity",
    "TowingResponse", "DeckPart", "deck_parts", "fixed_places", "room_to_move", "AddedMass", "Axle", "AxleLoads",
    "Extent", "HeldLoad", "LoadState", "Mounting", "OverallSize", "Payload", "Vehicle", "WheelLoads",
    # results
    "Arrow", "Axis", "Band", "Bounds", "Cell", "Circle", "Column", "Drawing", "DrawingFrame", "Element",
    "EquipmentViews", "Figure", "Handle", "Map", "Mark", "Marker", "Outline", "Plot", "Polar", "Region", "Series",
    "Sheet", "Span", "Table", "Tone", "XY", "Advice", "ChartCell", "Check", "Coverage", "Hazard", "HazardStatus",
    "LoadChart", "Note", "OpenPoint", "OperatingLimit", "Quantity", "STATUS_ORDER", "Sensitivity", "Status", "Verdict",
    "compare_with_limit", "Result", "check_rows", "result_data", "to_json",
    # search
    "advise", "sensitivity", "Bound", "Miss", "Solution", "solve", "Sweep", "SweepRow", "sweep",
    # units
    "Dimension", "UnitSystem", "split_quantity", "unit_name", "Rounding", "TOLERANCE", "format_number",
    "format_utilisation", "parse_number", "ACCELERATION", "ANGLE", "ANGULAR_ACCELERATION", "ANGULAR_SPEED", "AREA",
    "DENSITY", "DIMENSIONS", "DISTANCE", "ENERGY", "ENGINE_SPEED", "FLOW", "FORCE", "FREQUENCY", "G", "G_FORCE",
    "INERTIA", "LENGTH", "LOAD", "MASS", "MASS_PER_LENGTH", "MOMENT", "NUMBER", "POWER", "PRESSURE", "ROD_SPEED",
    "ROLL_STIFFNESS", "SECOND_MOMENT", "SECTION_MODULUS", "SHARE", "SLOPE", "SPEED", "STIFFNESS", "STRESS", "TIME",
    "VOLUME", "Array", "Line", "Real", "Symbol", "Term", "term", "working", "Value", "Words", "as_text", "join_words",
    "phrase", "say",
]
# fmt: on
