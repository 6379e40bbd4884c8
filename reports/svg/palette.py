"""Colours. Those of curves stay apart for readers with a red-green weakness, and none is the red of a limit."""

from upfit.core import Tone

INK = "#1c2530"
FAINT = "#566270"
RULE = "#dfe3e8"

STROKES: dict[Tone, str] = {
    "plain": INK,
    "muted": "#8792a0",
    "accent": "#1b5a96",
    "good": "#1d7044",
    "warn": "#a86200",
    "bad": "#b3261e",
}
FILLS: dict[Tone, str] = {
    "plain": "#e4e8ed",
    "muted": "#eceef1",
    "accent": "#c6dcf0",
    "good": "#c3e4cf",
    "warn": "#fbe3b0",
    "bad": "#f5c9c5",
}
CURVES = ("#1b5a96", "#d97a00", "#0a8f72", "#9a4fa0", "#3fa3dc", "#6b4a2b", "#d670a0", "#55606c")
AREAS = ("#b9d5ee", "#f1dfbd", "#d9c2e4", "#d3d7dc", "#c4f0f4", "#cdb8a0", "#f4f0a6", "#9fb0dd")
"""For regions that are neither good nor bad, so none is green or red."""

DASHED = "6 4"
CENTRE = "12 3 2 3"
LIMIT = "10 3 2 3"
REPEATS = ("", "2 2.5", "12 3")
"""The dashes of solid curves, each time that the colours come round again."""


def mixed(light: str, dark: str, share: float) -> str:
    """The colour that lies this share of the way from one to the other."""
    pairs = zip(bytes.fromhex(light[1:]), bytes.fromhex(dark[1:]), strict=True)
    return "#" + bytes(round(one + (other - one) * share) for one, other in pairs).hex()
