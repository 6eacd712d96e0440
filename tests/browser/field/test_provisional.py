"""The device's own scripts against the server's checks."""

from collections import Counter
from datetime import datetime
from random import Random

import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.detail import check_detail
from fieldqa.checks.field_card import field_card
from fieldqa.checks.installation import check_installation
from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.display import Display
from fieldqa.model.parse import parse_row, parse_value
from fieldqa.model.quantity import SYSTEM_UNITS
from fieldqa.model.reading import Reading
from tests.browser.field.site import in_module
from tests.checks.card import DETAILS, varied_record
from tests.checks.rows import CONTEXT, GROUP, ZONE

PROJECT = {"zone": str(ZONE), "units": SYSTEM_UNITS["us"]}


@pytest.fixture
def page(open_page):
    page = open_page("inspector")
    page.goto("/field")
    return page


def read(page, pairs):
    script = """async (values, [pairs, project]) => {
        const columns = JSON.parse(document.getElementById('field-vocabulary').textContent).columns.log;
        const named = name => columns.find(column => column.name === name);
        return pairs.map(([name, text]) => values.readValue(named(name), text, project));
    }"""
    return in_module(page, "values", script, [pairs, PROJECT])


def test_the_provisional_verdict_never_says_pass_or_cured_where_the_server_would_not(page):
    random, catalog, seen = Random(5), shipped_catalog(), Counter()
    script = "(module, [card, rows, project]) => rows.map(row => module.judge(card, row, project))"
    for changes in DETAILS:
        design = check_detail([parse_row(Detail, GROUP | changes, CONTEXT)], catalog)
        card = field_card(design, Display("us", ZONE))
        rows = [varied_record(random, card) for _ in range(150)]
        for row, device in zip(rows, in_module(page, "provisional", script, [card, rows, PROJECT]), strict=True):
            server = check_installation(design, [parse_row(Reading, row, CONTEXT)], catalog, zone=ZONE)
            seen[device["verdict"]] += 1
            if device["verdict"] == "pass":
                assert server.verdict == "pass", (changes, row)
            if device.get("loadAfter", 0) > 0:
                assert server.load_after, (changes, row)
                assert device["loadAfter"] >= server.load_after.timestamp() * 1000 - 1, (changes, row)
    assert all(seen[verdict] > 50 for verdict in ("pass", "fail", "incomplete", "review", "unchecked")), seen


def test_what_the_device_sends_means_the_same_to_the_server(page):
    millimetres = {"5.5": 139.7, "5-1/2": 139.7, "5 1/2": 139.7, '5½"': 139.7, "5,5": 139.7, "140 MM": 140}
    millimetres |= {"1'-6\"": 457.2, "1' 6 1/2\"": 469.9, "¾": 19.05, "14cm": 140}
    celsius = {"68": 20, "−4": -20, "20C": 20, "-5 °c": -5}
    cases = [("embedment", *pair) for pair in millimetres.items()]
    cases += [("base_temperature", *pair) for pair in celsius.items()] + [("concrete_strength", "c20/25", 20)]
    for (name, typed, expected), found in zip(cases, read(page, [case[:2] for case in cases]), strict=True):
        assert found["value"] == pytest.approx(expected), typed
        assert parse_value(columns(Reading)[name], found["text"]).si == pytest.approx(expected), typed


def test_text_with_no_one_meaning_is_refused(page):
    pairs = [("embedment", text) for text in ("51/2", "1,250", "5-", "5/0", "8 kg", "-8", "0", "800", "5.5.5", "1e3")]
    pairs += [("expiry", "13/2027"), ("expiry", "06/27"), ("cleaning_cycles", "1.5"), ("concrete_strength", "C20/30")]
    pairs += [("injected_at", "2026-11-01T01:30"), ("injected_at", "2026-03-08T02:30"), ("lot", "x" * 201)]
    assert [pair for pair, found in zip(pairs, read(page, pairs), strict=True) if "fault" not in found] == []


def test_a_typed_time_is_in_the_projects_zone_on_both_sides_of_a_clock_change(page):
    found = read(page, [("injected_at", "2026-03-07T14:00"), ("injected_at", "2026-03-08T14:00")])
    assert [datetime.fromisoformat(each["text"]).hour for each in found] == [21, 20]
