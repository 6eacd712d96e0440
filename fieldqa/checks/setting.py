"""What the instructions ask of one anchor as it was built: its bit, its torque, and who may install it."""

from collections.abc import Sequence
from dataclasses import dataclass

from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Bit, Size
from fieldqa.design.geometry import group_of
from fieldqa.model.detail import Detail
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import Quantity, at_least

# A 3/4 in bit may be written 19 or 19.1 mm. The nearest two real sizes are much further apart than this.
BIT_ROUNDING = 0.1  # mm
PLUG_NEEDED = Message("This hole needs a piston plug.")
CERTIFIED_NEEDED = Message("Sustained tension in this orientation needs a certified installer.")
CONTINUOUS_NEEDED = Message("Sustained tension in this orientation needs continuous inspection.")


@dataclass(frozen=True, slots=True)
class Setting:
    """`product` is None for an adhesive that is not in the catalog, and `size` for one that it does not cover."""

    detail: Detail
    product: Product | None
    size: Size | None
    bits: tuple[Bit, ...]
    torque: Quantity | None
    torque_source: str
    sustained: bool

    def fits(self, diameter: Quantity) -> bool:
        return any(bit.least.si - BIT_ROUNDING <= diameter.si <= bit.most.si + BIT_ROUNDING for bit in self.bits)

    @property
    def bit_names(self) -> tuple[Value, ...]:
        return tuple(
            bit.least if bit.least == bit.most else Message("{least} to {most}", least=bit.least, most=bit.most)
            for bit in self.bits
        )

    def needs_piston_plug(self, hole: str | None, diameter: Quantity | None = None) -> bool:
        """With no diameter recorded, the hole is exempt only if every right bit would be."""
        if self.product is None:
            return False
        rule = self.product.piston_plug
        if hole in rule.holes:
            return True
        if self.detail.orientation not in rule.orientations:
            return False
        holes = [diameter] if diameter else [bit.most for bit in self.bits]
        return not holes or not all(
            any(abs(each.si - exempt.si) <= BIT_ROUNDING for exempt in rule.exempt_bits) for each in holes
        )

    @property
    def needs_certified_installer(self) -> bool:
        duty = self.product.inspection.certified_installer if self.product else ()
        return self.sustained and self.detail.orientation in duty

    @property
    def needs_continuous_inspection(self) -> bool:
        duty = self.product.inspection.continuous if self.product else ()
        return self.sustained and self.detail.orientation in duty

    @property
    def duties(self) -> list[Message]:
        """What this anchor needs beyond the usual, in its own hole."""
        needs = (
            (self.needs_piston_plug(self.detail.hole), PLUG_NEEDED),
            (self.detail.orientation == "up", Message("Support the rod or bar until it has cured.")),
            (self.needs_certified_installer, CERTIFIED_NEEDED),
            (self.needs_continuous_inspection, CONTINUOUS_NEEDED),
        )
        return [message for needed, message in needs if needed]


def setting_of(cases: Sequence[Detail], product: Product | None) -> Setting:
    detail = cases[0]
    # Unless the hole points down, a blank counts as sustained; only 0 says that there is none.
    sustained = any(
        case.sustained_tension.si > 0 if case.sustained_tension else case.orientation != "down" for case in cases
    )
    size = product.size(detail.element, detail.size) if product else None
    if product is None or size is None:
        return Setting(detail, product, None, (), None, "", sustained)
    return Setting(detail, product, size, size.bits(detail.embedment), *_torque(detail, product, size), sustained)


def _torque(detail: Detail, product: Product, size: Size) -> tuple[Quantity | None, str]:
    """T_max and its source. An edge nearer than the tabulated least lowers it, the more so with close neighbours."""
    rule = product.aci.reduced_edge if product.aci else None
    group = group_of(detail)
    near = size.limits and not at_least(group.c_min, size.limits.edge_min.si)
    if not (size.torque and rule and near and detail.element in rule.elements):
        return size.torque, size.family.setting.source
    wide = all(at_least(spacing, rule.wide_spacing[size.system].si) for spacing in (group.s_x, group.s_y) if spacing)
    factor = rule.wide_torque_factor if wide else rule.torque_factor
    return Quantity.of(size.torque.value * factor, size.torque.unit), rule.source
