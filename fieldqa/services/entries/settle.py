"""After the facts have changed: new verdicts, nonconformances, standings and populations."""

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.crews import firsts_changed, work_of
from fieldqa.services.entries.judge import judge, withdraw_verdict
from fieldqa.services.entries.nonconformances import reopen_if_given_up, review_findings, standing_of
from fieldqa.services.entries.populations import place_in_population, refresh_populations
from fieldqa.services.entries.replacements import predecessors
from fieldqa.store.search import searchable
from fieldqa.store.tables import Entry, Installation


def settle(batch: Batch) -> None:
    if not (batch.unjudged or batch.touched or batch.populations):
        return
    unjudged, batch.unjudged = batch.unjudged, {}
    rows = [batch.installation(code) for code in unjudged]
    before = {row.id: work_of(row) for row in rows}
    batch.fetch_tests(rows)
    for row in rows:
        if row.state == "planned":
            reopen_if_given_up(batch, row, unjudged[row.id])
        _judge(batch, row, unjudged[row.id])
        if row.first and work_of(row) != before[row.id]:
            _judge(batch, row, unjudged[row.id])  # an unwitnessed first is named by what the judging has just stored
    for row, cause in list(firsts_changed(batch, before)):
        row.first = not row.first
        batch.touch(row, batch.touched.get(row.id) or batch.follow(cause, "evaluation", row.id, was=row.state))
        _judge(batch, row, cause)

    touched, batch.touched = batch.touched, {}
    for code, entry in touched.items():
        row = batch.installation(code)
        review_findings(batch, row, entry)
        place_in_population(batch, row, entry)
        row.standing = standing_of(batch, row)
        _describe(batch, row)
        batch.ledger.changed(Installation, row, entry)
    for code, entry in touched.items():
        for earlier in predecessors(batch, batch.installation(code)):
            if (standing := standing_of(batch, earlier)) != earlier.standing:
                earlier.standing = standing
                batch.ledger.changed(Installation, earlier, entry)
    refresh_populations(batch)


def settle_before_overwriting(batch: Batch, row: Installation) -> None:
    """A finding reaches the engineer even if the entry that removes it is sent with the one that raised it."""
    if row.id in batch.unjudged:
        settle(batch)


def _judge(batch: Batch, row: Installation, cause: Entry) -> None:
    try:
        judge(batch, row, cause)
    except InputError as error:
        if cause.subject == row.id:
            raise
        reasons = [
            Message("{tag} cannot be judged after this change: {cause}", tag=row.tag, cause=fault.message)
            for fault in error.faults
        ]
        if not batch.cause_is_stored:
            raise InputError(map(Fault, reasons)) from None
        withdraw_verdict(batch, row, cause, reasons)


def _describe(batch: Batch, row: Installation) -> None:
    row.area = (row.location or "").replace("，", ",").split(",")[0].strip()
    people_and_lots = [values.get(name) for values in row.readings.values() for name in ("installer", "lot")]
    detail = batch.detail(row.detail_id).name
    row.words = searchable([row.tag, detail, row.location, *people_and_lots])
