"""Give one installation its verdict: the pure checks, and what only the project's records can show."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from fieldqa.catalog.names import name_key
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.installation import InstallationResult, check_installation
from fieldqa.checks.people import unwitnessed_first
from fieldqa.model.columns import columns
from fieldqa.model.finding import Finding, verdict_of
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.parse import parse_row
from fieldqa.model.person import Person
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.services.designs import catalog_for, design_of, readings_of
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.crews import crew_id, crew_name
from fieldqa.services.entries.revised import check_revised
from fieldqa.services.merge import GROUP, INSPECTING_ROLES, TIME_COLUMNS, Claim, Merged, Record
from fieldqa.store.ids import named_id
from fieldqa.store.tables import Crew, Entry, Installation, Json, StoredPerson, StoredTest

_THE_RECORDS = Message("The project's records")


def fetch_installers(batch: Batch, names: Collection[str]) -> None:
    """Read together what judging their work will ask for."""
    project_id = batch.access.project.id
    batch.ledger.fetch(Crew, (crew_id(project_id, name) for name in names))
    batch.ledger.fetch(StoredPerson, (person_id(project_id, name) for name in names))


def judge(batch: Batch, row: Installation, cause: Entry) -> None:
    """Store a new verdict. One that only follows from another's entry gets an entry of its own, if it differs."""
    detail = batch.detail(row.detail_id)
    design = design_of(detail, batch.catalog)
    record, tests = batch.record_of(row), batch.tests_of(row)
    readings = _with_certificates(batch, readings_of(row.tag, detail.name, row.readings))
    witnessed = _is_witnessed(record, design)
    result = check_installation(
        design,
        readings,
        catalog_for(row, detail, batch.catalog),
        zone=batch.access.zone,
        tests=[parse_row(ProofTest, test.values) for test in tests],
        extra=[
            *_of_record(record),
            *_of_test_clocks(tests),
            *_of_first(batch, row, witnessed),
            *check_revised(batch, row, detail, design.cases[0]),
        ],
    )
    outcome = result.to_json()
    judged_tests = [found.to_json() for found in result.tests]

    entry = batch.touched.get(row.id)
    if entry is None:
        if (outcome, detail.revision, judged_tests) == (row.outcome, row.revision, [test.outcome for test in tests]):
            return
        entry = batch.follow(cause, "evaluation", row.id, was=row.state)
    batch.touch(row, entry)
    row.outcome, row.revision, row.witnessed = outcome, detail.revision, witnessed
    _summarize(batch, row, entry, readings, result)
    entry.outcome = _for_the_journal(row)
    for test, test_outcome in zip(tests, judged_tests, strict=True):
        if test.outcome != test_outcome:
            test.outcome, test.result = test_outcome, test_outcome["result"]
            batch.ledger.changed(StoredTest, test, entry)
            batch.populations[row.detail_id, row.installer] = entry


def withdraw_verdict(batch: Batch, row: Installation, cause: Entry, reasons: list[Message]) -> None:
    """Work that no longer fits its detail must not keep a pass or a strength. The engineer is asked."""
    findings = [Finding("engineer-check", reason, _THE_RECORDS) for reason in reasons]
    findings += [old for old in map(Finding.from_json, row.outcome["findings"]) if old not in findings]
    entry = batch.touched.get(row.id) or batch.follow(cause, "evaluation", row.id, was=row.state)
    batch.touch(row, entry)
    row.state = verdict_of(findings)
    withdrawn = {"verdict": row.state, "capacity": None, "capacity_valid": False}
    row.outcome = row.outcome | withdrawn | {"findings": [finding.to_json() for finding in findings]}
    entry.outcome = _for_the_journal(row)


def _summarize(
    batch: Batch, row: Installation, entry: Entry, readings: list[Reading], result: InstallationResult
) -> None:
    """Copy to columns what the lists filter and sort by."""
    in_order = sorted(readings, key=lambda reading: reading.anchor or 0)
    row.state, row.load_after, row.anchors = result.verdict, result.load_after, result.anchors
    row.product_id = result.product.id
    row.work = _work(result)
    installer = next((reading.installer for reading in in_order if reading.installer), None)
    row.installer = crew_name(batch, installer, entry) if installer else ""
    row.lot = next((reading.lot for reading in in_order if reading.lot), None)
    row.location = next((reading.location for reading in in_order if reading.location), row.location)
    row.injected_at = min((reading.injected_at for reading in readings if reading.injected_at), default=None)
    row.day = row.injected_at.astimezone(batch.access.zone).date() if row.injected_at else None


def _work(result: InstallationResult) -> str:
    """Product and size, however the size was spelled. Another edition is the same adhesive."""
    built = result.governing
    size = result.product.size(built.element, built.size)
    return f"{result.product.name}\n{size.name if size else built.size}"


def _for_the_journal(row: Installation) -> Json:
    findings = [finding for finding in row.outcome["findings"] if finding["severity"] != "note"]
    return row.outcome | {"findings": findings, "revision": row.revision, "product_id": row.product_id}


def _with_certificates(batch: Batch, readings: list[Reading]) -> list[Reading]:
    """A certificate on record answers for its holder. Nothing overrides a "no"."""
    group = next((reading for reading in readings if reading.anchor is None), None)
    answered = []
    for reading in readings:
        name = reading.installer or (group and group.installer)
        injected_at = reading.injected_at or (group and group.injected_at)
        said = reading.installer_certified
        if said is None and group:
            said = group.installer_certified
        if name and injected_at and said is not False:
            certified = _certified(batch, name, injected_at)
            reading = reading if certified is None else replace(reading, installer_certified=certified)
        answered.append(reading)
    return answered


@lru_cache(maxsize=1024)
def person_id(project_id: str, name: str) -> str:
    return named_id(project_id, "person", name_key(name))


def _certified(batch: Batch, name: str, at: datetime) -> bool | None:
    stored = batch.ledger.get(StoredPerson, person_id(batch.access.project.id, name))
    if stored is None or stored.values["role"] != "installer":
        return None
    return parse_row(Person, stored.values).certified_on(at.astimezone(batch.access.zone).date())


def _is_witnessed(record: Record, design: DetailResult) -> bool:
    if _signed(record.get(GROUP, {})):
        return True
    return all(_signed(record.get(str(anchor), {})) for anchor in range(1, design.cases[0].anchors + 1))


def _signed(found: dict[str, Merged]) -> bool:
    """An inspector signed it, or imported a log that names who inspected it and does not deny that they did."""
    said = [claim for claim in _claims(found, "witnessed") if claim.role in INSPECTING_ROLES]
    if said:
        return said[-1].text == "yes"
    named = any(claim.basis == "imported" and claim.role in INSPECTING_ROLES for claim in _claims(found, "inspector"))
    return named and all(claim.text != "none" for claim in _claims(found, "inspection"))


def _claims(found: dict[str, Merged], column: str) -> tuple[Claim, ...]:
    return found[column].claims if column in found else ()


def _of_first(batch: Batch, row: Installation, witnessed: bool) -> Iterator[Finding]:
    if row.first and not witnessed and row.work:
        product, size = batch.catalog.get(str(row.product_id)), row.work.split("\n", 1)[1]
        if product and (finding := unwitnessed_first(product, row.installer, size)):
            yield finding


def _doubted_times(found: dict[str, Merged]) -> list[str]:
    return [name for name in sorted(TIME_COLUMNS & found.keys()) if found[name].standing.observation["clock_doubtful"]]


def _of_record(record: Record) -> Iterator[Finding]:
    for key, found in record.items():
        anchor = int(key) if key else None
        if doubted := _doubted_times(found):
            message = Message(
                "These times came from a clock that cannot be trusted, or lie in the future: {columns}. Correct them.",
                columns=tuple(map(label, doubted)),
            )
            yield Finding("time-order", message, _THE_RECORDS, anchor=anchor)
        for name, merged in found.items():
            for rival in merged.rivals:
                message = Message(
                    "{column}: {author} recorded {found}, and {other_author} recorded {other}. Someone must settle it.",
                    column=label(name),
                    author=merged.standing.author,
                    found=_readable(merged.standing),
                    other_author=rival.author,
                    other=_readable(rival),
                )
                yield Finding("conflict", message, _THE_RECORDS, _readable(merged.standing), anchor=anchor)
            if merged.standing.basis == "assumed" and name in columns(Reading):
                value = _readable(merged.standing)
                message = Message(
                    "{column} was assumed to be {found}; nobody observed it.", column=label(name), found=value
                )
                code = "engineer-check" if columns(Reading)[name].needed else "assumed"
                yield Finding(code, message, _THE_RECORDS, value, anchor=anchor)


def _readable(claim: Claim) -> Value:
    kind = columns(Reading)[claim.column].kind
    if kind in ("choice", "flag"):
        return term(claim.text)
    value: Value = claim.value if kind in ("quantity", "concrete", "time") else claim.text
    return value


def _of_test_clocks(tests: list[StoredTest]) -> Iterator[Finding]:
    for test in tests:
        if test.clock_doubtful:
            message = Message(
                "The proof test of {found} was timed by a clock that cannot be trusted, or lies in the future.",
                found=test.tested_at,
            )
            yield Finding("time-order", message, _THE_RECORDS, test.tested_at, anchor=test.anchor)
