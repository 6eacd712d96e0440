"""What is still open in a project. The final statement is complete only when nothing is."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import func
from sqlmodel import Session, col, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from fieldqa.model.messages import N_
from fieldqa.services.access import Access, Permission
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.progress import Progress, population_progress
from fieldqa.store.site_tables import Job, JobChunk
from fieldqa.store.tables import Installation
from fieldqa.store.tallies import read_tallies

# The standings that keep an installation open, the most pressing first.
OPEN_STANDINGS = {
    "queued": N_("Waiting for the engineer"),
    "repair": N_("To be repaired"),
    "replace": N_("To be replaced"),
    "incomplete": N_("Record incomplete"),
    "planned": N_("Not yet installed"),
}


@dataclass(frozen=True, slots=True)
class OpenItems:
    standings: dict[str, int]  # installations in each of OPEN_STANDINGS that has any
    curing: int
    populations: list[Progress]
    recorded: int  # installations that are more than planned
    storing: bool  # an accepted import, or the verdicts after a revision, are not all in the journal yet

    @property
    def untested(self) -> list[Progress]:
        """The populations with tests outstanding."""
        return [population for population in self.populations if population.outstanding]

    @property
    def complete(self) -> bool:
        return bool(self.recorded) and not (self.standings or self.curing or self.untested or self.storing)


def open_items(access: Access, session: Session, at: datetime) -> OpenItems:
    access.require(Permission.VIEW)
    project_id = access.project.id
    counts = read_tallies(session, project_id, "standing", "state")
    progress = population_progress(session, project_id, access.workspace.catalog(session.connection()))
    waiting = select(JobChunk.job_id).join(Job, col(Job.id) == JobChunk.job_id).where(Job.project_id == project_id)
    return OpenItems(
        {name: count for name in OPEN_STANDINGS if (count := counts["standing"][name, ""])},
        session.exec(select(func.count()).select_from(curing(project_id, at).order_by(None).subquery())).one(),
        progress,
        sum(count for (_, state), count in counts["state"].items() if state != "planned"),
        session.exec(waiting.limit(1)).first() is not None,
    )


def curing(project_id: str, at: datetime) -> SelectOfScalar[Installation]:
    """Installations in service that may not be loaded yet, the soonest cured first."""
    in_service = or_(col(Installation.decision).is_(None), col(Installation.decision).not_in(OUT_OF_SERVICE))
    query = select(Installation).where(Installation.project_id == project_id, col(Installation.load_after) > at)
    return query.where(in_service).order_by(col(Installation.load_after))
