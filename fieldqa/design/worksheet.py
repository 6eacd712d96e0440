"""A calculation written down as data, by the code that makes it.

A method takes `sheet: Worksheet | None` and writes to it under `if sheet:`, so a verdict alone costs nothing.
An equation names earlier symbols in braces, and the sheet puts their numbers in:

    sheet.given("h_ef", 9.0, "in")
    sheet.step("c_cr", "1.5 · {h_ef}", 13.5, "in", "ACI 318-14, 17.4.2.1")

Equations use + − · / ^ √( ) π min( , ) max( , ), so that a test can work each one out again.
In a symbol, `_` starts a subscript.
"""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from fieldqa.model.citation import cite
from fieldqa.model.messages import Message

_OPERAND = re.compile(r"\{([^{}]+)\}")


class Step(NamedTuple):
    """One line of a calculation, in the units that its code is written for."""

    symbol: str
    equation: str  # in symbols; empty for a value that is given or looked up
    numbers: str  # the equation with the numbers put in
    value: float
    unit: str
    clause: str
    remark: Message | None

    @property
    def statement(self) -> str:
        return f"{self.symbol} = {self.equation}" if self.equation else self.symbol

    @property
    def working(self) -> str:
        """The numbers put in, unless they only repeat the result."""
        return "" if self.numbers == figure(self.value) else self.numbers

    @property
    def basis(self) -> list[Message]:
        return [cite(each) for each in (self.remark, self.clause) if each]

    @property
    def result(self) -> str:
        return figure(self.value) + (f" {self.unit}" if self.unit and math.isfinite(self.value) else "")


class Section(NamedTuple):
    title: Message
    steps: list[Step]


@dataclass
class Worksheet:
    """The steps of one load case, in the order that they were worked out."""

    sections: list[Section] = field(default_factory=list)
    _values: dict[str, float] = field(default_factory=dict)

    def section(self, title: Message) -> None:
        """Start a part of the calculation. Symbols from earlier parts stay known."""
        self.sections.append(Section(title, []))

    def given(self, symbol: str, value: float, unit: str = "", clause: str = "", remark: Message | None = None) -> None:
        """Write down an input or a tabulated value."""
        self.step(symbol, "", value, unit, clause, remark)

    def step(
        self,
        symbol: str,
        equation: str,
        value: float,
        unit: str = "",
        clause: str = "",
        remark: Message | None = None,
    ) -> None:
        """Write down a value that the method has computed, with the equation that it used."""
        symbols = _OPERAND.sub(r"\1", equation)
        numbers = _OPERAND.sub(lambda match: figure(self._values[match[1]]), equation)
        self.sections[-1].steps.append(Step(symbol, symbols, numbers, value, unit, clause, remark))
        self._values[symbol] = value


def figure(value: float) -> str:
    """Four significant figures, or the whole number, without separators that would read as a list."""
    if math.isinf(value):
        return "∞"
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
