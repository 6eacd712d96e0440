"""Import into a project, and look at what it then holds."""

from sqlalchemy import func
from sqlmodel import select

from fieldqa.sheets.files import SheetFile
from fieldqa.sheets.importing import prepare_import, store_import
from fieldqa.store.tables import Entry, Installation
from tests import samples


def quietly(done, total):
    pass


def table(rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return "\n".join(
        "\t".join(cells) for cells in [names, *([row.get(name, "") for name in names] for row in rows)]
    ).encode()


def logged(tag, **values):
    return {"tag": tag, "detail": "A1", "inspector": "Inspector 1"} | samples.READING | values


def prepare(access, **tables):
    files = [
        SheetFile(f"{kind}.csv", rows if isinstance(rows, bytes) else table(rows), kind)
        for kind, rows in tables.items()
    ]
    return prepare_import(access.workspace, access, files, access.context, quietly)


def bring_in(access, **tables):
    """What was done with each row."""
    prepared = prepare(access, **tables)
    store_import(access, prepared, quietly)
    return [step.action for step in prepared.plan.steps if not step.ahead]


def journal_length(access):
    with access.workspace.read() as session:
        return session.exec(select(func.count()).select_from(Entry)).one()


def verdicts(access):
    with access.workspace.read() as session:
        rows = session.exec(select(Installation).where(Installation.project_id == access.project.id))
        return {row.tag: (row.state, row.outcome and samples.codes(row), row.load_after) for row in rows}
