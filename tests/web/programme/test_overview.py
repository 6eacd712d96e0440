import re

from sqlalchemy import event

from fieldqa.services.overview import MOST_BARS, read_overview
from fieldqa.services.submit import submit, submit_all
from tests import samples
from tests.web.programme.pages import words


def test_a_new_project_is_walked_through_its_first_steps(client, project):
    page = words(client("engineer").get(f"/p/{project.id}"))
    assert "First steps Enter the details Done" in page
    assert "Plan installations" in page
    assert "Final statement" not in page


def test_what_is_open_is_counted_and_keeps_the_final_statement_open(client, project, inspector):
    samples.record(inspector, "DIRTY", cleaning="none")
    samples.record(inspector, "NO-LOT", lot="", location="Roof, north")
    samples.record(inspector, "FRESH", injected_at=samples.minutes_ago(10), set_at=samples.minutes_ago(9))
    submit(inspector, "installation", {"tag": "LATER", "detail": "A1"})
    page = words(client("viewer").get(f"/p/{project.id}"))
    assert "Needs attention 1 Waiting for the engineer DIRTY 1 Record incomplete 16 Tests outstanding" in page
    assert "Curing 1 FRESH Level 2, grid C4 Do not load before" in page
    assert "Cannot be complete yet" in page
    assert "A1 4 of 5 recorded Pass 2 · Incomplete 1 · Fail 1 · Planned 1" in page
    assert "Roof 1 of 1 recorded Incomplete 1" in page
    assert "A1 0 of 16 passed" in page
    assert "Hole cleaning 1 Fail · Crew 1 (1)" in page
    assert "Crew 1 2 in 4 installations" in page


def test_the_final_statement_can_be_complete_once_the_last_test_is_made(client, project, inspector):
    viewer = client("viewer")
    for anchor in (1, 2, 3, 4):
        assert "Cannot be complete yet" in words(viewer.get(f"/p/{project.id}"))
        samples.proof_test(inspector, "FIRST", anchor)
    page = words(viewer.get(f"/p/{project.id}"))
    assert "Nothing needs attention." in page
    assert "Final statement Can be complete" in page


def test_a_bar_is_divided_as_its_counts_are(client, project, inspector):
    for tag in "abc":
        submit(inspector, "installation", {"tag": tag, "detail": "A1"})
    page = client("viewer").get(f"/p/{project.id}").text
    parts = re.findall(r'<rect x="([\d.]+)%" width="([\d.]+)%"[^>]*#hatch-(\w+)', page)
    assert parts[:2] == [("0.0", "25.0", "pass"), ("25.0", "75.0", "planned")]


def test_names_stay_text(client, project, inspector):
    samples.record(inspector, "<b>1", installer="<b>Crew", location="<b>Roof", cleaning="none")
    for page in ("", "/queue", "/proof", "/people", "/recall?by=installer&name=<b>Crew"):
        text = client("engineer").get(f"/p/{project.id}{page}").text
        assert "&lt;b&gt;" in text
        assert "<b>" not in text


def test_a_larger_project_takes_no_more_queries_and_no_longer_lists(workspace, inspector):
    def queries():
        made = []

        def note(*call):
            made.append(call[2])

        event.listen(workspace.database.engine, "before_cursor_execute", note)
        read_overview(inspector)
        event.remove(workspace.database.engine, "before_cursor_execute", note)
        return len(made)

    few = queries()
    fresh = {"cleaning": "none", "injected_at": samples.minutes_ago(10), "set_at": samples.minutes_ago(9)}
    rows = [samples.READING | fresh | {"location": f"Area {n}", "installer": f"Crew {n}"} for n in range(30)]
    entries = [{"tag": row["location"], "detail": "A1", "values": row} for row in rows]
    submit_all(inspector, [{"kind": "observation", "data": data} for data in entries])
    assert queries() == few
    overview = read_overview(inspector)
    assert (len(overview.waiting), len(overview.curing), overview.open.curing) == (5, 5, 30)
    assert (len(overview.by_area.bars), overview.by_area.more) == (MOST_BARS, True)
    assert len(overview.by_crew.bars) == MOST_BARS
