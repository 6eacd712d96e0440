import csv
import json
import re
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from tests.checks.rows import GROUP, PULL, RECORD

CASES = Path(__file__).parents[1] / "cases"
OPTIONS = ["--units", "us", "--timezone", "UTC"]


def check(*arguments):
    return CliRunner().invoke(main, ["check", *map(str, arguments)], catch_exceptions=False)


def sheet(path, *rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, dict.fromkeys(name for row in rows for name in row))
        writer.writeheader()
        writer.writerows(rows)
    return path


def files_of(folder):
    log = [folder / "log.csv"] if (folder / "log.csv").exists() else []
    tests = ["--tests", folder / "tests.csv"] if (folder / "tests.csv").exists() else []
    return [folder / "schedule.csv", *log, *tests, *(folder / "options").read_text().split()]


def agrees(item, row):
    wanted = row["value"]
    if row["field"] == "finding":
        return wanted in [finding["code"] for finding in item["findings"]]
    found = item
    for key in row["field"].split("."):
        found = found[key]
    if row["tolerance"]:
        bounds = [float(bound) / 100 for bound in re.findall(r"[\d.]+", row["tolerance"])]
        return float(wanted) * (1 - bounds[0]) <= found <= float(wanted) * (1 + bounds[-1])
    if row["field"] == "load_after":
        return datetime.fromisoformat(found) == datetime.fromisoformat(wanted)
    return found == (None if wanted == "null" else wanted)


@pytest.mark.parametrize("name", sorted(path.parent.name for path in CASES.glob("*/expected.csv")))
def test_every_answer_of_a_case_is_right(name):
    result = json.loads(check(*files_of(CASES / name), "--json").stdout)
    items = (
        {item["detail"]: item for item in result["details"]}
        | {item["tag"]: item for item in result["installations"]}
        | {f"{item['tag']}/{item['anchor']}": item for item in result["tests"]}
    )
    with (CASES / name / "expected.csv").open(encoding="utf-8", newline="") as file:
        assert [row for row in csv.DictReader(file) if not agrees(items[row["id"]], row)] == []


def test_it_exits_0_only_if_everything_passes(tmp_path):
    schedule = sheet(tmp_path / "schedule.csv", GROUP)
    assert check(schedule, sheet(tmp_path / "good.csv", RECORD), *OPTIONS).exit_code == 0
    assert check(schedule, sheet(tmp_path / "bad.csv", RECORD | {"rebar_hit": "yes"}), *OPTIONS).exit_code == 1


def test_the_table_gives_each_finding_with_its_source_and_no_strength_where_instructions_were_broken():
    text = check(*files_of(CASES / "first-job")).stdout
    assert re.search(r"L2-031 +fail +A1 +not valid.*\n +bit-size: The bit was 7/8 in.*\[ESR-3814, January 2021", text)
    assert "Installations: 10 pass, 8 review, 2 incomplete, 21 fail" in text


def test_a_name_that_leads_nowhere_exits_2_with_its_file_row_and_column(tmp_path):
    result = check(
        sheet(tmp_path / "schedule.csv", GROUP, GROUP | {"detail": "A2", "product": "Glue"}),
        sheet(tmp_path / "log.csv", RECORD | {"detail": "A9"}),
        "--tests",
        sheet(tmp_path / "tests.csv", PULL | {"tag": "T9"}),
        *OPTIONS,
    )
    assert (result.exit_code, result.stdout) == (2, "")
    for place in (
        "schedule.csv, row 3, column product",
        "log.csv, row 2, column detail",
        "tests.csv, row 2, column tag",
    ):
        assert place in result.stderr


@pytest.mark.parametrize(("pressure", "exit_code"), [("1500", 0), ("2500", 2)])
def test_a_jacks_table_in_the_workbook_wins_over_the_ram_area(tmp_path, pressure, exit_code):
    table = "1000 psi: 2200 lb; 2000 psi: 4400 lb"
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, row in {
        "Schedule": GROUP | {"proof_load": "3200", "proof_rate": "25 %"},
        "Log": RECORD,
        "Tests": PULL | {"load": "", "pressure": pressure, "ram_area": "2 in2", "jack": "J-1"},
        "Jacks": {"serial": "J-1", "capacity": "10000", "calibrated_on": "2025-11-04", "calibration_table": table},
    }.items():
        page = book.create_sheet(name)
        page.append(list(row))
        page.append(list(row.values()))
    book.save(tmp_path / "job.xlsx")
    assert check(tmp_path / "job.xlsx", *OPTIONS).exit_code == exit_code


def test_it_loads_no_web_or_database_code():
    script = (
        "import sys; from fieldqa.cli.main import main\n"
        "try: main(sys.argv[1:])\n"
        "finally: print(sorted({'flask', 'sqlalchemy', 'reportlab'} & set(sys.modules)))"
    )
    arguments = [sys.executable, "-c", script, "check", *files_of(CASES / "first-job"), "--json"]
    assert subprocess.run(arguments, capture_output=True, text=True, check=False).stdout.endswith("}\n[]\n")
