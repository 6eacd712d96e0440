"""What casts doubt on a record without being one of its values.

An export carries it in columns of its own. Without them a disputed record would import as a clean pass.
"""

from collections.abc import Mapping

from fieldqa.model.parse import parse_values
from fieldqa.model.reading import Reading
from fieldqa.services.merge import TIME_COLUMNS, Merged
from fieldqa.sheets.table import DOUBT_PREFIX

ASSUMED = f"extra:{DOUBT_PREFIX}assumed"  # the columns that nobody observed
CLOCK = f"extra:{DOUBT_PREFIX}clock"  # the times came from a clock that cannot be trusted
_DISPUTED = f"extra:{DOUBT_PREFIX}other_"  # and a column: what somebody else recorded there


def doubts_of(found: Mapping[str, Merged]) -> dict[str, str]:
    doubts = {_DISPUTED + name: merged.rivals[0].text for name, merged in found.items() if merged.rivals}
    if assumed := [name for name, merged in found.items() if merged.standing.basis == "assumed"]:
        doubts[ASSUMED] = " ".join(assumed)
    if any(found[name].standing.observation["clock_doubtful"] for name in TIME_COLUMNS & found.keys()):
        doubts[CLOCK] = "yes"
    return doubts


def without_doubts(values: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in values.items() if not name.startswith(f"extra:{DOUBT_PREFIX}")}


def disputed_values(values: Mapping[str, str]) -> dict[str, str]:
    """Somebody else's values, or an InputError if they cannot be read."""
    disputed = {name.removeprefix(_DISPUTED): text for name, text in values.items() if name.startswith(_DISPUTED)}
    parse_values(Reading, disputed)
    return disputed
