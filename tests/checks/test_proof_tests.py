import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks import sampling
from fieldqa.checks.jack import load_at, pressure_for
from fieldqa.checks.job import check_job
from fieldqa.checks.rounding import target
from fieldqa.model.jack import Jack
from fieldqa.model.parse import parse_row
from fieldqa.model.quantity import Quantity
from tests.checks.rows import BAR, CONTEXT, LB, SINGLE, ZONE, case, codes, design, judge, pull, reading

OWN = {"proof_load": "3000", "proof_hold": "10 s"}


@pytest.mark.parametrize(
    ("changes", "pounds"),
    [
        ({"proof_rule": "bs-8539"}, 1.5 * 12000 / 1.4 / 4),
        ({"proof_rule": "bs-8539", "service_tension": "8000"}, 3000),
        ({"proof_rule": "bs-8539", "service_tension": "8000", "eccentricity_x": "1"}, 12000 * (1 / 4 + 3 / 36)),
        ({"proof_rule": "cbc-1910a", "steel": "F1554 Gr 36"}, 0.8 * 0.226 * 36000),
        (BAR | {"proof_rule": "cbc-1910a"}, 0.8 * 0.44 * 60000),
        (BAR | {"proof_rule": "taiwan-qc"}, 0.44 * 60000),
        # ACI 318-14 breakout of one anchor 8 in from an edge: 0.65 · (20 · 24 / 576) · 0.9 · 17 · √4000 · 8^1.5
        ({"proof_rule": "taiwan-qc", "eccentricity_x": "1"}, 11860),
        ({"proof_rule": "cbc-1910a", "proof_load": "5000"}, 5000),
    ],
)
def test_the_proof_load_follows_the_rule(changes, pounds):
    plan = design(**changes).proof
    assert plan.load.to("lb") == pytest.approx(pounds, rel=1e-3)
    assert plan.derivation


@pytest.mark.parametrize(
    "changes", [{"proof_rule": "bs-8539", "tension": ""}, BAR | {"proof_rule": "bs-8539"}, {"proof_rate": "10 %"}]
)
def test_a_load_that_cannot_be_worked_out_is_missing(changes):
    assert codes(design(**changes)) == {"missing"}


def test_a_load_above_the_yield_force_is_flagged():
    assert codes(design(proof_load="23700")) == set()  # 0.226 in² · 105 ksi = 23,730 lb
    assert codes(design(proof_load="23800")) == {"engineer-check"}


@pytest.mark.parametrize(
    ("changes", "result", "findings"),
    [
        ({}, "pass", ""),
        ({"load": f"{3000 * 4.4482216152605} N", "hold": "10 s", "tested_at": "2026-03-02 15:32"}, "pass", ""),
        ({"calibrated_on": "2025-03-03"}, "pass", ""),
        ({"calibrated_on": "2025-03-02"}, "invalid", "calibration"),
        ({"calibrated_on": "2026-03-04"}, "invalid", "calibration"),
        (
            {"load": "2999", "hold": "9 s", "tested_at": "2026-03-02 15:31"},
            "invalid",
            "load-short hold-short tested-early",
        ),
        ({"anchor": "5"}, "invalid", "missing"),
        ({"failure": "movement"}, "fail", "proof-failed"),
        ({"failure": "bond", "load": "900", "tested_at": "2026-03-02 10:00"}, "fail", "proof-failed"),
        ({"failure": "movement", "load": "3001"}, "pass", "anchor-damaged"),
        # 3,000 lb is 13.3447 kN, or 1,333.3 psi on this ram. Both are shown rounded up.
        ({"failure": "movement", "load": "13.35 kN"}, "fail", "proof-failed"),
        ({"failure": "movement", "load": "13.36 kN"}, "pass", "anchor-damaged"),
        ({"failure": "bond", "load": "", "pressure": "1334", "ram_area": "2.25 in2"}, "fail", "proof-failed"),
        ({"failure": "bond", "load": "", "pressure": "1335", "ram_area": "2.25 in2"}, "pass", "anchor-damaged"),
        ({"failure": "steel", "load": "3031"}, "pass", "anchor-damaged"),
        ({"failure": "steel", "load": "3031", "calibrated_on": "2020-01-01"}, "invalid", "anchor-damaged calibration"),
    ],
)
def test_the_result_of_a_test(changes, result, findings):
    installation = judge(design(**OWN), reading(), tests=[pull(**changes)])
    assert (installation.tests[0].result, codes(installation.tests[0])) == (result, set(findings.split()))
    assert codes(installation) == set(findings.split()) & {"proof-failed", "anchor-damaged"}


def test_a_test_cannot_pass_without_a_proof_load_or_a_cure_time():
    assert judge(design(), reading(), tests=[pull()]).tests[0].result == "invalid"
    assert judge(design(), reading(), tests=[pull(failure="bond")]).tests[0].result == "fail"
    assert judge(design(**OWN), reading(base_temperature=""), tests=[pull()]).tests[0].result == "invalid"


def test_no_later_pass_clears_a_failure():
    tests = [pull(failure="movement"), pull(tested_at="2026-03-04 10:00")]
    assert judge(design(**OWN), reading(), tests=tests).verdict == "fail"
    assert sampling.tally_tests([("a", "pass"), ("a", "fail"), ("a", "pass"), ("b", "invalid")]) == (0, 1, 0)


@pytest.mark.parametrize(
    ("plan", "anchors", "results", "required"),
    [
        ({"proof_rule": "taiwan-qc"}, 2, "", 2),
        ({"proof_rule": "taiwan-qc"}, 300, "f", 3),
        ({"proof_rule": "taiwan-qc"}, 301, "", 4),
        ({"proof_rule": "bs-8539"}, 121, "", 4),
        ({"proof_rule": "bs-8539"}, 40, "f", 6),
        ({"proof_rule": "bs-8539"}, 141, "f", 8),
        ({"proof_rule": "bs-8539", "proof_rate": "50 %"}, 100, "f", 50),
        ({"proof_rule": "bs-8539"}, 141, "fpf", 141),
        ({"proof_rule": "cbc-1910a"}, 77, "", 77),
        ({"proof_rule": "cbc-1910a", "proof_rate": "10 %"}, 300, "pp", 30),
        ({"proof_rule": "cbc-1910a", "proof_rate": "10 %"}, 300, "ppf" + "p" * 19, 300),
        ({"proof_rule": "cbc-1910a", "proof_rate": "10 %"}, 300, "f" + "p" * 20, 30),
        (OWN | {"proof_rate": "7 %"}, 100, "", 7),
        (OWN, 12, "", 12),
        ({}, 12, "", 0),
    ],
)
def test_the_sample_and_its_growth_after_a_failure(plan, anchors, results, required):
    tally = sampling.tally_tests((str(n), {"p": "pass", "f": "fail"}[each]) for n, each in enumerate(results))
    assert sampling.tests_required(design(**plan).proof, anchors, tally) == required


def test_the_draw_is_reproducible_in_any_order_and_spread_over_the_population():
    anchors = [str(number) for number in range(10)]
    assert sampling.draw("seed", anchors, 3) == sampling.draw("seed", reversed(anchors), 3)
    firsts = [sampling.draw(str(seed), anchors, 1)[0] for seed in range(1000)]
    assert all(60 < firsts.count(anchor) < 140 for anchor in anchors)


def job(readings, tests):
    details = {"A1": [case(**SINGLE | OWN, proof_rule="bs-8539")]}
    return check_job(details, readings, tests, shipped_catalog(), ZONE)


def crew(name, count):
    return [reading(tag=f"{name}{number}", installer=name) for number in range(count)]


def counts(result):
    return result.details[0].tests_passed, result.details[0].tests_required


def test_one_crews_spare_tests_do_not_make_up_for_anothers():
    result = job(crew("a", 10) + crew("b", 2), [pull(tag=f"a{number}") for number in (0, 0, 1, 2, 3, 4)])
    assert (counts(result), codes(result.details[0]), result.passed) == ((3, 5), {"tests-outstanding"}, False)


def test_a_job_with_its_sample_tested_passes():
    assert job(crew("a", 10), [pull(tag=f"a{number}") for number in range(3)]).passed


def test_replaced_work_leaves_the_population_but_its_failure_stays():
    new = [reading(tag=f"new{number}", installer="a", replaces=f"a{number}") for number in (0, 1)]
    tests = [pull(tag="a0", failure="bond"), pull(tag="a1")]
    assert counts(job(crew("a", 5) + new, tests)) == (0, 5)
    assert counts(job(crew("a", 50) + new, tests)) == (0, 6)


def test_a_preconstruction_test_is_outside_every_population():
    trials = [pull(tag="a0", purpose="preconstruction", failure="bond"), pull(tag="trial", purpose="preconstruction")]
    result = job(crew("a", 3), trials)
    assert counts(result) == (0, 2)
    assert [test.result for test in result.tests] == ["fail", "pass"]


def jack(**changes):
    row = {"serial": "J-1", "capacity": "10000", "calibrated_on": "2025-11-04", "ram_area": "2 in2"}
    return parse_row(Jack, row | changes, CONTEXT)


def test_a_ram_area_gives_the_gauge_reading_up_to_the_jacks_capacity():
    assert pressure_for(jack(), Quantity(3000, "lb")).to("psi") == pytest.approx(1500)
    assert load_at(jack(), Quantity(1500, "psi")).to("kN") == pytest.approx(3000 * LB)
    assert pressure_for(jack(), Quantity(10001, "lb")) is None


def test_a_calibration_table_wins_and_is_never_extrapolated():
    tabled = jack(calibration_table="1000 psi: 2200 lb; 2000 psi: 4400 lb; 3000 psi: 6400 lb")
    assert load_at(tabled, Quantity(2500, "psi")).to("lb") == pytest.approx(5400)
    assert pressure_for(tabled, Quantity(6400, "lb")).to("psi") == pytest.approx(3000)
    assert load_at(tabled, Quantity(999, "psi")) is None
    assert pressure_for(tabled, Quantity(6401, "lb")) is None


def test_a_figure_to_pump_to_is_rounded_up():
    assert str(target(Quantity(14825.1, "lb"), "us")) == "14826 lb"
    assert str(target(Quantity(21900, "N"), "si")) == "21.9 kN"
