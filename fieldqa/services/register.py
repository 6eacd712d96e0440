"""A project's people and jacks, and when their certificates and calibrations run out."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Generic, Literal, TypeVar

from sqlmodel import Session, select

from fieldqa.catalog.names import name_key
from fieldqa.checks.proof_result import calibration_holds
from fieldqa.model.jack import Jack
from fieldqa.model.parse import parse_row
from fieldqa.model.person import Person
from fieldqa.services.access import Access, Permission
from fieldqa.services.workspace import now
from fieldqa.store.search import sort_key
from fieldqa.store.tables import StoredJack, StoredPerson
from fieldqa.store.tallies import read_tallies

WARNING_DAYS = 30
Validity = Literal["none", "early", "valid", "expiring", "expired"]
Record = TypeVar("Record", Person, Jack)


@dataclass(frozen=True, slots=True)
class Registered(Generic[Record]):
    """`until` is the last day on which its certificate or calibration holds; `validity` is as of today."""

    id: str
    name: str
    record: Record
    until: date | None
    validity: Validity

    @property
    def holds(self) -> bool:
        return self.validity in ("valid", "expiring")


def list_people(access: Access, session: Session) -> list[Registered[Person]]:
    access.require(Permission.VIEW)
    found = []
    for stored in session.exec(select(StoredPerson).where(StoredPerson.project_id == access.project.id)):
        person = parse_row(Person, stored.values)
        validity = _validity(access, person.certified_from, person.certified_until)
        found.append(Registered(stored.id, person.name, person, person.certified_until, validity))
    return sorted(found, key=lambda each: sort_key(each.name))


def list_jacks(access: Access, session: Session) -> list[Registered[Jack]]:
    access.require(Permission.VIEW)
    found = []
    for stored in session.exec(select(StoredJack).where(StoredJack.project_id == access.project.id)):
        jack = parse_row(Jack, stored.values)
        until = _calibrated_until(jack.calibrated_on)
        found.append(Registered(stored.id, jack.serial, jack, until, _validity(access, jack.calibrated_on, until)))
    return sorted(found, key=lambda each: sort_key(each.name))


def unregistered_installers(access: Access, session: Session, people: list[Registered[Person]]) -> list[str]:
    """Names in the records that belong to nobody in the register."""
    access.require(Permission.VIEW)
    known = {name_key(person.name) for person in people}
    named = read_tallies(session, access.project.id, "installer")["installer"]
    return sorted((name for name, _ in named if name_key(name) not in known), key=sort_key)


def _calibrated_until(calibrated_on: date) -> date:
    leap_year_later = calibrated_on + timedelta(days=366)
    return leap_year_later if calibration_holds(calibrated_on, leap_year_later) else leap_year_later - timedelta(days=1)


def _validity(access: Access, since: date | None, until: date | None) -> Validity:
    today = now().astimezone(access.zone).date()
    if until is None:
        return "none"
    if since and today < since:
        return "early"
    if until < today:
        return "expired"
    return "expiring" if (until - today).days <= WARNING_DAYS else "valid"
