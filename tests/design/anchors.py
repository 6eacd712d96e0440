"""Details written as a schedule writes them, in inches, pounds and psi."""

from pytest import approx

from fieldqa.catalog.load import shipped_catalog
from fieldqa.design.compute import compute
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row

POUND = 4.44822  # N
ESR_3814 = {"product": "HIT-RE 500 V3", "approval": "ESR-3814"}
ESR_2322 = {"product": "HIT-RE 500-SD", "approval": "ESR-2322"}
ESR_3013 = {"product": "HIT-HY 150 MAX-SD", "approval": "ESR-3013"}
REPORTS = {"ESR-3814": ESR_3814, "ESR-2322": ESR_2322, "ESR-3013": ESR_3013}

ROD = {
    "detail": "A",
    **ESR_3814,
    "element": "rod",
    "size": "1/2",
    "steel": "A193 B7",
    "embedment": 6,
    "thickness": 12,
    "concrete_strength": 2500,
}
# The design example that all three reports print.
EXAMPLE = {
    "embedment": 9,
    "concrete_strength": 4000,
    "cracked": "no",
    "anchors_x": 2,
    "spacing_x": 4,
    "edge_front": 2.5,
}


def detail(**columns):
    return parse_row(Detail, {name: str(value) for name, value in (ROD | columns).items()}, Context("us"))


def product_of(case):
    return shipped_catalog().find(case.product, case.approval)


def design(sheet=None, **columns):
    case = detail(**columns)
    return compute(case, product_of(case), sheet)


def pounds(**columns):
    """Each mode's design strength."""
    return {mode: newtons / POUND for mode, newtons in design(**columns).capacity.modes.items()}


def faults(**columns):
    return [finding.code for finding in design(**columns).findings if finding.severity != "note"]


def notes(**columns):
    return " ".join(str(finding.message) for finding in design(**columns).findings if finding.severity == "note")


def close(value):
    return approx(value, rel=1e-4)
