"""Design resistances of an ETA, for EOTA TR 029."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, StrictBool

from fieldqa.catalog.family import twice
from fieldqa.catalog.size import Absent, Size, Steel
from fieldqa.catalog.table import Faults, SizedTable, Table, above, needed, repeated, undeclared
from fieldqa.catalog.values import Drilling, Element, Forces, Gap, Hole, Lengths, Row, Text, number_row
from fieldqa.model.quantity import Quantity


@dataclass(frozen=True)
class Resistances:
    """Design values of one anchor. The bond values are N⁰_Rd,p in C20/25 at the typical embedment.

    `reference_bond` is the uncracked value of the first temperature range, which sets the critical spacing.
    """

    steel_tension: Quantity
    steel_shear: Quantity
    steel_source: str
    bond: Quantity
    reference_bond: Quantity
    embedment_typical: Quantity
    gamma: float
    bond_limits_splitting: bool
    bond_source: str
    assumed: tuple[str, ...]


class SteelResistance(SizedTable):
    """N_Rd,s and V_Rd,s of one grade of the element's family."""

    element: Element
    grade: Text
    design_tension: Forces
    design_shear: Forces


class BondResistance(SizedTable):
    """N⁰_Rd,p by temperature range, and the partial factor `gamma` that it holds.

    With `limits_splitting`, splitting near an edge in cracked concrete starts from the lesser of cone and bond.
    """

    element: Element
    embedment_typical: Lengths
    gamma: Annotated[Row[float], number_row(1.5, 3)]
    design_uncracked: Annotated[dict[str, Forces], Field(min_length=1)]
    design_cracked: dict[str, Forces] = Field(default_factory=dict)
    limits_splitting: StrictBool = False

    def faults(self) -> Faults:
        for name, row in self.design_cracked.items():
            if name not in self.design_uncracked:
                yield f"design_cracked.{name}", undeclared(f"design_uncracked.{name}")
                continue
            for index, size in enumerate(self.sizes):
                cracked, uncracked = row.value(index), self.design_uncracked[name].value(index)
                if cracked and uncracked and cracked.si > uncracked.si:
                    yield f"design_cracked.{name}[{size}]", above(f"design_uncracked.{name}")


class Tr029(Table):
    """`holes` lists the approved hole conditions for each drilling method."""

    holes: Annotated[dict[Drilling, tuple[Hole, ...]], Field(min_length=1)]
    steel: Annotated[tuple[SteelResistance, ...], Field(min_length=1)]
    bond: Annotated[tuple[BondResistance, ...], Field(min_length=1)]

    def resistances(
        self, size: Size, steel: Steel, temperature_range: str, first_range: str, *, cracked: bool
    ) -> Resistances | Absent:
        """The values for this combination, or why there are none."""
        metal = next((t for t in self.steel if _covers(t, size) and size.steel(t.grade) == steel), None)
        table = next((t for t in self.bond if _covers(t, size)), None)
        if not metal or not table:
            return Absent(Gap.NOT_APPROVED, self.source)
        state = "design_cracked" if cracked else "design_uncracked"
        bond = (table.design_cracked if cracked else table.design_uncracked).get(temperature_range)
        if not bond:
            return Absent(Gap.NOT_APPROVED, table.source)
        i, j, reference = (
            metal.sizes.index(size.name),
            table.sizes.index(size.name),
            table.design_uncracked[first_range],
        )
        cells = [(row.cell(i), metal.source) for row in (metal.design_tension, metal.design_shear)]
        cells += [(row.cell(j), table.source) for row in (bond, reference, table.embedment_typical)]
        for gap in Gap:
            for cell, source in (*cells, (table.gamma.cell(j), table.source)):
                if cell is gap:
                    return Absent(gap, source)
        used = (f"{state}.{temperature_range}", "gamma", "embedment_typical")
        reasons = (*metal.reasons(size=size.name), *(r for key in used for r in table.reasons(key, size.name)))
        return Resistances(
            steel_tension=metal.design_tension.required(i),
            steel_shear=metal.design_shear.required(i),
            steel_source=metal.source,
            bond=bond.required(j),
            reference_bond=reference.required(j),
            embedment_typical=table.embedment_typical.required(j),
            gamma=table.gamma.required(j),
            bond_limits_splitting=table.limits_splitting,
            bond_source=table.source,
            assumed=tuple(dict.fromkeys(reasons)),
        )

    def reference_faults(self, sizes: Sequence[Size], ranges: Sequence[str]) -> Faults:
        """Sizes, grades and ranges that the rest of the file does not have."""
        anchors = {(size.element, size.name): size for size in sizes if size.limits}
        for n, table in enumerate(self.bond, 1):
            yield from ((f"bond[{n}].sizes", undeclared(s)) for s in table.sizes if (table.element, s) not in anchors)
            yield from (
                (f"bond[{n}].design_uncracked.{r}", undeclared(r)) for r in table.design_uncracked if r not in ranges
            )
            if ranges and ranges[0] not in table.design_uncracked:
                yield f"bond[{n}].design_uncracked.{ranges[0]}", needed()
        yield from (("bond", repeated(s)) for s in twice(((t.element, s), s) for t in self.bond for s in t.sizes))
        grades = []
        for n, metal in enumerate(self.steel, 1):
            for index, name in enumerate(metal.sizes):
                if not (size := anchors.get((metal.element, name))):
                    yield f"steel[{n}].sizes", undeclared(name)
                elif not (steel := size.steel(metal.grade)):
                    yield f"steel[{n}].grade", undeclared(metal.grade)
                else:
                    grades.append(((size, steel.grade), metal.grade))
                    tension = metal.design_tension.value(index)
                    if tension and steel.f_uta and tension.si > size.area.si * steel.f_uta.si:
                        yield f"steel[{n}].design_tension[{name}]", above("area · f_uta")
        yield from (("steel", repeated(grade)) for grade in twice(grades))


def _covers(table: SteelResistance | BondResistance, size: Size) -> bool:
    return table.element == size.element and size.name in table.sizes
