import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from tests import samples
from tests.reports.pdfs import codes_in, text_of


@pytest.fixture
def run(tmp_path, inspector):
    """Runs a command on the project, and gives its result and the PDF that it wrote."""

    def command(name, *arguments, output=tmp_path / "out.pdf"):
        result = CliRunner().invoke(main, [name, samples.PROJECT["name"], *arguments, "-o", str(output)])
        return result, output.read_bytes() if output.exists() else None

    return command


@pytest.mark.parametrize("kind", ["daily", "proof", "nonconformance", "log", "final"])
def test_report_issues_each_kind(run, kind):
    result, content = run("report", kind)
    assert result.exit_code == 0, result.output
    assert "-001, revision 1" in result.stdout
    assert "-001, revision 1" in text_of(content)
    assert ("not complete" in result.stdout) == (kind == "final")


def test_a_draft_or_a_file_that_cannot_be_written_uses_up_no_revision(run, tmp_path):
    assert "DRAFT" in text_of(run("report", "log", "--draft")[1])
    assert run("report", "log", output=tmp_path / "nowhere" / "out.pdf")[0].exit_code == 2
    assert "CL-001, revision 1" in run("report", "log")[0].stdout


def test_report_takes_a_day_and_refuses_one_for_the_final_statement(run):
    assert "No installations are recorded for this day" in text_of(run("report", "daily", "--day", "2026-03-01")[1])
    result, _ = run("report", "final", "--day", "2026-03-01")
    assert result.exit_code == 2
    assert "Leave the day out" in result.stderr


def test_labels_prints_installations_or_blank_ones(run, workspace):
    result, content = run("labels")
    assert codes_in(content) == [f"http://localhost:8000/i/{samples.stored(workspace, 'FIRST').id}"]
    assert "FIELDQA_BASE_URL" in result.stderr
    result, content = run("labels", "--blank", "3", "--stock", "roll-62x29")
    assert "labels: 3, pages: 3" in result.stdout
    assert len(set(codes_in(content))) == 3


def test_labels_warns_of_a_character_that_it_cannot_print(run, inspector):
    samples.record(inspector, "ก-1")
    assert "U+0E01" in run("labels")[0].stderr


@pytest.mark.parametrize(
    "options", [("--start", "11"), ("--offset", "nan", "0"), ("--planned",), ("--blank", "1", "--planned")]
)
def test_labels_refuses_what_cannot_be_printed(run, options):
    result, content = run("labels", *options)
    assert (result.exit_code, content) == (2, None)
