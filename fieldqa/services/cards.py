"""A detail's field card, to print, and the answer to "how deep must I go in this hole?"."""

from collections.abc import Sequence
from dataclasses import dataclass

from fieldqa.checks.cure import CureLine, cure_table
from fieldqa.checks.detail import DetailResult, instruction_notes
from fieldqa.checks.holes import HoleOption, hole_options
from fieldqa.checks.load_cases import changed, strength_of
from fieldqa.checks.remedies import Remedy, remedies
from fieldqa.checks.setting import Setting, setting_of
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Value
from fieldqa.model.parse import parse_values
from fieldqa.model.quantity import SYSTEM_UNITS
from fieldqa.services.access import Access
from fieldqa.services.designs import design_of
from fieldqa.services.details import get_detail


@dataclass(frozen=True, slots=True)
class Card:
    revision: int
    design: DetailResult
    setting: Setting
    holes: Sequence[HoleOption]
    cure: Sequence[CureLine]
    notes: Sequence[Finding]

    def option(self, drilling: str, hole: str) -> HoleOption | None:
        return next((each for each in self.holes if (each.drilling, each.hole) == (drilling, hole)), None)


@dataclass(frozen=True, slots=True)
class Answer:
    """`findings` are those of this hole at the design's depth; `remedies` are searched where no depth is clear."""

    option: HoleOption | None
    findings: Sequence[Finding]
    remedies: Sequence[Remedy]
    bits: tuple[Value, ...]  # at the depth offered: some bars take a larger bit in a deep hole


def detail_card(access: Access, detail_id: str) -> Card:
    with access.workspace.read() as session:
        stored = get_detail(access, session, detail_id)
        design = design_of(stored, access.workspace.catalog(session.connection()))
        detail, product = design.governing, design.product
        scale = SYSTEM_UNITS[access.display("en").units]["temperature"]
        return Card(
            stored.revision,
            design,
            setting_of(design.cases, product),
            hole_options(design),
            cure_table(product, scale, detail.cure_override),
            list(instruction_notes(detail, product)),
        )


def before_drilling(card: Card, drilling: str, hole: str) -> Answer:
    """What to do about a hole that is not as designed. A blank is as designed; InputError for an unknown choice."""
    design = card.design
    cases = changed(design.cases, parse_values(Detail, {"drilling": drilling, "hole": hole}))
    option = card.option(cases[0].drilling, cases[0].hole)
    depth = option and (option.clear or option.least)
    bits = setting_of(changed(cases, {"embedment": depth}), design.product).bit_names if depth else ()
    if option and option.clear:
        return Answer(option, (), (), bits)
    findings = [each for each in strength_of(cases, design.product).findings if each.severity != "note"]
    return Answer(option, findings, remedies(cases, design.product, design), bits)
