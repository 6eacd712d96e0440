"""What each kind of entry holds. Tablets keep entries in this form, so format 1 never changes."""

from datetime import date
from typing import Annotated, Any, Literal
from uuid import UUID, uuid4

from pydantic import AfterValidator, AwareDatetime, BaseModel, ConfigDict, Field, ValidationError

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import MOST_IN_NOTES, clean_text

MOST_LABELS = 10_000
MOST_LOAD_CASES = 200


def _line(text: str) -> str:
    return clean_text(text)


def _paragraph(text: str) -> str:
    return clean_text(text, MOST_IN_NOTES)


def _given(text: str) -> str:
    if not text:
        raise InputError.at(None, Message("This value is required."))
    return text


Text = Annotated[str, AfterValidator(_line)]
Name = Annotated[Text, AfterValidator(_given)]
Paragraph = Annotated[str, AfterValidator(_paragraph)]
Reason = Annotated[Paragraph, AfterValidator(_given)]
Row = Annotated[dict[str, str], Field(max_length=500, description="Column name to text, as in a spreadsheet")]
Image = Annotated[str, Field(description="The file, in base64")]
Share = Annotated[float, Field(ge=0, le=1)]


class Shape(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Submission(Shape):
    """An entry as it is sent. The same id with the same content is stored once."""

    id: UUID = Field(default_factory=uuid4)
    format: Literal[1] = 1
    kind: str
    data: dict[str, Any]
    device: Text | None = None
    device_time: AwareDatetime | None = None
    clock_doubtful: bool = False


class DetailData(Shape):
    rows: list[Row] = Field(min_length=1, max_length=MOST_LOAD_CASES, description="One for each load case")
    reason: Paragraph = ""


class InstallationData(Shape):
    tag: Name
    detail: Name
    location: Text | None = None
    code: Text | None = Field(None, description="A blank label to bind")


class LabelsData(Shape):
    count: int = Field(ge=1, le=MOST_LABELS)


class ObservationData(Shape):
    tag: Name
    detail: Text | None = Field(None, description="Needed when the tag is new")
    anchor: int | None = Field(None, ge=1, le=10_000)
    stage: Literal["hole", "injection", "after"] | None = None
    values: Row
    basis: dict[str, Literal["measured", "confirmed", "carried", "imported", "assumed"]] = Field(
        default_factory=dict, description="A value that is not listed is measured"
    )


class CorrectionData(ObservationData):
    reason: Reason


class ProofTestData(Shape):
    values: Row
    detail: Text | None = Field(None, description="Needed for a trial anchor whose tag is new")
    corrects: Text | None = Field(None, description="The id of an earlier test that did not fail")


class DecisionData(Shape):
    tag: Name
    decision: Literal["accepted", "repair", "replace", "abandoned"]
    reason: Reason
    fingerprint: Text = Field(description="The installation's, as the engineer saw it")


class PhotoData(Shape):
    tag: Name
    test: Text | None = None
    caption: Text | None = None
    image: Image


class SignatureData(Shape):
    tag: Text | None = None
    test: Text | None = None
    day: date | None = None
    name: Name
    capacity: Literal["inspector", "witness", "contractor", "engineer"]
    image: Image


class PlanData(Shape):
    name: Name
    image: Image


class PinData(Shape):
    tag: Name
    plan: Text | None = Field(description="null takes the pin away")
    x: Share = 0
    y: Share = 0


class ValuesData(Shape):
    values: Row


class DrawData(Shape):
    pass


def input_error(error: ValidationError) -> InputError:
    """Pydantic's complaints as our faults."""
    faults = []
    for item in error.errors(include_input=False, include_url=False):
        field = ".".join(str(part) for part in item["loc"]) or None
        cause = item.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            faults += [Fault(fault.message, field) for fault in cause.faults]
        elif item["type"] == "missing":
            faults.append(Fault(Message("This value is required."), field))
        else:
            faults.append(Fault(Message("This value cannot be taken: {cause}.", cause=item["msg"]), field))
    return InputError(faults)
