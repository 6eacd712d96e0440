"""The steps for one tag: its rows of the log and its tests, against what the project holds of it."""

from dataclasses import dataclass, field, replace
from datetime import tzinfo

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.installation import check_installation
from fieldqa.checks.jack import load_at
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row, to_text
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import readings_of
from fieldqa.services.imported import Registers
from fieldqa.services.merge import GROUP, last_imported
from fieldqa.sheets.doubts import disputed_values, without_doubts
from fieldqa.sheets.job import Job
from fieldqa.sheets.steps import Action, Step, observed_values, same_value
from fieldqa.store.tables import Installation, StoredTest


@dataclass
class InstallationPlanner:
    """Refuses here, by row, all that the journal would refuse: a long import cannot be taken back half way."""

    job: Job
    access: Access | None
    held: Registers
    designs: dict[str, DetailResult]
    catalog: Catalog
    zone: tzinfo
    faults: list[Fault] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._names = {detail.id: name for name, detail in self.held.details.items()}
        self._jacks = {key: parse_row(Jack, jack.values) for key, jack in self.held.jacks.items()}
        self._jacks |= {jack.serial.casefold(): jack for jack in self.job.jacks}
        self._inspects = self.access is None or self.access.can(Permission.INSPECT)

    def steps(
        self,
        readings: list[Reading],
        tests: list[ProofTest],
        stored: Installation | None,
        stored_tests: list[StoredTest],
    ) -> list[Step]:
        steps: list[Step] = []
        unmatched = list(stored_tests)
        row: Reading | ProofTest = (readings or tests)[0]
        try:
            detail = self._detail(row, stored)
            for row in readings:
                steps.append(self._reading_step(row, stored, alone=len(readings) == 1))
            after = self._readings_after(row.tag, detail, steps, stored)
            known = [self._known_test(test, unmatched) for test in tests]
            for row, step in zip(tests, known, strict=True):
                steps.append(step or self._test_step(row, detail, after, unmatched, new_tag=not (stored or readings)))
            row = (readings or tests)[0]
            self._judge(detail, after, steps, stored, unmatched)
        except InputError as error:
            self.faults += [self.job.place(row).fault(fault.message, fault.field) for fault in error.faults]
            return []
        return steps

    def _detail(self, row: Reading | ProofTest, stored: Installation | None) -> str:
        if isinstance(row, Reading):
            name = row.detail
        elif stored:
            name = self._names[stored.detail_id]
        elif row.purpose == "proof":
            raise InputError.at("tag", Message("No installation has the tag {tag}.", tag=row.tag))
        else:
            # A trial anchor is in no log. Its row or its tag names its detail, unless there is only one.
            stated = next((text for header, text in row.extra if header.casefold() == "detail"), None)
            name = stated or (next(iter(self.designs)) if len(self.designs) == 1 else row.tag)
        if name not in self.designs:
            raise InputError.at("detail", Message("This project has no detail {detail}. Add it first.", detail=name))
        return name

    def _reading_step(self, reading: Reading, stored: Installation | None, *, alone: bool) -> Step:
        if reading.extra:
            disputed_values(to_text(reading))
        if stored:
            step = self._change(reading, observed_values(reading), stored)
        elif alone and not (reading.anchor or reading.injected_at) and observed_values(reading).keys() <= {"location"}:
            planned = {"tag": reading.tag, "detail": reading.detail, "location": reading.location}
            return Step(reading, "installation", data=planned)
        else:
            step = Step(reading, "observation")
        if reading.witnessed and not self._inspects and (step.data is None or "witnessed" in step.data["values"]):
            raise InputError.at("witnessed", Message("Only an inspector can sign an installation as witnessed."))
        return step

    def _change(self, reading: Reading, values: dict[str, str], stored: Installation) -> Step:
        key = str(reading.anchor or GROUP)
        imported = last_imported(stored.observations)
        said = imported.get(key, {})
        standing = {"location": stored.location, "witnessed": "yes" if stored.witnessed else "no"}
        before = standing | stored.readings.get(key, {}) | said
        changes = {name: text for name, text in values.items() if not same_value(Reading, name, text, before.get(name))}
        # An empty cell clears what a file said before; a column that this file lacks says nothing.
        changes |= dict.fromkeys(sorted((said.keys() - values.keys()) & self.job.columns_beside(reading)), "")
        moved = self._names[stored.detail_id] != reading.detail
        if moved:
            self._require_movable(stored, was_imported=bool(imported))
        if moved or changes.keys() & said.keys():
            data = {"values": changes, "reason": self.job.place(reading).reason}
            return Step(reading, "correction", "changed", data, stored.seq)
        action: Action = "same" if not changes else "changed" if key in stored.readings else "new"
        return Step(reading, "observation", action, {"values": changes}, stored.seq)

    def _require_movable(self, stored: Installation, *, was_imported: bool) -> None:
        if not was_imported:
            message = Message(
                "{tag} is already an installation of detail {detail}. Use another tag, or correct its detail.",
                tag=stored.tag,
                detail=self._names[stored.detail_id],
            )
            raise InputError.at("detail", message)
        seen = stored.tests or stored.drawn or any(each["role"] != "contractor" for each in stored.observations)
        if seen and self.access and not (self._inspects or self.access.can(Permission.DECIDE)):
            message = Message("Only the inspector or the engineer can change the detail of inspected work.")
            raise InputError.at("detail", message)

    def _readings_after(self, tag: str, detail: str, steps: list[Step], stored: Installation | None) -> list[Reading]:
        if stored is None and steps:
            rows = [step.row for step in steps]
        else:
            merged = dict(stored.readings) if stored else {}
            for step in steps:
                key = str(step.row.anchor or GROUP)
                merged[key] = merged.get(key, {}) | (step.data or {})["values"]
            rows = readings_of(tag, detail, merged)
        if self._inspects or stored:
            return rows
        # Only the inspector can say that they were there throughout.
        return [replace(row, inspection=None) if row.inspection == "continuous" else row for row in rows]

    def _known_test(self, test: ProofTest, unmatched: list[StoredTest]) -> Step | None:
        """The stored test may have been corrected since, or completed from the register of jacks."""
        values = without_doubts(to_text(test))
        ids = [entry["id"] for entry in Step(test, "test").entries(self.access.project.id)] if self.access else []
        for stored in unmatched:
            kept = stored.values
            if stored.id in ids or all(same_value(ProofTest, name, values[name], kept.get(name)) for name in values):
                unmatched.remove(stored)
                return Step(test, "test", "same", verdict=stored.result)
        return None

    def _test_step(
        self, test: ProofTest, detail: str, after: list[Reading], unmatched: list[StoredTest], *, new_tag: bool
    ) -> Step:
        designed = self.designs[detail].cases[0].anchors
        if test.anchor > designed and not any(row.anchors_x or row.anchors_y for row in after):
            message = Message("There is no anchor {found}: the group has {limit}.", found=test.anchor, limit=designed)
            raise InputError.at("anchor", message)
        jack = self._jacks.get((test.jack or "").casefold())
        if jack and test.pressure and jack.calibrated_on == test.calibrated_on and not load_at(jack, test.pressure):
            message = Message(
                "{found} is outside the calibration or the capacity of jack {jack}.",
                found=test.pressure,
                jack=jack.serial,
            )
            raise InputError.at("pressure", message)
        values = without_doubts(to_text(test))
        earlier = next((old for old in unmatched if (old.anchor, old.tested_at) == (test.anchor, test.tested_at)), None)
        if earlier is None:
            return Step(test, "test", data={"values": values, "detail": detail} if new_tag else None)
        if earlier.values["failure"] != "none":
            message = Message("A test in which the anchor gave way cannot be changed. The engineer decides on it.")
            raise InputError.at("failure", message)
        unmatched.remove(earlier)
        return Step(test, "test", "changed", {"values": values, "corrects": earlier.id}, earlier.seq)

    def _judge(
        self,
        detail: str,
        after: list[Reading],
        steps: list[Step],
        stored: Installation | None,
        others: list[StoredTest],
    ) -> None:
        logged, tested = ([step for step in steps if (step.kind == "test") == is_test] for is_test in (False, True))
        if stored and all(step.action == "same" for step in steps):
            for step in logged:
                step.judged_as(stored)
        elif tested or logged[0].kind != "installation":
            tests = [*(step.row for step in tested), *(parse_row(ProofTest, test.values) for test in others)]
            result = check_installation(self.designs[detail], after, self.catalog, zone=self.zone, tests=tests)
            findings = tuple(finding for finding in result.findings if finding.severity != "note")
            for step in logged:
                step.verdict, step.findings = result.verdict, findings
            for step, test in zip(tested, result.tests, strict=False):
                step.verdict, step.findings = test.result, test.findings
        else:
            logged[0].verdict = "planned"
