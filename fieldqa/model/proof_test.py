"""A proof test: one anchor pulled once."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated

from fieldqa.model.columns import Column, choice, flag, force, length
from fieldqa.model.errors import InputError
from fieldqa.model.jack import CALIBRATED_ON, CALIBRATION_LAB, EQUIPMENT, RAM_AREA
from fieldqa.model.messages import N_, Message
from fieldqa.model.quantity import Quantity
from fieldqa.model.reading import ANCHOR_NUMBER, PEOPLE, TAG
from fieldqa.model.values import Pairs

FAILURES = ("none", "movement", "bond", "concrete", "steel")
TEST = N_("Test")


@dataclass(frozen=True, slots=True, kw_only=True)
class ProofTest:
    tag: Annotated[str, TAG]
    anchor: Annotated[int, ANCHOR_NUMBER] = 1
    purpose: Annotated[str, choice(N_("Purpose"), TEST, "proof", "preconstruction")] = "proof"
    tested_at: Annotated[datetime, Column(N_("Tested at"), "time", TEST)]
    load: Annotated[Quantity | None, force(N_("Load"), TEST)] = None
    pressure: Annotated[
        Quantity | None, Column(N_("Gauge reading"), "quantity", TEST, "stress", sign="not-negative", most=1000)
    ] = None
    hold: Annotated[
        Quantity,
        Column(N_("Hold"), "quantity", TEST, "duration", sign="not-negative", most=86400, help=N_("Such as 15 s")),
    ]
    failure: Annotated[str, choice(N_("Failure"), TEST, *FAILURES)]
    confined: Annotated[bool | None, flag(N_("Confined set-up"), TEST)] = None
    displacement: Annotated[Quantity | None, length(N_("Displacement"), TEST, 1000, sign="not-negative")] = None
    readings: Annotated[
        Pairs | None,
        Column(
            N_("Load and displacement readings"),
            "pairs",
            TEST,
            "force",
            "length",
            help=N_("Such as 10 kN: 0.1 mm; 20 kN: 0.3 mm"),
        ),
    ] = None

    jack: Annotated[str | None, Column(N_("Jack"), group=EQUIPMENT)] = None
    ram_area: Annotated[Quantity | None, RAM_AREA] = None
    calibrated_on: Annotated[date, CALIBRATED_ON]
    calibration_lab: Annotated[str | None, CALIBRATION_LAB] = None

    tester: Annotated[str | None, Column(N_("Tester"), group=PEOPLE)] = None
    witness: Annotated[str | None, Column(N_("Witness"), group=PEOPLE)] = None
    notes: Annotated[str | None, Column(N_("Notes"), group=TEST)] = None

    extra: tuple[tuple[str, str], ...] = ()  # columns that we do not know, kept as they came

    def __post_init__(self) -> None:
        if self.load is None and (self.pressure is None or self.ram_area is None):
            raise InputError.at("load", Message("Give the load, or the gauge reading with the ram area."))
