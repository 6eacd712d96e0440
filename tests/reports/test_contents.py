from datetime import date

import pypdfium2 as pdfium
import pytest

from fieldqa.reports.compose import Signatures
from fieldqa.reports.issue import Order, draft_report
from fieldqa.services.reports import KINDS
from fieldqa.services.submit import submit
from tests import samples
from tests.reports import site
from tests.reports.pdfs import assert_nothing_overlaps, count_pictures, pages_of, text_of
from tests.reports.site import issue
from tests.samples import decide, proof_test, record

MARCH_2 = date(2026, 3, 2)


def assert_has(content, *expected):
    text = text_of(content)
    assert [each for each in expected if each not in text] == []


def draft_text(access, kind, **order):
    return text_of(draft_report(access, Order(kind, **order)).content)


def test_every_report_has_its_frame_editions_and_signature_blocks(workspace, access, job):
    workspace.set_setting("firm", "<b>檢驗</b> & Peña")
    workspace.set_setting("logo", samples.picture(format="PNG"))
    submit(access("admin"), "project", {"values": samples.PROJECT | {"client": "Owner 1", "permit": "B-77"}})
    for kind, about in KINDS.items():
        report, content = issue(access("inspector"), kind)
        pages = pages_of(content)
        for number, page in enumerate(pages, 1):
            frame = ("<b>檢驗</b> & Peña", f"{about.prefix}-001, revision 1", f"Page {number} of {len(pages)}")
            assert all(each in page for each in (*frame, report.head_hash)), (kind, number)
        assert_has(content, "Owner 1", "B-77", "HIT-RE 500 V3 (ESR-3814, January 2021)")
        assert all(capacity.title() in pages[-1] for capacity in about.signers)
        assert_nothing_overlaps(content)


def test_the_proof_report_shows_rule_jack_results_and_decisions(job):
    signatures = Signatures(site.ink(), "Witness 2", site.ink())
    _, content = issue(job, "proof", signatures=signatures)
    assert_has(
        content,
        "Tests: 3 · Pass: 1 · Fail: 1 · Invalid: 1",
        # BS 8539: 1.5 × 5,600 / 1.4. The gauge: 2,700 psi × 2.25 in².
        "BS 8539",
        "tension over 1.4: 4,000 lb",
        "Set by Engineer 1",
        "2700 psi 6,000 lb 6,075 lb",
        "14802731",
        "8-1/4 in",
        "2025-11-04 Lab 1 CAL-4471",
        # All twelve anchors of A1, and the three of B1 that are left in service.
        "A1 Crew 1 12 12 0 0 12",
        "B1 Crew 1 3 3 1 1 2",
        "1 of 15",
        "Drill a new hole 6 in away.",
        "Displacement (in)",
        "Test 1: B-1, anchor 1 Gauge at load",
        "B-2 · To be replaced",
        "Witness 2",
    )
    assert "Dust in the hole" not in text_of(content)
    assert count_pictures(content) == 5  # a photo, the plan and three signatures


def test_a_test_without_the_photo_that_its_rule_asks_for_is_pointed_out(access, inspector):
    submit(access("engineer"), "detail", {"rows": [samples.DETAIL | {"proof_rule": "taiwan-qc"}], "reason": "Plan"})
    held = proof_test(inspector, "FIRST")
    assert "asks for a photo" in draft_text(inspector, "proof")
    submit(inspector, "photo", {"tag": "FIRST", "test": held.id, "image": samples.picture()})
    assert "asks for" not in draft_text(inspector, "proof")


def test_a_later_pass_does_not_hide_a_failure_and_trials_stand_apart(inspector):
    proof_test(inspector, "FIRST", load="9000", failure="movement")
    proof_test(inspector, "FIRST", tested_at="2026-03-04 09:00")
    trial = samples.TEST | {"tag": "TRIAL", "purpose": "preconstruction"}
    submit(inspector, "test", {"values": trial, "detail": "A1"})
    text = draft_text(inspector, "proof")
    assert "Waiting for the engineer" in text
    assert "0 of 4" in text
    assert "TRIAL" in text.partition("Preconstruction tests")[2]


def test_the_daily_report_is_of_the_latest_day_with_work_unless_one_is_named(job):
    latest, content = issue(job, "daily")
    assert latest.day == date(2026, 3, 3)
    assert_has(content, "Tests: 3", "Gauge at load")
    assert "A-3" not in text_of(content)
    _, content = issue(job, "daily", day=MARCH_2)
    assert_has(
        content, "Pass: 4 · Review: 1 · Fail: 2", "二樓 <b>東側</b>", "Compressor broke down", "Dust in the hole"
    )
    assert "Foreman 1" in pages_of(content)[-1].partition("Signatures")[2]
    assert "A-9" not in text_of(content)


def test_a_day_runs_from_midnight_to_midnight_in_the_projects_zone(inspector):
    record(inspector, "LATE", injected_at="2026-03-02 23:59", set_at="2026-03-03 00:01")
    record(inspector, "EARLY", injected_at="2026-03-03 00:00", set_at="2026-03-03 00:01")
    text = draft_text(inspector, "daily", day=MARCH_2)
    assert "LATE" in text
    assert "EARLY" not in text


def test_a_hole_seen_on_site_counts_as_that_days_work(inspector):
    data = {"tag": "HOLE-1", "detail": "A1", "stage": "hole", "values": {"hole": "dry"}}
    submit(inspector, "observation", data, device="tablet", device_time=samples.minutes_ago(1))
    text = draft_text(inspector, "daily")
    assert "HOLE-1" in text
    assert "FIRST" not in text


def test_the_log_shows_each_anchor_and_what_was_carried_over(inspector):
    data = {"tag": "G-1", "detail": "A1", "values": samples.READING, "basis": {"lot": "carried"}}
    submit(inspector, "observation", data)
    submit(inspector, "observation", {"tag": "G-1", "anchor": 3, "values": {"embedment": "7-1/4", "torque": "40"}})
    text = draft_text(inspector, "log")
    assert "Carried over: Lot" in text
    assert "7-1/4 in" in text.partition("G-1 Anchor 3")[2]
    assert "Torque: 40 ft-lb" in text


def test_no_as_built_strength_is_printed_where_the_instructions_were_broken(job):
    text = draft_text(job, "nonconformance")
    wet, _, uncleaned = text.partition("NC-1 · A-2")[2].partition("NC-2 · A-3")
    assert "Open nonconformances: 2 of 3" in text
    assert all(each in wet for each in ("Water-filled", "Design 19,273 lb", "φN ≥ the load"))
    assert "As built –" not in wet
    assert "As built – – – No published strength holds" in uncleaned


def test_a_decision_that_new_findings_reopened_is_shown_as_no_longer_in_force(access, job):
    samples.correct(job, "A-2", cleaning="none")
    assert "No longer in force. Decision of Engineer 1" in draft_text(job, "nonconformance")


def test_the_final_statement_lists_all_that_is_open(job):
    record(job, "WET", injected_at=samples.minutes_ago(5), set_at=samples.minutes_ago(4))
    record(job, "NO-LOT", lot="")
    report, content = issue(job, "final")
    assert not report.complete
    assert all("Not complete" in page for page in pages_of(content))
    open_items = text_of(content).partition("Open items")[2].partition("The work")[0]
    for expected in ("A-3", "B-2", "A-9 A1 Roof Not yet installed", "WET", "NO-LOT", "B1 Tests outstanding: 2"):
        assert expected in open_items
    assert "A-2" not in open_items


def test_the_final_statement_is_complete_only_when_nothing_is_open(access):
    inspector = access("inspector")
    assert not issue(inspector, "final")[0].complete
    record(inspector, "A-1", witnessed=True)
    rough = record(inspector, "A-2", cleaning="none")
    for anchor in range(1, 5):
        proof_test(inspector, "A-1", anchor)
    assert not issue(inspector, "final")[0].complete
    decide(access("engineer"), rough, "abandoned")
    report, content = issue(inspector, "final")
    assert report.complete
    assert_has(content, "Nothing is open", "A1 2 8 1 1 0 1 0", "Supersedes FS-001, revision 2")
    assert "Not complete" not in text_of(content)


@pytest.mark.parametrize("kind", KINDS)
def test_a_project_with_no_work_still_prints(access, kind):
    day = MARCH_2 if kind == "daily" else None
    assert " are recorded" in draft_text(access("inspector"), kind, day=day)


def test_a_report_takes_the_projects_paper_and_units(access, job):
    submit(access("admin"), "project", {"values": samples.PROJECT | {"units": "kgf", "paper": "a4"}})
    _, content = issue(access("inspector"), "proof", language="zh_TW")
    assert pdfium.PdfDocument(content)[0].get_size() == pytest.approx((841.89, 595.28), abs=0.01)
    assert_has(content, "2,722 kgf")  # 6,000 lb
    assert_nothing_overlaps(content)
