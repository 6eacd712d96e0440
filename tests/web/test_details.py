import pytest
from sqlmodel import select

from fieldqa.model.columns import columns
from fieldqa.model.detail import LOAD_CASE_COLUMNS, Detail
from fieldqa.services.submit import submit
from fieldqa.store.tables import StoredDetail
from tests import samples
from tests.web.reading import Page

BAR = {"method": "development-aci", "element": "rebar", "size": "#5", "steel": "A615 Gr 60", "proof_rule": ""}


def as_fields(row, case=0):
    return {f"case{case}-{name}" if name in LOAD_CASE_COLUMNS else name: text for name, text in row.items()}


def stored(workspace, name):
    with workspace.read() as session:
        return session.exec(select(StoredDetail).where(StoredDetail.name == name)).first()


@pytest.fixture
def engineer(client):
    return client("engineer")


@pytest.fixture
def details(project):
    return f"/p/{project.id}/details"


@pytest.fixture
def new_form(engineer, details):
    blank = Page(engineer.get(f"{details}/new"))
    return lambda **changes: blank.filled(**as_fields(samples.DETAIL | {"detail": "B1", "confirmed": "yes"} | changes))


def test_the_form_has_every_column_of_the_schedule(engineer, details):
    fields = Page(engineer.get(f"{details}/new")).fields
    assert [name for name in as_fields(columns(Detail)) if name not in fields] == []


def test_a_typed_detail_shows_its_strength_mode_and_edition(engineer, details, new_form):
    page = Page(engineer.post(f"{details}/new", data=new_form(), follow_redirects=True))
    # 85.7 kN by the separate calculation in tests/cases/first-job.
    pounds = page.text.partition("Design strength in tension ")[2].partition(" lb")[0]
    assert float(pounds.replace(",", "")) == pytest.approx(85.7 / 0.004448222, rel=0.002)
    assert "ESR-3814, January 2021" in page.text
    assert "Proof load 14,826 lb" in page.text


def test_a_bad_value_is_marked_and_nothing_typed_is_lost_or_stored(engineer, details, new_form, workspace):
    form = new_form(embedment="140 in", tension="lots", tolerance='1/4"')
    response = engineer.post(f"{details}/new", data=form)
    page = Page(response)
    assert response.status_code == 422
    assert page.marked == {"embedment", "case0-tension"}
    assert page.fields.to_dict() == form.to_dict()
    assert stored(workspace, "B1") is None


def test_a_new_detail_never_revises_another_by_taking_its_name(engineer, details, new_form, workspace):
    assert Page(engineer.post(f"{details}/new", data=new_form(detail=" A1", embedment="6"))).marked == {"detail"}
    assert stored(workspace, "A1").revision == 1


def test_a_preset_proof_rule_must_be_confirmed(engineer, details, new_form):
    assert Page(engineer.post(f"{details}/new", data=new_form(confirmed=""))).marked == {"confirmed"}
    own_plan = new_form(confirmed="", proof_rule="", proof_load="9000")
    assert engineer.post(f"{details}/new", data=own_plan).status_code == 302


def test_load_cases_are_added_and_removed_and_the_worst_governs(engineer, details, new_form, workspace):
    page = Page(engineer.post(f"{details}/new", data=new_form(load_case="Dead", add_case="yes")))
    page = Page(engineer.post(f"{details}/new", data=page.filled(add_case="yes", **{"case1-load_case": "Slip"})))
    form = page.filled(remove_case="1", **as_fields({"load_case": "Wind", "tension": "40000"}, 2))
    page = Page(engineer.post(f"{details}/new", data=form))
    page = Page(engineer.post(f"{details}/new", data=page.fields, follow_redirects=True))
    detail = stored(workspace, "B1")
    assert [(row["load_case"], row["tension"]) for row in detail.rows] == [("Dead", "12000 lb"), ("Wind", "40000 lb")]
    assert detail.verdict == "fail"
    assert "The governing load case is Wind." in page.text


def test_the_preview_offers_the_catalogs_choices_and_stores_nothing(engineer, details, new_form, workspace):
    answer = engineer.post(f"{details}/preview", data=new_form(detail="")).json
    assert "Design strength in tension" in answer["html"]
    assert "<svg" in answer["html"]
    offered = {name: {value for value, _ in options} for name, options in answer["options"].items()}
    assert {"5/8", "M16"} <= offered["size"]
    assert "#5" not in offered["size"]
    assert "A193 B7" in offered["steel"]
    assert "8.8" not in offered["steel"]
    assert stored(workspace, "B1") is None


def test_the_sketch_does_not_wait_for_the_whole_form(engineer, details):
    html = engineer.post(f"{details}/preview", data={"edge_left": "7", "embedment": "deep"}).json["html"]
    assert "7 in" in html
    assert "Design strength in tension" not in html


def test_only_what_applies_is_shown_but_a_typed_value_is_never_hidden(engineer, details, new_form):
    def hidden(**changes):
        return set(engineer.post(f"{details}/preview", data=new_form(**changes)).json["hidden"])

    assert {"splice", "fire_profile", "approval", "dense_reinforcement"} <= hidden()
    assert {"standoff", "asd_factor"} <= hidden(**BAR)
    assert not {"splice", "fire_profile", "case0-shear"} & hidden(**BAR)
    assert "splice" not in hidden(splice="yes")
    assert "approval" not in hidden(product="HIT-RE 500-SD")


def test_a_revision_shows_which_verdicts_changed_and_keeps_the_old_values(engineer, details, inspector, workspace):
    samples.record(inspector, "A-2")
    samples.record(inspector, "A-3", cleaning="none")
    address = f"{details}/{stored(workspace, 'A1').id}/revise"
    form = Page(engineer.get(address))
    assert Page(engineer.post(address, data=form.filled(**{"case0-tension": "40000"}))).marked == {"reason"}

    heavier = form.filled(reason="Heavier rail", **{"case0-tension": "40000"})
    text = Page(engineer.post(address, data=heavier, follow_redirects=True)).text
    assert "Installations judged again: 3. Verdicts changed: 2." in text
    assert "A-2 Pass Fail" in text
    assert "A-3" not in text
    assert "Heavier rail Tension 12000 lb → 40000 lb" in text


def test_an_imported_detail_survives_the_form_unchanged(engineer, details, access, workspace):
    row = samples.DETAIL | {
        "detail": "C1",
        "size": '5/8"',
        "steel": "B7",
        "proof_rate": "1 in 3",
        "extra:Sheet": "S-401",
    }
    submit(
        access("engineer"), "detail", {"rows": [row | {"load_case": "1"}, row | {"load_case": "2", "seismic": "yes"}]}
    )
    address = f"{details}/{stored(workspace, 'C1').id}/revise"
    response = engineer.post(address, data=Page(engineer.get(address)).filled(reason="None"), follow_redirects=True)
    assert "Nothing was changed." in response.text
    assert stored(workspace, "C1").revision == 1


def test_a_revision_warns_before_it_replaces_someone_elses(engineer, details, access, workspace):
    address = f"{details}/{stored(workspace, 'A1').id}/revise"
    form = Page(engineer.get(address)).filled(embedment="9", reason="Deeper")
    submit(access("engineer", 2), "detail", {"rows": [samples.DETAIL | {"shear": "2600"}]})
    warned = Page(engineer.post(address, data=form))
    assert "Engineer 2 revised this detail" in warned.text
    assert stored(workspace, "A1").revision == 2
    engineer.post(address, data=warned.fields)
    assert stored(workspace, "A1").rows[0]["embedment"] == "9 in"


@pytest.mark.parametrize(
    ("changes", "words"),
    [(BAR | {"embedment": "20", "thickness": ""}, "Required embedment"), ({"concrete_type": "masonry"}, "No strength")],
)
def test_bars_and_unapproved_designs_have_their_pages(engineer, details, new_form, changes, words):
    assert words in engineer.post(f"{details}/new", data=new_form(**changes), follow_redirects=True).text
    assert engineer.get(details).status_code == 200


def test_a_detail_says_when_its_installations_still_need_tests(engineer, details, inspector, workspace):
    address = f"{details}/{stored(workspace, 'A1').id}"
    samples.proof_test(inspector, "FIRST")
    assert "Tests passed: 1 of 4 required." in engineer.get(address).text
    for page in (details, address, f"{address}/worksheet"):
        text = Page(engineer.get(page)).text
        assert "Incomplete" in text
        assert "A1 Pass" not in text
        assert "Verdict Pass" not in text
    assert "A1,incomplete," in engineer.get(details.replace("/details", "/export?format=csv&table=schedule")).text
    for anchor in (2, 3, 4):
        samples.proof_test(inspector, "FIRST", anchor)
    assert "A1 Pass" in Page(engineer.get(details)).text
