"""A person who works on a project, with their certificate. They need no account."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

from fieldqa.model.columns import Column, choice
from fieldqa.model.errors import InputError
from fieldqa.model.messages import N_, Message
from fieldqa.model.reading import PEOPLE


@dataclass(frozen=True, slots=True, kw_only=True)
class Person:
    name: Annotated[str, Column(N_("Name"), group=PEOPLE, help=N_("As it is written in the records"))]
    role: Annotated[str, choice(N_("Role"), PEOPLE, "installer", "inspector", "engineer")] = "installer"
    company: Annotated[str | None, Column(N_("Company"), group=PEOPLE)] = None
    certificate: Annotated[str | None, Column(N_("Certificate"), group=PEOPLE)] = None
    certified_from: Annotated[date | None, Column(N_("Certified from"), "date", PEOPLE)] = None
    certified_until: Annotated[date | None, Column(N_("Certified until"), "date", PEOPLE)] = None

    def __post_init__(self) -> None:
        if self.certificate and self.certified_until is None:
            raise InputError.at("certified_until", Message("A certificate needs the date on which it expires."))
        if self.certified_from and self.certified_until and self.certified_from > self.certified_until:
            raise InputError.at("certified_until", Message("The certificate ends before it begins."))

    def certified_on(self, day: date) -> bool | None:
        """None where no certificate is on record."""
        if self.certified_until is None:
            return None
        return (self.certified_from or date.min) <= day <= self.certified_until
