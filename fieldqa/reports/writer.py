"""The kit in a report's own terms: messages, quantities and verdicts, in the report's language and units."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from fieldqa.model.messages import Message, Value
from fieldqa.model.terms import term
from fieldqa.reports.kit import tables
from fieldqa.reports.kit.document import Document
from fieldqa.reports.kit.tables import Cell, Heading, Row
from fieldqa.reports.kit.text import AMBER, BLACK, BODY, GREEN, GREY, RED, Align, Colour, Style
from fieldqa.services.jobs import ReportProgress

Item = TypeVar("Item")
Column = tuple[Value, float] | tuple[Value, float, Align]

STATE_COLOURS: dict[str, Colour] = {
    "pass": GREEN,
    "review": AMBER,
    "incomplete": AMBER,
    "invalid": AMBER,
    "fail": RED,
    "planned": GREY,
}


class Writer:
    def __init__(self, document: Document, progress: ReportProgress | None) -> None:
        self.document = document
        self.text = document.display.text
        self._progress = progress
        self._done = self._total = 0

    def expect(self, steps: int) -> None:
        """Say how many items will pass through `counted`."""
        self._total += steps

    def counted(self, items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            yield item
            self._done += 1
            if self._progress:
                self._progress(self._done, max(self._done, self._total))

    def heading(self, title: Value, keep: float = 48) -> None:
        self.document.heading(self.text(title), keep)

    def paragraph(self, *sentences: Value, style: Style = BODY) -> None:
        self.document.paragraph(self.joined(*sentences, by=" "), style)

    def banner(self, title: Value, text: Value, state: str) -> None:
        self.document.banner(self.text(title), self.text(text), STATE_COLOURS[state])

    def facts(self, *pairs: tuple[Value, Value]) -> None:
        tables.facts(self.document, [(self.text(name), self.text(value)) for name, value in pairs])

    def table(self, title: Value, columns: Sequence[Column], rows: Iterable[Row], size: float = 7.5) -> None:
        """A table under its title, if it has one. With no rows, neither is printed."""
        remaining = iter(rows)
        if (first := next(remaining, None)) is None:
            return
        if title:
            self.heading(title, keep=64)
        headings = [Heading(self.text(column[0]), *column[1:]) for column in columns]
        tables.table(self.document, headings, chain([first], remaining), size)

    def row(self, *values: "Value | Cell", notes: Iterable[Value] = ()) -> Row:
        cells = [value if isinstance(value, Cell) else self.text(value) for value in values]
        return Row(cells, self.lines(*notes))

    def joined(self, *values: Value, by: str = " · ") -> str:
        return by.join(filter(None, map(self.text, values)))

    def lines(self, *values: Value) -> str:
        return self.joined(*values, by="\n")

    def stacked(self, *values: Value) -> str:
        """One value to a line, under a title of as many lines. A dash keeps the place of a blank."""
        return "\n".join(self.text(value) or "–" for value in values)

    def named(self, name: Value, value: Value) -> Message | None:
        return Message("{name}: {value}", name=name, value=value) if value else None

    def state(self, state: str, *beneath: Value) -> Cell:
        """A verdict or a result: a word, so that it survives a black-and-white copy."""
        return Cell(self.lines(term(state), *beneath), True, STATE_COLOURS.get(state, BLACK))
