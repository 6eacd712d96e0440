"""The entries of one transaction, and the rows that they have touched so far."""

from collections.abc import Iterable
from datetime import datetime
from functools import cached_property
from typing import Any
from uuid import uuid4

from sqlalchemy import Connection, select
from sqlmodel import col

from fieldqa.catalog.catalog import Catalog
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row
from fieldqa.services.access import Access
from fieldqa.services.merge import Record, merge
from fieldqa.services.workspace import now
from fieldqa.store.ledger import Ledger
from fieldqa.store.site_tables import Job
from fieldqa.store.tables import Entry, Installation, StoredDetail, StoredTest


class Batch:
    """Handlers change the facts; `settle` then judges each installation once, however many entries it had."""

    def __init__(self, access: Access, connection: Connection) -> None:
        self.access = access
        self.ledger = Ledger(connection, access.project.id)
        self.now = now()
        self.touched: dict[str, Entry] = {}  # installation id: its latest entry, since the last settling
        self.unjudged: dict[str, Entry] = {}  # installation id: the entry that calls for a new verdict
        self.populations: dict[tuple[str, str], Entry] = {}  # detail id and installer, whose tests have changed
        self.backlog: list[Job] = []  # verdicts to give after the commit
        self.cause_is_stored = False  # so it is too late to refuse it
        self._by_tag: dict[str, Installation | None] = {}
        self._by_name: dict[str, StoredDetail] = {}
        self._revisions: dict[str, list[tuple[datetime, Detail]]] = {}
        self._tests: dict[str, list[StoredTest]] = {}
        self._records: dict[str, tuple[int, Record]] = {}

    @cached_property
    def catalog(self) -> Catalog:
        return self.access.workspace.catalog(self.ledger.connection)

    def append(self, kind: str, role: str, data: dict[str, Any], **envelope: Any) -> Entry:
        actor = self.access.actor
        defaults = {"sent": "", "made_at": self.now} | ({} if "id" in envelope else {"id": str(uuid4())})
        return self.ledger.append(
            kind=kind,
            role=role,
            data=data,
            author_id=actor.id,
            author=actor.name,
            server_time=self.now,
            **defaults | envelope,
        )

    def follow(self, cause: Entry, kind: str, subject: str | None, **data: Any) -> Entry:
        """An entry for something that the app does because of another."""
        return self.append(kind, cause.role, {"cause": cause.id, **data}, subject=subject)

    def touch(self, row: Installation, entry: Entry, *, judge: bool = False) -> None:
        self.ledger.changed(Installation, row, entry)
        self.touched[row.id] = entry
        if judge:
            self.unjudged[row.id] = entry

    def write(self) -> None:
        """Write a settled batch out. Rows read before this must be read again."""
        self.ledger.write_all()
        for known in (self._by_tag, self._by_name, self._revisions, self._tests, self._records):
            known.clear()

    def fetch_tags(self, tags: Iterable[str]) -> None:
        wanted = set(tags) - self._by_tag.keys()
        if wanted:
            found = {row.tag: row for row in self.ledger.having(Installation, "tag", wanted)}
            self._by_tag |= {tag: found.get(tag) for tag in wanted}

    def find_tag(self, tag: str) -> Installation | None:
        self.fetch_tags([tag])
        return self._by_tag[tag]

    def tagged(self, tag: str, field: str = "tag") -> Installation:
        if row := self.find_tag(tag):
            return row
        raise InputError.at(field, Message("No installation has the tag {tag}.", tag=tag))

    def remember(self, row: Installation) -> None:
        self._by_tag[row.tag] = row

    def installation(self, code: str) -> Installation:
        row = self.ledger.get(Installation, code)
        assert row, code
        return row

    def record_of(self, row: Installation) -> Record:
        """Its observations, merged. They are only ever added to, so their number dates the last merge."""
        if self._records.get(row.id, (None,))[0] != len(row.observations):
            self._records[row.id] = len(row.observations), merge(row.observations)
        return self._records[row.id][1]

    def fetch_details(self, names: Iterable[str]) -> None:
        if wanted := set(names) - self._by_name.keys():
            self._by_name |= {detail.name: detail for detail in self.ledger.having(StoredDetail, "name", wanted)}

    def find_detail(self, name: str) -> StoredDetail | None:
        self.fetch_details([name])
        return self._by_name.get(name)

    def named_detail(self, name: str | None) -> StoredDetail:
        if not name:
            raise InputError.at("detail", Message("A new tag needs its detail."))
        if detail := self.find_detail(name):
            return detail
        raise InputError.at("detail", Message("This project has no detail {detail}. Add it first.", detail=name))

    def detail(self, detail_id: str) -> StoredDetail:
        detail = self.ledger.get(StoredDetail, detail_id)
        assert detail, detail_id
        return detail

    def revisions_of(self, detail: StoredDetail) -> list[tuple[datetime, Detail]]:
        """When each that is in the journal was stored, and its first load case; the oldest first."""
        if detail.id not in self._revisions:
            query = select(col(Entry.server_time), col(Entry.data)).order_by(col(Entry.seq))
            found = self.ledger.connection.execute(query.filter_by(subject=detail.id, kind="detail"))
            self._revisions[detail.id] = [(at, parse_row(Detail, data["rows"][0])) for at, data in found]
        return self._revisions[detail.id]

    def fetch_tests(self, rows: Iterable[Installation]) -> None:
        wanted = [row.id for row in rows if row.tests and row.id not in self._tests]
        if wanted:
            self._tests |= {code: [] for code in wanted}
            for test in sorted(self.ledger.having(StoredTest, "installation_id", wanted), key=_in_time):
                self._tests[test.installation_id].append(test)

    def tests_of(self, row: Installation) -> list[StoredTest]:
        self.fetch_tests([row])
        return self._tests.setdefault(row.id, [])


def _in_time(test: StoredTest) -> tuple[datetime, str]:
    return test.tested_at, test.id
