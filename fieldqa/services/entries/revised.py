"""A blank in the record means "as designed", but revising a detail does not change what is already in the concrete."""

from collections.abc import Iterator
from datetime import datetime

from fieldqa.catalog.names import name_key
from fieldqa.checks.common import THE_DETAIL
from fieldqa.design.limits import EDGES
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.services.entries.batch import Batch
from fieldqa.services.merge import GROUP, agree
from fieldqa.store.tables import Installation, StoredDetail

# What the crew puts in place. The concrete and the member are the engineer's to restate.
_BUILT = ("product", "element", "size", "steel", "anchors_x", "anchors_y", "spacing_x", "spacing_y", *EDGES)


def check_revised(batch: Batch, row: Installation, detail: StoredDetail, now: Detail) -> Iterator[Finding]:
    """`now` is a load case of the latest revision."""
    if detail.revision == 1 or not row.observations:
        return
    begun = datetime.fromisoformat(row.observations[0]["at"])
    if begun >= detail.revised_at or not (revisions := batch.revisions_of(detail)):
        return
    then = next((case for at, case in reversed(revisions) if at <= begun), revisions[0][1])
    changes = tuple(
        Message("{name}: {value}", name=label(name), value=detail.rows[0].get(name, "–"))
        for name in _BUILT
        if _differs(getattr(then, name), getattr(now, name)) and _is_blank(row, name, then.anchors)
    )
    if changes:
        message = Message(
            "The detail was revised after this work began ({changes}). The record does not say what was built.",
            changes=changes,
        )
        yield Finding("engineer-check", message, THE_DETAIL)


def _differs(then: object, now: object) -> bool:
    if isinstance(then, str) and isinstance(now, str):
        return name_key(then) != name_key(now)
    return type(then) is not type(now) or not agree(then, now)


def _is_blank(row: Installation, name: str, anchors: int) -> bool:
    if name in row.readings.get(GROUP, {}):
        return False
    return not all(name in row.readings.get(str(anchor), {}) for anchor in range(1, anchors + 1))
