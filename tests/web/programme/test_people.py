from datetime import UTC, date, datetime

import pytest

from fieldqa.services import register
from fieldqa.services.entries.judge import person_id
from fieldqa.services.submit import submit
from tests.web.programme.pages import words

CERTIFIED = {"name": "Crew 1", "role": "installer", "certificate": "AAI-1", "certified_until": "2027-03-31"}


@pytest.fixture
def today_is(monkeypatch):
    # 05:00 UTC is still the evening before in Denver.
    return lambda *day: monkeypatch.setattr(register, "now", lambda: datetime(*day, 5, tzinfo=UTC))


@pytest.mark.parametrize(
    ("day", "said", "warning"),
    [
        ((2027, 3, 1), "Valid until 2027-03-31", None),
        ((2027, 3, 2), "Expires on 2027-03-31", "expire soon Crew 1"),
        ((2027, 4, 1), "Expires on 2027-03-31", "expire soon Crew 1"),
        ((2027, 4, 2), "Expired on 2027-03-31", "have expired Crew 1"),
    ],
)
def test_a_certificate_warns_for_thirty_days_and_holds_through_its_last(
    client, project, inspector, today_is, day, said, warning
):
    submit(inspector, "person", {"values": CERTIFIED})
    today_is(*day)
    viewer = client("viewer")
    assert said in words(viewer.get(f"/p/{project.id}/people"))
    overview = words(viewer.get(f"/p/{project.id}"))
    assert warning in overview if warning else "Certificates" not in overview


@pytest.mark.parametrize(
    ("calibrated", "until"), [("2026-05-04", "2027-05-04"), ("2023-06-01", "2024-06-01"), ("2024-02-29", "2025-02-28")]
)
def test_a_calibration_holds_to_the_same_date_a_year_later(workspace, inspector, calibrated, until):
    jack = {"serial": "J-1", "capacity": "20000", "ram_area": "2 in2", "calibrated_on": calibrated}
    submit(inspector, "jack", {"values": jack})
    with workspace.read() as session:
        assert register.list_jacks(inspector, session)[0].until == date.fromisoformat(until)


def test_a_person_is_added_and_changed_but_never_overwritten_by_a_namesake(client, project, inspector):
    page, people = client("inspector"), f"/p/{project.id}/people"
    assert "Crew 1 Installer Named in the records, but not registered" in words(page.get(people))
    assert "not registered" not in words(page.post(f"{people}/person", data=CERTIFIED, follow_redirects=True))
    assert "in the register already" in words(page.post(f"{people}/person", data={"name": "crew 1"}), 422)
    own = f"{people}/person/{person_id(project.id, 'Crew 1')}"
    assert 'value="AAI-1"' in page.get(own).text
    renewed = page.post(own, data=CERTIFIED | {"certified_until": "2099-01-01"}, follow_redirects=True)
    assert "Valid until 2099-01-01" in words(renewed)
    assert client("contractor").post(own, data=CERTIFIED).status_code == 403
    assert page.get(f"{people}/jack/unknown").status_code == 404


def test_a_refused_jack_keeps_what_was_typed(client, project):
    jack = {"serial": "J-9", "capacity": "20000", "calibrated_on": "2026-01-05"}
    refused = client("engineer").post(f"/p/{project.id}/people/jack", data=jack)
    assert "Give the ram area or a calibration table." in words(refused, 422)
    assert 'value="J-9"' in refused.text
