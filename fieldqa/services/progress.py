"""How far the proof tests of each population (a detail and an installer) have come."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import bindparam, literal_column, select
from sqlmodel import Session, col

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.proof_plan import ProofPlan
from fieldqa.checks.sampling import TestTally, tests_passed, tests_required
from fieldqa.services.designs import design_of
from fieldqa.store.ledger import plain
from fieldqa.store.prepared import Prepared, select_in
from fieldqa.store.tables import Population, StoredDetail
from fieldqa.store.tallies import Tally

_COUNTED = ("anchors", "untested", "due")
_DETAILS = Prepared(
    select(col(StoredDetail.id), col(StoredDetail.name), col(StoredDetail.product_id), col(StoredDetail.rows)).where(
        col(StoredDetail.project_id) == bindparam("project")
    )
)
_COUNTS = select(col(Tally.kind), col(Tally.first), col(Tally.second), col(Tally.count)).where(
    col(Tally.project_id) == bindparam("project"),
    col(Tally.kind).in_([literal_column(f"'{kind}'") for kind in _COUNTED]),
)
_TESTED = select(col(Population.detail_id), col(Population.installer), col(Population.tally)).where(
    col(Population.project_id) == bindparam("project")
)


@dataclass(frozen=True, slots=True)
class Progress:
    """All counts are of anchors."""

    detail_id: str
    detail: str
    installer: str
    plan: ProofPlan
    anchors: int
    untested: int
    due: int  # drawn and untested
    tally: TestTally

    @property
    def required(self) -> int:
        return tests_required(self.plan, self.anchors, self.tally)

    @property
    def passed(self) -> int:
        return tests_passed(self.plan, self.anchors, self.tally)

    @property
    def outstanding(self) -> int:
        """An anchor that failed cannot be tested again; its nonconformance answers for it."""
        return min(self.required - self.passed, self.untested)

    @property
    def every_anchor(self) -> bool:
        """Every untested anchor is due, so there is nothing to draw."""
        return 0 < self.untested <= self.outstanding

    @property
    def to_draw(self) -> int:
        return 0 if self.every_anchor else max(0, self.outstanding - self.due)


def population_progress(
    session: Session, project_id: str, catalog: Catalog, details: Sequence[StoredDetail] | None = None
) -> list[Progress]:
    """Each population whose detail has a test plan, by detail and installer. With `details`, only theirs."""
    connection = session.connection()
    if details is None:
        details = [plain(StoredDetail, row) for row in _DETAILS.rows(connection, project=project_id)]
    plans = {detail.id: (detail.name, plan) for detail in details if (plan := design_of(detail, catalog).proof)}
    counts: dict[tuple[str, str], dict[str, int]] = defaultdict(lambda: dict.fromkeys(_COUNTED, 0))
    for row in select_in(connection, _COUNTS, "first", plans, project=project_id):
        counts[row["first"], row["second"]][row["kind"]] = row["count"]
    tallies = {
        (row["detail_id"], row["installer"]): TestTally(**row["tally"])
        for row in select_in(connection, _TESTED, "detail_id", plans, project=project_id)
    }
    found = []
    for key in counts.keys() | tallies.keys():
        (name, plan), tally = plans[key[0]], tallies.get(key, TestTally())
        if counts[key]["anchors"] or tally.failed:
            found.append(Progress(key[0], name, key[1], plan, tally=tally, **counts[key]))
    return sorted(found, key=lambda progress: (progress.detail, progress.installer))
