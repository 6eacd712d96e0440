import pytest

from fieldqa.model.errors import InputError
from fieldqa.services import offline
from fieldqa.services.access import OPERATOR, Actor
from fieldqa.services.errors import NotFound
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from tests import samples


def read_pack(access, cursor=""):
    labels, more = [], True
    while more:
        page = offline.pack_page(access, cursor, "en")
        labels, cursor, more = labels + page["labels"], page["cursor"], page["more"]
    return labels, cursor


def label_of(access, code):
    return offline.label_view(access.workspace, access.actor, code, "en")["labels"][0]


def test_the_pack_comes_in_pages_and_afterwards_holds_only_what_changed(inspector, monkeypatch):
    monkeypatch.setattr(offline, "PAGE", 2)
    blanks = submit(inspector, "labels", {"count": 5}).outcome["codes"]
    rows = [samples.record(inspector, f"T{number}") for number in range(4)]
    labels, cursor = read_pack(inspector)
    first = samples.stored(inspector.workspace, "FIRST")
    assert sorted(label["code"] for label in labels) == sorted([*blanks, first.id, *(row.id for row in rows)])
    assert read_pack(inspector, cursor) == ([], cursor)

    samples.correct(inspector, "T2", lot="7")
    submit(inspector, "installation", {"tag": "NEW", "detail": "A1", "code": blanks[0]})
    changed = {label["tag"]: label for label in read_pack(inspector, cursor)[0]}
    assert changed.keys() == {"T2", "NEW"}
    assert (changed["T2"]["rows"][0]["lot"]["text"], changed["NEW"]["code"]) == ("7", blanks[0])


def test_a_revision_that_changes_verdicts_reaches_the_pack(inspector, access):
    cursor = read_pack(inspector)[1]
    submit(access("engineer"), "detail", {"rows": [samples.DETAIL | {"tension": "90000"}], "reason": "More load"})
    assert [label["verdict"] for label in read_pack(inspector, cursor)[0]] == ["fail"]


@pytest.mark.parametrize("cursor", ["x", "1.A", "99999999999..0.", "0..0.\n"])
def test_a_cursor_that_the_server_never_gave_is_refused(inspector, cursor):
    with pytest.raises(InputError):
        offline.pack_page(inspector, cursor, "en")


def test_a_label_is_found_by_its_code_only_by_those_in_its_project(inspector, workspace):
    code = samples.stored(workspace, "FIRST").id
    assert label_of(inspector, f"{code[:4]}-{code[4:]}".lower())["tag"] == "FIRST"
    with pytest.raises(NotFound):
        offline.label_view(workspace, Actor("stranger", "Stranger"), code, "en")
    other = create_project(workspace, OPERATOR, samples.PROJECT | {"name": "Another"})
    assert offline.labels_view(other, [code], "en")["labels"] == []


def test_the_labels_that_follow_one_are_those_of_the_next_tags(inspector):
    codes = {
        tag: submit(inspector, "installation", {"tag": tag, "detail": "A1"}).subject for tag in ("T10", "T8", "T9")
    }
    assert [label["tag"] for label in offline.following_view(inspector, codes["T8"], "en")["labels"]] == ["T9", "T10"]


def test_a_second_label_on_an_installation_leads_to_it(inspector):
    [blank] = submit(inspector, "labels", {"count": 1}).outcome["codes"]
    code = submit(inspector, "installation", {"tag": "FIRST", "detail": "A1", "code": blank}).subject
    labels = offline.labels_view(inspector, [blank], "en")["labels"]
    assert {label["code"]: label.get("alias") for label in labels} == {code: None, blank: code}


def test_no_as_built_strength_is_shown_where_the_instructions_were_broken(inspector):
    sound, dirty = samples.record(inspector, "T1"), samples.record(inspector, "T2", cleaning="none")
    tension = label_of(inspector, sound.id)["strengths"][0]
    assert tension["built"] == tension["design"]
    assert {row["built"][0] for row in label_of(inspector, dirty.id)["strengths"]} == {"Not valid"}


def test_each_value_says_whose_it_is_and_disagreements_are_listed(inspector, access):
    contractor = access("contractor")
    samples.record(contractor, "T1")
    code = submit(inspector, "observation", {"tag": "T1", "values": {"lot": "9", "hole": "dry"}}).subject
    label = label_of(inspector, code)
    whose = {name: (value["mine"], value["shared"]) for name, value in label["rows"][0].items()}
    assert (whose["cleaning"], whose["hole"], whose["inspector"]) == ((False, True), (True, True), (True, False))
    [conflict] = label["conflicts"]
    assert conflict["values"] == [{"text": "14802731", "by": "Contractor 1"}, {"text": "9", "by": "Inspector 1"}]


def test_the_gauge_reading_is_rounded_up_and_given_only_for_a_jack_that_reaches_the_load(inspector):
    for serial, capacity in (("BIG", "30 kip"), ("SMALL", "5 kip")):
        jack = {"serial": serial, "capacity": capacity, "ram_area": "2 in2", "calibrated_on": "2026-01-05"}
        submit(inspector, "jack", {"values": jack})
    [detail] = offline.project_view(inspector, "en")["details"]
    assert {serial: gauge["text"] for serial, gauge in detail["gauges"].items()} == {"BIG": "7413 psi"}  # 14,825 / 2
