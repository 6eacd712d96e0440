import pytest

from fieldqa.model.errors import InputError
from fieldqa.services import bulk
from fieldqa.services.submit import submit
from fieldqa.sheets.importing import rehearse_import, store_import
from tests import samples
from tests.sheets.projects import bring_in, journal_length, logged, prepare, quietly, verdicts

TEST = {"tag": "1"} | samples.TEST


@pytest.fixture
def inspector(access):
    return access("inspector")


def test_rows_become_imported_observations_in_the_order_of_injection(inspector, workspace):
    early = logged("2", injected_at="2026-03-02 08:00", set_at="2026-03-02 08:02", Weather="Rain")
    assert bring_in(inspector, log=[logged("1"), early]) == ["new", "new"]
    first, second = samples.stored(workspace, "2"), samples.stored(workspace, "1")
    assert (first.first, second.first, first.state) == (True, False, "pass")
    [observation] = first.observations
    assert (observation["device"], set(observation["basis"].values())) == ("import", {"imported"})
    assert observation["values"]["extra:Weather"] == "Rain"


def test_the_same_files_twice_add_nothing_however_their_values_are_spelled(inspector):
    bring_in(inspector, schedule=[samples.DETAIL], log=[logged("1")], tests=[TEST])
    before = journal_length(inspector)
    again = bring_in(inspector, schedule=[samples.DETAIL], log=[logged("1", embedment="203.2 mm")], tests=[TEST])
    assert (again, journal_length(inspector)) == (["same"] * 3, before)


def test_confirming_twice_at_once_stores_once(inspector, workspace):
    for prepared in [prepare(inspector, log=[logged("1")], tests=[TEST]) for _ in range(2)]:
        store_import(inspector, prepared, quietly)
    row = samples.stored(workspace, "1")
    assert (len(row.observations), row.tests) == (1, 1)


def test_a_changed_row_is_a_correction_and_can_be_changed_back(inspector, workspace):
    for hole in ("dry", "wet", "dry"):
        bring_in(inspector, log=[logged("1", hole=hole)])
    row = samples.stored(workspace, "1")
    assert [(each["corrects"], each["values"]) for each in row.observations[1:]] == [
        (True, {"hole": "saturated"}),
        (True, {"hole": "dry"}),
    ]


def test_an_emptied_cell_clears_a_value_but_a_missing_column_does_not(inspector, workspace):
    bring_in(inspector, log=[logged("1", torque="60")])
    assert bring_in(inspector, log=[logged("1")]) == ["same"]
    assert bring_in(inspector, log=[logged("1", torque="")]) == ["changed"]
    assert "torque" not in samples.stored(workspace, "1").readings[""]


def test_an_old_file_undoes_no_correction_and_no_revision(inspector, access):
    files = {"schedule": [samples.DETAIL | {"tension": "11000"}], "log": [logged("1")]}
    bring_in(inspector, **files)
    samples.correct(inspector, "1", embedment="7")
    submit(access("engineer"), "detail", {"rows": [samples.DETAIL | {"tension": "15000"}]})
    assert bring_in(inspector, **files) == ["same", "same"]
    assert "The revision stays" in str(prepare(inspector, **files).plan.job.notices[0])


def test_a_file_never_silences_what_was_recorded_at_the_hole(inspector, workspace):
    samples.record(inspector, "1", witnessed=True, embedment="7")
    bring_in(inspector, log=[logged("1")])
    assert "conflict" in samples.codes(samples.stored(workspace, "1"))


def test_a_changed_test_is_corrected_but_a_failure_is_never_undone(inspector, workspace):
    bring_in(inspector, log=[logged("1")], tests=[TEST])
    assert bring_in(inspector, tests=[TEST | {"failure": "bond", "load": "9000"}]) == ["changed"]
    assert samples.stored(workspace, "1").tests == 1
    bring_in(inspector, tests=[TEST])
    with pytest.raises(InputError, match="gave way cannot be changed"):
        bring_in(inspector, tests=[TEST | {"load": "16000"}])
    assert "proof-failed" in samples.codes(samples.stored(workspace, "1"))


def test_a_row_with_only_a_tag_and_a_place_is_planned(inspector):
    bring_in(inspector, log=[{"tag": "1", "detail": "A1", "location": "Roof"}])
    assert verdicts(inspector)["1"][0] == "planned"


def test_a_replacement_may_come_before_what_it_replaces(inspector, workspace):
    bring_in(inspector, log=[logged("1R", replaces="1", injected_at=""), logged("1")])
    assert samples.stored(workspace, "1").replaced_by == "1R"


def test_a_trial_anchor_needs_no_row_in_the_log(inspector, workspace):
    bring_in(inspector, tests=[TEST | {"purpose": "preconstruction"}])
    assert samples.stored(workspace, "1").trial


@pytest.mark.parametrize(
    ("role", "files", "fault"),
    [
        ("inspector", {"log": [logged("1"), logged("2", embedment="deep")]}, "log.csv, row 3, column embedment"),
        ("inspector", {"log": [logged("1"), logged("2", detail="B9")]}, "row 3, column detail: This project has no"),
        ("inspector", {"log": [logged("1", replaces="0")]}, "row 2, column replaces"),
        ("inspector", {"log": [logged("1", replaces="2"), logged("2", replaces="1")]}, "its own replacement"),
        ("inspector", {"log": [logged("2")], "tests": [TEST]}, "tests.csv, row 2, column tag"),
        ("inspector", {"log": [logged("1")], "tests": [TEST | {"anchor": "5"}]}, "There is no anchor 5"),
        ("inspector", {"schedule": [samples.DETAIL | {"product": "Glue"}]}, "row 2, column product"),
        ("contractor", {"log": [logged("1", witnessed="yes")]}, "row 2, column witnessed"),
        ("contractor", {"log": [logged("1")], "tests": [TEST]}, "tests.csv, row 2: Your role cannot"),
        ("engineer", {"log": [logged("1")]}, "Your role cannot"),
    ],
)
def test_any_fault_names_its_row_and_nothing_is_stored(access, role, files, fault):
    before = journal_length(sender := access(role))
    with pytest.raises(InputError) as error:
        bring_in(sender, **files)
    assert fault in str(error.value)
    assert journal_length(sender) == before


def test_a_long_file_is_checked_whole_then_stored_in_parts_with_progress(inspector, monkeypatch):
    monkeypatch.setattr(bulk, "ONE_TRANSACTION", 3)
    monkeypatch.setattr(bulk, "CHUNK", 2)
    rows, progress = [logged(str(number)) for number in range(5)], []
    with pytest.raises(InputError):
        bring_in(inspector, log=[*rows, logged("last", detail="B9")])
    assert verdicts(inspector) == {}
    store_import(inspector, prepare(inspector, log=rows), lambda done, total: progress.append((done, total)))
    assert (progress, len(verdicts(inspector))) == ([(2, 5), (4, 5), (5, 5)], 5)


def test_the_preview_knows_that_a_contractors_first_anchor_was_not_witnessed(access):
    contractor = access("contractor")
    before, prepared = journal_length(contractor), prepare(contractor, log=[logged("1")])
    assert rehearse_import(contractor, prepared)
    assert [finding.code for finding in prepared.plan.steps[0].findings] == ["inspection-required"]
    assert journal_length(contractor) == before
