"""What a project is called, and the conventions in which it is recorded and printed."""

from dataclasses import dataclass
from typing import Annotated

from fieldqa.model.columns import Column, choice
from fieldqa.model.language import LANGUAGES
from fieldqa.model.messages import N_
from fieldqa.model.quantity import UNIT_SYSTEMS
from fieldqa.model.zones import find_zone

PROJECT = N_("Project")
CONVENTIONS = N_("Conventions")


@dataclass(frozen=True, slots=True, kw_only=True)
class ProjectSettings:
    name: Annotated[str, Column(N_("Name"), group=PROJECT)]
    client: Annotated[str | None, Column(N_("Client"), group=PROJECT)] = None
    permit: Annotated[str | None, Column(N_("Permit"), group=PROJECT)] = None
    address: Annotated[str | None, Column(N_("Address"), group=PROJECT)] = None
    units: Annotated[str, choice(N_("Units"), CONVENTIONS, *UNIT_SYSTEMS)]
    timezone: Annotated[str, Column(N_("Time zone"), group=CONVENTIONS)]
    dates: Annotated[str | None, choice(N_("Order of dates"), CONVENTIONS, "mdy", "dmy")] = None
    paper: Annotated[str, choice(N_("Paper"), CONVENTIONS, "letter", "a4")] = "letter"
    language: Annotated[str, choice(N_("Language of reports"), CONVENTIONS, *LANGUAGES)] = "en"

    def __post_init__(self) -> None:
        find_zone(self.timezone)
