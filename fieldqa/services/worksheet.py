"""The calculation behind a stored verdict, worked out again from the same values and product edition."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import Session

from fieldqa.checks.detail import DetailResult
from fieldqa.checks.installation import check_installation
from fieldqa.design.comparison import NO_STRENGTH, Comparison, Side, built, compare, designed
from fieldqa.model.citation import cite
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import catalog_for, design_of, readings_of
from fieldqa.services.details import outcomes_with_tests
from fieldqa.services.errors import NotFound
from fieldqa.store.tables import Installation, Json, StoredDetail


@dataclass(frozen=True, slots=True)
class Calculation:
    """`name` is the detail's, or the installation's tag. The governing load case comes first."""

    name: str
    verdict: str
    facts: Sequence[tuple[Message, Value]]
    findings: Sequence[Finding]
    load_cases: Sequence[tuple[Message | None, Comparison]]  # a lone, unnamed one has no title

    caution = Message("Checked against the editions named. The instructions on the pack govern.")


def detail_calculation(access: Access, session: Session, detail_id: str) -> Calculation:
    detail = _stored_detail(access, session, detail_id)
    design = design_of(detail, access.workspace.catalog(session.connection()))
    load_cases = _load_cases([[designed(case, design.product)] for case in design.cases], design.strength.governing)
    outcome = outcomes_with_tests(access, session, [detail])[detail.id]
    return Calculation(detail.name, outcome["verdict"], _detail_facts(detail, design), _findings(outcome), load_cases)


def installation_calculation(access: Access, session: Session, row: Installation) -> Calculation:
    """The design beside the work as built. One that is only planned has its design alone."""
    detail = _stored_detail(access, session, row.detail_id)
    catalog = catalog_for(row, detail, access.workspace.catalog(session.connection()))
    design = design_of(detail, catalog)
    sides = [[designed(case, design.product)] for case in design.cases]
    facts = [(label("tag"), row.tag), (label("location"), row.location), *_detail_facts(detail, design)]
    findings, governing = _findings(detail.outcome), design.strength.governing
    if row.outcome:
        result = check_installation(design, readings_of(row.tag, detail.name, row.readings), catalog, zone=access.zone)
        # The stored outcome also knows of proof tests and of conflicting records.
        refusal = _refusal(row)
        for pair, case in zip(sides, result.as_built, strict=True):
            pair.append(built(case, result.product, refusal))
        notes = [finding for finding in findings if finding.severity == "note"]
        findings = list(dict.fromkeys([*_findings(row.outcome), *notes]))
        governing = result.as_built.index(result.governing)
    return Calculation(row.tag, row.state, facts, findings, _load_cases(sides, governing))


def _load_cases(sides: Sequence[Sequence[Side]], governing: int) -> list[tuple[Message | None, Comparison]]:
    cases = []
    for number, pair in enumerate(sides, 1):
        name = pair[0].detail.load_case
        title = Message("Load case {name}", name=name or str(number)) if name or len(sides) > 1 else None
        cases.append((title, compare(*pair)))
    return [cases.pop(governing), *cases]


def _stored_detail(access: Access, session: Session, detail_id: str) -> StoredDetail:
    access.require(Permission.VIEW)
    detail = session.get(StoredDetail, detail_id) if detail_id.isprintable() else None
    if detail is None or detail.project_id != access.project.id:
        raise NotFound
    return detail


def _detail_facts(detail: StoredDetail, design: DetailResult) -> list[tuple[Message, Value]]:
    return [
        (label("detail"), detail.name),
        (Message("Revision"), detail.revision),
        (label("product"), design.product.name),
        (label("approval"), cite(design.product.citation)),
    ]


def _findings(outcome: Json) -> list[Finding]:
    return [Finding.from_json(each) for each in outcome["findings"]]


def _refusal(row: Installation) -> Message | None:
    if row.outcome["capacity"] is None:
        return NO_STRENGTH
    if not row.outcome["capacity_valid"]:
        return Message("The instructions were broken or a proof test failed, so the published strengths do not hold.")
    return None
