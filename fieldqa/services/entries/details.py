"""Add a detail, or revise it and judge its installations again."""

from sqlmodel import col, select

from fieldqa.checks.detail import check_detail
from fieldqa.model.detail import Detail, require_one_design
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row, to_text
from fieldqa.services.entries.backlog import judge_again
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.settle import settle
from fieldqa.services.entries.shapes import DetailData
from fieldqa.store.ids import new_id
from fieldqa.store.tables import Entry, Installation, StoredDetail


def set_detail(batch: Batch, entry: Entry, data: DetailData) -> None:
    cases = _parse_cases(batch, data)
    design = check_detail(cases, batch.catalog)
    rows = [to_text(case) for case in cases]
    if batch.touched:
        settle(batch)
    name = cases[0].detail
    detail = batch.find_detail(name) or batch.ledger.add(StoredDetail, entry, id=new_id(), name=name)
    revised = (rows, design.product.id) != (detail.rows, detail.product_id)
    if revised:
        detail.rows, detail.product_id, detail.revision = rows, design.product.id, detail.revision + 1
        detail.verdict, detail.outcome = design.verdict, design.to_json()
        detail.revised_at, detail.revised_by = batch.now, entry.author
        batch.ledger.changed(StoredDetail, detail, entry)
    entry.subject = detail.id
    entry.data["rows"] = rows
    entry.outcome = detail.outcome | {"revision": detail.revision, "product_id": detail.product_id}
    if revised and detail.revision > 1:
        _judge_installations(batch, entry, detail)


def _parse_cases(batch: Batch, data: DetailData) -> list[Detail]:
    cases = []
    faults: list[Fault] = []
    for number, row in enumerate(data.rows, 1):
        try:
            cases.append(parse_row(Detail, row, batch.access.context))
        except InputError as error:
            faults += error.located(row=number if len(data.rows) > 1 else None).faults
    if faults:
        raise InputError(faults)
    if len({case.detail for case in cases}) > 1:
        raise InputError.at("detail", Message("The load cases of one detail must all have its name."))
    require_one_design(cases)
    return cases


def _judge_installations(batch: Batch, entry: Entry, detail: StoredDetail) -> None:
    batch.ledger.write_rows(Installation)
    query = select(Installation.id).where(Installation.detail_id == detail.id, Installation.state != "planned")
    codes = batch.ledger.connection.scalars(query.order_by(col(Installation.sort_key))).all()
    judge_again(batch, entry, codes, detail.revision)
