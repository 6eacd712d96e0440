"""How far the proof tests of each population (a detail and an installer) have come."""

from dataclasses import dataclass

from sqlmodel import Session, select

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.proof_plan import ProofPlan
from fieldqa.checks.sampling import TestTally, tests_passed, tests_required
from fieldqa.services.designs import design_of
from fieldqa.store.tables import Population, StoredDetail
from fieldqa.store.tallies import read_tallies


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


def population_progress(session: Session, project_id: str, catalog: Catalog) -> list[Progress]:
    """Each population whose detail has a test plan, by detail and installer."""
    counts = read_tallies(session, project_id, "anchors", "untested", "due")
    details = {row.id: row for row in session.exec(select(StoredDetail).where(StoredDetail.project_id == project_id))}
    tallies = {
        (row.detail_id, row.installer): TestTally(**row.tally)
        for row in session.exec(select(Population).where(Population.project_id == project_id))
    }
    found = []
    for key in counts["anchors"].keys() | {key for key, tally in tallies.items() if tally.failed}:
        detail = details[key[0]]
        if plan := design_of(detail, catalog).proof:
            anchors, untested, due = (counts[kind][key] for kind in ("anchors", "untested", "due"))
            tally = tallies.get(key, TestTally())
            found.append(Progress(detail.id, detail.name, key[1], plan, anchors, untested, due, tally))
    return sorted(found, key=lambda progress: (progress.detail, progress.installer))
