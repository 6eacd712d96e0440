"""What a new edition would change in a project. It only reads: verdicts change when their detail is revised."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import isclose
from typing import NamedTuple

from sqlalchemy import func, or_
from sqlmodel import col, select

from fieldqa.catalog.product import Product
from fieldqa.checks.detail import DetailResult, check_detail
from fieldqa.checks.installation import InstallationResult, check_installation
from fieldqa.design.result import AnchorCapacity, BarCapacity
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding, verdict_of
from fieldqa.model.messages import N_, Message, Value, value_to_json
from fieldqa.model.parse import parse_row
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import Dimension, computed
from fieldqa.services.access import Access, Actor, Permission
from fieldqa.services.designs import catalog_for, design_of, readings_of
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.errors import NotFound
from fieldqa.services.evidence import RECORDED, Condition, Evidence, read_evidence
from fieldqa.services.jobs import ReportProgress, get_job, start_job
from fieldqa.services.products import earlier_editions
from fieldqa.services.projects import list_projects
from fieldqa.services.workspace import Workspace
from fieldqa.store.tables import Installation, Json, Project, StoredDetail

_KIND = "edition"
# Every changed verdict is listed. Records that keep theirs are all counted, and listed up to this many.
MOST_MINOR = 2000
_SAME = 0.001
_Result = DetailResult | InstallationResult


class Difference(NamedTuple):
    """One record. `id` is a detail's, or an installation's code."""

    kind: str
    id: str
    name: str
    verdict: str
    would_be: str
    changes: tuple[Message, ...]


@dataclass(frozen=True)
class Comparison:
    """`listed` has changed verdicts first, and details before installations."""

    product_id: str
    compared: int
    differing: int
    verdicts: int
    listed: Sequence[Json]


def projects_behind(workspace: Workspace, actor: Actor, product: Product) -> list[Project]:
    """The actor's projects in which an edition that this one replaced still judges something."""
    earlier = [other.id for other in earlier_editions(workspace.catalog(), product)]
    if not earlier:
        return []
    with workspace.read() as session:
        behind = {
            project_id
            for table in (StoredDetail, Installation)
            for project_id in session.exec(
                select(table.project_id).where(col(table.product_id).in_(earlier)).distinct()
            )
        }
    return [project for project in list_projects(workspace, actor) if project.id in behind]


def start_comparison(access: Access, product: Product) -> str:
    """The id of a job whose result `comparison_of` reads."""
    access.require(Permission.VIEW)

    def work(report: ReportProgress) -> Json:
        return vars(compare(access, product, report))

    return start_job(access.workspace, access.actor, _KIND, work, access.project.id)


def comparison_of(access: Access, job_id: str) -> Comparison:
    access.require(Permission.VIEW)
    job = get_job(access.workspace, access.actor, job_id)
    if (job.kind, job.status, job.project_id) != (_KIND, "done", access.project.id):
        raise NotFound
    return Comparison(**job.result)


def compare(access: Access, product: Product, report: ReportProgress = lambda done, total: None) -> Comparison:
    """Judge again, without storing, everything that an earlier edition of the product judged."""
    major: list[Difference] = []
    minor: list[Difference] = []
    compared = differing = 0
    with read_evidence(access) as evidence:
        earlier = {other.id for other in earlier_editions(evidence.catalog, product)}
        details = [detail for detail in evidence.details.values() if detail.product_id in earlier]
        where = _judged_by(earlier)
        count = (
            select(func.count()).select_from(Installation).where(Installation.project_id == evidence.project_id, where)
        )
        total = len(details) + evidence.session.exec(count).one()
        for compared, found in enumerate(_differences(evidence, product, details, where), 1):
            differing += bool(found.changes) or found.would_be != found.verdict
            if found.would_be != found.verdict:
                major.append(found)
            elif found.changes and len(minor) < MOST_MINOR:
                minor.append(found)
            report(compared, total)
    listed = [found._asdict() | {"changes": value_to_json(found.changes)} for found in (*major, *minor)]
    return Comparison(product.id, compared, differing, len(major), listed)


def _judged_by(editions: set[str]) -> Condition:
    """Work in service of a detail on one of these editions, or built with one as a substitute."""
    details = select(StoredDetail.id).where(col(StoredDetail.product_id).in_(editions))
    in_service = or_(col(Installation.decision).is_(None), col(Installation.decision).not_in(OUT_OF_SERVICE))
    uses = or_(col(Installation.product_id).in_(editions), col(Installation.detail_id).in_(details))
    return RECORDED & in_service & uses


def _differences(
    evidence: Evidence, product: Product, details: Sequence[StoredDetail], where: Condition
) -> Iterator[Difference]:
    catalog = evidence.catalog
    # Every detail here is of this product, so the pin also settles its approval.
    revised = {
        detail.id: check_detail([parse_row(Detail, row) for row in detail.rows], catalog.pinned(product.id))
        for detail in details
    }
    for detail in details:
        before, after = design_of(detail, catalog), revised[detail.id]
        yield Difference("detail", detail.id, detail.name, detail.verdict, after.verdict, _changes(before, after))
    tests: dict[str, list[ProofTest]] = {}
    for test in evidence.tests(None):
        tests.setdefault(test.stored.installation_id, []).append(parse_row(ProofTest, test.stored.values))
    for row in evidence.installations(where):
        detail = evidence.details[row.detail_id]
        readings = readings_of(row.tag, detail.name, row.readings)
        design = design_of(detail, catalog)
        redesign = revised.get(detail.id, design)
        sides = (design, catalog_for(row, detail, catalog)), (redesign, catalog.pinned(redesign.product.id))
        was, now = (
            check_installation(side, readings, editions, zone=evidence.access.zone, tests=tests.get(row.id, ()))
            for side, editions in sides
        )
        yield Difference("installation", row.id, row.tag, row.state, _would_be(row, was, now), _changes(was, now))


def _would_be(row: Installation, before: InstallationResult, after: InstallationResult) -> str:
    """The stored findings, less those that go, plus those that come: some rest on other records, and stay."""
    old, new = _problems(before.findings), _problems(after.findings)
    stored = _problems([Finding.from_json(each) for each in row.outcome["findings"]])
    return verdict_of((stored - (old - new)) | (new - old))


def _problems(findings: Sequence[Finding]) -> set[Finding]:
    """Without notes, and without the citations, in which two editions always differ."""
    return {replace(finding, source="") for finding in findings if finding.severity != "note"}


def _changes(before: _Result, after: _Result) -> tuple[Message, ...]:
    old, new = ({f.code: f for f in result.findings if f.severity != "note"} for result in (before, after))
    changes = [Message("New finding: {finding}", finding=new[code].message) for code in new if code not in old]
    changes += [Message("No longer found: {finding}", finding=old[code].title) for code in old if code not in new]
    if (passed := _tests_passed(before)) != (would_pass := _tests_passed(after)):
        changes.append(_change(N_("Proof tests that pass"), passed, would_pass))
    figures = _figures(after)
    for key, was in _figures(before).items():
        if (now := figures.get(key)) and was and not isclose(was, now, rel_tol=_SAME):
            name, dimension = key
            changes.append(_change(name, computed(was, dimension), computed(now, dimension)))
    return tuple(changes)


def _change(name: str, old: Value, new: Value) -> Message:
    return Message("{name}: {old} → {new}", name=Message(name), old=old, new=new)


def _tests_passed(result: _Result) -> int:
    return sum(test.result == "pass" for test in result.tests) if isinstance(result, InstallationResult) else 0


def _figures(result: _Result) -> dict[tuple[str, Dimension], float | None]:
    figures: dict[tuple[str, Dimension], float | None] = {}
    if isinstance(result.capacity, AnchorCapacity):
        figures[N_("Tension strength"), "force"] = result.capacity.tension
        figures[N_("Shear strength"), "force"] = result.capacity.shear
    elif isinstance(result.capacity, BarCapacity):
        figures[N_("Required embedment"), "length"] = result.capacity.required_embedment
    if isinstance(result, InstallationResult):
        figures[N_("Working time"), "duration"] = 60 * (result.working_minutes or 0)
        figures[N_("Full cure"), "duration"] = 60 * (result.cure_minutes or 0)
    elif result.proof and result.proof.load:
        figures[N_("Proof load"), "force"] = result.proof.load.si
    return figures
