"""Looking after the whole store: verifying it, backing it up and restoring it. For the command line only."""

from pathlib import Path

from sqlalchemy import Connection, func, select
from sqlmodel import col

from fieldqa.model.errors import Refused
from fieldqa.model.messages import Message
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.backup import Step, count_rows, opened_backup, replace_all, write_backup
from fieldqa.store.database import Database
from fieldqa.store.site_tables import ProductFile, User
from fieldqa.store.tables import Entry
from fieldqa.store.verify import Audit, audit_projects


def verify(database: Database, report: ReportProgress | None = None) -> list[Audit]:
    with database.snapshot() as connection:
        return list(audit_projects(connection, _steps(report, _count(connection, Entry))))


def has_entry(workspace: Workspace, head: str) -> bool:
    """Whether a journal holds an entry whose hash begins so."""
    with workspace.database.snapshot() as connection:
        return bool(connection.scalar(select(col(Entry.seq)).where(col(Entry.hash).startswith(head)).limit(1)))


def back_up(workspace: Workspace, path: Path, report: ReportProgress | None = None) -> None:
    if path.exists():
        raise Refused(
            Message("{name} exists, and a backup never replaces a file. Choose another name.", name=path.name)
        )
    if not path.parent.is_dir():
        raise Refused(Message("There is no folder {name}.", name=str(path.parent)))
    with workspace.database.snapshot() as connection:
        rows = count_rows(connection)
    write_backup(workspace.database, path, _steps(report, rows))


def restore(
    workspace: Workspace, path: Path, *, replace: bool, despite_faults: bool, report: ReportProgress | None = None
) -> tuple[list[Audit], Path | None]:
    """Returns what the backup held, and where any data that it replaced was put first."""
    with workspace.database.snapshot() as connection:
        occupied = any(_count(connection, table) for table in (Entry, User, ProductFile))
    if occupied and not replace:
        raise Refused(
            Message("There is data here already; nothing was changed. Restore into an empty place, or add --replace.")
        )
    with opened_backup(path, workspace.folder) as backup:
        audits = verify(backup, report)
        faults = tuple(f"{audit.name}: {fault}" for audit in audits for fault in audit.faults)
        if faults and not despite_faults:
            message = Message(
                "The records in {name} fail verification ({faults}). "
                "Nothing was changed; --despite-faults restores them as they are.",
                name=path.name,
                faults=faults[:5],
            )
            raise Refused(message)
        replaced = workspace.folder / f"replaced-{now():%Y%m%dT%H%M%S%f}.backup" if occupied else None
        if replaced:
            back_up(workspace, replaced, report)
        with backup.snapshot() as connection:
            rows = count_rows(connection)
        replace_all(workspace.database, backup, _steps(report, rows))
    return audits, replaced


def _count(connection: Connection, table: type) -> int:
    return connection.scalar(select(func.count()).select_from(table)) or 0


def _steps(report: ReportProgress | None, total: int) -> Step:
    done = 0

    def step(count: int) -> None:
        nonlocal done
        done += count
        if report:
            report(done, total)

    return step
