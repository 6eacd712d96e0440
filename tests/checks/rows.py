"""A detail and a record that pass, to be changed one column at a time."""

from zoneinfo import ZoneInfo

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.detail import check_detail
from fieldqa.checks.installation import check_installation
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from tests import samples

ZONE = ZoneInfo("America/Denver")
CONTEXT = Context("us", ZONE)
LB = 0.0044482216  # kN

GROUP = samples.DETAIL | {"proof_rule": ""}
SINGLE = dict.fromkeys(("anchors_x", "anchors_y", "spacing_x", "spacing_y", "edge_front", "shear"), "") | {
    "tension": "3000"
}
BAR = SINGLE | {
    "method": "development-aci",
    "element": "rebar",
    "size": "#6",
    "steel": "A615 Gr 60",
    "embedment": "24",
    "thickness": "",
    "tension": "",
}
FIRE_BAR = BAR | {"product": "HIT-FP 700 R"}
YIELD_BAR = BAR | {
    "method": "yield-table",
    "size": "D13",
    "steel": "SD420",
    "embedment": "140 mm",
    "concrete_strength": "280 kgf/cm2",
    "cracked": "no",
}
OLD_EPOXY = {"product": "HIT-RE 500-SD", "approval": "ESR-2322"}
HYBRID = {"product": "HIT-HY 150 MAX-SD"}
ETA = SINGLE | OLD_EPOXY | {"approval": "ETA-07/0260", "size": "M16", "steel": "8.8", "embedment": "125 mm"}

RECORD = {
    "tag": "T1",
    "detail": "A1",
    "installer": "Crew 1",
    "injected_at": "2026-03-02 09:00",
    "set_at": "2026-03-02 09:02",
    "base_temperature": "68",
    "drilling": "hammer",
    "hole": "dry",
    "cleaning": "air",
    "lot": "14802731",
    "expiry": "06/2027",
    "embedment": "8",
}
WET = {"hole": "water-filled", "cleaning": "flush", "piston_plug": "yes"}
PULL = {
    "tag": "T1",
    "tested_at": "2026-03-03 10:00",
    "load": "3000",
    "hold": "15 s",
    "failure": "none",
    "calibrated_on": "2025-11-04",
}


def case(**changes):
    return parse_row(Detail, GROUP | changes, CONTEXT)


def design(**changes):
    return check_detail([case(**changes)], shipped_catalog())


def reading(**changes):
    return parse_row(Reading, RECORD | changes, CONTEXT)


def pull(**changes):
    return parse_row(ProofTest, PULL | changes, CONTEXT)


def judge(detail, *rows, **options):
    return check_installation(detail, rows, shipped_catalog(), zone=ZONE, **options)


def built(detail=None, **changes):
    """An installation at the detail's own depth, but for `changes`."""
    detail = detail or design()
    return judge(detail, reading(**{"embedment": str(detail.cases[0].embedment)} | changes))


def codes(result):
    return {finding.code for finding in result.findings if finding.severity != "note"}
