import re

import pytest
from sqlmodel import select

from fieldqa.services.remedies import installation_remedies
from fieldqa.services.submit import submit
from fieldqa.store.tables import StoredDetail
from tests import samples
from tests.checks.card import DETAILS
from tests.checks.rows import WET


def card_url(access, name="A1", **changes):
    if changes:
        submit(access("operator"), "detail", {"rows": [samples.DETAIL | changes | {"detail": name}]})
    with access("operator").workspace.read() as session:
        detail = session.exec(select(StoredDetail).where(StoredDetail.name == name)).one()
    return f"/p/{detail.project_id}/details/{detail.id}/card"


def words(response):
    return " ".join(re.sub(r"<[^>]+>", " ", response.text).split())


def test_the_card_gives_bit_depth_torque_cleaning_and_cure(client, access):
    text = words(client("contractor").get(card_url(access)))
    for expected in ("Bit diameter 3/4 in", "Embedment 8 in", "60 ft-lb", "Brush, 2 times", "ESR-3814, January 2021"):
        assert expected in text
    assert "68 °F 25 min 6 h 30 min 13 h" in text  # the Taiwan catalogue at 20 °C, and doubled for a wet hole


def test_every_kind_of_detail_has_a_card(client, access):
    viewer = client("viewer")
    for number, changes in enumerate(DETAILS[1:]):
        assert "Working time" in words(viewer.get(card_url(access, f"D{number}", **changes)))


def test_a_detail_that_does_not_pass_says_so_first(client, access):
    assert "Ask the engineer before drilling" in words(client("viewer").get(card_url(access, "B", drilling="core")))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("hole=saturated", "Set it 8 in deep to pass with no review."),
        ("hole=water-filled", "A depth of 7-5/8 in carries the load"),
        ("hole=dry&drilling=core", "No depth passes in this hole."),
        ("hole=dry&drilling=core", "Drilling: Cored and roughened"),
    ],
)
def test_it_says_how_deep_to_go_in_another_hole(client, access, query, expected):
    assert expected in words(client("contractor").get(f"{card_url(access)}?{query}"))


def test_an_unknown_hole_is_marked_at_its_field(client, access):
    response = client("viewer").get(f"{card_url(access)}?hole=<b>")
    assert response.status_code == 422
    assert 'id="hole-fault"' in response.text
    assert "<b>" not in response.text


def test_nobody_outside_the_project_sees_a_card(client, access):
    assert client("outsider").get(card_url(access)).status_code == 404


def test_a_stored_installation_has_remedies_only_if_it_is_weak(inspector):
    weak = samples.record(inspector, "WEAK", embedment="7", **WET)
    assert "Hole condition: Dry" in " ".join(str(each.sentence) for each in installation_remedies(inspector, weak.id))
    assert installation_remedies(inspector, samples.record(inspector, "DIRTY", cleaning="none").id) == []
