"""What casts doubt on a record without being one of its values.

An export carries it in columns of its own. Without them a disputed record would read as a clean pass.
"""

from collections.abc import Iterator, Sequence

from fieldqa.checks.common import THE_RECORD
from fieldqa.model.columns import columns
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading

DOUBT_PREFIX = "doubt_"
ASSUMED = f"extra:{DOUBT_PREFIX}assumed"  # the columns that nobody observed
CLOCK = f"extra:{DOUBT_PREFIX}clock"  # the times came from a clock that cannot be trusted
DISPUTED = f"extra:{DOUBT_PREFIX}other_"  # and a column: what somebody else recorded there


def exported_doubts(rows: Sequence[Reading | ProofTest]) -> Iterator[Finding]:
    """The findings that these rows had in the project that they were exported from."""
    for row in rows:
        for header, text in row.extra:
            name = f"extra:{header}"
            if name == CLOCK:
                message = Message("The export says that these times came from a clock that cannot be trusted.")
                yield Finding("time-order", message, THE_RECORD, anchor=row.anchor)
            elif name.startswith(DISPUTED):
                message = Message(
                    "{column}: someone else recorded {other}. Someone must settle it.",
                    column=label(name.removeprefix(DISPUTED)),
                    other=text,
                )
                yield Finding("conflict", message, THE_RECORD, text, anchor=row.anchor)
            elif name == ASSUMED:
                needed = (each for each, column in columns(Reading).items() if column.needed)
                if unseen := tuple(label(each) for each in needed if each in text.split()):
                    message = Message("Nobody observed these values; they were assumed: {columns}.", columns=unseen)
                    yield Finding("engineer-check", message, THE_RECORD, anchor=row.anchor)
