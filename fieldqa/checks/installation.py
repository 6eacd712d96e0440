"""An installation's verdict: every rule run over its record, and its strength as built."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.checks.adhesive import check_adhesive
from fieldqa.checks.anchors import check_numbers, filled_rows, merge_findings, unrecorded
from fieldqa.checks.as_built import as_built
from fieldqa.checks.common import missing, worst_first
from fieldqa.checks.cure import Times, Timing, check_loading, check_working_time, times_of, timing_of
from fieldqa.checks.detail import DetailResult, product_json
from fieldqa.checks.hole import check_hole
from fieldqa.checks.people import check_people
from fieldqa.checks.proof_result import ANCHOR_FINDINGS, TestResult, check_test
from fieldqa.checks.setting import Setting
from fieldqa.checks.workmanship import check_workmanship
from fieldqa.design.result import Capacity
from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.finding import INSTRUCTIONS_BROKEN, Finding, Verdict, verdict_of
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading

NEEDED = {name: missing(name) for name, column in columns(Reading).items() if column.needed}
_VOIDS_STRENGTH = INSTRUCTIONS_BROKEN | ANCHOR_FINDINGS


@dataclass(frozen=True, slots=True)
class InstallationResult:
    """`as_built` are the load cases with the worst values put in, and `governing` the one that `capacity` is for.

    Where `capacity_valid` is false the capacity must not be shown as the anchor's strength.
    """

    tag: str
    verdict: Verdict
    findings: tuple[Finding, ...]
    product: Product
    as_built: tuple[Detail, ...]
    governing: Detail
    anchors: int
    capacity: Capacity | None
    capacity_valid: bool
    working_minutes: float | None
    cure_minutes: float | None
    initial_cure_minutes: float | None
    load_after: datetime | None
    tests: tuple[TestResult, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "tag": self.tag,
            "detail": self.governing.detail,
            "verdict": self.verdict,
            "findings": [finding.to_json() for finding in self.findings],
            "product": product_json(self.product),
            "anchors": self.anchors,
            "working_minutes": self.working_minutes,
            "cure_minutes": self.cure_minutes,
            "initial_cure_minutes": self.initial_cure_minutes,
            "load_after": self.load_after.isoformat().replace("+00:00", "Z") if self.load_after else None,
            "load_case": self.governing.load_case,
            "capacity": self.capacity.to_json() if self.capacity else None,
            "capacity_valid": self.capacity_valid,
        }


def check_installation(
    design: DetailResult,
    readings: Sequence[Reading],
    catalog: Catalog,
    *,
    zone: tzinfo,
    tests: Sequence[ProofTest] = (),
    extra: Sequence[Finding] = (),
) -> InstallationResult:
    """Judge one installation: at most one reading for the group, and one for each anchor.

    `extra` are findings that only a store of records can make. They count in the verdict, and a `time-order`
    among them, which is a doubtful clock, withholds `load_after`: such a record never reads as cured.
    """
    rows = filled_rows(readings)
    built = as_built(design, rows, catalog)
    # With a row for every anchor, the group's own values are still judged, but its blanks are no fault.
    group_is_spare = len(rows) > 1 and rows[0].anchor is None and not unrecorded(rows, built.anchors)
    times = [times_of(row, setting) for row, setting in zip(rows, built.settings, strict=True)]
    timing = timing_of(rows, times, group_is_spare=group_is_spare)
    by_row = [
        (row, _check_row(row, setting, own, times, timing, zone))
        for row, setting, own in zip(rows, built.settings, times, strict=True)
    ]
    if group_is_spare:
        by_row[0] = (rows[0], [each for each in by_row[0][1] if each.severity not in ("incomplete", "note")])
    findings = by_row[0][1] if len(rows) == 1 else merge_findings(by_row)
    findings += (*check_numbers(rows, built.anchors), *built.findings, *extra)

    # The last anchor set may be one that has no record.
    cured_at = None if rows[0].anchor is not None and unrecorded(rows, built.anchors) else timing.load_after
    results = tuple(
        check_test(test, design.proof, anchors=built.anchors, cured_at=cured_at, zone=zone) for test in tests
    )
    findings += (finding for result in results for finding in result.findings if finding.code in ANCHOR_FINDINGS)

    codes = {finding.code for finding in findings}
    capacity = None if "no-data" in codes else built.capacity
    return InstallationResult(
        tag=rows[0].tag,
        verdict=verdict_of(findings),
        findings=worst_first(findings),
        product=built.product,
        as_built=built.cases,
        governing=built.cases[built.governing],
        anchors=built.anchors,
        capacity=capacity,
        capacity_valid=capacity is not None and codes.isdisjoint(_VOIDS_STRENGTH),
        working_minutes=timing.working,
        cure_minutes=timing.cure,
        initial_cure_minutes=timing.initial,
        load_after=None if any(finding.code == "time-order" for finding in extra) else cured_at,
        tests=results,
    )


def _check_row(
    row: Reading, setting: Setting, own: Times, times: Sequence[Times], timing: Timing, zone: tzinfo
) -> list[Finding]:
    day = row.injected_at.astimezone(zone).date() if row.injected_at else None
    return [
        *[finding for name, finding in NEEDED.items() if getattr(row, name) is None],
        *own.findings,
        *check_hole(row, setting, day),
        *check_adhesive(row, setting.product, day),
        *check_working_time(row, setting, own),
        *check_loading(row, setting, timing, times),
        *check_workmanship(row, setting),
        *check_people(row, setting),
    ]
