"""The project's own settings, its people and its jacks."""

from sqlmodel import col, select

from fieldqa.model.columns import columns
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row, to_text
from fieldqa.model.person import Person
from fieldqa.model.project import ProjectSettings
from fieldqa.services.entries.backlog import judge_again
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.judge import person_id
from fieldqa.services.entries.settle import settle
from fieldqa.services.entries.shapes import ValuesData
from fieldqa.store.ids import named_id
from fieldqa.store.search import ever_with
from fieldqa.store.tables import Entry, Installation, Project, StoredJack, StoredPerson


def set_project(batch: Batch, entry: Entry, data: ValuesData) -> None:
    settings = parse_row(ProjectSettings, data.values)
    current = batch.access.project
    others = select(Project.id).where(Project.name == settings.name, Project.id != current.id)
    if batch.ledger.connection.scalar(others):
        raise InputError.at("name", Message("Another project has this name."))
    project = batch.ledger.get(Project, current.id) or batch.ledger.add(
        Project, entry, id=current.id, seed=current.seed, created_at=current.created_at
    )
    vars(project).update({name: getattr(settings, name) for name in columns(ProjectSettings)})
    batch.ledger.changed(Project, project, entry)
    entry.data["values"] = to_text(settings)


def set_person(batch: Batch, entry: Entry, data: ValuesData) -> None:
    """A certificate can change the verdicts of its holder's work."""
    person = parse_row(Person, data.values, batch.access.context)
    settle(batch)
    entry.subject = person_id(batch.access.project.id, person.name)
    stored = batch.ledger.get(StoredPerson, entry.subject) or batch.ledger.add(StoredPerson, entry, id=entry.subject)
    stored.name = person.name
    stored.values = entry.data["values"] = to_text(person)
    batch.ledger.changed(StoredPerson, stored, entry)
    batch.ledger.write_rows(Installation)
    batch.ledger.write_indexes()
    query = select(Installation.id).where(
        col(Installation.id).in_(ever_with(batch.access.project.id, "installer", person.name))
    )
    judge_again(batch, entry, batch.ledger.connection.scalars(query.order_by(col(Installation.sort_key))).all())


def jack_id(project_id: str, serial: str) -> str:
    return named_id(project_id, "jack", serial.casefold())


def set_jack(batch: Batch, entry: Entry, data: ValuesData) -> None:
    jack = parse_row(Jack, data.values, batch.access.context)
    entry.subject = jack_id(batch.access.project.id, jack.serial)
    stored = batch.ledger.get(StoredJack, entry.subject) or batch.ledger.add(StoredJack, entry, id=entry.subject)
    stored.serial = jack.serial
    stored.values = entry.data["values"] = to_text(jack)
    batch.ledger.changed(StoredJack, stored, entry)
