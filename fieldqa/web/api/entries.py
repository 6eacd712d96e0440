"""Writing to a project: one entry at a time, or a tablet's batch."""

from typing import Annotated, Any

from flask import Response
from pydantic import AwareDatetime, BaseModel, Field, SkipValidation, field_validator

from fieldqa.services.access import Access, Permission
from fieldqa.services.entries.kinds import KINDS
from fieldqa.services.entries.shapes import Submission
from fieldqa.services.submit import submit, sync
from fieldqa.store.tables import Json
from fieldqa.web import context
from fieldqa.web.api import answers
from fieldqa.web.api.operations import idempotency_key, json_response, operation
from fieldqa.web.api.views import show_receipt

MOST_IN_A_BATCH = 500

# The collection that takes each kind of entry by itself.
_COLLECTIONS = {
    "detail": ("details", "Add a detail, or revise the one with this name."),
    "installation": ("installations", "Plan an installation, or bind a blank label to one."),
    "observation": ("observations", "Record what was observed of an installation, and get its verdict."),
    "correction": ("corrections", "Correct a record, or settle a conflict. An empty value clears it."),
    "test": ("tests", "Record a proof test."),
    "decision": ("decisions", "Decide on an installation's findings."),
}


class Batch(BaseModel):
    sent_at: AwareDatetime | None = Field(None, description="The device's clock now, to judge its times by")
    # Each is checked by itself later, so that a bad one is rejected alone.
    entries: list[Annotated[Submission, SkipValidation]] = Field(max_length=MOST_IN_A_BATCH)

    @field_validator("entries")
    @classmethod
    def _have_ids(cls, entries: list[Any]) -> list[Any]:
        if not all(isinstance(entry, dict) and isinstance(entry.get("id"), str) for entry in entries):
            raise ValueError("each entry must be an object with an id")
        return entries


@operation("POST /projects/<project_id>/entries", Permission.VIEW, answers.Receipts, body=Batch)
def send_entries(access: Access, body: Batch) -> Json:
    """Send a batch of entries of any kind.

    Each is stored or refused by itself, in order, and has a receipt. Sending one again stores nothing.
    """
    display = context.display()
    return {"receipts": [show_receipt(receipt, display) for receipt in sync(access, body.entries, body.sent_at)]}


def _add_collection(kind: str, collection: str, summary: str) -> None:
    def send_one(access: Access, body: BaseModel) -> Response:
        receipt = submit(access, kind, body.model_dump(mode="json", exclude_unset=True), idempotency_key())
        return json_response(show_receipt(receipt, context.display()), 201 if receipt.status == "stored" else 200)

    send_one.__name__, send_one.__doc__ = f"add_{kind}", summary
    permission, shape, _ = KINDS[kind]
    operation(f"POST /projects/<project_id>/{collection}", permission, answers.Receipt, body=shape, creates=True)(
        send_one
    )


for _kind, (_collection, _summary) in _COLLECTIONS.items():
    _add_collection(_kind, _collection, _summary)
