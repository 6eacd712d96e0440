"""The values that a product file holds: numbers, quantities and rows with a cell for each size."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Annotated, Generic, Literal, TypeVar

from pydantic import PlainValidator, StringConstraints, ValidationInfo

from fieldqa.catalog.names import exact_number
from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS, Dimension, Quantity, at_least, at_most

T = TypeVar("T")

Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=1000)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
System = Literal["us", "si"]

# Spellings that need no quotes as a TOML key.
_PLAIN_UNITS = {"in2": "in²", "mm2": "mm²", "cm2": "cm²", "kgf/cm2": "kgf/cm²", "C": "°C", "F": "°F"}
# Half the coarsest step to which the reports round their second scale, in mm, N, MPa and Nm.
_ROUNDING: dict[Dimension, float] = {"length": 1.3, "force": 260, "stress": 0.26, "torque": 0.7}


class Gap(Enum):
    """A cell without a number: `-` is outside the approval, `?` is approved but lost."""

    NOT_APPROVED = "not-approved"
    NO_DATA = "no-data"


_GAPS = {"-": Gap.NOT_APPROVED, "?": Gap.NO_DATA}


class FileFaults(ValueError):
    """Faults of one value or table, each with the rest of its key."""

    def __init__(self, faults: list[tuple[str, Message]]) -> None:
        super().__init__("faults in a product file")
        self.faults = faults

    @classmethod
    def of(cls, message: Message) -> "FileFaults":
        return cls([("", message)])


@dataclass(frozen=True)
class Row(Generic[T]):
    """A cell for each size, or one for all. `twin` is the same row in its second printed unit."""

    cells: tuple[T | Gap, ...]
    twin: "Row[T] | None" = None

    def cell(self, index: int) -> T | Gap:
        return self.cells[index if len(self.cells) > 1 else 0]

    def value(self, index: int) -> T | None:
        cell = self.cell(index)
        return None if isinstance(cell, Gap) else cell

    def required(self, index: int) -> T:
        """A cell that is known to hold a number."""
        cell = self.cell(index)
        assert not isinstance(cell, Gap)
        return cell


def choice(column: str) -> PlainValidator:
    """For `Annotated[str, ...]`: one of the choices of a schedule's column."""
    choices = columns(Detail)[column].choices

    def read(given: object) -> object:
        if given not in choices:
            raise FileFaults.of(Message("Choose one of: {known}.", known=choices))
        return given

    return PlainValidator(read)


def number(low: float, high: float) -> PlainValidator:
    """For `Annotated[float, ...]`: a number within these bounds."""
    return PlainValidator(lambda given: _bounded(given, low, high))


def quantity(low: str, high: str) -> PlainValidator:
    """For `Annotated[Quantity, ...]`: text such as `"1-3/4 in"` within these bounds."""
    bounds = _with_unit(low), _with_unit(high)
    return PlainValidator(lambda given: _plausible(_with_unit(given, bounds[0].dimension), *bounds))


def number_row(low: float, high: float) -> PlainValidator:
    """For `Annotated[Row[float], ...]` in a table with `sizes`: `[0.65, 0.55]`, or `0.65` for all."""

    def read(given: object, info: ValidationInfo) -> Row[float]:
        return _row(given, _sizes(info), lambda cell: _bounded(cell, low, high))

    return PlainValidator(read)


def quantity_row(low: str, high: str) -> PlainValidator:
    """For `Annotated[Row[Quantity], ...]` in a table with `sizes`.

    `{ psi = [...], MPa = [...] }`, where the first unit governs and the second checks it;
    or cells that name their own units; or one such cell for all sizes.
    """
    bounds = _with_unit(low), _with_unit(high)
    dimension = bounds[0].dimension

    def in_unit(given: object, name: str, sizes: tuple[str, ...]) -> Row[Quantity]:
        try:
            unit = _unit(name, dimension)
            return _row(given, sizes, lambda cell: _plausible(_in_unit(cell, unit), *bounds))
        except FileFaults as error:
            raise FileFaults([(name + key, fault) for key, fault in error.faults]) from None

    def read(given: object, info: ValidationInfo) -> Row[Quantity]:
        sizes = _sizes(info)
        if not isinstance(given, dict):
            return _row(given, sizes, lambda cell: _plausible(_with_unit(cell, dimension), *bounds))
        if len(given) not in (1, 2):
            raise FileFaults.of(Message("Give the row in one unit or in two."))
        rows, faults = [], []
        for name, cells in given.items():
            try:
                rows.append(in_unit(cells, name, sizes))
            except FileFaults as error:
                faults += error.faults
        if len(rows) == 2:
            faults += _disagreements(rows[0], rows[1], sizes)
        if faults:
            raise FileFaults(faults)
        return Row(rows[0].cells, rows[1] if len(rows) == 2 else None)

    return PlainValidator(read)


def _sizes(info: ValidationInfo) -> tuple[str, ...]:
    """Empty where the table's `sizes` is itself at fault."""
    return tuple((info.data or {}).get("sizes", ()))


def _row(given: object, sizes: tuple[str, ...], read: Callable[[object], T]) -> Row[T]:
    listed = isinstance(given, list)
    written = given if isinstance(given, list) else [given]
    aligned = listed and len(written) == len(sizes)
    cells: list[T | Gap] = []
    faults = []
    if listed and sizes and not aligned:
        message = Message("The row has {found} cells for {count} sizes.", found=len(written), count=len(sizes))
        faults.append(("", message))
    for index, cell in enumerate(written):
        try:
            cells.append(_GAPS[cell] if cell in ("-", "?") else read(cell))
        except FileFaults as error:
            key = f"[{sizes[index] if aligned else index + 1}]" if listed else ""
            faults.append((key, error.faults[0][1]))
    if faults:
        raise FileFaults(faults)
    return Row(tuple(cells))


def _disagreements(first: Row[Quantity], second: Row[Quantity], sizes: tuple[str, ...]) -> list[tuple[str, Message]]:
    faults = []
    for index, size in enumerate(sizes):
        one, two = first.value(index), second.value(index)
        if one and two and abs(one.si - two.si) > max(0.02 * one.si, _ROUNDING.get(one.dimension, 0)):
            message = Message("{one} is not {two}. Check both against the source.", one=one, two=two)
            faults.append((f"[{size}]", message))
    return faults


def _float(given: object) -> float:
    if isinstance(given, str) and (exact := exact_number(given.removeprefix("-"))) is not None:
        return float(-exact if given.startswith("-") else exact)
    # The bound also keeps out nan, inf and integers too large for a float.
    if isinstance(given, int | float) and not isinstance(given, bool) and abs(given) < 1e12:
        return given
    raise FileFaults.of(Message("A number is needed here."))


def _bounded(given: object, low: float, high: float) -> float:
    value = _float(given)
    if not low <= value <= high:
        raise _implausible(value, low, high)
    return value


def _unit(name: str, dimension: Dimension | None) -> str:
    unit = _PLAIN_UNITS.get(name, name)
    known = tuple(each for each, (kind, _) in UNITS.items() if dimension in (kind, None))
    if unit not in known:
        raise FileFaults.of(Message("Name one of these units: {units}.", units=known))
    return unit


def _in_unit(given: object, unit: str) -> Quantity:
    value = _float(given)
    return Quantity(value, unit, f"{given} {unit}") if isinstance(given, str) else Quantity.of(value, unit)


def _with_unit(given: object, dimension: Dimension | None = None) -> Quantity:
    figure, _, name = given.strip().rpartition(" ") if isinstance(given, str) else ("", "", "")
    unit = _unit(name, dimension)
    return _in_unit(figure.strip(), unit)


def _plausible(value: Quantity, low: Quantity, high: Quantity) -> Quantity:
    if not (at_least(value.si, low.si) and at_most(value.si, high.si)):
        raise _implausible(value, low, high)
    return value


def _implausible(value: float | Quantity, low: float | Quantity, high: float | Quantity) -> FileFaults:
    message = Message("{found} is not plausible: expected {low} to {high}.", found=value, low=low, high=high)
    return FileFaults.of(message)


Element = Annotated[str, choice("element")]
Drilling = Annotated[str, choice("drilling")]
Hole = Annotated[str, choice("hole")]
Orientation = Annotated[str, choice("orientation")]
# The bounds are wide. They catch a wrong unit or a slipped digit, not an unusual product.
Factor = Annotated[float, number(0.1, 1)]
Length = Annotated[Quantity, quantity("10 mm", "5000 mm")]
Diameter = Annotated[Quantity, quantity("4 mm", "100 mm")]
Duration = Annotated[Quantity, quantity("10 s", "365 d")]
Temperature = Annotated[Quantity, quantity("-60 °C", "250 °C")]
ConcreteStrength = Annotated[Quantity, quantity("8 MPa", "150 MPa")]
Factors = Annotated[Row[float], number_row(0.1, 1)]
Effectiveness = Annotated[Row[float], number_row(13, 35)]
Lengths = Annotated[Row[Quantity], quantity_row("10 mm", "5000 mm")]
Diameters = Annotated[Row[Quantity], quantity_row("4 mm", "100 mm")]
Areas = Annotated[Row[Quantity], quantity_row("8 mm²", "8000 mm²")]
Forces = Annotated[Row[Quantity], quantity_row("1 kN", "5000 kN")]
Torques = Annotated[Row[Quantity], quantity_row("1 Nm", "3000 Nm")]
BondStresses = Annotated[Row[Quantity], quantity_row("0.3 MPa", "40 MPa")]
SteelStresses = Annotated[Row[Quantity], quantity_row("150 MPa", "1500 MPa")]
