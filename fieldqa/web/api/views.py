"""Stored rows as the API shows them."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from typing import Annotated, Any, TypeVar

import orjson
from pydantic import BaseModel, Field

from fieldqa.model.display import Display
from fieldqa.model.finding import shown_result
from fieldqa.services.entries.shapes import Text
from fieldqa.services.paging import Page
from fieldqa.services.submit import Receipt
from fieldqa.store.tables import Entry, Installation, Json, StoredDetail, StoredTest
from fieldqa.web.api.operations import describe_error

Row = TypeVar("Row")
Limit = Annotated[int, Field(ge=1, le=500)]
Place = Annotated[int, Field(ge=0, lt=2**31)]  # in the journal

_INSTALLATION = ("tag", "standing", "decision", "nonconformance", "fingerprint", "revision", "location", "witnessed")
_ENTRY = ("seq", "id", "kind", "subject", "author", "role", "device", "device_time", "server_time", "data")


class Paging(BaseModel):
    after: Text = ""
    limit: Limit = 100


class JournalPaging(BaseModel):
    after: Place = 0
    limit: Limit = 100


def show_page(page: Page[Row], show: Callable[[Row], Json]) -> Json:
    return {"items": [show(row) for row in page.rows], "next": page.after}


def picked(row: object, *names: str) -> Json:
    values: dict[str, Any] = {name: getattr(row, name) for name in names}
    return {name: value.isoformat() if isinstance(value, date) else value for name, value in values.items()}


def show_detail(row: StoredDetail, outcome: Json, display: Display) -> Json:
    return shown_result(outcome, display) | picked(row, "id", "revision", "rows")


@lru_cache(maxsize=2048)
def _in_words(findings: bytes, display: Display) -> Json:
    """Most installations of a detail have the same findings, and wording them is most of an answer's cost."""
    return shown_result({"findings": orjson.loads(findings)}, display)


def show_installation(row: Installation, detail: str, display: Display) -> Json:
    own = picked(row, *_INSTALLATION, "drawn", "readings")
    findings = _in_words(orjson.dumps(row.outcome.get("findings", [])), display)
    return {"verdict": None} | row.outcome | findings | own | {"code": row.id, "detail": detail}


def show_test(row: StoredTest, display: Display) -> Json:
    return shown_result(row.outcome, display) | picked(row, "id", "values")


def show_entry(entry: Entry) -> Json:
    return picked(entry, *_ENTRY, "previous", "hash") | {"verdict": entry.outcome.get("verdict")}


def show_receipt(receipt: Receipt, display: Display) -> Json:
    shown = picked(receipt, "id", "status", "subject")
    if receipt.installation and receipt.detail:
        shown["installation"] = show_installation(receipt.installation, receipt.detail, display)
    if receipt.outcome and "codes" in receipt.outcome:
        shown["codes"] = receipt.outcome["codes"]
    if receipt.error:
        shown["error"] = describe_error(receipt.error, display)[0]
    return shown
