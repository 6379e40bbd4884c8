"""Names that upfit took after plugin API 1. A third party's plugin that has one keeps it, and ours gives way."""

PLUGINS = ("body", "trailer", "turning", "tail_lift", "tipper", "pins", "workbench", "dxf")
"""Admitted after all others, and left out whole if one of their names is taken."""

SECTIONS = ("waived",)

KEYS = {
    "chassis": (
        *("combination_mass_limit", "cab_back", "frame_end", "front_overhang", "cab_height", "frame_height", "width"),
        "tyre_diameter",
    ),
    "manipulator": (
        *("load_chart", "zones", "mass", "cg", "derating", "mounting_space", "folded_height", "folded_width"),
        "slewing_torque",
    ),
    "cylinder": ("barrel_steel", "single_acting"),
    "hitch": ("extended", "towed_brakes"),
    "profile": ("flange_width",),
    "hazard_register": ("rule_sets", "classification"),
}
"""By kind. A plugin's sub-table of such a name hides our key."""
