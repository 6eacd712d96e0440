"""One anchor group, every mode. civilpy is here for its speed only: near an edge its answers differ."""

from collections.abc import Iterator

from civilpy.structural.concrete import AnchorBolts

from benchmarks import records
from benchmarks.projects import Options
from benchmarks.timing import Figure, median_seconds
from fieldqa.catalog.load import shipped_catalog
from fieldqa.design.compute import compute
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row

_GROUPS = 500  # each with its own depth and edge, so that no answer can be remembered
_FOUR_RODS = {"f_c": 4000, "h_a": 14, "d_a": 0.625, "f_ya": 105_000, "f_uta": 125_000, "N_ua": 2500, "V_ua": 800}
_FOUR_RODS |= {"n_x": 2, "n_y": 2, "s_x": 6, "s_y": 6, "anchor_type": "adhesive", "tau_cr": 1200, "tau_uncr": 2200}


def measure(options: Options) -> Iterator[Figure]:
    row = next(row for row in records.DETAILS if row["size"] == "5/8" and {"edge_front", "anchors_x"} <= row.keys())
    product = shipped_catalog().find(row["product"])
    shapes = [(6 + number / 128, 5 + number / 64) for number in range(_GROUPS)]
    details = [
        parse_row(Detail, row | {"embedment": f"{depth:.4f}", "edge_front": f"{edge:.4f}"}, Context("us"))
        for depth, edge in shapes
    ]
    assert all(compute(detail, product).capacity for detail in details)
    rivals = {
        "ours": lambda: [compute(detail, product) for detail in details],
        "civilpy": lambda: [AnchorBolts(h_ef=depth, c_a1=edge, **_FOUR_RODS).check_all() for depth, edge in shapes],
    }
    ours, peer = (took / _GROUPS * 1e6 for took in median_seconds(4 * options.rounds, rivals).values())
    yield Figure("Four rods near an edge, to civilpy", f"{ours:.0f} µs and {peer:.0f} µs", ours / peer, most=2)
