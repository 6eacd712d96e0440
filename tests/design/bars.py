"""Details for the TR 029, development and yield-table tests."""

import csv
from pathlib import Path
from zoneinfo import ZoneInfo

from fieldqa.catalog.load import shipped_catalog
from fieldqa.design.compute import compute
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row

ETA_ROD = {
    "product": "HIT-RE 500-SD",
    "approval": "ETA-07/0260",
    "element": "rod",
    "size": "M16",
    "steel": "8.8",
    "embedment": "125",
    "thickness": "200",
    "concrete_strength": "C20/25",
}
NO_6 = {
    "product": "HIT-RE 500 V3",
    "method": "development-aci",
    "element": "rebar",
    "size": "#6",
    "steel": "A615 Gr 60",
    "embedment": "40 in",
    "concrete_strength": "4000 psi",
}
D13 = {
    "product": "HIT-RE 500 V3",
    "method": "yield-table",
    "element": "rebar",
    "size": "D13",
    "steel": "SD420",
    "embedment": "140",
    "concrete_strength": "280 kgf/cm2",
    "cracked": "no",
}


def design(base, changes=None, *, under=None, sheet=None):
    """Bare numbers are in millimetres and kilonewtons. `under` is a product in place of the shipped one."""
    row = {name: str(text) for name, text in ({"detail": "A1"} | base | (changes or {})).items()}
    detail = parse_row(Detail, row, Context("si", ZoneInfo("UTC"), None))
    return compute(detail, under or shipped_catalog().find(detail.product, detail.approval), sheet)


def problems(result):
    return sorted({finding.code for finding in result.findings if finding.severity != "note"})


def printed(name):
    with (Path(__file__).with_name("printed") / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
