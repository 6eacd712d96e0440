import pytest

from fieldqa.model.errors import InputError
from fieldqa.reports.labels.printing import print_labels
from fieldqa.reports.labels.stock import STOCKS, Layout
from fieldqa.services.errors import Forbidden
from fieldqa.services.labels import Selection, plan_run, select_labels
from fieldqa.services.submit import submit
from tests import samples
from tests.reports.pdfs import codes_in, text_of


def tags(access, *which, **wanted):
    return [subject.tag for subject in select_labels(access, Selection(*which, **wanted))]


@pytest.mark.parametrize(
    ("first", "expected"),
    [("L2-009", ["L2-009", "L2-010"]), ("99", ["99", "100"]), ("C4-1a", ["C4-1a", "C4-2a"]), ("柱1", ["柱1", "柱2"])],
)
def test_a_run_counts_up_its_last_number(access, first, expected):
    assert plan_run(access("contractor"), "A1", first, 2) == expected == tags(access("contractor"))


@pytest.mark.parametrize(
    ("detail", "first", "count", "field"),
    [
        ("A1", "T-1", 9, "first"),
        ("A1", "Roof", 2, "first"),
        ("A1", "", 1, "first"),
        ("Z9", "U-1", 2, "detail"),
        ("A1", "U-1", 2001, "count"),
    ],
)
def test_a_bad_run_plans_nothing(access, detail, first, count, field):
    contractor = access("contractor")
    plan_run(contractor, "A1", "T-5", 1)
    with pytest.raises(InputError) as refusal:
        plan_run(contractor, detail, first, count)
    assert refusal.value.faults[0].field == field
    assert tags(contractor) == ["T-5"]


def test_a_selection_can_be_reprinted(inspector):
    plan_run(inspector, "A1", "T-8", 5)
    assert tags(inspector, "planned") == ["T-8", "T-9", "T-10", "T-11", "T-12"]
    assert tags(inspector, first="t-9", last="T-11") == ["T-9", "T-10", "T-11"]
    assert tags(inspector, "planned", tags=["T-12", " FIRST "]) == ["FIRST", "T-12"]
    for wanted in ({"tags": ["T-8", "T-99"]}, {"detail": "Z9"}, {"first": "Z"}):
        with pytest.raises(InputError):
            tags(inspector, **wanted)


def test_a_blank_label_is_printed_until_it_is_bound(inspector):
    old, new = (submit(inspector, "labels", {"count": 2}).outcome["codes"] for _ in range(2))
    submit(inspector, "installation", {"tag": "T-1", "detail": "A1", "code": old[0]})
    for which, expected in (("blank", {old[1], *new}), ("new-blank", set(new))):
        assert {subject.code for subject in select_labels(inspector, Selection(which))} == expected


def test_a_viewer_prints_no_labels(access, inspector):
    with pytest.raises(Forbidden):
        select_labels(access("viewer"), Selection())


def test_a_label_holds_its_address_and_what_to_do(workspace, inspector, monkeypatch):
    monkeypatch.setenv("FIELDQA_BASE_URL", "https://qa.example.com")
    code = samples.stored(workspace, "FIRST").id
    content = print_labels(inspector, select_labels(inspector, Selection()), Layout(STOCKS["letter-10"])).content
    assert codes_in(content) == [f"https://qa.example.com/i/{code}"]
    # ESR-3814, Figure 4: a 5/8 rod takes a 3/4 in bit.
    for expected in (
        f"{code[:4]}-{code[4:]}",
        "FIRST",
        "A1 · 5/8",
        "Bit 3/4 in · Depth 8 in",
        "Blow, brush, blow, each 2×",
    ):
        assert expected in text_of(content)
