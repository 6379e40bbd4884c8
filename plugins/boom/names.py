"""What a reader calls the drives, members and joints, by their keys."""

from upfit.core import tr

DRIVES = {"lift": tr("Lift drive"), "jib": tr("Jib drive"), "telescope": tr("Telescope drive")}
BY_DRIVE = {"lift": tr("lift drive"), "jib": tr("jib drive"), "telescope": tr("telescope drive")}
CYLINDERS = {"lift": tr("Lift cylinder"), "jib": tr("Jib cylinder"), "telescope": tr("Telescope cylinder")}
MEMBERS = {"column": tr("Column"), "boom": tr("Boom"), "jib": tr("Jib"), "extension": tr("Extension")}
JOINTS = {
    "boom_pivot": tr("Boom pivot"),
    "lift_base": tr("Lift cylinder's base"),
    "lift_rod": tr("Lift cylinder's rod"),
    "knuckle": tr("Knuckle"),
    "jib_base": tr("Jib cylinder's base"),
    "jib_rod": tr("Jib cylinder's rod"),
    "rocker_pivot": tr("Rocker pivot"),
    "link_rocker": tr("Link's rocker end"),
    "link_jib": tr("Link's jib end"),
    "telescope_base": tr("Telescope cylinder's base"),
    "telescope_rod": tr("Telescope cylinder's rod"),
    "suspension": tr("Suspension"),
}
PINS = {
    "boom_pivot": tr("Pin at the boom pivot"),
    "lift_base": tr("Pin at the lift cylinder's base"),
    "lift_rod": tr("Pin at the lift cylinder's rod"),
    "knuckle": tr("Pin at the knuckle"),
    "jib_base": tr("Pin at the jib cylinder's base"),
    "jib_rod": tr("Pin at the jib cylinder's rod"),
    "rocker_pivot": tr("Pin at the rocker pivot"),
    "link_rocker": tr("Pin at the link's rocker end"),
    "link_jib": tr("Pin at the link's jib end"),
    "telescope_base": tr("Pin at the telescope cylinder's base"),
    "telescope_rod": tr("Pin at the telescope cylinder's rod"),
    "suspension": tr("Pin at the suspension"),
}


def with_name(title: str, name: str, key: str) -> str:
    """A part's title, and the user's name for it where that is not just its key."""
    return title if name == key else tr("{part} ({name})", part=title, name=name)
