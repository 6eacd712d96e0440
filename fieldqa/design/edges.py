"""Shear near an edge. The row nearest the edge takes the whole shear, which is on the safe side."""

from math import inf, sqrt
from typing import NamedTuple

from fieldqa.design.geometry import Group
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.labels import label
from fieldqa.model.messages import Message

_OPPOSITE = {"left": "right", "right": "left", "front": "back", "back": "front"}


class Row(NamedTuple):
    """The `n` anchors along one edge, `c_1` from it, with a side edge at each end."""

    side: str
    parallel: bool  # the shear runs along this edge, not toward it
    c_1: float
    c_2a: float
    c_2b: float
    n: int
    s: float


def edge_rows(group: Group, toward: str | None) -> list[Row]:
    """The edge that the shear points at and those beside it; with no direction, each edge head-on."""
    behind = _OPPOSITE[toward] if toward else None
    return [
        Row(side, toward is not None and side != toward, c_1, c_2a, c_2b, n, s)
        for side, c_1, c_2a, c_2b, n, s in (
            ("left", group.left, group.front, group.back, group.n_y, group.s_y),
            ("right", group.right, group.front, group.back, group.n_y, group.s_y),
            ("front", group.front, group.left, group.right, group.n_x, group.s_x),
            ("back", group.back, group.left, group.right, group.n_x, group.s_x),
        )
        if c_1 != inf and side != behind
    ]


def effective_edge(row: Row, group: Group, sheet: Worksheet | None = None, clause: str = "") -> float:
    """c_1, held down in a member both narrow and thin. It opens the row's section of the sheet."""
    side = max(row.c_2a, row.c_2b)
    narrow = max(side, group.h) < 1.5 * row.c_1
    c_1 = min(row.c_1, max(side / 1.5, group.h / 1.5, row.s / 3)) if narrow else row.c_1
    if sheet:
        sheet.section(Message("Concrete breakout in shear: {edge}", edge=label(f"edge_{row.side}")))
        ends, axis = (("front", "back"), "y") if row.side in ("left", "right") else (("left", "right"), "x")
        sheet.step("c_2a", f"{{c_{ends[0]}}}", row.c_2a, group.unit)
        sheet.step("c_2b", f"{{c_{ends[1]}}}", row.c_2b, group.unit)
        sheet.step("n_row", f"{{n_{axis}}}", row.n)
        sheet.step("s_row", f"{{s_{axis}}}" if row.n > 1 else "", row.s, group.unit)
        if narrow:
            equation = f"min({{c_{row.side}}}, max({{c_2a}} / 1.5, {{c_2b}} / 1.5, {{h}} / 1.5, {{s_row}} / 3))"
            sheet.step("c_1", equation, c_1, group.unit, clause, Message("Narrow member"))
        else:
            sheet.step("c_1", f"{{c_{row.side}}}", c_1, group.unit)
    return c_1


def edge_projection(row: Row, c_1: float, group: Group, sheet: Worksheet | None = None, clause: str = "") -> float:
    """The area on the member's side over a lone anchor's, times ψ_ed: `A_Vc / A_Vc0 · ψ_ed,V` on the sheet."""
    reach = 1.5 * c_1
    width = min(row.c_2a, reach) + (row.n - 1) * min(row.s, 2 * reach) + min(row.c_2b, reach)
    area, lone_area = width * min(group.h, reach), 2 * reach * reach
    psi_ed = 1.0 if row.parallel else min(1.0, 0.7 + 0.3 * min(row.c_2a, row.c_2b) / reach)
    if sheet:
        between = " + ({n_row} − 1) · min({s_row}, 3 · {c_1})" if row.n > 1 else ""
        equation = f"(min({{c_2a}}, 1.5 · {{c_1}}){between} + min({{c_2b}}, 1.5 · {{c_1}})) · min({{h}}, 1.5 · {{c_1}})"
        sheet.step("A_Vc", equation, area, f"{group.unit}²", clause)
        sheet.step("A_Vc0", "4.5 · {c_1}^2", lone_area, f"{group.unit}²", clause)
        if row.parallel:
            sheet.given("ψ_ed,V", psi_ed, "", clause, Message("Shear along the edge"))
        else:
            sheet.step("ψ_ed,V", "min(1, 0.7 + 0.3 · min({c_2a}, {c_2b}) / (1.5 · {c_1}))", psi_ed, "", clause)
    return area / lone_area * psi_ed


def thickness_factor(c_1: float, group: Group, sheet: Worksheet | None = None, clause: str = "") -> float:
    """ψ_h, which is `ψ_h,V` on the sheet."""
    psi_h = max(1.0, sqrt(1.5 * c_1 / group.h))
    if sheet:
        sheet.step("ψ_h,V", "max(1, √(1.5 · {c_1} / {h}))", psi_h, "", clause)
    return psi_h
