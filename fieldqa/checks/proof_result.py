"""Whether one proof test passed, failed or counts for nothing, and what it means for its installation."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from typing import Any, Literal

from fieldqa.checks.common import THE_DETAIL, THE_RECORD
from fieldqa.checks.proof_plan import ProofPlan
from fieldqa.checks.rounding import target
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message, Value
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import SYSTEM_UNITS, Quantity, at_least, at_most, computed
from fieldqa.model.terms import term

_THE_TEST = Message("The proof test record")
ANCHOR_FINDINGS = frozenset({"proof-failed", "anchor-damaged"})


@dataclass(frozen=True, slots=True)
class TestResult:
    test: ProofTest
    result: Literal["pass", "fail", "invalid"]
    required_kn: float | None
    applied_kn: float
    findings: tuple[Finding, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "tag": self.test.tag,
            "anchor": self.test.anchor,
            "purpose": self.test.purpose,
            "result": self.result,
            "required_kn": self.required_kn,
            "applied_kn": self.applied_kn,
            "findings": [finding.to_json() for finding in self.findings],
        }


def check_test(
    test: ProofTest, plan: ProofPlan | None, *, anchors: int, cured_at: datetime | None, zone: tzinfo
) -> TestResult:
    """Judge a test of one of a group's `anchors`. `cured_at` is None where the record does not give it."""
    applied = _applied(test)
    required = plan.load if plan else None
    source = plan.source if plan else THE_DETAIL
    doubts = [*_of_record(test, anchors, cured_at), *_of_calibration(test, zone), *_of_plan(test, plan, applied)]

    result: Literal["pass", "fail", "invalid"] = "invalid" if doubts else "pass"
    findings = doubts
    if test.failure != "none":
        values: dict[str, Value] = {"anchor": test.anchor, "found": applied, "failure": term(test.failure)}
        if required is None:
            # With no load to compare, nothing shows that it gave way above the proof load.
            message = Message("Anchor {anchor} gave way at {found} ({failure}).", **values)
            result, findings = "fail", [Finding("proof-failed", message, source, applied, None, test.anchor)]
        elif not _went_past(test, applied, required):
            message = Message(
                "Anchor {anchor} gave way at {found} ({failure}); it had to hold {limit}.", limit=required, **values
            )
            result, findings = "fail", [Finding("proof-failed", message, source, applied, required, test.anchor)]
        else:
            message = Message(
                "Anchor {anchor} gave way at {found} ({failure}), above its proof load of {limit}, and is damaged.",
                limit=required,
                **values,
            )
            findings.append(Finding("anchor-damaged", message, source, applied, required, test.anchor))
    return TestResult(test, result, required.to("kN") if required else None, applied.to("kN"), tuple(findings))


def _applied(test: ProofTest) -> Quantity:
    if test.load:
        return test.load
    assert test.pressure and test.ram_area  # a ProofTest has one or the other
    return computed(test.pressure.si * test.ram_area.si, "force")


def _went_past(test: ProofTest, applied: Quantity, required: Quantity) -> bool:
    """The load and the gauge reading to pump to are shown rounded up, and stopping at them is not going past."""
    if at_most(applied.si, required.si):
        return False
    needed = [(applied, required)]
    if test.pressure:
        needed.append((test.pressure, computed(test.pressure.si * required.si / applied.si, "stress")))
    figures = ((read, target(exact, units)) for read, exact in needed for units in SYSTEM_UNITS)
    return not any(read.unit == shown.unit and at_most(read.si, shown.si) for read, shown in figures)


def _of_record(test: ProofTest, anchors: int, cured_at: datetime | None) -> Iterator[Finding]:
    if test.anchor > anchors:
        message = Message("There is no anchor {found}: the group has {limit}.", found=test.anchor, limit=anchors)
        yield Finding("missing", message, _THE_TEST, test.anchor, anchors)
    if cured_at is not None and test.tested_at < cured_at:
        message = Message("Tested at {found}, before full cure at {limit}.", found=test.tested_at, limit=cured_at)
        yield Finding("tested-early", message, THE_RECORD, test.tested_at, cured_at)
    elif cured_at is None and test.purpose == "proof":
        # A trial anchor need not be in the log at all, so only a production anchor is held to this.
        message = Message("The record gives no time of full cure, so the test may have come before it.")
        yield Finding("missing", message, THE_RECORD, test.tested_at)


def _of_calibration(test: ProofTest, zone: tzinfo) -> Iterator[Finding]:
    day, calibrated = test.tested_at.astimezone(zone).date(), test.calibrated_on
    if calibrated > day:
        message = Message(
            "The jack's calibration is dated {found}, after the test on {limit}.", found=calibrated, limit=day
        )
        yield Finding("calibration", message, _THE_TEST, calibrated, day)
    elif not calibration_holds(calibrated, day):
        message = Message(
            "The jack was calibrated on {found}, more than a year before the test on {limit}.",
            found=calibrated,
            limit=day,
        )
        yield Finding("calibration", message, _THE_TEST, calibrated, day)


def calibration_holds(calibrated_on: date, day: date) -> bool:
    """A calibration holds from its date through the same date a year later."""
    return calibrated_on <= day and (day.year - 1, day.month, day.day) <= calibrated_on.timetuple()[:3]


def _of_plan(test: ProofTest, plan: ProofPlan | None, applied: Quantity) -> Iterator[Finding]:
    if plan is None or plan.load is None:
        message = Message("The detail gives no proof load to judge this test by. Set its proof rule or proof load.")
        yield Finding("missing", message, THE_DETAIL, applied)
    elif not at_least(applied.si, plan.load.si):
        # Rounded to the nearest, the load could read the same as the one that fell short of it.
        alike = (target(plan.load, system) for system, units in SYSTEM_UNITS.items() if units["force"] == applied.unit)
        limit = next(alike, plan.load)
        message = Message("The anchor was pulled to {found}; the proof load is {limit}.", found=applied, limit=limit)
        yield Finding("load-short", message, plan.source, applied, plan.load)
    if plan and plan.hold and not at_least(test.hold.si, plan.hold.si):
        message = Message(
            "The load was held for {found}; it must be held for {limit}.", found=test.hold, limit=plan.hold
        )
        yield Finding("hold-short", message, plan.source, test.hold, plan.hold)
