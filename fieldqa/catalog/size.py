"""One size of one element, with everything that the tables say about it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from fieldqa.catalog.family import BondTable, Family, SteelTable
from fieldqa.catalog.names import steel_key
from fieldqa.catalog.values import Gap, Row
from fieldqa.model.quantity import Quantity, at_least, at_most, computed

T = TypeVar("T")


@dataclass(frozen=True)
class Absent:
    """Why a look-up has no value: `gap.value` is the finding's code."""

    gap: Gap
    source: str


@dataclass(frozen=True)
class Bit:
    """One bit, or a range of bits if the two ends differ."""

    least: Quantity
    most: Quantity


@dataclass(frozen=True)
class Limits:
    """An anchor's limits, in its own system of units. `k_*` are inch-pound values."""

    embedment_min: Quantity
    embedment_max: Quantity
    spacing_min: Quantity
    edge_min: Quantity
    k_cracked: float | None
    k_uncracked: float | None
    source: str
    assumed: tuple[str, ...]


@dataclass(frozen=True)
class SteelStrength:
    """ACI 318 nominal strengths of one anchor. No `alpha_seismic`: not for seismic load."""

    tension: Quantity
    shear: Quantity
    insert_tension: Quantity | None
    phi_tension: float
    phi_shear: float
    alpha_seismic: float | None


@dataclass(frozen=True)
class Steel:
    grade: str
    stainless: bool
    f_y: Quantity
    f_uta: Quantity | None
    insert_f_y: Quantity | None
    strength: SteelStrength | Absent
    source: str
    assumed: tuple[str, ...]


@dataclass(frozen=True)
class Bond:
    """Tabulated bond values, before κ and the increase for f'c.

    `tau` and `exponent` are for the concrete asked about, cracked or not.
    `alpha_seismic` is 1 unless seismic load was asked about.
    """

    tau: Quantity
    tau_uncracked: Quantity
    exponent: float
    exponent_uncracked: float
    phi: float
    kappa: float
    alpha_seismic: float
    short_term_factor: float
    embedment_min: Quantity
    embedment_max: Quantity
    source: str
    assumed: tuple[str, ...]


class Size:
    def __init__(self, family: Family, name: str) -> None:
        index, self._column = family.sizes.index(name), family.setting.sizes.index(name)
        self.family = family
        self.name = name
        self.element = family.element
        self.system = family.system
        self.diameter = family.diameter.required(index)
        self.area = family.area.required(index)
        self.insert_area = _value(family.insert_area, index)
        self.torque = _value(family.setting.torque, self._column)
        self.limits = self._limits()

    @cached_property
    def steels(self) -> tuple[Steel, ...]:
        return tuple(dict.fromkeys(self._steels.values()))

    def steel(self, name: str) -> Steel | None:
        """The grade under any usual spelling, or None if this size does not come in it."""
        return self._steels.get(steel_key(name))

    def bits(self, embedment: Quantity) -> tuple[Bit, ...]:
        """The right bits at this depth, the usual one first. Empty if the source lost them."""
        setting, column = self.family.setting, self._column
        bits = []
        if least := setting.bit.value(column):
            bits.append(Bit(least, _value(setting.bit_max, column) or least))
        if other := _value(setting.other_bit, column):
            bits.append(Bit(other, other))
        deep, start = _value(setting.deep_bit, column), _value(setting.deep_from, column)
        if deep and start and at_least(embedment.si, start.si):
            return (*(bits if at_most(embedment.si, start.si) else ()), Bit(deep, deep))
        return tuple(bits)

    def thickness_min(self, embedment: Quantity) -> Quantity:
        """h_min of an anchor at this depth. The size must have `limits`."""
        table = self.family.limits
        assert table
        index = table.sizes.index(self.name)
        rules = []
        if fixed := _value(table.thickness_min, index):
            rules.append(fixed.si)
        if extra := _value(table.thickness_extra, index):
            rules.append(embedment.si + extra.si)
        if bits := _value(table.thickness_extra_bits, index):
            hole = self.bits(embedment)[0].most
            rules.append(embedment.si + bits * hole.si)
        return computed(max(rules), "length")

    def bond(self, drilling: str, hole: str, temperature_range: str, *, cracked: bool, seismic: bool) -> Bond | Absent:
        """The ACI 318 bond values for this combination, or why there are none."""
        tables = [table for table in self.family.bond if self.name in table.sizes]
        drilled = [table for table in tables if drilling in table.drilling]
        for table in drilled:
            if hole in table.phi and temperature_range in table.uncracked and self.limits:
                return self._bond(table, self.limits, hole, temperature_range, cracked, seismic)
        nearest = drilled or tables
        return Absent(Gap.NOT_APPROVED, nearest[0].source if nearest else self.family.source)

    def _bond(
        self, table: BondTable, limits: Limits, hole: str, name: str, cracked: bool, seismic: bool
    ) -> Bond | Absent:
        index = table.sizes.index(self.name)
        if (cracked and (name not in table.cracked or hole in table.uncracked_only)) or (
            seismic and not table.alpha_seismic
        ):
            return Absent(Gap.NOT_APPROVED, table.source)
        state = "cracked" if cracked else "uncracked"
        rows: dict[str, Row[Quantity] | Row[float] | None] = {
            f"{state}.{name}": (table.cracked if cracked else table.uncracked)[name],
            f"uncracked.{name}": table.uncracked[name],
            f"phi.{hole}": table.phi[hole],
            f"kappa.{hole}": table.kappa.get(hole),
            "alpha_seismic": table.alpha_seismic if seismic else None,
            f"embedment_min.{name}": table.embedment_min.get(name),
            "embedment_max": table.embedment_max,
        }
        if gap := _gap(index, *rows.values()):
            return Absent(gap, table.source)
        least = _value(table.embedment_min.get(name), index) or limits.embedment_min
        most = _value(table.embedment_max, index) or limits.embedment_max
        reasons = (r for key, row in rows.items() if row for r in table.reasons(key, self.name))
        return Bond(
            tau=(table.cracked if cracked else table.uncracked)[name].required(index),
            tau_uncracked=table.uncracked[name].required(index),
            exponent=table.exponent_cracked if cracked else table.exponent_uncracked,
            exponent_uncracked=table.exponent_uncracked,
            phi=table.phi[hole].required(index),
            kappa=_value(table.kappa.get(hole), index) or 1,
            alpha_seismic=(_value(table.alpha_seismic, index) if seismic else None) or 1,
            short_term_factor=table.short_term_factor.get(name, 1),
            embedment_min=max(least, limits.embedment_min, key=lambda depth: depth.si),
            embedment_max=min(most, limits.embedment_max, key=lambda depth: depth.si),
            source=table.source,
            assumed=tuple(dict.fromkeys(reasons)),
        )

    def _limits(self) -> Limits | None:
        table = self.family.limits
        if not table or self.name not in table.sizes:
            return None
        index = table.sizes.index(self.name)
        return Limits(
            embedment_min=table.embedment_min.required(index),
            embedment_max=table.embedment_max.required(index),
            spacing_min=table.spacing_min.required(index),
            edge_min=table.edge_min.required(index),
            k_cracked=_value(table.k_cracked, index),
            k_uncracked=_value(table.k_uncracked, index),
            source=table.source,
            assumed=table.reasons(size=self.name),
        )

    @cached_property
    def _steels(self) -> dict[str, Steel]:
        return {
            steel_key(name): _steel(table, self.name)
            for table in self.family.steel
            if self.name in table.sizes
            for name in (table.grade, *table.aliases)
        }


def _steel(table: SteelTable, size: str) -> Steel:
    index = table.sizes.index(size)
    return Steel(
        grade=table.grade,
        stainless=table.stainless,
        f_y=table.f_y.required(index),
        f_uta=_value(table.f_uta, index),
        insert_f_y=_value(table.insert_f_y, index),
        strength=_strength(table, index),
        source=table.source,
        assumed=table.reasons(size=size),
    )


def _strength(table: SteelTable, index: int) -> SteelStrength | Absent:
    if not (table.tension and table.shear and table.phi_tension and table.phi_shear):
        return Absent(Gap.NOT_APPROVED, table.source)
    rows = (table.tension, table.shear, table.insert_tension, table.phi_tension, table.phi_shear)
    if gap := _gap(index, *rows):
        return Absent(gap, table.source)
    return SteelStrength(
        tension=table.tension.required(index),
        shear=table.shear.required(index),
        insert_tension=_value(table.insert_tension, index),
        phi_tension=table.phi_tension.required(index),
        phi_shear=table.phi_shear.required(index),
        alpha_seismic=_value(table.alpha_seismic, index),
    )


def _value(row: Row[T] | None, index: int) -> T | None:
    return row.value(index) if row else None


def _gap(index: int, *rows: Row[Quantity] | Row[float] | None) -> Gap | None:
    """The worse gap in one column of these rows: what is not approved cannot be merely lost."""
    cells = [row.cell(index) for row in rows if row]
    return next((gap for gap in (Gap.NOT_APPROVED, Gap.NO_DATA) if gap in cells), None)
