"""What the API answers, for its description. More keys may come in later releases; these stay."""

from datetime import date, datetime
from typing import Any, Generic, Literal, TypeVar

from pydantic import BaseModel, Field

from fieldqa.model.finding import Severity, Verdict

Item = TypeVar("Item")
Role = Literal["contractor", "inspector", "engineer", "viewer", "admin"]
Row = dict[str, str]


class Fault(BaseModel):
    field: str | None
    row: int | None = Field(description="Counted from 1, where the request held a list of rows")
    message: str


class Error(BaseModel):
    code: str
    message: str
    faults: list[Fault]


class Refusal(BaseModel):
    error: Error


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None = Field(description="Give it as `after` for the next page; null on the last")


class Finding(BaseModel):
    code: str
    severity: Severity
    message: str
    source: str
    found: str | None
    limit: str | None
    anchor: int | None


class Session(BaseModel):
    user: dict[str, str]
    csrf_token: str | None = Field(description="For X-CSRFToken, where a cookie is the credential")


class Project(BaseModel):
    id: str
    values: Row


class DetailResult(BaseModel):
    detail: str
    verdict: Verdict
    findings: list[Finding]
    capacity: dict[str, Any] | None
    proof_load_kn: float | None
    tests_required: int
    tests_passed: int


class Detail(DetailResult):
    id: str
    revision: int
    rows: list[Row]


class InstallationResult(BaseModel):
    tag: str
    detail: str
    verdict: Verdict | None = Field(description="null while it is only planned")
    findings: list[Finding]
    working_minutes: float | None = None
    cure_minutes: float | None = None
    load_after: datetime | None = None
    capacity: dict[str, Any] | None = None
    capacity_valid: bool = Field(False, description="If false, the capacity is not this installation's strength")


class Installation(InstallationResult):
    code: str
    standing: Literal["planned", "incomplete", "queued", "repair", "replace", "settled"]
    decision: str | None
    nonconformance: int | None
    fingerprint: str = Field(description="Of its findings; a decision must name it")
    revision: int | None
    location: str | None
    witnessed: bool
    drawn: list[int] = Field(description="Its anchors in the random sample")
    readings: dict[str, Row] = Field(description='The merged record by anchor number; "" is the whole group')


class TestResult(BaseModel):
    tag: str
    anchor: int
    result: Literal["pass", "fail", "invalid"]
    required_kn: float | None
    applied_kn: float
    findings: list[Finding]


class Test(TestResult):
    id: str
    values: Row


class Entry(BaseModel):
    seq: int
    id: str
    kind: str
    subject: str | None = Field(description="The code of the installation, or the id of the detail, that it is about")
    author: str
    role: str
    device: str | None
    device_time: datetime | None
    server_time: datetime
    data: dict[str, Any]
    verdict: Verdict | None = Field(description="That it led to")
    previous: str
    hash: str


class Changes(BaseModel):
    items: list[Entry]
    cursor: int = Field(description="Give it as `after` next time")
    more: bool


class Receipt(BaseModel):
    id: str
    status: Literal["stored", "duplicate", "conflict", "rejected"]
    subject: str | None
    installation: Installation | None = None
    codes: list[str] | None = Field(None, description="Of new blank labels")
    error: Error | None = None


class Receipts(BaseModel):
    receipts: list[Receipt]


class Report(BaseModel):
    id: str
    kind: str
    day: date | None
    number: int
    revision: int
    language: str
    complete: bool
    issued_at: datetime
    issued_by: str


class Check(BaseModel):
    details: list[DetailResult]
    installations: list[InstallationResult]
    tests: list[TestResult]
