"""The steps that are answered yes or no, and the torque."""

from collections.abc import Iterator

from fieldqa.checks.common import THE_PACK, THE_RECORD, missing
from fieldqa.checks.setting import Setting
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import at_most
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term


def _no(code: str, message: Message) -> Finding:
    return Finding(code, message, THE_PACK, term("no"), term("yes"))


# Each column, the answer that is a finding, and that finding.
ANSWERS = (
    ("gap_filled", False, _no("voids", Message("Adhesive did not fill the gap around the rod or bar."))),
    ("element_clean", False, _no("procedure", Message("The rod or bar was not clean and free of oil."))),
    ("initial_discard", False, _no("procedure", Message("The first adhesive from the pack was not discarded."))),
    ("supported_until_cure", False, _no("procedure", Message("The rod or bar was not supported until it cured."))),
    ("abandoned_filled", False, _no("procedure", Message("Abandoned holes were not filled."))),
    (
        "rebar_hit",
        True,
        Finding("rebar-hit", Message("The drill hit reinforcement."), THE_RECORD, term("yes"), term("no")),
    ),
)
HOLES_UNACCOUNTED = missing("abandoned_filled", Message("It is needed where holes were abandoned."))
TORQUE_UNTIMED = missing("loaded_at", Message("It is needed to show that the torque came after full cure."))
LOAD_UNTIMED = missing("loaded_at", Message("It is needed to show that the temporary load did not come too early."))


def check_workmanship(row: Reading, setting: Setting) -> Iterator[Finding]:
    for column, answer, finding in ANSWERS:
        if getattr(row, column) is answer:
            yield finding
    if row.abandoned_holes and row.abandoned_filled is None:
        yield HOLES_UNACCOUNTED
    if row.temporary_load_ratio and row.loaded_at is None:
        yield LOAD_UNTIMED
    if row.torque is None or row.torque.si == 0:
        return
    if row.loaded_at is None:
        yield TORQUE_UNTIMED
    limit = setting.torque
    if limit is None:
        message = Message("A torque of {found} was applied, and none is tabulated for this element.", found=row.torque)
        yield Finding("engineer-check", message, setting.torque_source or THE_RECORD, row.torque)
    elif not at_most(row.torque.si, limit.si):
        message = Message("The torque was {found}; the most allowed here is {limit}.", found=row.torque, limit=limit)
        yield Finding("over-torque", message, setting.torque_source, row.torque, limit)
