"""One edition of one approval of one adhesive: a whole product file."""

import re
from datetime import date
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field, Strict

from fieldqa.catalog.aci import Aci
from fieldqa.catalog.bars import Development, Fire, ReducedCure, YieldTable
from fieldqa.catalog.cure import Cure
from fieldqa.catalog.family import Family, twice
from fieldqa.catalog.installation import Adhesive, Cleaning, Inspection, PistonPlug
from fieldqa.catalog.names import name_key, size_key, size_keys
from fieldqa.catalog.size import Size
from fieldqa.catalog.table import Faults, Section, Table, above, needed, repeated, undeclared
from fieldqa.catalog.tr029 import Tr029
from fieldqa.catalog.values import ConcreteStrength, Duration, Name, Temperature, Text
from fieldqa.model.citation import cite
from fieldqa.model.messages import Message


class Concrete(Table):
    """Cylinder strengths. Strength above `strength_cap` is approved but does not count."""

    strength_min: ConcreteStrength
    strength_max: ConcreteStrength
    strength_cap: ConcreteStrength | None = None
    age_min: Duration

    def faults(self) -> Faults:
        if self.strength_min.si > self.strength_max.si:
            yield "strength_min", above("strength_max")


class TemperatureRange(Table):
    """The hottest that the concrete may be in service."""

    name: Literal["A", "B", "C", "I", "II", "III"]
    short_term: Temperature
    long_term: Temperature

    def faults(self) -> Faults:
        if self.long_term.si > self.short_term.si:
            yield "long_term", above("short_term")


Condition = Literal["zinc-indoors", "fatigue", "fire", "temperature-swing"]


class Product(Section):
    """`conditions` cites each condition of use that applies. Products compare by identity."""

    format: Literal[1]
    name: Name
    aliases: tuple[Name, ...] = ()
    manufacturer: Name
    approval: Name
    edition: Name
    issued: Annotated[date, Strict()]
    note: Text | None = None
    conditions: dict[Condition, Text] = Field(default_factory=dict)
    concrete: Concrete
    temperature_range: tuple[TemperatureRange, ...] = ()
    cure: Cure
    reduced_cure: ReducedCure | None = None
    adhesive: Adhesive
    cleaning: Cleaning
    piston_plug: PistonPlug
    inspection: Inspection
    aci: Aci | None = None
    family: Annotated[tuple[Family, ...], Field(min_length=1)]
    tr029: Tr029 | None = None
    development: Development | None = None
    fire: Fire | None = None
    yield_table: YieldTable | None = None

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other

    def __repr__(self) -> str:
        return f"<Product {self.id}>"

    @cached_property
    def id(self) -> str:
        """Such as `hit-re-500-v3-esr-3814-january-2021`. Stored verdicts keep it."""
        return "-".join(re.findall(r"[^\W_]+", f"{self.name} {self.citation}".casefold()))

    @property
    def citation(self) -> str:
        return f"{self.approval}, {self.edition}"

    @property
    def title(self) -> Message:
        return Message("{product} ({citation})", product=self.name, citation=cite(self.citation))

    @property
    def methods(self) -> tuple[str, ...]:
        """The values of the schedule's `method` column that this approval covers."""
        covered = {
            "anchor": self.aci or self.tr029,
            "development-aci": self.development,
            "development-csa": self.development,
            "yield-table": self.yield_table,
        }
        return tuple(method for method, table in covered.items() if table)

    @cached_property
    def ranges(self) -> tuple[str, ...]:
        """The names of the temperature ranges. The first is the default."""
        return tuple(each.name for each in self.temperature_range)

    @cached_property
    def sizes(self) -> tuple[Size, ...]:
        """Every size, family by family, in the file's order."""
        return tuple(Size(family, name) for family in self.family for name in family.sizes)

    def size(self, element: str, name: str) -> Size | None:
        """The size under any usual spelling, or None if it is not covered or could be two."""
        keys = ((element, key) for key in size_keys(element, name))
        found = [self._sizes[key] for key in keys if key in self._sizes]
        return found[0] if len(found) == 1 else None

    @cached_property
    def _sizes(self) -> dict[tuple[str, str], Size]:
        return {(size.element, size_key(size.name)): size for size in self.sizes}

    def faults(self) -> Faults:
        yield from ((key, needed()) for key in ("name", "approval", "edition") if self._blank(key))
        for name in twice((name, name) for name in self.ranges):
            yield "temperature_range", repeated(name)
        sizes = (((f.element, size_key(size)), size) for f in self.family for size in f.sizes)
        yield from (("family", repeated(size)) for size in twice(sizes))
        if not self.aci and any(family.bond for family in self.family):
            yield "aci", needed()
        yield from self._bond_faults()
        yield from self._method_faults()

    def _blank(self, key: str) -> bool:
        return not name_key(getattr(self, key))

    def _bond_faults(self) -> Faults:
        unclean: dict[str, None] = {}
        for f, family in enumerate(self.family, 1):
            for b, bond in enumerate(family.bond, 1):
                for name in bond.uncracked:
                    if name not in self.ranges:
                        yield f"family[{f}].bond[{b}].uncracked.{name}", undeclared(name)
                unclean |= {
                    f"cleaning.accepted.{drilling}.{hole}": None
                    for drilling in bond.drilling
                    for hole in bond.phi
                    if not self.cleaning.methods(drilling, hole)
                }
        yield from ((key, needed()) for key in unclean)

    def _method_faults(self) -> Faults:
        if self.aci and self.tr029:
            yield "tr029", Message("An approval has one anchor method. Keep aci or tr029.")
        if self.fire and not self.development:
            yield "development", needed()
        for key in ("tr029", "development", "yield_table"):
            if table := getattr(self, key):
                known = (self.sizes, self.ranges) if key == "tr029" else (self.sizes,)
                yield from ((f"{key}.{rest}", fault) for rest, fault in table.reference_faults(*known))
                for drilling, holes in table.holes.items():
                    unclean = (hole for hole in holes if not self.cleaning.methods(drilling, hole))
                    yield from ((f"cleaning.accepted.{drilling}.{hole}", needed()) for hole in unclean)
