"""The limits of a recovery truck that a file may leave out, and for which nothing else stands."""

from collections.abc import Iterator

from upfit.core import CHASSIS, TOWED, Configuration, OpenPoint, not_given, tr

from .inputs.hitch import HITCH


def open_points(config: Configuration) -> Iterator[OpenPoint]:
    if not (config.get(CHASSIS) and (hitch := config.get(HITCH))):
        return
    if not (config.value("chassis.tows.max") or config.value("chassis.combination_mass_limit")):
        yield OpenPoint(
            "towed_mass",
            tr("No maker's limit bounds the towed mass; give chassis.combination_mass_limit or chassis.tows.max"),
            ("chassis.combination_mass_limit", "chassis.tows.max"),
            "towing_control",
        )
    if config.value("chassis.tows.max") and not (hitch.rated_load or hitch.has_structure):
        text = tr(
            "Only the maker's range limits the load on the hook, as {reason}", reason=not_given("hitch.rated_load")
        )
        yield OpenPoint("hook_rating", text, ("hitch.rated_load",), "dropped_vehicle")
    if towed := config.get(TOWED):
        ends = {"front": towed.front, "rear": towed.rear}
        loaded = [end for end in ends if hitch.ends != (end,) or hitch.type == "wheel-lift"]
        paths = tuple(f"towed.{end}.rating" for end in loaded if not (ends[end].rating or ends[end].axle_ratings))
        if paths := (*paths, *(() if towed.gross_mass_limit else ("towed.gross_mass_limit",))):
            text = tr(
                "The towed vehicle is not checked against all its own ratings; give {paths}", paths=", ".join(paths)
            )
            yield OpenPoint("towed_ratings", text, paths, "towing_control")
    if clevis := hitch.sections.clevis:
        keys = (key for key in ("outer_plate", "width") if getattr(clevis, key) is None)
        if paths := tuple(f"hitch.sections.clevis.{key}" for key in keys):
            text = tr("The clevis is not checked in full, as {reason}", reason=not_given(*paths))
            yield OpenPoint("clevis", text, paths, "dropped_vehicle")
