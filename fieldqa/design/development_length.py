"""A bar's development length at ambient temperature, in the units that its code is written for."""

from math import inf, sqrt
from typing import Literal, NamedTuple

from fieldqa.catalog.bars import Bar
from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Size, Steel
from fieldqa.design.geometry import group_of
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_most

_EPOXY = 1.5
_CLASS_B = 1.3
_SMALL_BAR = 0.8


class Code(NamedTuple):
    """Bars up to `small_bar` in diameter take the size factor. The code counts f'c up to `strength_cap`."""

    key: Literal["aci", "csa"]
    clause: str
    factor_clause: str
    splice_clause: str
    length: str
    stress: str
    force: str
    least: float
    small_bar: Quantity
    strength_cap: float


_CODES = {
    # ESR-3814 gives ψ_s = 0.8 to #6 (19.05 mm) and to metric bars under 20 mm, but not to 20M (19.5 mm).
    "development-aci": Code(
        "aci",
        "ACI 318-14, 25.4.2.3",
        "ACI 318-14, 25.4.2.4",
        "ACI 318-14, 25.5.2.1",
        length="in",
        stress="psi",
        force="lb",
        least=12,
        small_bar=Quantity(19.1, "mm"),
        strength_cap=10_000,
    ),
    "development-csa": Code(
        "csa",
        "CSA A23.3, 12.2.2",
        "CSA A23.3, 12.2.4",
        "CSA A23.3, 12.15.1",
        length="mm",
        stress="MPa",
        force="N",
        least=300,
        small_bar=Quantity(19.5, "mm"),
        strength_cap=64,
    ),
}


class Ambient(NamedTuple):
    """The length to develop `f_y` in the bar, splice and minimum included. On the sheet: `l_d`, `d_b`, `A_b`, `f_y`."""

    code: Code
    length: float
    d_b: float
    A_b: float
    f_y: float


def _aci_length(f_y: float, f_c: float, d_b: float, confinement: float, psi_e: float, psi_s: float) -> float:
    """ACI 318-14 Eq. 25.4.2.3a, in inches and psi. `confinement` is (c_b + K_tr)/d_b."""
    return 3 / 40 * f_y / sqrt(f_c) * psi_e * psi_s / confinement * d_b


def _csa_length(f_y: float, f_c: float, A_b: float, confinement: float, k_2: float, k_4: float) -> float:
    """CSA A23.3 Eq. 12-1, in millimetres and MPa. `confinement` is d_cs + K_tr."""
    return 1.15 * k_2 * k_4 * f_y / sqrt(f_c) * A_b / confinement


def ambient_length(
    detail: Detail, product: Product, size: Size, steel: Steel, bar: Bar, sheet: Worksheet | None
) -> Ambient:
    code = _CODES[detail.method]
    unit, group = code.length, group_of(detail, code.length)
    d_b, A_b = bar.diameter.to(unit), size.area.to(f"{unit}²")
    f_y = steel.f_y.to(code.stress) * (detail.fy_factor or 1)
    cap, cap_source = _strength_cap(product, code)
    f_c = min(detail.concrete_strength.to(code.stress), cap)
    spacing = min(group.s_x or inf, group.s_y or inf)
    K_tr = detail.ktr.to(unit) if detail.ktr else 0.0
    coating = _EPOXY if detail.coating == "epoxy" else 1.0
    small = _SMALL_BAR if at_most(bar.diameter.si, code.small_bar.si) else 1.0
    if sheet:
        sheet.section(Message("Geometry and materials"))
        sheet.given("d_b", d_b, unit, bar.source, Message("Diameter"))
        sheet.given("A_b", A_b, f"{unit}²", size.family.source)
        sheet.given("f_y,spec", steel.f_y.to(code.stress), code.stress, steel.source, label("steel"))
        sheet.given("k_y", detail.fy_factor or 1, remark=label("fy_factor"))
        sheet.step("f_y", "{k_y} · {f_y,spec}", f_y, code.stress)
        sheet.given("f'_c,spec", detail.concrete_strength.to(code.stress), code.stress, "", label("concrete_strength"))
        sheet.step("f'_c", f"min({{f'_c,spec}}, {cap:g})", f_c, code.stress, cap_source)
        sheet.given("c_min", group.c_min, unit, remark=Message("The least edge distance"))
        sheet.given("s", spacing, unit, remark=Message("The least spacing"))
        sheet.given("K_tr", K_tr, unit, remark=label("ktr"))
        sheet.section(Message("Development length"))
        for symbol, value, column in zip(
            ("ψ_e", "ψ_s") if code.key == "aci" else ("k_2", "k_4"), (coating, small), ("coating", "size"), strict=True
        ):
            sheet.given(symbol, value, "", code.factor_clause, label(column))
    if code.key == "aci":
        c_b = min(group.c_min, spacing / 2)
        confinement = min(2.5, (c_b + K_tr) / d_b)
        basic = _aci_length(f_y, f_c, d_b, confinement, coating, small)
        if sheet:
            sheet.step("c_b", "min({c_min}, {s} / 2)", c_b, unit, code.clause)
            sheet.step("k_conf", "min(2.5, ({c_b} + {K_tr}) / {d_b})", confinement, "", code.clause)
            sheet.step(
                "l_d0", "3 / 40 · {f_y} / √({f'_c}) · {ψ_e} · {ψ_s} / {k_conf} · {d_b}", basic, unit, code.clause
            )
    else:
        d_cs = min(group.c_min, 2 * spacing / 3)
        confinement = min(2.5 * d_b, d_cs + K_tr)
        basic = _csa_length(f_y, f_c, A_b, confinement, coating, small)
        if sheet:
            sheet.step("d_cs", "min({c_min}, 2 · {s} / 3)", d_cs, unit, code.clause)
            sheet.step("d_conf", "min(2.5 · {d_b}, {d_cs} + {K_tr})", confinement, unit, code.clause)
            sheet.step("l_d0", "1.15 · {k_2} · {k_4} · {f_y} / √({f'_c}) · {A_b} / {d_conf}", basic, unit, code.clause)
    length = max(code.least, _CLASS_B * basic if detail.splice else basic)
    if sheet and detail.splice:
        sheet.step(
            "l_d", f"max({code.least}, {_CLASS_B} · {{l_d0}})", length, unit, code.splice_clause, label("splice")
        )
    elif sheet:
        sheet.step("l_d", f"max({code.least}, {{l_d0}})", length, unit, code.clause)
    return Ambient(code, length, d_b, A_b, f_y)


def _strength_cap(product: Product, code: Code) -> tuple[float, str]:
    """The most f'c that counts, and who says so."""
    caps = [(code.strength_cap, code.clause)]
    if cap := product.concrete.strength_cap:
        caps.append((cap.to(code.stress), product.concrete.source))
    if product.development and (cap := product.development.strength_cap.get(code.key)):
        caps.append((cap.to(code.stress), product.development.source))
    return min(caps)
