"""Record a proof test."""

from fieldqa.checks.jack import load_at
from fieldqa.model.errors import InputError
from fieldqa.model.jack import Jack
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_row, parse_values, to_text
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import SYSTEM_UNITS, Quantity
from fieldqa.services.designs import design_of
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.record import CLOCK_TOLERANCE, open_installation
from fieldqa.services.entries.register import jack_id
from fieldqa.services.entries.settle import settle_before_overwriting
from fieldqa.services.entries.shapes import ProofTestData
from fieldqa.services.errors import Conflict
from fieldqa.store.tables import Entry, Installation, StoredJack, StoredTest


def record_test(batch: Batch, entry: Entry, data: ProofTestData) -> None:
    test = _read(batch, data.values)
    if test.purpose == "preconstruction" and data.detail:
        row = open_installation(batch, entry, test.tag, data.detail)
    else:
        row = batch.tagged(test.tag)
    _require_anchor(batch, row, test)
    facts = {
        "anchor": test.anchor,
        "purpose": test.purpose,
        "tested_at": test.tested_at,
        "jack": test.jack,
        "values": to_text(test),
        "recorded_by": entry.author,
        "drawn": test.anchor in row.drawn,
        "clock_doubtful": bool(entry.clock_doubtful) or test.tested_at > batch.now + CLOCK_TOLERANCE,
    }
    tests = batch.tests_of(row)
    if data.corrects:
        settle_before_overwriting(batch, row)
        stored = _correctable(tests, data.corrects)
        vars(stored).update(facts, outcome={})
        batch.ledger.changed(StoredTest, stored, entry)
    else:
        tests.append(batch.ledger.add(StoredTest, entry, id=entry.id, installation_id=row.id, **facts))
        row.tests += 1
    tests.sort(key=lambda each: (each.tested_at, each.id))
    entry.subject = row.id
    entry.data["values"] = facts["values"]
    batch.touch(row, entry, judge=True)


def _require_anchor(batch: Batch, row: Installation, test: ProofTest) -> None:
    designed = design_of(batch.detail(row.detail_id), batch.catalog).cases[0].anchors
    recounted = any("anchors_x" in values or "anchors_y" in values for values in row.readings.values())
    if test.anchor > designed and not recounted:
        message = Message("There is no anchor {found}: the group has {limit}.", found=test.anchor, limit=designed)
        raise InputError.at("anchor", message)


def _correctable(tests: list[StoredTest], test_id: str) -> StoredTest:
    stored = next((test for test in tests if test.id == test_id), None)
    if stored is None:
        raise InputError.at("corrects", Message("This installation has no such test."))
    if stored.values["failure"] != "none":
        raise Conflict(Message("A test in which the anchor gave way cannot be changed. The engineer decides on it."))
    return stored


def _read(batch: Batch, texts: dict[str, str]) -> ProofTest:
    """The test, completed from the register of jacks. It keeps these values when the jack is next calibrated."""
    context = batch.access.context
    given = parse_values(ProofTest, texts, context)
    stored = "jack" in given and batch.ledger.get(StoredJack, jack_id(batch.access.project.id, given["jack"]))
    jack = parse_row(Jack, stored.values) if stored else None
    if jack is None or given.get("calibrated_on", jack.calibrated_on) != jack.calibrated_on:
        return parse_row(ProofTest, texts, context)

    blank = {"calibrated_on", "calibration_lab", "ram_area"} - given.keys()
    filled = {name: text for name, text in to_text(jack).items() if name in blank} | {"jack": jack.serial}
    if "pressure" in given:
        assert context.units
        load = _gauge_load(jack, given["pressure"], SYSTEM_UNITS[context.units]["force"])
        if "load" not in given or load.si < given["load"].si:
            filled["load"] = str(load)
    return parse_row(ProofTest, texts | filled, context)


def _gauge_load(jack: Jack, pressure: Quantity, unit: str) -> Quantity:
    load = load_at(jack, pressure)
    if load is None:
        message = Message(
            "{found} is outside the calibration or the capacity of jack {jack}.", found=pressure, jack=jack.serial
        )
        raise InputError.at("pressure", message)
    return Quantity.of(round(load.to(unit), 2), unit)
