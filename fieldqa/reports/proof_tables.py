"""Tables of proof tests: the results, the jacks used, and tests made against tests required."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from fieldqa.checks.rounding import load_reached, load_to_reach
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.parse import parse_row, parse_values
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term
from fieldqa.reports.kit.tables import Cell, Row
from fieldqa.reports.kit.text import BLACK, RED
from fieldqa.reports.sections import product
from fieldqa.reports.wording import author, faults_in, force, sentence
from fieldqa.reports.writer import Column, Writer
from fieldqa.services.evidence import Evidence, PlacedTest
from fieldqa.services.merge import GROUP
from fieldqa.store.tables import StoredTest

_OF_THE_ANCHOR = ("lot", "size", "hole_depth", "embedment")


class Tested(NamedTuple):
    """`number` is the test's place in this report, by which its plot and photos name it."""

    number: int
    test: ProofTest
    stored: StoredTest
    installation: PlacedTest

    @property
    def name(self) -> Message:
        return Message(
            "Test {number}: {tag}, anchor {anchor}",
            number=str(self.number),
            tag=self.installation.tag,
            anchor=self.test.anchor,
        )


def numbered(found: Sequence[PlacedTest]) -> list[Tested]:
    return [
        Tested(number, parse_row(ProofTest, placed.stored.values), placed.stored, placed)
        for number, placed in enumerate(found, 1)
    ]


def summary(writer: Writer, evidence: Evidence, tests: Sequence[Tested], lacking_photo: int = 0) -> None:
    results = Counter(each.stored.result for each in tests)
    damaged = sum(each.test.failure != "none" and each.stored.result != "fail" for each in tests)
    required = sum(each.required for each in evidence.populations)
    passed = sum(each.passed for each in evidence.populations)
    counts = [writer.named(term(result), str(results[result])) for result in ("pass", "fail", "invalid")]
    title = (
        writer.joined(writer.named(Message("Tests"), len(tests)), *counts)
        if tests
        else Message("No tests are recorded.")
    )
    text = writer.lines(
        Message("Required tests passed in the whole project: {passed} of {required}", required=required, passed=passed)
        if required
        else None,
        Message("An invalid test counts for nothing.") if results["invalid"] else None,
        writer.named(Message("Anchors damaged above their proof load"), damaged),
        writer.named(Message("Tests without the photo that their rule asks for"), lacking_photo),
    )
    unsettled = not tests or passed < required or results["invalid"] or lacking_photo
    writer.banner(title, text, "fail" if results["fail"] or damaged else "incomplete" if unsettled else "pass")


def results(writer: Writer, evidence: Evidence, tests: Sequence[Tested], lacking_photo: set[str] | None = None) -> None:
    columns: tuple[Column, ...] = (
        ("#", 0.5),
        (writer.stacked(label("tag"), label("anchor")), 1.1),
        (writer.stacked(label("detail"), label("location")), 1.6),
        (writer.stacked(label("lot"), label("size")), 1.0),
        (writer.stacked(label("embedment"), label("hole_depth")), 1.15),
        (writer.stacked(label("tested_at"), label("jack")), 1.55),
        (label("pressure"), 1.0, "right"),
        (Message("Required load"), 1.0, "right"),
        (Message("Applied load"), 1.0, "right"),
        (writer.stacked(label("hold"), label("failure")), 1.1, "centre"),
        (writer.stacked(label("tester"), label("witness")), 1.3),
        (Message("Result"), 0.85),
    )
    sizes = {key: evidence.design(evidence.details[key]).governing.size for key in {t.stored.detail_id for t in tests}}

    def row(each: Tested) -> Row:
        test, stored, installation = each.test, each.stored, each.installation
        texts = installation.readings.get(GROUP, {}) | installation.readings.get(str(test.anchor), {})
        required, units = force(stored.outcome["required_kn"]), writer.document.display.units
        built = parse_values(Reading, {name: texts[name] for name in _OF_THE_ANCHOR if name in texts})
        return writer.row(
            str(each.number),
            Cell(writer.stacked(installation.tag, test.anchor), bold=True),
            writer.stacked(evidence.details[stored.detail_id].name, installation.location),
            writer.stacked(built.get("lot"), built.get("size", sizes[stored.detail_id])),
            writer.stacked(built.get("embedment"), built.get("hole_depth")),
            writer.stacked(test.tested_at, test.jack),
            test.pressure or "–",
            load_to_reach(required, units) or "–",
            load_reached(force(stored.outcome["applied_kn"]), required, units),
            writer.stacked(test.hold, term(test.failure)),
            writer.stacked(test.tester, test.witness),
            writer.state(stored.result),
            notes=[
                _remarks(writer, evidence, each),
                *map(sentence, faults_in(stored.outcome["findings"])),
                Message("The rule asks for a photo, and this test has none.")
                if stored.id in (lacking_photo or ())
                else None,
            ],
        )

    for purpose, title in (("proof", Message("Proof tests")), ("preconstruction", Message("Preconstruction tests"))):
        chosen = [each for each in tests if each.test.purpose == purpose]
        writer.table(title, columns, map(row, writer.counted(chosen)), size=7)


def _remarks(writer: Writer, evidence: Evidence, each: Tested) -> str:
    test, product_id = each.test, each.installation.product_id
    substituted = product_id != evidence.details[each.stored.detail_id].product_id
    confined = None if test.confined is None else term("yes" if test.confined else "no")
    return writer.joined(
        writer.named(label("product"), product(evidence, product_id)) if substituted and product_id else None,
        None if test.tester else writer.named(Message("Recorded by"), author(each.stored.recorded_by)),
        Message("Drawn at random") if each.stored.drawn else None,
        writer.named(label("confined"), confined),
        writer.named(label("displacement"), test.displacement),
        writer.named(label("notes"), test.notes),
    )


def jacks(writer: Writer, evidence: Evidence, tests: Sequence[Tested]) -> None:
    """Each jack with the calibration that its tests were made under, which need not be its latest."""
    register = {(jack.serial, jack.calibrated_on): jack for jack in evidence.jacks()}
    used = Counter((t.test.jack, t.test.calibrated_on, t.test.calibration_lab, t.test.ram_area) for t in tests)
    rows = []
    for (serial, calibrated_on, lab, area), count in used.items():
        jack = register.get((serial or "", calibrated_on))
        table = (jack.calibration_table if jack else None) or ()
        pairs: list[Value] = [writer.joined(pressure, load, by=" → ") for pressure, load in table]
        cells = (serial, jack and jack.capacity, area, calibrated_on, lab, jack and jack.certificate, count)
        note = writer.named(label("calibration_table"), writer.joined(*pairs))
        rows.append(writer.row(*(cell or "–" for cell in cells), notes=[note]))
    names = ("jack", "capacity", "ram_area", "calibrated_on", "calibration_lab", "certificate")
    writer.table(
        Message("Jacks and calibration"), [*((label(name), 1.0) for name in names), (Message("Tests"), 0.5)], rows
    )


def made_against_required(writer: Writer, evidence: Evidence) -> None:
    def count(number: int) -> Cell:
        return Cell(writer.text(number), bool(number), RED if number else BLACK)

    counts = (Message("Anchors"), Message("Required"), Message("Passed"), Message("Failed"), Message("Outstanding"))
    columns: list[Column] = [
        (label("detail"), 1.5),
        (label("installer"), 2.0),
        *((title, 1.0, "right") for title in counts),
    ]
    rows = (
        writer.row(
            each.detail,
            each.installer or "–",
            each.anchors,
            each.required,
            each.tally.passed,
            count(each.tally.failed),
            count(each.outstanding),
        )
        for each in evidence.populations
    )
    writer.table(Message("Tests made against tests required"), columns, rows)
