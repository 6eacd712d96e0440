"""After the facts have changed: new verdicts, nonconformances, standings and populations."""

from collections.abc import Sequence

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.crews import firsts_changed, work_of
from fieldqa.services.entries.judge import judge
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE, reopen_if_given_up, review_findings, standing_of
from fieldqa.services.entries.populations import place_in_population, refresh_populations
from fieldqa.store.ids import printed_code
from fieldqa.store.search import searchable
from fieldqa.store.tables import Entry, Installation

_AT_A_TIME = 500  # installations in memory while many are judged again


def settle(batch: Batch) -> None:
    if not (batch.unjudged or batch.touched or batch.populations):
        return
    unjudged, batch.unjudged = batch.unjudged, {}
    rows = [batch.installation(code) for code in unjudged]
    before = {row.id: work_of(row) for row in rows}
    batch.fetch_tests(rows)
    for row in rows:
        reopen_if_given_up(batch, row, unjudged[row.id])
        _judge(batch, row, unjudged[row.id])
    for row, cause in list(firsts_changed(batch, before)):
        row.first = not row.first
        batch.touch(row, batch.touched.get(row.id) or batch.follow(cause, "evaluation", row.id, was=row.state))
        _judge(batch, row, cause)

    touched, batch.touched = batch.touched, {}
    for code, entry in touched.items():
        row = batch.installation(code)
        batch.ledger.changed(Installation, row, entry)
        review_findings(batch, row, entry)
        place_in_population(batch, row, entry)
        row.standing = standing_of(row)
        _describe(batch, row)
    refresh_populations(batch)


def _judge(batch: Batch, row: Installation, cause: Entry) -> None:
    try:
        judge(batch, row, cause)
    except InputError as error:
        if cause.subject == row.id:
            raise
        raise InputError(
            Fault(Message("{tag} cannot be judged after this change: {cause}", tag=row.tag, cause=fault.message))
            for fault in error.faults
        ) from None


def _describe(batch: Batch, row: Installation) -> None:
    row.area = (row.location or "").replace("，", ",").split(",")[0].strip()
    people_and_lots = [values.get(name) for values in row.readings.values() for name in ("installer", "lot")]
    detail = batch.detail(row.detail_id).name
    row.words = searchable([row.tag, row.id, printed_code(row.id), detail, row.location, *people_and_lots])


def judge_again(batch: Batch, cause: Entry, codes: Sequence[str]) -> list[dict[str, str]]:
    """New verdicts for many installations, but not for work that is out of service. Lists those that changed."""
    changed = []
    for start in range(0, len(codes), _AT_A_TIME):
        rows = batch.ledger.having(Installation, "id", codes[start : start + _AT_A_TIME])
        was = {row.id: row.state for row in rows if row.decision not in OUT_OF_SERVICE}
        batch.unjudged |= dict.fromkeys(was, cause)
        settle(batch)
        changed += [
            {"code": row.id, "tag": row.tag, "was": was[row.id], "now": row.state}
            for row in sorted(rows, key=lambda row: row.sort_key)
            if was.get(row.id, row.state) != row.state
        ]
        batch.write()
    return changed
