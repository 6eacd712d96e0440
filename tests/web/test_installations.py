import re

import pytest
from sqlalchemy import event

from fieldqa.services.entries import backlog
from fieldqa.services.submit import submit, submit_all
from tests import samples
from tests.web.reading import Page

WET = {"hole": "water-filled", "cleaning": "flush", "piston_plug": "yes"}


@pytest.fixture
def listing(project):
    return f"/p/{project.id}/installations"


def tags_in(response):
    return re.findall(r'<th scope="row"><a href="[^"]+">(.+?)</a>', response.text)


def test_the_list_is_filtered_and_searched(client, inspector, listing):
    samples.record(inspector, "A-2", cleaning="none", location="Roof, east")
    samples.record(inspector, "A-10", lot="777", injected_at=samples.minutes_ago(9), set_at=samples.minutes_ago(8))
    viewer = client("viewer")
    for query, tags in {
        "": ["A-2", "A-10", "FIRST"],
        "state=fail": ["A-2"],
        "standing=queued": ["A-2"],
        "area=Roof": ["A-2"],
        "curing=yes": ["A-10"],
        "search=777": ["A-10"],
        "search=roof&state=pass": [],
        "search=%25%00&detail_id=%00": [],
    }.items():
        assert tags_in(viewer.get(f"{listing}?{query}")) == tags, query


def test_planned_installations_page_with_their_filter_in_a_fixed_number_of_queries(
    client, inspector, listing, workspace
):
    user, queries = client("contractor"), []
    event.listen(workspace.database.engine, "before_cursor_execute", lambda *args: queries.append(args[2]))
    user.get(listing)
    for_one_row = len(queries)

    tags = [f"P-{number}" for number in range(1, 61)]
    user.post(f"{listing}/plan", data={"detail": "A1", "tag": "\r\n".join([*tags, "", "P-1"]), "location": "Roof"})
    queries.clear()
    first = user.get(f"{listing}?state=planned")
    assert len(queries) == for_one_row
    second = user.get(re.search('rel="next" href="(.+?)"', first.text)[1].replace("&amp;", "&"))
    assert tags_in(first) + tags_in(second) == tags


@pytest.mark.parametrize(
    ("found", "warning"),
    [({"cleaning": "none"}, "Do not load it unless"), ({"base_temperature": ""}, "Do not load: the cure is not known")],
)
def test_the_page_says_when_not_to_load(client, inspector, listing, found, warning):
    viewer, sound, doubtful = (
        client("viewer"),
        samples.record(inspector, "A-2"),
        samples.record(inspector, "A-3", **found),
    )
    assert "Do not load" not in viewer.get(f"{listing}/{sound.id}").text
    assert warning in viewer.get(f"{listing}/{doubtful.id}").text


def test_a_pass_that_waits_to_be_judged_by_a_new_revision_says_not_to_load(client, inspector, listing, monkeypatch):
    monkeypatch.setattr(backlog, "AT_ONCE", 1)
    monkeypatch.setattr(backlog, "PART", 1)
    viewer, last, warned = client("viewer"), samples.record(inspector, "Z"), []

    def look(done, total):
        warned.append("Do not load" in viewer.get(f"{listing}/{last.id}").text)

    submit_all(inspector, [{"kind": "detail", "data": {"rows": [samples.DETAIL | {"tension": "11000"}]}}], look)
    assert warned == [True, False]


def test_a_refused_plan_stores_none_of_its_tags(client, listing):
    user, typed = client("inspector"), "P-1\n" + "x" * 300
    page = Page(user.post(f"{listing}/plan", data={"detail": "A1", "tag": typed}))
    assert (page.marked, page.fields["tag"]) == ({"tag"}, typed)
    assert tags_in(user.get(listing)) == []


def test_the_page_has_findings_sources_times_and_design_beside_as_built(client, inspector, listing):
    row = samples.record(inspector, "A-2", **WET)
    text = Page(client("viewer").get(f"{listing}/{row.id}")).text
    design, built = (
        int(each.replace(",", ""))
        for each in re.search(r"in tension (\S+) lb \D+(\S+) lb", text[text.index("As built") :]).groups()
    )
    assert built < design
    assert "ESR-3814, January 2021" in text
    assert "Hole condition Water-filled Design: Dry Measured · Inspector 1" in text
    # Twice the 6.5 h that a dry hole needs at 68 °F, from 09:02.
    assert "Cure ends 2026-03-02 22:02" in text
    assert "Nonconformance 1 Waiting for the engineer" in text


def test_no_as_built_strength_is_shown_where_the_instructions_were_broken(client, inspector, listing):
    row = samples.record(inspector, "A-2", cleaning="none")
    text = Page(client("viewer").get(f"{listing}/{row.id}")).text
    assert re.search(r"Design strength in tension [\d,]+ lb [A-Za-z ]+ — ", text)
    assert "the published strengths do not hold" in text


def test_an_anchor_still_curing_says_not_to_load_it(client, inspector, listing):
    row = samples.record(inspector, "A-2", injected_at=samples.minutes_ago(9), set_at=samples.minutes_ago(8))
    assert "Do not load before" in client("viewer").get(f"{listing}/{row.id}").text


def test_work_out_of_service_stays_beside_the_revision_that_judged_it(client, inspector, access, listing):
    row = samples.decide(access("engineer"), samples.record(inspector, "A-2", embedment="7"), "abandoned")
    submit(access("engineer"), "detail", {"rows": [samples.DETAIL | {"embedment": "9"}]})
    text = Page(client("viewer").get(f"{listing}/{row.id}")).text
    assert "Embedment 7 in Design: 8 in" in text
    assert "Abandoned Checked against the loads." in text


def test_tests_photos_and_anyones_text_show_as_they_were_given(client, inspector, listing):
    row = samples.record(inspector, "<i>A</i>", notes="<script>x</script>", **{"extra:Pour <b>": "7"})
    samples.record(inspector, row.tag, anchor=2, embedment="8.25")
    samples.proof_test(inspector, row.tag, failure="bond", load="9000")
    submit(inspector, "photo", {"tag": row.tag, "caption": "<b>Hole</b>", "image": samples.picture()})
    plan = submit(inspector, "plan", {"name": "Level 2", "image": samples.picture()}).subject
    submit(inspector, "pin", {"tag": row.tag, "plan": plan, "x": 0.5, "y": 0.5})
    viewer = client("viewer")
    response = viewer.get(f"{listing}/{row.id}")
    assert "Show on the plan" in response.text
    for words in ("<i>A</i>", "<script>x</script>", "Pour <b> 7", "<b>Hole</b>", "Anchor 1 Fail", "8.25 in"):
        assert words in Page(response).text

    address = re.search('<img src="([^"]+/attachments/[^"]+)"', response.text)[1]
    photo = viewer.get(address)
    assert (photo.mimetype, photo.data[:2]) == ("image/jpeg", b"\xff\xd8")
    assert viewer.get(address, headers={"If-None-Match": photo.headers["ETag"]}).status_code == 304
    assert client("outsider").get(address, headers={"If-None-Match": photo.headers["ETag"]}).status_code == 404


def test_a_correction_sends_only_what_changed_and_the_earlier_version_stays(client, inspector, listing, workspace):
    row = samples.record(inspector, "A-2", cleaning="none", set_at="2026-03-02 09:02:31", notes="One\ntwo")
    user, address = client("inspector"), f"{listing}/{row.id}/correct"
    form = Page(user.get(address))
    assert form.fields["set_at"] == "2026-03-02T09:02:31"
    assert "Nothing was changed." in user.post(address, data=form.filled(reason="None")).text

    samples.correct(inspector, "A-2", lot="999")  # while the form is open
    text = Page(user.post(address, data=form.filled(cleaning="air", reason="Wrong box"), follow_redirects=True)).text
    row = samples.stored(workspace, "A-2")
    assert row.observations[-1]["values"] == {"cleaning": "air"}
    assert (row.state, row.lot) == ("pass", "999")
    assert "Wrong box Cleaning None → Blow, brush, blow" in text
    assert "Recorded · Verdict Fail" in text
    assert "Only the engineer can close it." in text


def test_a_refused_correction_marks_its_field_and_keeps_the_rest(client, inspector, listing, workspace):
    row = samples.record(inspector, "A-2")
    user, address = client("inspector"), f"{listing}/{row.id}/correct"
    form = Page(user.get(address)).filled(embedment="deep", lot="555", reason="Mistyped")
    page = Page(user.post(address, data=form))
    assert page.marked == {"embedment"}
    assert page.fields.to_dict() == form.to_dict()
    assert samples.stored(workspace, "A-2").lot == samples.READING["lot"]


def test_a_contractor_cannot_witness_through_a_correction(client, inspector, listing, workspace):
    row = samples.record(inspector, "A-2")
    response = client("contractor").post(f"{listing}/{row.id}/correct", data={"witnessed": "yes", "reason": "Seen"})
    assert "Only an inspector" in response.text
    assert not samples.stored(workspace, "A-2").witnessed


def test_one_anchors_value_is_corrected_alone(client, inspector, listing, workspace):
    row = samples.record(inspector, "A-2")
    user, address = client("inspector"), f"{listing}/{row.id}/correct?anchor=3"
    user.post(address, data=Page(user.get(address)).filled(embedment="7", reason="Short"))
    readings = samples.stored(workspace, "A-2").readings
    assert (readings[""]["embedment"], readings["3"]) == ("8 in", {"embedment": "7 in"})
    assert user.get(f"{listing}/{row.id}/correct?anchor=5").status_code == 404


@pytest.mark.parametrize("chosen", ["8 in", "7.5 in"])
def test_a_conflict_is_settled_on_either_value(client, inspector, access, listing, workspace, chosen):
    samples.record(inspector, "A-2")
    row = samples.record(access("contractor"), "A-2", embedment="7.5")
    user = client("inspector")
    page = Page(user.get(f"{listing}/{row.id}"))
    assert "7.5 in Contractor 1" in page.text
    assert "8 in Inspector 1" in page.text
    user.post(f"{listing}/{row.id}/correct", data=page.filled(embedment=chosen, reason="Measured again"))
    row = samples.stored(workspace, "A-2")
    assert row.readings[""]["embedment"] == chosen
    assert "conflict" not in samples.codes(row)
