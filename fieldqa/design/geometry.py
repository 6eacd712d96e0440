"""A rectangular group and its edges: the factors that ACI 318 and TR 029 have in common.

A function that takes a sheet writes its own steps there. `name` is the subscript of its symbols, such as "N" or "Na",
and the reach must already be on the sheet as `c_cr,<name>`.
"""

from math import inf, sqrt
from typing import NamedTuple

from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import SIDES, Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS


class Group(NamedTuple):
    """Lengths are in `unit`. A far edge is infinite, and a lone anchor along an axis has no spacing."""

    unit: str
    n_x: int
    n_y: int
    s_x: float
    s_y: float
    left: float
    right: float
    front: float
    back: float
    c_min: float
    h: float
    h_ef: float
    e_x: float
    e_y: float

    @property
    def n(self) -> int:
        return self.n_x * self.n_y

    @property
    def edges(self) -> tuple[float, float, float, float]:
        """In the order of `SIDES`."""
        return self.left, self.right, self.front, self.back


def group_of(detail: Detail, unit: str = "mm") -> Group:
    size = UNITS[unit][1]
    left = detail.edge_left.si / size if detail.edge_left else inf
    right = detail.edge_right.si / size if detail.edge_right else inf
    front = detail.edge_front.si / size if detail.edge_front else inf
    back = detail.edge_back.si / size if detail.edge_back else inf
    return Group(
        unit,
        detail.anchors_x,
        detail.anchors_y,
        detail.spacing_x.si / size if detail.spacing_x and detail.anchors_x > 1 else 0.0,
        detail.spacing_y.si / size if detail.spacing_y and detail.anchors_y > 1 else 0.0,
        left,
        right,
        front,
        back,
        min(left, right, front, back),
        detail.thickness.si / size if detail.thickness else inf,
        detail.embedment.si / size,
        abs(detail.eccentricity_x.si) / size if detail.eccentricity_x else 0.0,
        abs(detail.eccentricity_y.si) / size if detail.eccentricity_y else 0.0,
    )


def write_group(group: Group, sheet: Worksheet) -> None:
    """Put on the sheet every symbol that the functions here use."""
    unit = group.unit
    sheet.given("h_ef", group.h_ef, unit, remark=label("embedment"))
    sheet.given("h", group.h, unit, remark=label("thickness"))
    for axis, n, s, e in (("x", group.n_x, group.s_x, group.e_x), ("y", group.n_y, group.s_y, group.e_y)):
        sheet.given(f"n_{axis}", n, remark=label(f"anchors_{axis}"))
        if n > 1:
            sheet.given(f"s_{axis}", s, unit, remark=label(f"spacing_{axis}"))
        if e:
            sheet.given(f"e_{axis}", e, unit, remark=label(f"eccentricity_{axis}"))
    for side, c in zip(SIDES, group.edges, strict=True):
        sheet.given(f"c_{side}", c, unit, remark=label(f"edge_{side}"))
    sheet.step("c_min", "min({c_left}, {c_right}, {c_front}, {c_back})", group.c_min, unit)
    sheet.step("n", "{n_x} · {n_y}", group.n)


def eccentric_share(group: Group) -> float:
    """What eccentricity adds to a corner anchor's share of the tension: e_x·x_max/Σx² + e_y·y_max/Σy².

    An axis with one anchor cannot take a moment, and adds nothing; `limits.eccentricity_findings` refuses that case.
    """
    along_x = group.e_x / (group.s_x * (group.n_x + 1)) if group.s_x else 0.0
    along_y = group.e_y / (group.s_y * (group.n_y + 1)) if group.s_y else 0.0
    return 6 * (along_x + along_y) / (group.n_x * group.n_y)


def load_share(group: Group, sheet: Worksheet | None = None) -> float:
    """The most loaded anchor's elastic share of the tension. On the sheet it is η."""
    share = 1 / (group.n_x * group.n_y) + eccentric_share(group)
    if sheet:
        equation = "1 / {n}"
        for axis, n, s, e in (("x", group.n_x, group.s_x, group.e_x), ("y", group.n_y, group.s_y, group.e_y)):
            if e:
                far, squares = f"{axis}_max", f"Σ{axis}²"
                sheet.step(far, f"({{n_{axis}}} − 1) · {{s_{axis}}} / 2", (n - 1) * s / 2, group.unit)
                total = group.n * s * s * (n * n - 1) / 12
                sheet.step(squares, f"{{n}} · {{s_{axis}}}^2 · ({{n_{axis}}}^2 − 1) / 12", total, f"{group.unit}²")
                equation += f" + {{e_{axis}}} · {{{far}}} / {{{squares}}}"
        sheet.step("η", equation, share, remark=Message("The most loaded anchor's share of the tension"))
    return share


def projection(group: Group, reach: float, sheet: Worksheet | None = None, name: str = "", clause: str = "") -> float:
    """The projected area over a lone anchor's, times ψ_ed.

    On the sheet it is `A_<name> / A_<name>0 · ψ_ed,<name>`.
    """
    span = 2 * reach
    width = min(group.left, reach) + (group.n_x - 1) * min(group.s_x, span) + min(group.right, reach)
    depth = min(group.front, reach) + (group.n_y - 1) * min(group.s_y, span) + min(group.back, reach)
    psi_ed = min(1.0, 0.7 + 0.3 * group.c_min / reach)
    if sheet:
        r, area = f"{{c_cr,{name}}}", f"{group.unit}²"
        for axis, n, first, last, length in (
            ("x", group.n_x, "left", "right", width),
            ("y", group.n_y, "front", "back", depth),
        ):
            between = f" + ({{n_{axis}}} − 1) · min({{s_{axis}}}, 2 · {r})" if n > 1 else ""
            equation = f"min({{c_{first}}}, {r}){between} + min({{c_{last}}}, {r})"
            sheet.step(f"b_{axis}", equation, length, group.unit, clause)
        sheet.step(f"A_{name}", "{b_x} · {b_y}", width * depth, area, clause)
        sheet.step(f"A_{name}0", f"(2 · {r})^2", span * span, area, clause)
        sheet.step(f"ψ_ed,{name}", f"min(1, 0.7 + 0.3 · {{c_min}} / {r})", psi_ed, "", clause)
    return width * depth / (span * span) * psi_ed


def eccentricity_factor(
    group: Group, reach: float, sheet: Worksheet | None = None, name: str = "", clause: str = ""
) -> float:
    """ψ_ec about both axes. On the sheet it is `ψ_ec,<name>`."""
    psi_ec = 1 / ((1 + group.e_x / reach) * (1 + group.e_y / reach))
    if sheet:
        axes = [axis for axis, e in (("x", group.e_x), ("y", group.e_y)) if e]
        equation = " · ".join(f"1 / (1 + {{e_{axis}}} / {{c_cr,{name}}})" for axis in axes)
        sheet.step(f"ψ_ec,{name}", equation, psi_ec, "", clause)
    return psi_ec


def group_factor(
    group: Group, reach: float, stress_ratio: float, sheet: Worksheet | None = None, name: str = "", clause: str = ""
) -> float:
    """ψ_g, with the larger spacing. On the sheet it is `ψ_g,<name>`.

    `stress_ratio` is the bond strength over the stress at which the concrete breaks out: `τ / τ_max` on the sheet.
    """
    root_n, spacing = sqrt(group.n_x * group.n_y), max(group.s_x, group.s_y)
    psi_0 = max(1.0, root_n - (root_n - 1) * stress_ratio * sqrt(stress_ratio))
    psi_g = max(1.0, psi_0 - sqrt(spacing / (2 * reach)) * (psi_0 - 1))
    if sheet:
        sheet.given("s", spacing, group.unit)
        sheet.step("ψ_g0", "max(1, √({n}) − (√({n}) − 1) · ({τ} / {τ_max})^1.5)", psi_0, "", clause)
        equation = f"max(1, {{ψ_g0}} − √({{s}} / (2 · {{c_cr,{name}}})) · ({{ψ_g0}} − 1))"
        sheet.step(f"ψ_g,{name}", equation, psi_g, "", clause)
    return psi_g
