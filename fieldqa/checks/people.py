"""Who may install an anchor, and who must watch."""

from collections.abc import Iterator

from fieldqa.catalog.product import Product
from fieldqa.checks.common import missing
from fieldqa.checks.setting import CERTIFIED_NEEDED, CONTINUOUS_NEEDED, Setting
from fieldqa.design.limits import EDGES
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.reading import Reading
from fieldqa.model.terms import term


def check_people(row: Reading, setting: Setting) -> Iterator[Finding]:
    if not setting.sustained or setting.product is None:
        return
    source = setting.product.inspection.source
    if setting.needs_certified_installer:
        if row.installer_certified is None:
            yield missing("installer_certified", CERTIFIED_NEEDED, source)
        elif not row.installer_certified:
            message = Message("The installer is not certified. {why}", why=CERTIFIED_NEEDED)
            yield Finding("installer-uncertified", message, source, term("no"), term("yes"))
    if setting.needs_continuous_inspection:
        if row.inspection is None:
            yield missing("inspection", CONTINUOUS_NEEDED, source)
        elif row.inspection != "continuous":
            found = term(row.inspection)
            message = Message("The inspection was “{found}”. {why}", found=found, why=CONTINUOUS_NEEDED)
            yield Finding("inspection-required", message, source, found, term("continuous"))


def witness_items(detail: Detail) -> tuple[str, ...]:
    """The log columns for what section 4.4 of the evaluation reports has the inspector verify, as far as they apply.

    The torque is left out: it comes after the cure, hours after the inspector has watched the anchor go in.
    """
    always = ("product", "expiry", "element", "size", "concrete_type", "concrete_strength")
    hole = ("bit_diameter", "cleaning", "embedment")
    spacings = (f"spacing_{axis}" for axis in "xy" if getattr(detail, f"anchors_{axis}") > 1)
    return (*always, *hole, *spacings, *(name for name in ("thickness", *EDGES) if getattr(detail, name)))


def unwitnessed_first(product: Product, installer: str, size: str) -> Finding:
    """The finding for an installer's first installation of a product and size, if no inspector witnessed it."""
    message = Message(
        "No inspector witnessed this first installation of {product}, size {size}, by {installer}.",
        product=product.name,
        size=size,
        installer=installer,
    )
    # The rule is the ICC-ES reports'. Products approved otherwise are held to it too, but their papers do not state it.
    source = product.inspection.source if product.aci else Message("Periodic special inspection")
    return Finding("inspection-required", message, source, term("no"), term("yes"))
