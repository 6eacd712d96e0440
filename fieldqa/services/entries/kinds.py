"""Each kind of entry that can be sent: who may send it, its shape, and what it does."""

from collections.abc import Callable
from typing import NamedTuple

from fieldqa.services.access import Permission
from fieldqa.services.entries import attachments, record, register, shapes
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.decide import decide
from fieldqa.services.entries.details import set_detail
from fieldqa.services.entries.populations import draw_samples
from fieldqa.services.entries.proof_tests import record_test
from fieldqa.services.entries.settle import settle
from fieldqa.store.tables import Entry


class Kind(NamedTuple):
    permission: Permission
    shape: type[shapes.Shape]
    apply: Callable[..., None]  # takes the batch, the entry and its data, and its picture if the shape has an image


def _draw(batch: Batch, entry: Entry, data: shapes.DrawData) -> None:
    settle(batch)
    draw_samples(batch, entry)


KINDS = {
    "project": Kind(Permission.MANAGE, shapes.ValuesData, register.set_project),
    "detail": Kind(Permission.DESIGN, shapes.DetailData, set_detail),
    "installation": Kind(Permission.PREPARE, shapes.InstallationData, record.plan_installation),
    "labels": Kind(Permission.PREPARE, shapes.LabelsData, record.make_labels),
    "observation": Kind(Permission.RECORD, shapes.ObservationData, record.observe),
    "correction": Kind(Permission.CORRECT, shapes.CorrectionData, record.correct),
    "test": Kind(Permission.INSPECT, shapes.ProofTestData, record_test),
    "draw": Kind(Permission.INSPECT, shapes.DrawData, _draw),
    "decision": Kind(Permission.DECIDE, shapes.DecisionData, decide),
    "person": Kind(Permission.REGISTER, shapes.ValuesData, register.set_person),
    "jack": Kind(Permission.REGISTER, shapes.ValuesData, register.set_jack),
    "photo": Kind(Permission.PREPARE, shapes.PhotoData, attachments.add_photo),
    "signature": Kind(Permission.PREPARE, shapes.SignatureData, attachments.add_signature),
    "plan": Kind(Permission.PREPARE, shapes.PlanData, attachments.add_plan),
    "pin": Kind(Permission.PREPARE, shapes.PinData, attachments.pin),
}
