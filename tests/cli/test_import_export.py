import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.access import OPERATOR
from fieldqa.services.projects import list_projects

CASE = Path(__file__).parent.parent / "cases" / "first-job"
JOB = [CASE / "schedule.csv", CASE / "log.csv", "--tests", CASE / "tests.csv", *(CASE / "options").read_text().split()]


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def checked(*arguments):
    result = json.loads(run("check", *arguments, "--json").stdout)
    return {each["tag"]: (each["verdict"], each["load_after"]) for each in result["installations"]}


def test_a_job_goes_in_once_and_comes_out_as_one_workbook_with_the_same_verdicts(workspace, tmp_path):
    assert "Log: 41 new, 0 changed, 0 already there." in run("import", "Depot", *JOB).stdout
    assert "Log: 0 new, 0 changed, 41 already there." in run("import", "Depot", *JOB).stdout
    assert run("export", "Depot", "-o", book := tmp_path / "depot.xlsx").exit_code == 0
    assert checked(book) == checked(*JOB)
    assert "Made project Copy: us units, time zone America/Denver." in run("import", "Copy", book).stdout


def test_a_bad_file_makes_no_project(workspace):
    result = run("import", "Depot", CASE / "schedule.csv")
    assert result.exit_code == 2
    assert "schedule.csv, row 2, column embedment: “8” has no unit" in result.stderr
    assert list_projects(workspace, OPERATOR) == []


def test_a_csv_holds_the_table_that_is_asked_for(project, tmp_path):
    run("export", project.name, "-o", file := tmp_path / "a.csv", "--table", "schedule")
    assert file.read_text("utf-8-sig").splitlines()[1].startswith("A1,pass,HIT-RE 500 V3")


@pytest.mark.parametrize("options", [["-o", "a.pdf"], ["-o", "a.xlsx", "--table", "log"]])
def test_a_file_of_the_wrong_kind_is_refused(options):
    assert run("export", "Depot", *options).exit_code == 2
