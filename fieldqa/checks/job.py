"""A whole job judged at once: details, installations, tests, and the tests that each detail still needs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.names import name_key
from fieldqa.checks.common import worst_first
from fieldqa.checks.detail import DetailResult, check_detail
from fieldqa.checks.doubts import exported_doubts
from fieldqa.checks.installation import InstallationResult, check_installation
from fieldqa.checks.proof_plan import ProofPlan
from fieldqa.checks.proof_result import TestResult, check_test
from fieldqa.checks.sampling import tally_tests, tests_passed, tests_required
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.model.finding import Finding, Verdict, verdict_of
from fieldqa.model.messages import Message
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading


@dataclass(frozen=True, slots=True)
class DetailProgress:
    """A detail's own result, with its tests summed over its installers."""

    design: DetailResult
    findings: tuple[Finding, ...]
    tests_required: int
    tests_passed: int

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    def to_json(self) -> dict[str, Any]:
        return self.design.to_json() | {
            "verdict": self.verdict,
            "findings": [finding.to_json() for finding in self.findings],
            "tests_required": self.tests_required,
            "tests_passed": self.tests_passed,
        }


@dataclass(frozen=True, slots=True)
class JobResult:
    """Each in the order given."""

    details: tuple[DetailProgress, ...]
    installations: tuple[InstallationResult, ...]
    tests: tuple[TestResult, ...]

    @property
    def passed(self) -> bool:
        """Every verdict is `pass` and no test failed. An invalid test counts for nothing, here too."""
        return (
            all(detail.verdict == "pass" for detail in self.details)
            and all(installation.verdict == "pass" for installation in self.installations)
            and all(test.result != "fail" for test in self.tests)
        )


def check_job(
    details: Mapping[str, Sequence[Detail]],
    readings: Iterable[Reading],
    tests: Sequence[ProofTest],
    catalog: Catalog,
    zone: tzinfo,
) -> JobResult:
    """`details` holds each detail's load cases by its name."""
    designs = {name: check_detail(cases, catalog) for name, cases in details.items()}
    rows_of: dict[str, list[Reading]] = defaultdict(list)
    for reading in readings:
        rows_of[reading.tag].append(reading)
    tests_of: dict[str, list[ProofTest]] = defaultdict(list)
    for test in tests:
        tests_of[test.tag].append(test)

    installations = {}
    for tag, rows in rows_of.items():
        own = tests_of.get(tag, [])
        doubts = list(exported_doubts([*rows, *own]))
        installations[tag] = check_installation(
            _design_of(rows, designs), rows, catalog, zone=zone, tests=own, extra=doubts
        )
    judged = {result.test: result for installation in installations.values() for result in installation.tests}
    results = tuple(judged.get(test) or _unlogged_trial(test, designs, zone) for test in tests)
    return JobResult(_progress(designs, rows_of, installations, results), tuple(installations.values()), results)


def _design_of(rows: Sequence[Reading], designs: Mapping[str, DetailResult]) -> DetailResult:
    tag, name = rows[0].tag, rows[0].detail
    if name not in designs:
        raise InputError.at("detail", Message("Detail {detail} is not in the schedule.", detail=name))
    if any(row.detail != name for row in rows):
        raise InputError.at("detail", Message("The rows of {tag} name more than one detail.", tag=tag))
    return designs[name]


def _unlogged_trial(test: ProofTest, designs: Mapping[str, DetailResult], zone: tzinfo) -> TestResult:
    """A trial anchor that is not in the log takes the plan of the detail that its tag names, or of the only one."""
    if test.purpose != "preconstruction":
        raise InputError.at("tag", Message("{tag} is not in the log.", tag=test.tag))
    design = designs.get(test.tag) or (next(iter(designs.values())) if len(designs) == 1 else None)
    return check_test(test, design.proof if design else None, anchors=test.anchor, cured_at=None, zone=zone)


def _progress(
    designs: Mapping[str, DetailResult],
    rows_of: Mapping[str, Sequence[Reading]],
    installations: Mapping[str, InstallationResult],
    results: Sequence[TestResult],
) -> tuple[DetailProgress, ...]:
    """A population is a detail and an installer. Replaced work and trial anchors are in none."""
    replaced = {row.replaces for rows in rows_of.values() for row in rows if row.replaces != row.tag}
    tested = {
        purpose: {(each.test.tag, each.test.anchor) for each in results if each.test.purpose == purpose}
        for purpose in ("proof", "preconstruction")
    }
    trials = tested["preconstruction"] - tested["proof"]

    sizes: Counter[tuple[str, str]] = Counter()
    for tag, rows in rows_of.items():
        if tag not in replaced and designs[rows[0].detail].proof:
            numbers = range(1, installations[tag].anchors + 1)
            sizes.update(_population(rows, number) for number in numbers if (tag, number) not in trials)
    marks = defaultdict(list)
    for each in sorted(results, key=lambda result: result.test.tested_at.timestamp()):
        test = each.test
        if test.purpose == "proof" and (each.result == "fail" or test.tag not in replaced):
            marks[_population(rows_of[test.tag], test.anchor)].append((f"{test.tag}/{test.anchor}", each.result))

    required: Counter[str] = Counter()
    passed: Counter[str] = Counter()
    for population, anchors in sizes.items():
        name, tally = population[0], tally_tests(marks[population])
        required[name] += tests_required(designs[name].proof, anchors, tally)
        passed[name] += tests_passed(designs[name].proof, anchors, tally)
    return tuple(_with_tests(design, required[name], passed[name]) for name, design in designs.items())


def _population(rows: Sequence[Reading], anchor: int) -> tuple[str, str]:
    installers = {row.anchor: row.installer for row in rows}
    return rows[0].detail, name_key(installers.get(anchor) or installers.get(None) or rows[0].installer or "")


def _with_tests(design: DetailResult, required: int, passed: int) -> DetailProgress:
    findings = design.findings
    if design.proof and passed < required:
        findings = worst_first((*findings, tests_outstanding(design.proof, required, passed)))
    return DetailProgress(design, findings, required, passed)


def tests_outstanding(plan: ProofPlan, required: int, passed: int) -> Finding:
    message = Message("Proof tests passed: {found} of the {limit} required.", found=passed, limit=required)
    return Finding("tests-outstanding", message, plan.source, passed, required)
