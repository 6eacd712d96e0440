"""From the strength in each failure mode to the governing ones, and how much of them the loads take."""

from collections.abc import Mapping
from math import ceil

from fieldqa.design.result import SHEAR_MODES, TENSION_MODES, AnchorCapacity
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS, at_most


def loads(detail: Detail) -> tuple[float, float, float]:
    """Tension, sustained tension and shear, in newtons. The tension is at least its sustained part."""
    sustained = detail.sustained_tension.si if detail.sustained_tension else 0.0
    return detail.tension.si if detail.tension else sustained, sustained, detail.shear.si if detail.shear else 0.0


def anchor_capacity(
    detail: Detail,
    modes: Mapping[str, float],
    sheet: Worksheet | None,
    unit: str,
    clause: str,
    *,
    sustained_with_shear: bool = False,
) -> AnchorCapacity:
    """`modes` are design strengths in newtons; `unit` is the force unit of the sheet."""
    tension_mode = min(filter(modes.__contains__, TENSION_MODES), key=modes.__getitem__)
    shear_mode = min(filter(modes.__contains__, SHEAR_MODES), key=modes.__getitem__)
    utilization = None
    if detail.tension or detail.sustained_tension or detail.shear:
        tension, sustained, shear = loads(detail)
        in_tension, in_shear = tension / modes[tension_mode], shear / modes[shear_mode]
        lasting = sustained / modes["sustained"] if "sustained" in modes else 0.0
        together = (max(in_tension, lasting) if sustained_with_shear else in_tension) + in_shear
        utilization = max(in_tension, in_shear, lasting, together / 1.2)
    capacity = AnchorCapacity(
        modes[tension_mode], modes[shear_mode], tension_mode, shear_mode, modes, utilization, detail.asd_factor
    )
    if sheet:
        _write(detail, capacity, sheet, unit, clause, sustained_with_shear)
    return capacity


def overstress_findings(capacity: AnchorCapacity, source: str) -> list[Finding]:
    if capacity.utilization is None or at_most(capacity.utilization, 1):
        return []
    found = percentage(capacity.utilization)
    message = Message("The loads take {found} of the design strength.", found=found)
    return [Finding("overstressed", message, source, found, percentage(1))]


def percentage(ratio: float) -> Message:
    """Rounded up to a tenth, so that a slight excess does not read as exactly 100 %."""
    return Message("{number} %", number=ceil(round(ratio * 1000, 6)) / 10)


def _write(
    detail: Detail, capacity: AnchorCapacity, sheet: Worksheet, unit: str, clause: str, sustained_with_shear: bool
) -> None:
    size = UNITS[unit][1]
    sheet.section(Message("Design strength and utilization"))
    sheet.given("N_d", capacity.tension / size, unit, remark=Message("The least strength in tension"))
    sheet.given("V_d", capacity.shear / size, unit, remark=Message("The least strength in shear"))
    if capacity.asd_factor:
        sheet.given("α", capacity.asd_factor, remark=label("asd_factor"))
        sheet.step("N_allow", "{N_d} / {α}", capacity.tension / capacity.asd_factor / size, unit)
        sheet.step("V_allow", "{V_d} / {α}", capacity.shear / capacity.asd_factor / size, unit)
    if capacity.utilization is None:
        return
    tension, sustained, shear = loads(detail)
    sheet.given("N_u", tension / size, unit, remark=label("tension"))
    sheet.given("V_u", shear / size, unit, remark=label("shear"))
    sheet.step("β_N", "{N_u} / {N_d}", tension / capacity.tension, "", clause)
    sheet.step("β_V", "{V_u} / {V_d}", shear / capacity.shear, "", clause)
    terms = "{β_N}, {β_V}, ({β_N} + {β_V}) / 1.2"
    if sustained and "sustained" in capacity.modes:
        sheet.given("N_u,s", sustained / size, unit, remark=label("sustained_tension"))
        sheet.given("N_d,s", capacity.modes["sustained"] / size, unit)
        sheet.step("β_s", "{N_u,s} / {N_d,s}", sustained / capacity.modes["sustained"])
        terms += ", {β_s}, ({β_s} + {β_V}) / 1.2" if sustained_with_shear else ", {β_s}"
    sheet.step("β", f"max({terms})", capacity.utilization, "", clause, Message("Utilization"))
