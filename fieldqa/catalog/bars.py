"""What a product gives for post-installed bars: development, fire, a yield table and a reduced cure."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from fieldqa.catalog.cure import AtTemperature, bracket, order_faults
from fieldqa.catalog.family import twice
from fieldqa.catalog.size import Size, Steel
from fieldqa.catalog.table import Faults, Section, SizedTable, Table, above, repeated, undeclared
from fieldqa.catalog.values import (
    ConcreteStrength,
    Diameters,
    Drilling,
    Duration,
    Factor,
    Gap,
    Hole,
    Lengths,
    Text,
    number,
    quantity,
)
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least, at_most

Holes = Annotated[dict[Drilling, tuple[Hole, ...]], Field(min_length=1)]


@dataclass(frozen=True)
class Bar:
    """One size as a developed bar. Without `thickness_extra` and `thickness_extra_bits` there is no least thickness."""

    diameter: Quantity
    embedment_max: Quantity
    cover_min: Quantity
    thickness_extra: Quantity | None
    thickness_extra_bits: float | None
    source: str
    assumed: tuple[str, ...]


class BarTable(SizedTable):
    """Bars that may be developed. `diameter` replaces the family's; `cover_min` holds past 20 diameters."""

    diameter: Diameters | None = None
    embedment_max: Lengths
    cover_min: Lengths
    thickness_extra: Lengths | None = None
    thickness_extra_bits: Annotated[float, number(1, 5)] | None = None

    def faults(self) -> Faults:
        for key in ("embedment_max", "cover_min"):
            for index, size in enumerate(self.sizes):
                if getattr(self, key).value(index) is None:
                    yield f"{key}[{size}]", Message("A number is needed here.")


class Development(Table):
    """`holes` lists the approved hole conditions for each drilling method.

    `strength_cap` is the most f'c that counts under each code, where that is less than the concrete table's.
    `uncracked_advised` cites a document other than the approval that keeps a drilling method to uncracked concrete.
    """

    holes: Holes
    seismic: StrictBool
    strength_cap: dict[Literal["aci", "csa"], ConcreteStrength] = Field(default_factory=dict)
    uncracked_advised: dict[Drilling, Text] = Field(default_factory=dict)
    bars: Annotated[tuple[BarTable, ...], Field(min_length=1)]

    @cached_property
    def sizes(self) -> tuple[str, ...]:
        return tuple(size for table in self.bars for size in table.sizes)

    def bar(self, size: Size) -> Bar:
        """The size must be one of `sizes`."""
        table = next(table for table in self.bars if size.name in table.sizes)
        index = table.sizes.index(size.name)
        return Bar(
            diameter=(table.diameter and table.diameter.value(index)) or size.diameter,
            embedment_max=table.embedment_max.required(index),
            cover_min=table.cover_min.required(index),
            thickness_extra=table.thickness_extra.value(index) if table.thickness_extra else None,
            thickness_extra_bits=table.thickness_extra_bits,
            source=table.source,
            assumed=table.reasons(size=size.name),
        )

    def reference_faults(self, sizes: Sequence[Size]) -> Faults:
        """Sizes that no family of bars has, or has without a bit."""
        bars = {s.name for s in sizes if s.element == "rebar" and s.bits(s.diameter)}
        for n, table in enumerate(self.bars, 1):
            yield from ((f"bars[{n}].sizes", undeclared(size)) for size in table.sizes if size not in bars)
        yield from (("bars", repeated(s)) for s in twice((s, s) for s in self.sizes))


class FirePoint(Section):
    temperature: Annotated[Quantity, quantity("-60 °C", "1200 °C")]
    bond: Annotated[Quantity, quantity("0 MPa", "40 MPa")]


class Fire(Table):
    """Bond stress in fire, straight from point to point. The last temperature is θ_max: above it there is none."""

    points: Annotated[tuple[FirePoint, ...], Field(min_length=2, max_length=200)]

    def bond(self, temperature: Quantity) -> float:
        """In MPa. Concrete colder than the first point gains nothing."""
        if at_most(temperature.si, self.points[0].temperature.si):
            return self.points[0].bond.si
        for cool, hot in pairwise(self.points):
            if at_most(temperature.si, hot.temperature.si):
                share = min(1.0, (temperature.si - cool.temperature.si) / (hot.temperature.si - cool.temperature.si))
                return cool.bond.si + share * (hot.bond.si - cool.bond.si)
        return 0.0

    def faults(self) -> Faults:
        for n, (cool, hot) in enumerate(pairwise(self.points), 2):
            if cool.temperature.si >= hot.temperature.si:
                yield f"points[{n}].temperature", Message("List the rows from cold to warm, each once.")
            elif hot.bond.si > cool.bond.si:
                yield f"points[{n}].bond", above(f"points[{n - 1}].bond")


class YieldTable(SizedTable):
    """By grade, the embedment at which a lone bar in uncracked concrete pulls to yield."""

    holes: Holes
    strength_min: ConcreteStrength
    embedment: Annotated[dict[str, Lengths], Field(min_length=1)]

    def depth(self, size: Size, steel: Steel) -> Quantity | Gap:
        """The size must be one of `sizes`."""
        rows = (row for grade, row in self.embedment.items() if size.steel(grade) == steel)
        row = next(rows, None)
        return row.cell(self.sizes.index(size.name)) if row else Gap.NOT_APPROVED

    def reference_faults(self, sizes: Sequence[Size]) -> Faults:
        """Sizes and grades that no family of bars has."""
        bars = {size.name: size for size in sizes if size.element == "rebar"}
        for index, name in enumerate(self.sizes):
            if name not in bars:
                yield "sizes", undeclared(name)
                continue
            for grade, row in self.embedment.items():
                if row.value(index) and not bars[name].steel(grade):
                    yield f"embedment.{grade}[{name}]", undeclared(grade)


class CureStep(Section):
    """`after` this time, a temporary load may be `factor` of the service load."""

    after: Duration
    factor: Factor


class ReducedCureRow(AtTemperature):
    steps: Annotated[tuple[CureStep, ...], Field(min_length=1, max_length=20)]

    def faults(self) -> Faults:
        yield from super().faults()
        for n, (early, late) in enumerate(pairwise(self.steps), 1):
            if early.after.si >= late.after.si:
                yield f"steps[{n}].after", above(f"steps[{n + 1}].after")
            elif early.factor > late.factor:
                yield f"steps[{n}].factor", above(f"steps[{n + 1}].factor")


class ReducedCure(Table):
    """Temporary load before full cure. Each row holds from its temperature up to the next row's."""

    rows: Annotated[tuple[ReducedCureRow, ...], Field(min_length=2, max_length=100)]

    def steps(self, temperature: Quantity) -> tuple[CureStep, ...]:
        """Earliest first. Empty outside the table."""
        found = bracket(self.rows, temperature)
        return self.rows[found[0]].steps if found else ()

    def factor(self, temperature: Quantity, minutes: float) -> float:
        """The share of the service load allowed after this long; 0 before the first step."""
        return max(
            (step.factor for step in self.steps(temperature) if at_least(minutes * 60, step.after.si)), default=0
        )

    def faults(self) -> Faults:
        yield from order_faults(self.rows)
