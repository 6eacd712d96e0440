import pytest
from sqlmodel import select

from fieldqa.model.errors import InputError
from fieldqa.model.messages import value_from_json
from fieldqa.services import editions
from fieldqa.services.access import OPERATOR, Actor
from fieldqa.services.errors import Forbidden
from fieldqa.services.products import MOST_BYTES, add_product, text_of
from fieldqa.services.submit import submit
from fieldqa.store.site_tables import ProductFile
from fieldqa.store.tables import Head
from tests import samples
from tests.catalog.products import INVENTED, edited, next_edition, shipped

SLOWER = ('working = "25 min", full = "6.5 h"', 'working = "25 min", full = "12 h"')


def add(workspace, text):
    return add_product(workspace, OPERATOR, text.encode())


def uploaded(workspace):
    with workspace.read() as session:
        return session.exec(select(ProductFile.id)).all()


def listed(comparison):
    return [(row["name"], row["verdict"], row["would_be"]) for row in comparison.listed]


def test_an_added_product_is_in_the_catalog_with_its_file(workspace):
    product = add(workspace, INVENTED)
    assert workspace.catalog().find("Example Bond 100") is product
    assert text_of(workspace, product) == INVENTED


def test_only_a_site_administrator_adds_a_product(workspace):
    with pytest.raises(Forbidden):
        add_product(workspace, Actor("engineer1", "Engineer 1"), INVENTED.encode())


def test_the_same_values_again_add_nothing(workspace):
    first = add(workspace, INVENTED)
    assert add(workspace, "\N{BYTE ORDER MARK}# Saved again\r\n" + INVENTED.replace("\n", "\r\n")) is first
    assert add(workspace, text_of(workspace, shipped("ESR-3814"))) is shipped("ESR-3814")
    assert uploaded(workspace) == [first.id]


@pytest.mark.parametrize(
    ("content", "field"),
    [
        (edited(('"3000 psi"', '"2500 psi"')).encode(), "edition"),
        (edited(('edition = "March 2025"', 'edition = "April 2025"')).encode(), "issued"),
        (edited(('"3000 psi"', '"3000"')).encode(), "concrete.strength_min"),
        (INVENTED.encode("utf-16"), None),
        (b"", None),
        (b"#" * (MOST_BYTES + 1), None),
    ],
    ids=["other values", "same date", "no unit", "not UTF-8", "empty", "too large"],
)
def test_a_refused_file_stores_nothing(workspace, content, field):
    first = add(workspace, INVENTED)
    with pytest.raises(InputError) as refused:
        add_product(workspace, OPERATOR, content)
    assert (refused.value.faults[0].field, uploaded(workspace)) == (field, [first.id])


def test_a_shipped_edition_cannot_be_replaced(workspace):
    with pytest.raises(InputError, match="cannot change"):
        add(workspace, text_of(workspace, shipped("ESR-3814")).replace(*SLOWER))
    assert uploaded(workspace) == []


def test_the_comparison_foretells_a_revision_and_changes_nothing_itself(workspace, project, inspector):
    samples.record(inspector, "EARLY", loaded_at="2026-03-02 17:00")
    samples.record(inspector, "TESTED")
    samples.proof_test(inspector, "TESTED", tested_at="2026-03-02 17:00")
    samples.record(inspector, "COLD", base_temperature="50")
    samples.record(inspector, "UNSEEN", installer="Crew 2")
    tags = ("FIRST", "EARLY", "TESTED", "COLD", "UNSEEN")
    before = [samples.stored(workspace, tag).outcome for tag in tags]
    with workspace.read() as session:
        head = session.get_one(Head, project.id).hash

    product = add(workspace, next_edition("ESR-3814", SLOWER))
    comparison = editions.compare(inspector, product)

    assert (comparison.compared, comparison.differing, comparison.verdicts) == (6, 4, 1)
    # The unwitnessed first installation fails for a reason that only the project's records show.
    assert listed(comparison) == [
        ("EARLY", "pass", "fail"),
        ("FIRST", "pass", "pass"),
        ("TESTED", "pass", "pass"),
        ("UNSEEN", "fail", "fail"),
    ]
    assert [str(change) for change in value_from_json(comparison.listed[2]["changes"])] == [
        "Proof tests that pass: 1 → 0",
        "Full cure: 6 h 30 min → 12 h",
    ]
    assert [samples.stored(workspace, tag).outcome for tag in tags] == before
    with workspace.read() as session:
        assert session.get_one(Head, project.id).hash == head
    assert samples.record(inspector, "LATER").outcome["cure_minutes"] == 390

    submit(inspector, "detail", {"rows": [samples.DETAIL], "reason": "New edition"})
    assert [samples.stored(workspace, tag).state for tag in tags] == ["pass", "fail", "pass", "pass", "fail"]
    assert editions.compare(inspector, product).compared == 0


def test_a_narrower_approval_changes_the_detail_and_its_work(workspace, inspector):
    product = add(workspace, next_edition("ESR-3814", ('strength_min = "2500 psi"', 'strength_min = "5000 psi"')))
    assert listed(editions.compare(inspector, product)) == [("A1", "pass", "fail"), ("FIRST", "pass", "fail")]


def test_a_substitute_is_compared_under_its_own_products_edition(workspace, inspector):
    samples.record(inspector, "OTHER", witnessed=True, product="HIT-HY 150 MAX-SD")
    product = add(workspace, next_edition("ESR-3013", ('strength_min = "2500 psi"', 'strength_min = "5000 psi"')))
    comparison = editions.compare(inspector, product)
    assert (comparison.compared, comparison.listed[0]["name"], comparison.listed[0]["would_be"]) == (1, "OTHER", "fail")


def test_records_that_keep_their_verdict_are_counted_past_the_list(workspace, inspector, monkeypatch):
    monkeypatch.setattr(editions, "MOST_MINOR", 0)
    comparison = editions.compare(inspector, add(workspace, next_edition("ESR-3814", SLOWER)))
    assert (comparison.differing, comparison.listed) == (1, [])


def test_only_ones_own_projects_are_offered_for_comparison(workspace, project, inspector):
    product = add(workspace, next_edition("ESR-3814"))
    assert [each.id for each in editions.projects_behind(workspace, inspector.actor, product)] == [project.id]
    assert editions.projects_behind(workspace, Actor("outsider", "Outsider 1"), product) == []
    assert editions.projects_behind(workspace, inspector.actor, shipped("ESR-3814")) == []


def test_a_new_edition_is_no_change_of_product_to_witness(workspace, inspector, access):
    for minute, tag in enumerate("ABC"):
        row = samples.record(inspector, tag, injected_at=f"2026-03-02 09:0{minute}")
        if tag == "B":
            samples.decide(access("engineer"), row, "abandoned")
    add(workspace, next_edition("ESR-3814", SLOWER))
    submit(inspector, "detail", {"rows": [samples.DETAIL], "reason": "New edition"})
    assert [samples.codes(samples.stored(workspace, tag)) for tag in "ABC"] == [set()] * 3
