"""A project's evidence: the journal, and the current state that follows from it.

Only a `Ledger` writes these tables. A new column must allow NULL, so that rows already stored keep their digests.
"""

from datetime import date, datetime
from typing import Any

from sqlalchemy import JSON, Index, LargeBinary, String, UniqueConstraint
from sqlmodel import Field, SQLModel

Json = dict[str, Any]


def json_field(empty: Any = dict) -> Any:
    return Field(default_factory=empty, sa_type=JSON)


def ordered_field(**options: Any) -> Any:
    """Text that sorts by code point on every database, so that a prefix is a range of an index."""
    ordered: Any = String().with_variant(String(collation="C"), "postgresql")
    return Field(sa_type=ordered, **options)


class Entry(SQLModel, table=True):
    """One line of the journal. It is never changed."""

    __table_args__ = (Index("entry_subject", "subject", "seq"), Index("entry_kind", "project_id", "kind", "made_at"))

    project_id: str = Field(primary_key=True)
    seq: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    id: str = Field(unique=True)
    kind: str
    subject: str | None = None  # the id of the installation, detail, person, jack, plan or report
    author_id: str
    author: str
    role: str
    device: str | None = None
    device_time: datetime | None = None
    clock_doubtful: bool = False
    server_time: datetime
    made_at: datetime  # the device's time where it can be believed, else the server's
    sent: str  # digest of what was sent, to tell a replay from a conflict
    previous: str = ""
    hash: str = ""
    data: Json = json_field()  # what was sent, its values as canonical text
    outcome: Json = json_field()  # the verdict that it led to, if any
    rows: dict[str, str] = json_field()  # "table/id": the digest of each row as this entry left it


class Head(SQLModel, table=True):
    """The end of a project's journal. Writers queue on this row."""

    project_id: str = Field(primary_key=True)
    seq: int = 0
    hash: str = ""
    nonconformances: int = 0


class Blob(SQLModel, table=True):
    """The bytes of a photo, signature, plan or report, named by their SHA-256."""

    id: str = Field(primary_key=True)
    data: bytes = Field(sa_type=LargeBinary)


class State(SQLModel):
    """A row whose every change is noted in the journal."""

    id: str = Field(primary_key=True)
    project_id: str
    seq: int = 0  # the entry that last changed it


class Project(State, table=True):
    name: str = Field(unique=True)
    units: str
    timezone: str
    dates: str | None = None
    paper: str
    language: str
    client: str | None = None
    permit: str | None = None
    address: str | None = None
    seed: str  # of the random sample; never shown, or an installer could foresee the draw
    created_at: datetime


class StoredDetail(State, table=True):
    """A detail's latest revision. Earlier ones are in the journal."""

    __tablename__ = "detail"
    __table_args__ = (UniqueConstraint("project_id", "name", name="detail_name"),)

    name: str
    revision: int = 0
    product_id: str = ""  # the edition that its installations are judged by
    verdict: str = ""
    revised_at: datetime
    revised_by: str = ""
    rows: list[dict[str, str]] = json_field(list)  # one for each load case
    outcome: Json = json_field()


class Installation(State, table=True):
    """Its id is the code on its label."""

    __table_args__ = (
        UniqueConstraint("project_id", "tag", name="installation_tag"),
        Index("installation_order", "project_id", "sort_key"),
        Index("installation_state", "project_id", "state", "sort_key"),
        Index("installation_standing", "project_id", "standing", "sort_key"),
        Index("installation_detail", "detail_id", "sort_key"),
        Index("installation_area", "project_id", "area", "sort_key"),
        Index("installation_installer", "project_id", "installer", "sort_key"),
        Index("installation_injected", "project_id", "injected_at"),
        Index("installation_curing", "project_id", "load_after"),
        Index("installation_changed", "project_id", "seq", "id"),
        Index("installation_testing", "detail_id", "installer", "testing", "load_after"),
        Index("installation_plan", "plan_id", "project_id", "sort_key"),
    )

    tag: str
    sort_key: str = ordered_field()
    detail_id: str
    revision: int | None = None  # of the detail, and
    product_id: str | None = None  # the edition, that gave the verdict
    state: str = "planned"  # or the verdict
    standing: str = "planned"  # or incomplete, queued, repair, replace, settled: what keeps it open
    decision: str | None = None  # the one in force
    nonconformance: int | None = None
    fingerprint: str = ""  # of its review and fail findings; a decision names the one that it answers
    location: str | None = None
    area: str = ""
    installer: str = ""
    lot: str | None = None
    work: str | None = None  # product and size, as built
    anchors: int = 0
    injected_at: datetime | None = None
    day: date | None = None  # of the injection, in the project's zone
    load_after: datetime | None = None
    witnessed: bool = False
    first: bool = False  # of its installer, product and size, so it must be witnessed
    replaced_by: str | None = None  # a tag
    tests: int = 0
    trial: bool = False  # it had a preconstruction test
    testing: str = "outside"  # any population; or untested, drawn (and untested), tested
    plan_id: str | None = None
    pin_x: float | None = None  # shares of the plan's width and height, from its top left
    pin_y: float | None = None
    words: str = ""  # what a search finds it by
    drawn: list[int] = json_field(list)  # anchors in the random sample
    tested: list[int] = json_field(list)  # anchors with a proof test that passed or failed
    readings: dict[str, dict[str, str]] = json_field()  # merged values by anchor number; "" is the whole group
    observations: list[Json] = json_field(list)  # see services.merge
    outcome: Json = json_field()  # the checks' result; empty while it is only planned


class BlankLabel(State, table=True):
    """A label printed before anyone knew where it would go. Its id is its code."""

    __tablename__ = "blank_label"
    __table_args__ = (Index("blank_label_project", "project_id", "seq", "id"),)

    installation_id: str | None = None


class StoredTest(State, table=True):
    """Its id is that of the entry that first recorded it."""

    __tablename__ = "proof_test"
    __table_args__ = (
        Index("proof_test_time", "project_id", "tested_at"),
        Index("proof_test_jack", "project_id", "jack"),
        Index("proof_test_population", "detail_id", "installer"),
    )

    installation_id: str = Field(index=True)
    detail_id: str = ""
    installer: str = ""
    anchor: int
    purpose: str
    tested_at: datetime
    jack: str | None = None
    result: str = ""
    counts: bool = False  # its installation is in a population
    drawn: bool = False  # its anchor was in the random sample
    clock_doubtful: bool = False
    recorded_by: str
    values: dict[str, str] = json_field()
    outcome: Json = json_field()


class Population(State, table=True):
    """How the proof tests of one detail and installer have gone. Its size is among the tallies."""

    __table_args__ = (Index("population_project", "project_id", "detail_id"),)

    detail_id: str
    installer: str
    tally: dict[str, int] = json_field()


class Crew(State, table=True):
    """Enough of an installer's past work to tell, without reading it all, whether the next is a first."""

    name: str
    latest_at: datetime | None = None
    latest_product: str = ""
    firsts: dict[str, str] = json_field()  # when each product and size was first injected


class Nonconformance(State, table=True):
    """Its id is its installation's."""

    __table_args__ = (
        UniqueConstraint("project_id", "number", name="nonconformance_number"),
        Index("nonconformance_queue", "project_id", "queued", "number"),
    )

    number: int
    queued: bool = True  # it waits for the engineer
    opened_at: datetime
    findings: list[Json] = json_field(list)  # the last that it had: they stay when a correction removes them
    decisions: list[Json] = json_field(list)  # entry, decision, reason, by, at, fingerprint, findings; oldest first


class Attachment(State, table=True):
    """A photo, a signature, a plan's image or a report's PDF. Its id is its entry's."""

    __table_args__ = (Index("attachment_day", "project_id", "kind", "day"),)

    kind: str
    blob_id: str
    media_type: str
    width: int | None = None
    height: int | None = None
    installation_id: str | None = Field(default=None, index=True)
    test_id: str | None = None
    day: date | None = None  # that a photo was taken on, or that a signature is for
    caption: str | None = None  # of a signature, the signer's name
    capacity: str | None = None  # in which they signed
    author: str
    made_at: datetime


class StoredPerson(State, table=True):
    __tablename__ = "person"
    __table_args__ = (Index("person_project", "project_id"),)

    name: str
    values: dict[str, str] = json_field()


class StoredJack(State, table=True):
    __tablename__ = "jack"
    __table_args__ = (Index("jack_project", "project_id"),)

    serial: str
    values: dict[str, str] = json_field()


class Plan(State, table=True):
    """A drawing to pin installations on. Its image is the attachment with the same id."""

    __table_args__ = (Index("plan_project", "project_id"),)

    name: str


class Report(State, table=True):
    """An issued report. Its id is random: the QR code on the report holds it."""

    __table_args__ = (UniqueConstraint("project_id", "kind", "number", "revision", name="report_number"),)

    kind: str
    day: date | None = None
    number: int
    revision: int
    language: str
    complete: bool = False
    issued_at: datetime
    issued_by: str
    head_seq: int  # the end of the journal as the report saw it
    head_hash: str
    attachment_id: str


STATE_TABLES: tuple[type[State], ...] = tuple(State.__subclasses__())
