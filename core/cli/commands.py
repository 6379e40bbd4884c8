"""The host's own commands."""

from ..host.hooks import Command
from .check import check
from .examples import examples, new
from .plugin import list_plugins, new_plugin
from .solve import solve
from .sweep import sweep

COMMANDS = (
    Command("check", check, "upfit check kamaz-f65s --set 'masses.cargo.mass=8 t' --report report.html"),
    Command("solve", solve, "upfit solve kamaz-f65s --vary 'manipulator.outriggers.spread=2 m..6 m'"),
    Command("sweep", sweep, "upfit sweep kamaz-f65s --vary 'chassis=*' --vary 'masses.cargo.mass=6 t..10 t:3'"),
    Command("examples", examples, "upfit examples"),
    Command("new", new, "upfit new my-truck.toml --from kamaz-f65s"),
    Command("plugin list", list_plugins, "upfit plugin list", "List plugins, or start one of your own."),
    Command("plugin new", new_plugin, "upfit plugin new winch-rope"),
)
