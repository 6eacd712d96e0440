import pytest

from fieldqa.services.dossier import read_dossier
from fieldqa.services.queue import QUEUE_PAGE
from fieldqa.services.submit import submit, submit_all
from tests import samples
from tests.web.programme.pages import marks, next_page, words


@pytest.fixture
def queue(project, inspector):
    """The address of a queue that holds SHORT and then DIRTY/2."""
    samples.record(inspector, "SHORT", embedment="7")
    samples.record(inspector, "DIRTY/2", cleaning="none")
    return f"/p/{project.id}/queue"


@pytest.fixture
def engineer(client):
    return client("engineer")


def decision(seen, decision="accepted", reason="Checked.", **more):
    return {"seen": list(seen), "decision": decision, "reason": reason, **more}


def test_many_are_decided_at_once_and_stay_findable(engineer, queue, workspace):
    seen = marks(engineer.get(queue))
    assert list(seen) == ["SHORT", "DIRTY/2"]
    page = words(engineer.post(queue, data=decision(seen.values()), follow_redirects=True))
    assert "2 installations: Accepted." in page
    assert "Nothing is waiting for the engineer" in page
    assert samples.stored(workspace, "DIRTY/2").state == "fail"
    assert "NC-1 · SHORT Review Accepted" in words(engineer.get(f"{queue}?view=decided"))
    assert list(marks(engineer.get(f"{queue}?view=decided&search=dirt"))) == ["DIRTY/2"]
    assert list(marks(engineer.get(f"{queue}?view=all&cause=capacity-reduced"))) == ["SHORT"]


def test_a_nonconformance_is_found_by_its_number(engineer, queue, inspector):
    samples.record(inspector, "THIRD", cleaning="none")
    assert list(marks(engineer.get(f"{queue}?search=3"))) == ["THIRD"]


def test_nothing_is_decided_if_one_changed_after_the_engineer_saw_it(engineer, queue, workspace, inspector):
    seen = marks(engineer.get(queue))
    samples.correct(inspector, "DIRTY/2", embedment="4")
    refused = engineer.post(queue, data=decision(seen.values(), reason="My reasons."))
    assert "The findings of DIRTY/2 have changed" in words(refused, 409)
    assert "My reasons." in refused.text
    assert refused.text.count('" checked>') == 1  # the one that changed has to be ticked again
    assert samples.stored(workspace, "SHORT").decision is None


@pytest.mark.parametrize(
    "blank", [{"reason": " "}, {"decision": ""}, {"decision": "ignored"}, {"seen": []}, {"seen": "x"}]
)
def test_a_decision_needs_a_subject_a_choice_and_a_reason(engineer, queue, workspace, blank):
    refused = engineer.post(queue, data=decision(marks(engineer.get(queue)).values()) | blank)
    assert refused.status_code == 422
    assert 'role="alert"' in refused.text
    assert samples.stored(workspace, "SHORT").decision is None


def test_a_form_sent_twice_is_one_decision(engineer, queue, workspace, inspector):
    form = decision(marks(engineer.get(queue)).values(), form_id="once")
    assert [engineer.post(queue, data=form).status_code for _ in range(2)] == [302, 302]
    assert len(read_dossier(inspector, samples.stored(workspace, "SHORT").id).nonconformance.decisions) == 1


def test_one_shows_its_worksheet_photos_and_remedies_and_leads_to_the_next(engineer, queue, workspace, inspector):
    submit(inspector, "photo", {"tag": "SHORT", "caption": "The hole", "image": samples.picture()})
    address = f"{queue}/{samples.stored(workspace, 'SHORT').id}"
    shown = engineer.get(address)
    for text in ("Nonconformance 1 · SHORT", "As built", "What would make it pass", "The hole"):
        assert text in words(shown)
    following = engineer.post(address, data=decision(marks(shown).values()), follow_redirects=True)
    assert "Nonconformance 2 · DIRTY/2" in words(following)


def test_a_reopened_one_shows_the_earlier_decision_and_what_it_answered(engineer, queue, workspace, access, inspector):
    row = samples.decide(access("engineer"), samples.stored(workspace, "SHORT"), reason="Enough at 7 in.")
    samples.correct(inspector, "SHORT", embedment="6")
    assert "Reopened" in words(engineer.get(queue))
    page = words(engineer.get(f"{queue}/{row.id}"))
    assert "Enough at 7 in." in page
    assert "No longer in force The findings that it answered" in page


def test_planned_work_can_be_abandoned_unless_it_was_built_meanwhile(engineer, queue, workspace, inspector):
    for tag in ("NEVER", "BUILT"):
        submit(inspector, "installation", {"tag": tag, "detail": "A1"})
    seen = marks(engineer.get(f"{queue}?view=planned"))
    samples.record(inspector, "BUILT")
    refused = engineer.post(f"{queue}?view=planned", data=decision(seen.values(), "abandoned"))
    assert "recorded since you opened the page: BUILT" in words(refused, 409)
    engineer.post(queue, data=decision([seen["NEVER"]], "abandoned"))
    never = samples.stored(workspace, "NEVER")
    assert (never.standing, samples.stored(workspace, "BUILT").decision) == ("settled", None)
    assert "NEVER Planned Abandoned" in words(engineer.get(f"{queue}/{never.id}"))


@pytest.mark.parametrize("role", ["inspector", "contractor", "viewer", "admin"])
def test_others_read_the_queue_but_cannot_decide(client, engineer, queue, role):
    other = client(role)
    assert "SHORT" in words(other.get(queue))
    assert marks(other.get(queue)) == {}
    assert other.post(queue, data=decision(marks(engineer.get(queue)).values())).status_code == 403


def test_a_long_queue_comes_in_pages(engineer, queue, inspector):
    dirty = {"detail": "A1", "values": samples.READING | {"cleaning": "none"}}
    submit_all(inspector, [{"kind": "observation", "data": dirty | {"tag": f"N{n}"}} for n in range(QUEUE_PAGE)])
    first = engineer.get(queue)
    second = engineer.get(next_page(first))
    assert len(marks(first) | marks(second)) == QUEUE_PAGE + 2
    assert (len(marks(second)), next_page(second)) == (2, None)


@pytest.mark.parametrize("page", ["queue", "proof", "proof/tests", "recall"])
def test_nonsense_in_an_address_is_no_crash(engineer, project, queue, page):
    for text in ("%00", "²", "9" * 30, "%25'"):
        query = "&".join(
            f"{name}={text}" for name in ("after", "search", "cause", "detail_id", "jack", "result", "name")
        )
        assert engineer.get(f"/p/{project.id}/{page}?{query}").status_code in (200, 404)
