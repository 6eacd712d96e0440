"""A jack: a ram and its gauge, as calibrated."""

from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Annotated

from fieldqa.model.columns import Column, force
from fieldqa.model.errors import InputError
from fieldqa.model.messages import N_, Message
from fieldqa.model.quantity import Quantity
from fieldqa.model.values import Pairs

EQUIPMENT = N_("Equipment")
RAM_AREA = Column(
    N_("Ram area"), "quantity", EQUIPMENT, "area", most=1_000_000, help=N_("Such as 2.25 in2 or 14.5 cm2")
)
CALIBRATED_ON = Column(N_("Calibrated on"), "date", EQUIPMENT)
CALIBRATION_LAB = Column(N_("Calibration lab"), group=EQUIPMENT)


@dataclass(frozen=True, slots=True, kw_only=True)
class Jack:
    """A calibration table wins over the ram area."""

    serial: Annotated[str, Column(N_("Serial number"), group=EQUIPMENT)]
    capacity: Annotated[Quantity, force(N_("Capacity"), EQUIPMENT, sign="positive")]
    calibrated_on: Annotated[date, CALIBRATED_ON]
    calibration_lab: Annotated[str | None, CALIBRATION_LAB] = None
    certificate: Annotated[str | None, Column(N_("Certificate"), group=EQUIPMENT)] = None
    ram_area: Annotated[Quantity | None, RAM_AREA] = None
    calibration_table: Annotated[
        Pairs | None,
        Column(
            N_("Calibration table"),
            "pairs",
            EQUIPMENT,
            "stress",
            "force",
            help=N_("Gauge reading against load, such as 1000 psi: 2200 lb; 2000 psi: 4450 lb"),
        ),
    ] = None

    def __post_init__(self) -> None:
        table = self.calibration_table
        if table is None and self.ram_area is None:
            raise InputError.at("ram_area", Message("Give the ram area or a calibration table."))
        if table and (len(table) < 2 or any(a[0].si >= b[0].si or a[1].si >= b[1].si for a, b in pairwise(table))):
            message = Message("A calibration table needs two or more rows, with gauge reading and load both rising.")
            raise InputError.at("calibration_table", message)
