"""A record's doubts as the columns of an export, and back."""

from collections.abc import Mapping

from fieldqa.checks.doubts import ASSUMED, CLOCK, DISPUTED, DOUBT_PREFIX
from fieldqa.model.parse import parse_values
from fieldqa.model.reading import Reading
from fieldqa.services.merge import TIME_COLUMNS, Merged


def doubts_of(found: Mapping[str, Merged]) -> dict[str, str]:
    doubts = {DISPUTED + name: merged.rivals[0].text for name, merged in found.items() if merged.rivals}
    if assumed := [name for name, merged in found.items() if merged.standing.basis == "assumed"]:
        doubts[ASSUMED] = " ".join(assumed)
    if any(found[name].standing.observation["clock_doubtful"] for name in TIME_COLUMNS & found.keys()):
        doubts[CLOCK] = "yes"
    return doubts


def without_doubts(values: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in values.items() if not name.startswith(f"extra:{DOUBT_PREFIX}")}


def disputed_values(values: Mapping[str, str]) -> dict[str, str]:
    """Somebody else's values, or an InputError if they cannot be read."""
    disputed = {name.removeprefix(DISPUTED): text for name, text in values.items() if name.startswith(DISPUTED)}
    parse_values(Reading, disputed)
    return disputed
