"""The final statement. It lists whatever is open, and is complete only when nothing is."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

from sqlalchemy import true
from sqlmodel import col

from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.terms import term
from fieldqa.reports import pins, proof_tables, sections
from fieldqa.reports.kit.tables import Cell, Row
from fieldqa.reports.nonconformance import NUMBERED, register
from fieldqa.reports.wording import author, faults_in, nonconformance_number
from fieldqa.reports.writer import Column, Writer
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.evidence import RECORDED, Evidence
from fieldqa.services.reports import KINDS, open_counts, reference
from fieldqa.services.standing import OPEN_STANDINGS
from fieldqa.store.tables import Installation


def write(writer: Writer, evidence: Evidence, day: date | None) -> None:
    items = evidence.open_items
    writer.expect(sum(items.standings.values()) + items.curing)
    if items.complete:
        statement = Message(
            "By the records of this project, every installation has been recorded, the proof tests that its details "
            "require have been made, and the engineer has decided on every nonconformance. Nothing is open."
        )
        writer.banner(Message("Complete"), statement, "pass")
    else:
        caution = Message("This is not a statement that the work is acceptable. These items are open:")
        writer.banner(Message("Not complete"), writer.lines(caution, *open_counts(items)), "fail")
        columns = (
            (label("tag"), 1.2),
            (label("detail"), 1.0),
            (label("location"), 1.8),
            (Message("Status"), 2.0),
            (Message("Findings"), 3.0),
        )
        writer.table(Message("Open items"), columns, writer.counted(_open_rows(writer, evidence)))
    _by_detail(writer, evidence)
    sections.details(writer, evidence, true())
    proof_tables.made_against_required(writer, evidence)
    register(writer, evidence, Message("Nonconformances"), NUMBERED)
    sections.people(writer, evidence, RECORDED, evidence.inspectors())
    _lots(writer, evidence)
    columns_of_reports = ((Message("Report number"), 1.3), (Message("Report"), 2.2), (Message("Issued"), 2.2))
    rows = (
        writer.row(
            reference(report),
            writer.joined(KINDS[report.kind].title, report.day),
            writer.joined(report.issued_at, author(report.issued_by)),
        )
        for report in evidence.issued_reports()
        if report.kind != "final"
    )
    writer.table(Message("Issued reports"), columns_of_reports, rows)
    pins.plans(writer, evidence, true())


def _open_rows(writer: Writer, evidence: Evidence) -> Iterator[Row]:
    def row(installation: Installation, status: Value) -> Row:
        titles = dict.fromkeys(finding.title for finding in faults_in(installation.outcome.get("findings", ())))
        return writer.row(
            Cell(installation.tag, bold=True),
            evidence.details[installation.detail_id].name,
            installation.location,
            status,
            writer.joined(nonconformance_number(installation.nonconformance), tuple(titles)),
        )

    for each in evidence.open_items.untested:
        outstanding = writer.named(Message("Tests outstanding"), each.outstanding)
        yield writer.row(None, each.detail, None, outstanding, writer.named(label("installer"), each.installer))
    for standing in evidence.open_items.standings:
        for installation in evidence.installations(col(Installation.standing) == standing):
            yield row(installation, Message(OPEN_STANDINGS[standing]))
    for installation in evidence.curing():
        yield row(installation, Message("Curing until {time}", time=installation.load_after))


def _by_detail(writer: Writer, evidence: Evidence) -> None:
    """Each installation counts once: by the engineer's decision where it settles the matter, else by its verdict."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    grouping = (Installation.detail_id, Installation.standing, Installation.decision, Installation.witnessed)
    for detail_id, standing, decision, witnessed, count, anchors in evidence.count_by(true(), *grouping):
        settled = "removed" if decision in OUT_OF_SERVICE else decision or "pass"
        counts[detail_id].update(
            {
                "all": count,
                "anchors": anchors,
                "witnessed": count * witnessed,
                settled if standing == "settled" else "open": count,
            }
        )
    titles = {
        "all": Message("Installations"),
        "anchors": Message("Anchors"),
        "witnessed": label("witnessed"),
        "pass": term("pass"),
        "accepted": Message("Accepted by the engineer"),
        "removed": Message("Replaced or abandoned"),
        "open": Message("Still open"),
    }
    columns: list[Column] = [(label("detail"), 1.3), *((title, 1.0, "right") for title in titles.values())]
    rows = [
        writer.row(detail.name, *(counts[key][name] for name in titles)) for key, detail in evidence.details.items()
    ]
    if len(rows) > 1:
        total = sum(counts.values(), Counter())
        sums: list[Value] = [Message("Total"), *(total[name] for name in titles)]
        rows.append(Row([Cell(writer.text(value), bold=True) for value in sums]))
    writer.table(Message("The work"), columns, rows)


def _lots(writer: Writer, evidence: Evidence) -> None:
    found = evidence.count_by(col(Installation.lot).is_not(None), Installation.product_id, Installation.lot)
    columns: list[Column] = [
        (Message("Product and edition"), 3),
        (label("lot"), 1.5),
        (Message("Installations"), 1, "right"),
    ]
    rows = (writer.row(sections.product(evidence, product_id), lot, count) for product_id, lot, count, _ in found)
    writer.table(Message("Adhesive lots"), columns, rows)
