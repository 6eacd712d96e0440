from datetime import date

import pytest
from sqlalchemy import text

from fieldqa.model.errors import InputError
from fieldqa.reports.compose import Signatures
from fieldqa.reports.issue import Order, draft_report, issue_report
from fieldqa.services.attachments import get_attachment
from fieldqa.services.errors import Forbidden
from fieldqa.services.reports import KINDS, authenticate, list_reports
from fieldqa.services.submit import submit
from tests import samples
from tests.reports.pdfs import codes_in, pages_of, text_of
from tests.reports.site import ink, issue
from tests.samples import proof_test, record

MARCH_2 = date(2026, 3, 2)


def listed(access):
    with access.workspace.read() as session:
        return list_reports(access, session)


def once(action):
    """A progress callback that does something while the report is being drawn, the first time only."""
    waiting = [action]
    return lambda done, total: waiting and waiting.pop()()


def test_a_reissue_is_a_new_revision_and_the_first_never_changes(inspector):
    first, content = issue(inspector, "log")
    record(inspector, "A-2")
    second, later = issue(inspector, "log")
    assert [(first.number, first.revision), (second.number, second.revision)] == [(1, 1), (1, 2)]
    assert get_attachment(inspector, first.attachment_id)[1] == content
    assert "A-2" in text_of(later)
    assert [superseded for _, superseded in listed(inspector)] == [False, True]


def test_another_day_or_language_takes_the_next_number(inspector):
    orders = ({}, {"day": MARCH_2}, {"language": "es"}, {"day": MARCH_2})
    reports = [issue(inspector, "log", **order)[0] for order in orders]
    assert [(each.number, each.revision) for each in reports] == [(1, 1), (2, 1), (3, 1), (2, 2)]


def test_the_same_order_twice_issues_one_report(inspector):
    assert issue(inspector, "log", key="once")[0].id == issue(inspector, "log", key="once")[0].id
    assert len(listed(inspector)) == 1


def test_a_draft_says_so_on_every_page_and_stores_nothing(job):
    content = draft_report(job, Order("proof")).content
    assert all("DRAFT" in page and "PT-001" not in page for page in pages_of(content))
    assert codes_in(content, 100) == []
    assert listed(job) == []


@pytest.mark.parametrize(("role", "allowed"), [("contractor", {"log"}), ("viewer", set()), ("admin", set())])
def test_who_may_issue_what(access, inspector, role, allowed):
    for kind in KINDS.keys() - allowed:
        for make in (issue_report, draft_report):
            with pytest.raises(Forbidden):
                make(access(role), Order(kind))
    for kind in allowed:
        assert "Contractor 1" in pages_of(issue(access(role), kind)[1])[-1].partition("Signatures")[2]


@pytest.mark.parametrize(
    ("order", "field"),
    [
        (Order("weekly"), "kind"),
        (Order("log", language="fr"), "language"),
        (Order("final", day=MARCH_2), "day"),
        (Order("log", day=date.max), "day"),
        (Order("daily"), "day"),
        (Order("proof", signatures=Signatures(witness_ink=ink())), "witness"),
    ],
)
def test_a_bad_order_is_refused_at_its_field(access, order, field):
    with pytest.raises(InputError) as refusal:
        issue_report(access("inspector"), order)
    assert [fault.field for fault in refusal.value.faults] == [field]


def test_recording_goes_on_while_a_report_is_drawn_and_does_not_leak_into_it(workspace, inspector):
    report = issue_report(
        inspector, Order("log"), once(lambda: record(inspector, "MEANWHILE", installer="Crew 9"))
    ).report
    text = text_of(get_attachment(inspector, report.attachment_id)[1])
    assert samples.stored(workspace, "MEANWHILE")
    assert "MEANWHILE" not in text
    assert "Crew 9" not in text
    assert authenticate(workspace, report.id).status == "outdated"


def test_two_reports_drawn_at_once_get_different_revisions(inspector):
    report = issue_report(inspector, Order("log"), once(lambda: issue(inspector, "log"))).report
    assert report.revision == 2
    assert "CL-001, revision 2" in text_of(get_attachment(inspector, report.attachment_id)[1])


def test_a_statement_is_not_stored_as_complete_if_something_opened_meanwhile(inspector, monkeypatch):
    from fieldqa.reports import issue as issuing

    for anchor in range(1, 5):
        proof_test(inspector, "FIRST", anchor)
    assert issue(inspector, "final")[0].complete
    compose, reopen = issuing.compose, once(lambda: record(inspector, "BAD", cleaning="none"))
    monkeypatch.setattr(issuing, "compose", lambda *arguments: (compose(*arguments), reopen(0, 0))[0])
    report, content = issue(inspector, "final")
    assert not report.complete
    assert "BAD" in text_of(content)


def test_the_qr_code_leads_to_the_reports_own_page(inspector, monkeypatch):
    monkeypatch.setenv("FIELDQA_BASE_URL", "https://qa.example.com/")
    report, content = issue(inspector, "log")
    assert codes_in(content, 150) == [f"https://qa.example.com/r/{report.id}"]


def test_a_report_is_current_until_its_records_change_or_it_is_superseded(workspace, inspector):
    whole, day = issue(inspector, "log")[0], issue(inspector, "daily")[0]

    def statuses():
        return [authenticate(workspace, report.id).status for report in (whole, day)]

    submit(inspector, "labels", {"count": 1})
    assert statuses() == ["current", "current"]
    record(inspector, "NEXT-DAY", injected_at="2026-03-03 09:00", set_at="2026-03-03 09:02")
    assert statuses() == ["outdated", "current"]
    samples.correct(inspector, "FIRST", injected_at="2026-03-01 09:00", set_at="2026-03-01 09:02")
    issue(inspector, "log")
    assert statuses() == ["superseded", "outdated"]


@pytest.mark.parametrize(
    ("statement", "values"),
    [
        ("UPDATE blob SET data = :data", {"data": b"%PDF other"}),
        ("UPDATE report SET complete = :complete", {"complete": True}),
        ("UPDATE entry SET author = 'Someone' WHERE kind = 'report'", {}),
        ("UPDATE entry SET author = 'Someone' WHERE kind = 'observation'", {}),
    ],
)
def test_a_report_whose_stored_form_was_changed_is_not_vouched_for(workspace, inspector, statement, values):
    report, _ = issue(inspector, "final")
    with workspace.database.transaction() as connection:
        connection.execute(text(statement), values)
    assert authenticate(workspace, report.id).status == "altered"
