import re

import pytest

from fieldqa.services.access import OPERATOR
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from tests import samples
from tests.reports.pdfs import assert_nothing_overlaps, text_of

CORED = {"drilling": "core-roughened", "cleaning": "flush-air"}
# By a separate calculation (tests/cases/first-job): 85.729 kN as designed, 67.018 kN in a roughened cored hole.
DESIGNED, AS_BUILT = "19,273 lb", "15,066 lb"


@pytest.fixture
def read(client, project):
    """read(path) gives a worksheet's words on the page and in the PDF."""
    viewer = client("viewer")

    def both(path):
        page, pdf = (viewer.get(f"/p/{project.id}/{path}/worksheet{ending}") for ending in ("", ".pdf"))
        assert (page.status_code, pdf.status_code, pdf.mimetype) == (200, 200, "application/pdf")
        assert_nothing_overlaps(pdf.data)
        return " ".join(re.sub("<[^>]*>", "", re.sub("</t[dh]>", " ", page.text)).split()), text_of(pdf.data)

    return both


def add_detail(access, *cases):
    return submit(access, "detail", {"rows": [samples.DETAIL | {"detail": "B1"} | case for case in cases]}).subject


def test_a_detail_s_sheet_shows_edition_clauses_numbers_and_results(read, inspector):
    for text in read(f"details/{add_detail(inspector, {})}"):
        for expected in ("ESR-3814, January 2021", "ACI 318-14, 17.4.2.2", "17 · √(4000) · 8", DESIGNED, "Pryout"):
            assert expected in text
        assert "As built" not in text


def test_an_installation_s_sheet_sets_the_work_beside_its_design(read, inspector):
    for text in read(f"installations/{samples.record(inspector, 'L2-009', **CORED).id}"):
        assert re.search(f"{DESIGNED} [^0-9]*{AS_BUILT}", text)
        assert re.search("Drilling Hammer drill (◆|Differs from design:) Cored and roughened", text)


@pytest.mark.parametrize("fault", ["cleaning", "proof test"])
def test_no_as_built_strength_is_shown_where_the_published_ones_do_not_hold(read, inspector, fault):
    row = samples.record(inspector, "L2-009", **CORED | ({"cleaning": "none"} if fault == "cleaning" else {}))
    if fault == "proof test":
        samples.proof_test(inspector, "L2-009", tested_at="2026-03-05 07:30", load="9000", failure="bond")
    for text in read(f"installations/{row.id}"):
        assert "published strengths do not hold" in text
        assert DESIGNED in text
        assert AS_BUILT not in text.split("Result")[1]


def test_work_outside_the_approval_has_no_strength_and_says_why(read, inspector):
    for text in read(f"installations/{samples.record(inspector, 'L2-010', drilling='core', cleaning='flush-air').id}"):
        assert "No strength" in text
        assert "The approval publishes no value" in text


def test_a_planned_installation_shows_its_design(read, inspector):
    row = submit(inspector, "installation", {"tag": "L2-011", "detail": "A1"}).installation
    for text in read(f"installations/{row.id}"):
        assert DESIGNED in text


def test_every_load_case_is_worked_out_with_the_governing_one_first(read, inspector):
    detail_id = add_detail(inspector, {"load_case": "Wind"}, {"load_case": "Quake", "seismic": "yes"})
    for text in read(f"details/{detail_id}"):
        assert re.search("Load case Quake (· )?Governs.*Load case Wind", text)
        assert text.count("Design strength and utilization") >= 2


def test_a_developed_bar_has_a_sheet(read, inspector):
    bar = {"method": "development-aci", "element": "rebar", "size": "#6", "steel": "A615 Gr 60", "embedment": "18"}
    for text in read(f"details/{add_detail(inspector, bar | {'thickness': '30'})}"):
        assert "17.08 in" in text  # 3/40 · 60,000/√4,000 · 0.8/2.5 · 0.75


def test_names_print_as_typed(client, project, inspector):
    name = '<b>錨栓</b> "h_ef"'
    detail_id = add_detail(inspector, {"detail": name, "load_case": name})
    viewer, url = client("viewer"), f"/p/{project.id}/details/{detail_id}/worksheet"
    assert "<b>錨栓" not in viewer.get(url).text
    assert name in text_of(viewer.get(f"{url}.pdf").data)


def test_another_project_s_detail_is_not_found(client, workspace, project):
    other = create_project(workspace, OPERATOR, samples.PROJECT | {"name": "Bridge"})
    viewer = client("viewer")
    for detail_id in (add_detail(other, {}), "unknown", "%00"):
        assert viewer.get(f"/p/{project.id}/details/{detail_id}/worksheet").status_code == 404
