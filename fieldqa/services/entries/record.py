"""Plan an installation, bind a label, record what was observed, and correct it."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from fieldqa.catalog.names import name_key
from fieldqa.checks.people import witness_items
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.parse import parse_values, values_to_text
from fieldqa.model.reading import Reading
from fieldqa.services.designs import design_of
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.nonconformances import reopen_if_given_up
from fieldqa.services.entries.replacements import note_replacements, replaced_tags
from fieldqa.services.entries.settle import settle_before_overwriting
from fieldqa.services.entries.shapes import CorrectionData, InstallationData, LabelsData, ObservationData
from fieldqa.services.errors import Conflict, Forbidden
from fieldqa.services.merge import GROUP, IMPORT_DEVICE, INSPECTING_ROLES, TIME_COLUMNS
from fieldqa.store.ids import new_code, read_code
from fieldqa.store.search import sort_key
from fieldqa.store.tables import BlankLabel, Entry, Installation, StoredDetail

CLOCK_TOLERANCE = timedelta(minutes=5)


def make_labels(batch: Batch, entry: Entry, data: LabelsData) -> None:
    entry.outcome = {"codes": [batch.ledger.add(BlankLabel, entry, id=new_code()).id for _ in range(data.count)]}


def plan_installation(batch: Batch, entry: Entry, data: InstallationData) -> None:
    code = read_code(data.code) if data.code else None
    blank = batch.ledger.get(BlankLabel, code) if code else None
    row = batch.find_tag(data.tag)
    if code and not blank and not (row and row.id == code):
        raise InputError.at("code", Message("{code} is not a blank label of this project.", code=data.code))
    if blank and blank.installation_id and not (row and row.id == blank.installation_id):
        bound = batch.installation(blank.installation_id)
        raise Conflict(Message("Label {code} is already on {tag}. Use another label.", code=code, tag=bound.tag))
    row = open_installation(batch, entry, data.tag, data.detail, blank.id if blank else None)
    if data.location and not row.location:
        row.location = data.location
    if blank:
        blank.installation_id = row.id
        batch.ledger.changed(BlankLabel, blank, entry)
    batch.touch(row, entry)


def open_installation(
    batch: Batch, entry: Entry, tag: str, detail: str | None, code: str | None = None
) -> Installation:
    """The installation with this tag, made if it is new."""
    row = batch.find_tag(tag)
    if row is None:
        values = {"tag": tag, "sort_key": sort_key(tag), "detail_id": batch.named_detail(detail).id}
        row = batch.ledger.add(Installation, entry, id=code or new_code(), **values)
        batch.remember(row)
    elif detail and detail != (stored := batch.detail(row.detail_id).name):
        message = Message(
            "{tag} is already an installation of detail {detail}. Use another tag, or correct its detail.",
            tag=tag,
            detail=stored,
        )
        raise InputError.at("detail", message)
    entry.subject = row.id
    return row


def correct(batch: Batch, entry: Entry, data: CorrectionData) -> None:
    row = batch.tagged(data.tag)
    detail = batch.named_detail(data.detail) if data.detail else batch.detail(row.detail_id)
    if detail.id != row.detail_id:
        settle_before_overwriting(batch, row)
        _move(row, detail, entry)
    observe(batch, entry, data)


def _move(row: Installation, detail: StoredDetail, entry: Entry) -> None:
    # Another detail could turn a failure into a pass, so a contractor moves only what nobody else has seen.
    seen = row.tests or row.drawn or any(earlier["role"] != "contractor" for earlier in row.observations)
    if entry.role == "contractor" and seen:
        raise Forbidden(Message("Only the inspector or the engineer can change the detail of inspected work."))
    row.detail_id, row.revision = detail.id, None


def observe(batch: Batch, entry: Entry, data: ObservationData) -> None:
    row = open_installation(batch, entry, data.tag, data.detail)
    corrects = isinstance(data, CorrectionData)
    typed = _parse(batch, data)
    values = values_to_text(typed, Reading)
    if corrects:
        values |= {name: "" for name, text in data.values.items() if name not in values and _is_cleared(name, text)}
    if values.get("witnessed") == "yes" and entry.role not in INSPECTING_ROLES:
        raise Forbidden(Message("Only an inspector can sign an installation as witnessed."))
    if entry.role == "inspector" and not corrects and "imported" not in data.basis.values():
        values.setdefault("inspector", entry.author)
    basis = {name: data.basis.get(name, "measured") for name, text in values.items() if text}
    entry.data |= {"values": values, "basis": basis}

    in_future = any(typed[name] > batch.now + CLOCK_TOLERANCE for name in TIME_COLUMNS & typed.keys())
    observation = {
        "entry": entry.id,
        "author_id": entry.author_id,
        "author": entry.author,
        "role": entry.role,
        "device": entry.device,
        "at": entry.made_at.isoformat(),
        "anchor": data.anchor,
        "stage": data.stage,
        "corrects": corrects,
        "clock_doubtful": bool(entry.clock_doubtful) or in_future,
        "values": values,
        "basis": basis,
    }
    known = row.readings.get(str(data.anchor or GROUP), {})
    changed = {name for name, text in values.items() if text != known.get(name, "")}
    # A spreadsheet states one thing, in however many entries.
    if entry.device != IMPORT_DEVICE and not changed.isdisjoint(known):
        settle_before_overwriting(batch, row)
    if changed & {"injected_at", "loaded_at"}:
        reopen_if_given_up(batch, row, entry)
    replaced_before, installer_before = replaced_tags(row), _installer_key(row)
    row.observations = [*row.observations, observation]
    row.readings = {
        anchor: {name: value.text for name, value in found.items()}
        for anchor, found in batch.record_of(row).items()
        if found
    }
    if values.get("witnessed") == "yes" and basis["witnessed"] != "imported":
        _require_witness_items(batch, row, data.anchor)
    # A failed test and a drawn anchor follow their installation into another population.
    if entry.role == "contractor" and (row.tests or row.drawn) and installer_before not in ("", _installer_key(row)):
        raise Forbidden(Message("Only the inspector or the engineer can change the installer of sampled work."))
    note_replacements(batch, entry, row, replaced_before)
    batch.touch(row, entry, judge=True)


def _installer_key(row: Installation) -> str:
    in_order = (row.readings[anchor] for anchor in sorted(row.readings, key=lambda anchor: int(anchor or 0)))
    return next((name_key(values["installer"]) for values in in_order if "installer" in values), "")


def _parse(batch: Batch, data: ObservationData) -> dict[str, Any]:
    if misplaced := data.values.keys() & {"tag", "detail", "anchor"}:
        raise InputError(Fault(Message("Give this beside the values, not among them."), name) for name in misplaced)
    return parse_values(Reading, data.values, batch.access.context)


def _is_cleared(name: str, text: str) -> bool:
    return not text.strip() and name.isprintable()


def _require_witness_items(batch: Batch, row: Installation, anchor: int | None) -> None:
    design = design_of(batch.detail(row.detail_id), batch.catalog).cases[0]
    seen = {
        (key, name)
        for key, found in batch.record_of(row).items()
        for name, merged in found.items()
        for claim in merged.claims
        if claim.role in INSPECTING_ROLES and claim.basis in ("measured", "confirmed")
    }
    anchors: Iterable[int] = [anchor] if anchor else range(1, design.anchors + 1)
    unseen = tuple(
        label(name)
        for name in witness_items(design)
        if (GROUP, name) not in seen and not all((str(number), name) in seen for number in anchors)
    )
    if unseen:
        raise InputError.at("witnessed", Message("To sign as witnessed, measure or confirm: {items}.", items=unseen))
