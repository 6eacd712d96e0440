"""A project's details as they stand, and each one's revisions."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlmodel import Session, col, select

from fieldqa.checks.common import worst_first
from fieldqa.checks.job import tests_outstanding
from fieldqa.model.columns import columns
from fieldqa.model.detail import LOAD_CASE_COLUMNS, Detail
from fieldqa.model.finding import Finding, verdict_of
from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.progress import Progress, population_progress
from fieldqa.store.search import sort_key
from fieldqa.store.tables import Entry, Json, StoredDetail
from fieldqa.store.tallies import read_tallies

Rows = list[dict[str, str]]


class Change(NamedTuple):
    """One value before and after, as canonical text. `case` numbers its load case where there are several."""

    column: str
    was: str
    now: str
    case: int | None = None


@dataclass(frozen=True, slots=True)
class Revision:
    """`judged` installations were judged again after it; `verdicts` lists those that changed: code, tag, was, now."""

    number: int
    entry: Entry
    changes: list[Change]
    judged: int
    verdicts: list[Json]


def list_details(access: Access, session: Session) -> list[StoredDetail]:
    access.require(Permission.VIEW)
    found = session.exec(select(StoredDetail).where(StoredDetail.project_id == access.project.id))
    return sorted(found, key=lambda detail: sort_key(detail.name))


def detail_names(access: Access, session: Session) -> dict[str, str]:
    """By id, in the order of the names."""
    access.require(Permission.VIEW)
    found = session.exec(select(StoredDetail.id, StoredDetail.name).where(StoredDetail.project_id == access.project.id))
    return dict(sorted(found, key=lambda pair: sort_key(pair[1])))


def get_detail(access: Access, session: Session, detail_id: str) -> StoredDetail:
    access.require(Permission.VIEW)
    detail = session.get(StoredDetail, detail_id) if detail_id.isalnum() else None
    if detail is None or detail.project_id != access.project.id:
        raise NotFound
    return detail


def states_by_detail(access: Access, session: Session) -> dict[str, Counter[str]]:
    """How many installations of each detail are in each state."""
    access.require(Permission.VIEW)
    states: dict[str, Counter[str]] = defaultdict(Counter)
    for (detail_id, state), count in read_tallies(session, access.project.id, "state")["state"].items():
        states[detail_id][state] = count
    return states


def outcomes_with_tests(access: Access, session: Session, details: Sequence[StoredDetail]) -> dict[str, Json]:
    """By id. What is stored judges the design alone; a sound one is incomplete while its tests are outstanding."""
    access.require(Permission.VIEW)
    catalog = access.workspace.catalog(session.connection())
    populations = defaultdict(list)
    for each in population_progress(session, access.project.id, catalog, details):
        populations[each.detail_id].append(each)
    return {detail.id: _with_tests(detail.outcome, populations[detail.id]) for detail in details}


def _with_tests(outcome: Json, populations: Sequence[Progress]) -> Json:
    required, passed = sum(each.required for each in populations), sum(each.passed for each in populations)
    outcome = outcome | {"tests_required": required, "tests_passed": passed}
    if not any(each.outstanding for each in populations):
        return outcome
    findings = worst_first(
        (*map(Finding.from_json, outcome["findings"]), tests_outstanding(populations[0].plan, required, passed))
    )
    return outcome | {"verdict": verdict_of(findings), "findings": [finding.to_json() for finding in findings]}


def revisions_of(session: Session, detail: StoredDetail) -> list[Revision]:
    """The newest first. An entry that sent the same values again made no revision."""
    entries = session.exec(select(Entry).where(Entry.subject == detail.id).order_by(col(Entry.seq))).all()
    effects = [entry.data for entry in entries if entry.kind == "revision"]
    revisions: list[Revision] = []
    for entry in entries:
        if entry.kind == "detail" and (number := entry.outcome["revision"]) > len(revisions):
            changes = _changes(revisions[-1].entry.data["rows"], entry.data["rows"]) if revisions else []
            parts = [part for part in effects if part["revision"] == number]
            verdicts = [verdict for part in parts for verdict in part["changed"]]
            revisions.append(Revision(number, entry, changes, sum(part["judged"] for part in parts), verdicts))
    return revisions[::-1]


def _changes(before: Rows, after: Rows) -> list[Change]:
    cases = max(len(before), len(after))
    changes = []
    for name in columns(Detail):
        per_case = name in LOAD_CASE_COLUMNS and cases > 1
        for case in range(cases if per_case else 1):
            was, now = (rows[case].get(name, "") if case < len(rows) else "" for rows in (before, after))
            if was != now:
                changes.append(Change(name, was, now, case + 1 if per_case else None))
    return changes
