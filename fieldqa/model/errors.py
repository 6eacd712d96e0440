"""Input that cannot be taken, with where and why."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from fieldqa.model.messages import Message


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong. `field` is a column name or a key; `row` counts as the spreadsheet does."""

    message: Message
    field: str | None = None
    row: int | None = None
    file: str | None = None

    def __str__(self) -> str:
        place = [self.file, self.row and f"row {self.row}", self.field]
        if self.row and self.field:
            place[2] = f"column {self.field}"
        where = ", ".join(str(part) for part in place if part)
        return f"{where}: {self.message}" if where else str(self.message)


class InputError(ValueError):
    """Every fault found in some input. Nothing of that input was stored."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    @classmethod
    def at(cls, field: str | None, message: Message) -> "InputError":
        return cls([Fault(message, field)])

    def located(self, *, row: int | None = None, file: str | None = None) -> "InputError":
        """The same faults, with the row and file filled in where they had none."""
        return InputError(replace(fault, row=fault.row or row, file=fault.file or file) for fault in self.faults)

    def __str__(self) -> str:
        return "\n".join(str(fault) for fault in self.faults)


class Refused(Exception):
    """A request that is well formed but cannot be granted, with the reason."""

    def __init__(self, message: Message) -> None:
        self.message = message
        super().__init__(message)
