"""A family of anchor elements, such as fractional rod, as the tables of a product file give it."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import Field, StrictBool, model_validator

from fieldqa.catalog.names import size_key, steel_key
from fieldqa.catalog.table import Faults, SizedTable, above, needed, repeated, undeclared
from fieldqa.catalog.values import (
    Areas,
    BondStresses,
    Diameters,
    Drilling,
    Effectiveness,
    Element,
    Factors,
    Forces,
    Gap,
    Hole,
    Lengths,
    Row,
    SteelStresses,
    System,
    Text,
    Torques,
    number,
    number_row,
)
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity

# Printed strengths are rounded to 0.5 kN, which is 2 % of the smallest.
ROUNDING = 1.03


class Setting(SizedTable):
    """Bits and torque. `deep_bit` takes over from `bit` past `deep_from`."""

    bit: Diameters
    bit_max: Diameters | None = None
    other_bit: Diameters | None = None
    deep_bit: Diameters | None = None
    deep_from: Lengths | None = None
    torque: Torques | None = None

    def faults(self) -> Faults:
        yield from _ordered(self, "bit", "bit_max")
        yield from _lost(self, "torque", "deep_bit", "deep_from")
        for index, size in enumerate(self.sizes):
            bit, depth = (row and row.value(index) for row in (self.deep_bit, self.deep_from))
            if (bit is None) != (depth is None):
                yield f"{'deep_from' if bit else 'deep_bit'}[{size}]", needed()


class LimitsTable(SizedTable):
    """Where an anchor may go. The least thickness is the largest of the three rules given."""

    embedment_min: Lengths
    embedment_max: Lengths
    spacing_min: Lengths
    edge_min: Lengths
    thickness_min: Lengths | None = None
    thickness_extra: Lengths | None = None
    thickness_extra_bits: Annotated[Row[float], number_row(1, 5)] | None = None
    k_cracked: Effectiveness | None = None
    k_uncracked: Effectiveness | None = None

    def faults(self) -> Faults:
        yield from _ordered(self, "embedment_min", "embedment_max")
        yield from _ordered(self, "k_cracked", "k_uncracked")
        yield from _lost(self, "thickness_min", "thickness_extra", "thickness_extra_bits")
        rules = [row for row in (self.thickness_min, self.thickness_extra, self.thickness_extra_bits) if row]
        for index, size in enumerate(self.sizes):
            if not any(row.value(index) for row in rules):
                yield f"thickness_extra[{size}]", needed()


class SteelTable(SizedTable):
    """One grade. Without `tension` it serves developed bars only. For an insert, the bolt's."""

    grade: Text
    aliases: tuple[Text, ...] = ()
    stainless: StrictBool = False
    f_y: SteelStresses
    f_uta: SteelStresses | None = None
    tension: Forces | None = None
    shear: Forces | None = None
    insert_tension: Forces | None = None
    insert_f_y: SteelStresses | None = None
    phi_tension: Factors | None = None
    phi_shear: Factors | None = None
    alpha_seismic: Factors | None = None

    def faults(self) -> Faults:
        yield from _ordered(self, "f_y", "f_uta")
        yield from _ordered(self, "shear", "tension")
        together = ("tension", "shear", "phi_tension", "phi_shear")
        if any(getattr(self, key) for key in together):
            yield from ((key, needed()) for key in together if not getattr(self, key))


class BondTable(SizedTable):
    """Bond strengths by temperature range. It approves the holes that `phi` names."""

    drilling: Annotated[tuple[Drilling, ...], Field(min_length=1)]
    cracked: dict[str, BondStresses] = Field(default_factory=dict)
    uncracked: Annotated[dict[str, BondStresses], Field(min_length=1)]
    phi: Annotated[dict[Hole, Factors], Field(min_length=1)]
    kappa: dict[Hole, Factors] = Field(default_factory=dict)
    uncracked_only: tuple[Hole, ...] = ()
    alpha_seismic: Factors | None = None
    embedment_min: dict[str, Lengths] = Field(default_factory=dict)
    embedment_max: Lengths | None = None
    exponent_cracked: Annotated[float, number(0, 0.5)] = 0
    exponent_uncracked: Annotated[float, number(0, 0.5)] = 0
    short_term_factor: dict[str, Annotated[float, number(1, 2)]] = Field(default_factory=dict)

    def faults(self) -> Faults:
        for key in ("cracked", "embedment_min", "short_term_factor"):
            for name in getattr(self, key):
                if name not in self.uncracked:
                    yield f"{key}.{name}", undeclared(f"uncracked.{name}")
        for key in ("kappa", "uncracked_only"):
            for hole in getattr(self, key):
                if hole not in self.phi:
                    yield f"{key}.{hole}", undeclared(f"phi.{hole}")
        for name, row in self.cracked.items():
            for size in _sizes_above(self.sizes, row, self.uncracked.get(name)):
                yield f"cracked.{name}[{size}]", above(f"uncracked.{name}")


class Family(SizedTable):
    """Elements of one kind. A table inside it covers every size unless it lists its own."""

    name: Text
    element: Element
    system: System
    diameter: Diameters
    area: Areas
    insert_area: Areas | None = None
    setting: Setting
    limits: LimitsTable | None = None
    steel: Annotated[tuple[SteelTable, ...], Field(min_length=1)]
    bond: tuple[BondTable, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _hand_sizes_down(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "sizes" not in given:
            return given

        def sized(table: object) -> object:
            if isinstance(table, list):
                return [sized(each) for each in table]
            return {"sizes": given["sizes"], **table} if isinstance(table, dict) else table

        inner = ("setting", "limits", "steel", "bond")
        return given | {key: sized(given[key]) for key in inner if key in given}

    def tables(self) -> dict[str, SizedTable]:
        """The tables inside, by their key in the file."""
        return {
            "setting": self.setting,
            **({"limits": self.limits} if self.limits else {}),
            **{f"steel[{n}]": table for n, table in enumerate(self.steel, 1)},
            **{f"bond[{n}]": table for n, table in enumerate(self.bond, 1)},
        }

    def faults(self) -> Faults:
        yield from self._name_faults()
        yield from self._missing_values()
        yield from self._overlapping_bond_tables()
        for index, size in enumerate(self.sizes):
            diameter, area = self.diameter.value(index), self.area.value(index)
            if diameter and area:
                yield from self._impossible_geometry(size, diameter, area)
                yield from self._impossible_strengths(size, area)

    def _name_faults(self) -> Faults:
        for key, table in {"": self, **self.tables()}.items():
            where = f"{key}.sizes".lstrip(".")
            yield from ((where, undeclared(s)) for s in table.sizes if s not in self.sizes)
            yield from ((where, repeated(s)) for s in twice((size_key(s), s) for s in table.sizes))
        grades = (
            ((key, size), steel.grade)
            for steel in self.steel
            for key in {steel_key(name) for name in (steel.grade, *steel.aliases)}
            for size in steel.sizes
        )
        yield from (("steel", repeated(grade)) for grade in twice(grades))

    def _missing_values(self) -> Faults:
        """Only strengths and factors may be dashes or lost: a size needs its dimensions."""
        required: list[tuple[str, SizedTable, tuple[str, ...]]] = [
            ("", self, ("diameter", "area")),
            *((f"steel[{n}].", table, ("f_y",)) for n, table in enumerate(self.steel, 1)),
        ]
        if self.limits:
            keys = ("embedment_min", "embedment_max", "spacing_min", "edge_min")
            given = tuple(key for key in ("k_cracked", "k_uncracked") if getattr(self.limits, key))
            required.append(("limits.", self.limits, keys + given))
        for prefix, table, names in required:
            for name in names:
                for index, size in enumerate(table.sizes):
                    if getattr(table, name).value(index) is None:
                        yield f"{prefix}{name}[{size}]", Message("A number is needed here.")
        if self.bond:
            for name in ("k_cracked", "k_uncracked"):
                if not (self.limits and getattr(self.limits, name)):
                    yield f"limits.{name}", needed()
        for n, steel in enumerate(self.steel, 1):
            if self.element == "insert" and steel.tension and not steel.insert_tension:
                yield f"steel[{n}].insert_tension", needed()

    def _overlapping_bond_tables(self) -> Faults:
        cases = (
            ((size, drilling, hole, name), f"{drilling}, {hole}, {name}")
            for table in self.bond
            for size in table.sizes
            for drilling in table.drilling
            for hole in table.phi
            for name in table.uncracked
        )
        yield from (("bond", repeated(case)) for case in twice(cases))

    def _impossible_geometry(self, size: str, diameter: Quantity, area: Quantity) -> Faults:
        # Bar areas are nominal: #10 is 1.27 in² on a diameter tabulated as 1-1/4 in.
        if area.si > 0.85 * diameter.si**2:
            yield f"area[{size}]", above("π·d²/4")
        if size in self.setting.sizes:
            bit = self.setting.bit.value(self.setting.sizes.index(size))
            if bit and bit.si <= diameter.si:
                yield f"diameter[{size}]", above("setting.bit")
            if not bit and self.limits and size in self.limits.sizes:
                yield f"setting.bit[{size}]", Message("A number is needed here.")
        else:
            yield f"setting.bit[{size}]", needed()

    def _impossible_strengths(self, size: str, area: Quantity) -> Faults:
        for n, steel in enumerate(self.steel, 1):
            if steel.tension and steel.f_uta and size in steel.sizes:
                index = steel.sizes.index(size)
                tension, f_uta = steel.tension.value(index), steel.f_uta.value(index)
                if tension and f_uta and tension.si > ROUNDING * area.si * f_uta.si:
                    yield f"steel[{n}].tension[{size}]", above("area · f_uta")


def twice(named: Iterable[tuple[object, str]]) -> list[str]:
    """The names whose key came up before, each once."""
    seen: set[object] = set()
    again: dict[str, None] = {}
    for key, name in named:
        if key in seen:
            again[name] = None
        seen.add(key)
    return list(again)


def _lost(table: SizedTable, *keys: str) -> Faults:
    """These limits cannot be lost: an unknown one would go unchecked, and the record would pass."""
    for key in keys:
        for index, size in enumerate(table.sizes):
            if (row := getattr(table, key)) and row.cell(index) is Gap.NO_DATA:
                yield f"{key}[{size}]", Message("A number is needed here.")


def _ordered(table: SizedTable, low: str, high: str) -> Faults:
    for size in _sizes_above(table.sizes, getattr(table, low), getattr(table, high)):
        yield f"{low}[{size}]", above(high)


def _sizes_above(sizes: tuple[str, ...], low: Row[Any] | None, high: Row[Any] | None) -> list[str]:
    if not low or not high:
        return []
    pairs = ((size, low.value(index), high.value(index)) for index, size in enumerate(sizes))
    return [s for s, a, b in pairs if a and b and getattr(a, "si", a) > getattr(b, "si", b)]
