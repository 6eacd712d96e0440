"""What every part of a product file shares: strict keys, a citation and marked assumptions."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from fieldqa.catalog.values import FileFaults, Text
from fieldqa.model.messages import Message

Faults = Iterator[tuple[str, Message]]
Names = Annotated[tuple[Text, ...], Field(min_length=1, max_length=100)]


class Section(BaseModel):
    """A TOML table. Its attribute names are the file's keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def faults(self) -> Faults:
        """Yield each key that disagrees with another. Every single value is valid by now."""
        yield from ()

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if faults := [*self._citation_faults(), *self.faults()]:
            raise FileFaults(faults)
        return self

    def _citation_faults(self) -> Faults:
        yield from ()


class Assumption(Section):
    """Marks a value that its source does not print. With no `key` it marks the whole table."""

    reason: Text
    key: Text | None = None
    sizes: tuple[Text, ...] = ()

    def covers(self, key: str | None = None, size: str | None = None) -> bool:
        if key and self.key and not f"{key}.".startswith(f"{self.key}."):
            return False
        return size is None or not self.sizes or size in self.sizes


class Table(Section):
    """A section taken from a publication. `source` names document, edition and table."""

    source: Text
    note: Text | None = None
    assumed: tuple[Assumption, ...] = ()

    def reasons(self, key: str | None = None, size: str | None = None) -> tuple[str, ...]:
        """Why the value at `key`, or any value of the table, is assumed. Empty if it is printed."""
        return tuple(each.reason for each in self.assumed if each.covers(key, size))

    def _citation_faults(self) -> Faults:
        for number, each in enumerate(self.assumed, 1):
            if each.key and each.key.split(".")[0] not in type(self).model_fields:
                yield f"assumed[{number}].key", undeclared(each.key)
            for size in each.sizes:
                if size not in getattr(self, "sizes", ()):
                    yield f"assumed[{number}].sizes", undeclared(size)


class SizedTable(Table):
    """A table with a column for each size. Its rows are checked to be that long."""

    sizes: Names


def undeclared(name: str) -> Message:
    return Message("{name} is not declared in this file. Check its spelling.", name=name)


def repeated(name: str) -> Message:
    return Message("{name} is given twice. Keep one.", name=name)


def needed() -> Message:
    return Message("This key is missing. Add it.")


def above(other: str) -> Message:
    return Message("The value is above {other}. Check both against the source.", other=other)
