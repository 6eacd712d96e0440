"""The words that people read for each column."""

from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.person import Person
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading

_LABELS = {
    name: column.label
    for row_type in (Person, Jack, ProofTest, Detail, Reading)
    for name, column in columns(row_type).items()
}


def label(name: str) -> Message:
    """A column's label. One that we do not know reads as it is."""
    return Message(_LABELS[name]) if name in _LABELS else Message("{text}", text=name)
