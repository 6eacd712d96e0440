"""What several people observed of one installation, merged into one record.

An observation is stored as {entry, author_id, author, role, device, at, anchor, stage, corrects, clock_doubtful,
values, basis}. None is ever changed; the record is a function of the list.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from fieldqa.model.columns import columns
from fieldqa.model.detail import HOLES
from fieldqa.model.parse import parse_value
from fieldqa.model.quantity import Quantity, at_least, at_most
from fieldqa.model.reading import Reading
from fieldqa.store.tables import Json

GROUP = ""  # the key of the values that hold for the whole group
IMPORT_DEVICE = "import"
INSPECTING_ROLES = frozenset({"inspector", "operator"})
TIME_COLUMNS = frozenset(name for name, column in columns(Reading).items() if column.kind == "time")

_SAME_MOMENT = 60  # seconds between two people's taps
_NEVER_DISPUTED = frozenset({"notes", "location", "inspector", "witnessed"})
# While a dispute is open, the value that gives the later load time or the lower strength stands.
_MOST_CAUTIOUS_FIRST: dict[str, Callable[[Any], float]] = {
    "base_temperature": lambda value: value.si,
    "cure_temperature_min": lambda value: value.si,
    "embedment": lambda value: value.si,
    "hole": lambda value: -HOLES.index(value),
    "injected_at": lambda value: -value.timestamp(),
    "set_at": lambda value: -value.timestamp(),
}


@dataclass(slots=True)
class Claim:
    """One person's word on one value."""

    column: str
    text: str
    observation: Json

    @property
    def basis(self) -> str:
        return str(self.observation["basis"][self.column])

    @property
    def role(self) -> str:
        return str(self.observation["role"])

    @property
    def author(self) -> str:
        return str(self.observation["author"])

    @property
    def value(self) -> Any:
        known = columns(Reading).get(self.column)
        return parse_value(known, self.text) if known else self.text


@dataclass(slots=True)
class Merged:
    """The claim that stands, every claim still in force, and those that disagree with it."""

    standing: Claim
    claims: tuple[Claim, ...]
    rivals: tuple[Claim, ...] = ()

    @property
    def text(self) -> str:
        if self.standing.column == "notes":
            return "\n".join(dict.fromkeys(claim.text for claim in self.claims))
        return self.standing.text


Record = dict[str, dict[str, Merged]]  # by anchor number (or GROUP), then by column


def merge(observations: Iterable[Json]) -> Record:
    in_force: dict[str, dict[str, list[Claim]]] = {}
    for observation in observations:
        claims = in_force.setdefault(str(observation["anchor"] or GROUP), {})
        for column, text in observation["values"].items():
            if column == "inspection" and text == "continuous" and observation["role"] not in INSPECTING_ROLES:
                continue  # only the inspector can say that they were there throughout
            kept = [old for old in claims[column] if not _supersedes(observation, old)] if column in claims else []
            claims[column] = [*kept, Claim(column, text, observation)] if text else kept
    return {
        anchor: {column: _settle(found) for column, found in claims.items() if found}
        for anchor, claims in in_force.items()
    }


def _supersedes(new: Json, claim: Claim) -> bool:
    old = claim.observation
    if new["role"] == "contractor" and old["role"] != "contractor":
        return False
    if new["device"] == old["device"] == IMPORT_DEVICE:
        return True
    if new["device"] == IMPORT_DEVICE:
        return False  # a spreadsheet never silences what someone recorded at the hole
    if new["corrects"]:
        return True
    return claim.column != "notes" and (new["author_id"], new["device"]) == (old["author_id"], old["device"])


def _settle(claims: list[Claim]) -> Merged:
    if len(claims) == 1:
        return Merged(claims[0], (claims[0],))
    observed = [claim for claim in claims if claim.basis != "assumed"] or claims
    standing = max(reversed(observed), key=_weight)
    column = standing.column
    if column in _NEVER_DISPUTED or column.startswith("extra:"):
        return Merged(observed[-1], tuple(claims))
    if column in _MOST_CAUTIOUS_FIRST and not all(agree(claim.value, standing.value) for claim in observed):
        standing = min(observed, key=lambda claim: _MOST_CAUTIOUS_FIRST[column](claim.value))
    return Merged(standing, tuple(claims), tuple(c for c in observed if not agree(c.value, standing.value)))


def _weight(claim: Claim) -> tuple[bool, bool, bool]:
    trusted = not (claim.column in TIME_COLUMNS and claim.observation["clock_doubtful"])
    return trusted, claim.role != "contractor", claim.basis in ("measured", "confirmed")


def agree(one: Any, other: Any) -> bool:
    if isinstance(one, Quantity):
        return one.si == other.si or (at_least(one.si, other.si) and at_most(one.si, other.si))
    if isinstance(one, datetime):
        return bool(abs((one - other).total_seconds()) <= _SAME_MOMENT)
    return bool(one.casefold() == other.casefold() if isinstance(one, str) else one == other)


def last_imported(observations: Iterable[Json]) -> dict[str, dict[str, str]]:
    """What the spreadsheets last said, by anchor, whatever has been corrected since."""
    said: dict[str, dict[str, str]] = {}
    for observation in observations:
        if observation["device"] == IMPORT_DEVICE:
            said.setdefault(str(observation["anchor"] or GROUP), {}).update(observation["values"])
    return {anchor: {name: text for name, text in values.items() if text} for anchor, values in said.items()}
