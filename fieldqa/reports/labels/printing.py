"""What a project's labels say."""

from collections.abc import Iterator, Sequence
from functools import cache

from fieldqa.checks.detail import DetailResult
from fieldqa.checks.setting import setting_of
from fieldqa.model.display import Display
from fieldqa.model.messages import Message
from fieldqa.model.terms import term
from fieldqa.reports.kit.canvas import Pdf
from fieldqa.reports.labels.sheet import Label, draw_labels
from fieldqa.reports.labels.stock import Layout
from fieldqa.services.access import Access
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.labels import Subject
from fieldqa.store.ids import printed_code


def print_labels(
    access: Access,
    subjects: Sequence[Subject],
    layout: Layout,
    language: str | None = None,
    progress: ReportProgress | None = None,
) -> Pdf:
    display, base_url = access.display(language or access.project.language), access.workspace.base_url

    @cache
    def wording(design: DetailResult | None) -> tuple[str, str]:
        return (_title(design, display), _instructions(design, display)) if design else ("", "")

    def labels() -> Iterator[Label]:
        for done, subject in enumerate(subjects, 1):
            detail, instructions = wording(subject.design)
            place = " · ".join(filter(None, (subject.location, access.project.name)))
            yield Label(
                f"{base_url}/i/{subject.code}", printed_code(subject.code), subject.tag, detail, place, instructions
            )
            if progress:
                progress(done, len(subjects))

    return draw_labels(labels(), layout, display)


def _title(design: DetailResult, display: Display) -> str:
    detail = design.cases[0]
    return f"{detail.detail} · {detail.size} {display.text(term(detail.element))}"


def _instructions(design: DetailResult, display: Display) -> str:
    """The cleaning names the hole that it is for, because a wet hole takes another."""
    detail, rule = design.cases[0], design.product.cleaning
    bits = setting_of(design.cases, design.product).bit_names
    lines = [Message("Bit {bit} · Depth {depth}", bit=bits or "–", depth=detail.embedment)]
    for method in rule.methods(detail.drilling, detail.hole)[:1]:
        steps = (
            term(method)
            if method == "hollow-bit"
            else Message("{steps}, each {count}×", steps=term(method), count=rule.cycles)
        )
        lines.append(Message("{name}: {value}", name=term(detail.hole), value=steps))
    return "\n".join(map(display.text, lines))
