import csv
import io
import json
from datetime import datetime

import openpyxl
import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.access import OPERATOR
from fieldqa.services.installations import Filter
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from fieldqa.sheets.export import export_project
from tests import samples
from tests.sheets.projects import bring_in, quietly, verdicts

AWKWARD = ["=1+1", "+A1", "-2 in short", "@crew", "'=kept", "<r><t>x</t></r>", "二樓東側", "two\nlines"]


def sheets(access, wanted=None):
    return openpyxl.load_workbook(io.BytesIO(export_project(access, wanted or Filter(), None, quietly)))


def cells_by_tag(sheet):
    headers = [cell.value for cell in sheet[1]]
    return {row[0].value: dict(zip(headers, row, strict=True)) for row in sheet.iter_rows(min_row=2)}


@pytest.fixture
def varied(inspector, access):
    """One of each thing that a verdict can rest on."""
    contractor = access("contractor")
    overhead = samples.DETAIL | {"detail": "UP", "orientation": "up", "concrete_strength": "C30/37", "shear": "12 lb"}
    submit(inspector, "detail", {"rows": [overhead]})
    submit(inspector, "person", {"values": {"name": "Crew 2", "certificate": "7", "certified_until": "2026-01-31"}})
    jack = {"serial": "J-1", "capacity": "60 kip", "calibrated_on": "2025-11-04", "ram_area": "2.25 in2"}
    submit(inspector, "jack", {"values": jack})
    submit(inspector, "installation", {"tag": "planned", "detail": "A1", "location": "Roof"})
    samples.record(inspector, "007", base_temperature="-5 C", adhesive_temperature="20 C", **{"extra:Lot": "North"})
    samples.record(inspector, "unwitnessed", installer="Crew 3")
    samples.record(inspector, "uncertified", "UP", installer="Crew 2", installer_certified="yes")
    samples.record(inspector, "twice", injected_at="2026-11-01 01:30-06:00", set_at="2026-11-01 01:35-07:00")
    samples.record(inspector, "new", replaces="twice")
    for anchor in (1, 2, 3, 4):
        samples.record(inspector, "each", anchor=anchor, embedment="7" if anchor == 2 else "8")
    samples.record(inspector, "disputed")
    samples.record(contractor, "disputed", lot="99")
    seen = {"detail": "A1", "values": samples.READING}
    submit(inspector, "observation", seen | {"tag": "assumed", "basis": {"embedment": "assumed"}})
    submit(inspector, "observation", seen | {"tag": "clock"}, clock_doubtful=True)
    samples.proof_test(inspector, "FIRST", load="", pressure="4000", failure="bond")
    for number, text in enumerate(AWKWARD):
        samples.record(inspector, f"N{number}", notes=text)
    return inspector


@pytest.mark.parametrize("tables", [[None], ["people", "jacks", "schedule", "log", "tests"]], ids=["xlsx", "csv"])
def test_an_export_imports_into_an_empty_project_with_the_same_verdicts(varied, workspace, tables):
    empty = create_project(workspace, OPERATOR, {"name": "Copy", "units": "si", "timezone": "Asia/Taipei"})
    for table in tables:
        bring_in(empty, schedule=export_project(varied, Filter(), table, quietly))
    assert {state for state, *_ in verdicts(varied).values()} == {"pass", "review", "incomplete", "fail", "planned"}
    assert verdicts(empty) == verdicts(varied)
    rows = cells_by_tag(sheets(empty)["Log"])
    assert [rows[f"N{number}"]["notes"].value.strip() for number in range(len(AWKWARD))] == AWKWARD
    assert rows["007"]["extra:Lot"].value == "North"


def test_checking_an_export_does_not_pass_what_was_in_doubt(varied, tmp_path):
    (tmp_path / "job.xlsx").write_bytes(export_project(varied, Filter(), None, quietly))
    checked = json.loads(CliRunner().invoke(main, ["check", str(tmp_path / "job.xlsx"), "--json"]).stdout)
    found = {item["tag"]: item["verdict"] for item in checked["installations"]}
    assert [found[tag] for tag in ("disputed", "assumed", "clock", "N0")] == ["incomplete", "review", "review", "pass"]


def test_an_export_adds_nothing_to_its_own_project(varied):
    assert set(bring_in(varied, schedule=export_project(varied, Filter(), None, quietly))) == {"same"}


def test_a_workbook_has_frozen_headers_real_values_and_state_colours(inspector):
    samples.record(inspector, "dirty", cleaning="none", notes="=1+1")
    log = sheets(inspector)["Log"]
    good, bad = (cells_by_tag(log)[tag] for tag in ("FIRST", "dirty"))
    assert log.freeze_panes == "B2"
    assert good["injected_at (America/Denver)"].value == datetime(2026, 3, 2, 8)
    assert good["embedment (in)"].value == 8
    assert good["result_tension (lb)"].value == pytest.approx(85_700 / 4.448, rel=0.002)
    assert good["result_verdict"].fill.fgColor.rgb != bad["result_verdict"].fill.fgColor.rgb
    assert bad["result_findings"].value.startswith("cleaning: ")
    assert bad["result_tension (lb)"].value is None
    assert bad["notes"].data_type == "s"


def test_a_csv_is_marked_as_utf8_and_holds_no_formula(varied):
    data = export_project(varied, Filter(), "log", quietly)
    assert data.startswith(b"\xef\xbb\xbf")
    notes = {row["notes"] for row in csv.DictReader(io.StringIO(data.decode()))}
    assert {"'=1+1", "'+A1", "'-2 in short", "'@crew", "二樓東側"} <= notes


def test_a_filter_narrows_the_log_and_its_tests(varied):
    book = sheets(varied, Filter(state="planned"))
    assert (list(cells_by_tag(book["Log"])), "Tests" in book.sheetnames) == (["planned"], False)
