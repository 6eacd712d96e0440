from datetime import UTC, datetime

import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.detail import check_detail
from fieldqa.model.errors import InputError
from tests.checks.rows import BAR, RECORD, SINGLE, WET, built, case, codes, design, judge, reading

STEEL_GOVERNS = SINGLE | {"size": "1/2", "steel": "F1554 Gr 36", "embedment": "9"}
BLANK = dict.fromkeys(RECORD.keys() - {"tag", "detail"}, "")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"product": "hit-re500 v3", "approval": "ESR 3814", "size": '5/8"', "steel": "ASTM A193 Grade B7"}, ""),
        ({"embedment": "203.2 mm", "edge_front": "203.2 mm", "spacing_x": "7"}, ""),
        ({"size": "3/4"}, "substitution"),
        ({"size": "9/16"}, "substitution not-approved"),
        ({"product": "Some other glue"}, "substitution no-data"),
        ({"product": "HIT-RE 500-SD"}, "substitution missing"),
        ({"product": "HIT-FP 700 R"}, "substitution not-approved"),
        ({"concrete_type": "lightweight"}, "not-approved"),
        ({"concrete_strength": "3000"}, "capacity-reduced"),
        ({"thickness": "9"}, "thickness"),
        ({"anchors_y": "1"}, "differs-from-design capacity-reduced"),
        ({"edge_left": "7"}, "differs-from-design capacity-reduced"),
        ({"edge_left": "far", "edge_back": "60"}, ""),
    ],
)
def test_what_was_built_is_compared_with_the_design(changes, expected):
    assert codes(built(**changes)) == set(expected.split())


def test_an_adhesive_that_the_catalog_lacks_has_no_strength_and_no_times():
    result = built(product="Some other glue")
    assert (result.capacity, result.load_after) == (None, None)


def test_a_second_anchor_with_no_spacing_cannot_be_computed():
    result = built(design(**SINGLE), anchors_x="2")
    assert (codes(result), result.capacity) == ({"missing", "differs-from-design"}, None)


def test_better_concrete_does_not_raise_the_strength():
    assert built(concrete_strength="6000", cracked="no").capacity == design().capacity


def test_cracks_that_the_design_did_not_expect_lower_it():
    result = built(design(cracked="no"), cracked="yes")
    assert (result.capacity.shear, codes(result)) == (design().capacity.shear, {"capacity-reduced"})


def test_cracks_do_not_raise_it_even_where_splitting_governed():
    thin = SINGLE | {"thickness": "9.5", "edge_front": "4", "concrete_strength": "8000", "steel": "F1554 Gr 105"}
    uncracked = design(**thin, cracked="no")
    assert design(**thin).capacity.tension > uncracked.capacity.tension
    assert built(uncracked, cracked="yes").capacity.tension == uncracked.capacity.tension


def test_a_shallow_anchor_differs_even_where_steel_governs():
    assert codes(built(design(**STEEL_GOVERNS), embedment="8.5")) == {"differs-from-design"}


def test_a_shortfall_within_tolerance_needs_no_review_but_still_counts_in_the_strength():
    detail = design(tolerance="1/2")
    result = built(detail, embedment="7.5", edge_front="7.5")
    assert result.verdict == "pass"
    assert result.capacity.tension < 0.97 * detail.capacity.tension
    assert codes(built(detail, embedment="7.49")) == {"differs-from-design", "capacity-reduced"}


def test_tolerance_forgives_neither_overstress_nor_a_wet_hole():
    assert codes(built(design(tolerance="1/2", tension="19000", shear=""), embedment="7.5")) == {"overstressed"}
    assert codes(built(design(tolerance="1/2"), embedment="7.9", **WET)) == {"capacity-reduced"}


def test_only_a_loaded_direction_can_be_reduced():
    assert built(design(tension=""), **WET).verdict == "pass"  # edge breakout governs the shear, and is unchanged
    assert codes(built(design(tension="", shear=""), **WET)) == {"capacity-reduced"}


def test_a_bar_whose_required_length_grew_and_is_still_met_is_reviewed():
    assert codes(built(design(**BAR), concrete_strength="3000")) == {"capacity-reduced"}


def test_an_installation_of_an_unapproved_detail_never_simply_passes():
    assert built(design(drilling="core")).verdict == "review"


def test_blank_values_are_listed_as_assumed():
    note = next(str(each.message) for each in built(spacing_x="6").findings if each.code == "assumed")
    assert "Front edge" in note
    assert "Spacing left to right" not in note


def test_the_worst_load_case_governs_and_is_named():
    cases = [case(load_case="wind"), case(load_case="quake", seismic="yes", tension="11000")]
    detail = check_detail(cases, shipped_catalog())
    assert (detail.verdict, detail.governing.load_case) == ("pass", "quake")
    failing = [str(each.message) for each in built(detail, **WET).findings if each.code == "overstressed"]
    assert [text.partition(":")[0] for text in failing] == ["Load case quake"]


def test_load_cases_may_differ_only_in_their_loads():
    with pytest.raises(InputError, match="embedment"):
        check_detail([case(), case(embedment="9")], shipped_catalog())


def four(**third):
    return [reading(anchor=str(number), **(third if number == 3 else {})) for number in (1, 2, 3, 4)]


def test_four_sound_anchors_pass():
    assert judge(design(), *four()).verdict == "pass"


@pytest.mark.parametrize("worst", [{"embedment": "7"}, WET, {"edge_front": "6.5"}])
def test_the_group_takes_the_strength_of_its_worst_anchor(worst):
    assert judge(design(), *four(**worst)).capacity == built(**worst).capacity


def test_the_worst_values_of_different_anchors_combine():
    rows = [*four(**WET)[1:], reading(anchor="1", embedment="7")]
    assert judge(design(), *rows).capacity == built(embedment="7", **WET).capacity


def test_the_deepest_anchor_is_checked_against_the_far_face():
    result = judge(design(), *four(embedment="11"))
    assert (codes(result), result.capacity) == ({"thickness"}, None)


def test_working_time_is_judged_for_each_anchor_and_cure_runs_from_the_last():
    result = judge(design(), *four(injected_at="2026-03-02 10:00", set_at="2026-03-02 10:20"))
    assert (result.verdict, result.load_after) == ("pass", datetime(2026, 3, 2, 23, 50, tzinfo=UTC))
    late = judge(design(), *four(set_at="2026-03-02 09:40"))
    assert [(each.code, each.anchor) for each in late.findings if each.severity == "fail"] == [("working-time", 3)]


def test_a_finding_of_every_anchor_is_listed_once():
    rows = [reading(anchor=str(number), expiry="01/2026") for number in (1, 2, 3, 4)]
    assert [each.anchor for each in judge(design(), *rows).findings if each.code == "adhesive-expired"] == [None]


def test_an_anchor_with_no_row_leaves_the_group_incomplete_and_uncured():
    result = judge(design(), *four()[:3])
    assert (result.verdict, result.load_after) == ("incomplete", None)


def test_an_anchor_past_the_group_differs_from_the_design():
    assert codes(judge(design(), *four(), reading(anchor="5"))) == {"differs-from-design"}


def test_anchors_inherit_the_groups_values():
    depths = [reading(**BLANK | {"anchor": str(number), "embedment": "8"}) for number in (1, 2, 3, 4)]
    assert judge(design(), reading(embedment=""), *depths).verdict == "pass"
    assert judge(design(), reading(embedment=""), *depths[:3]).verdict == "incomplete"


def test_the_groups_own_value_counts_even_where_every_anchor_overrides_it():
    assert codes(judge(design(), reading(**BLANK | {"cleaning": "none"}), *four())) == {"cleaning"}
    assert "overstressed" in codes(judge(design(), reading(**BLANK | {"embedment": "4"}), *four()))
    cold = judge(design(), reading(**BLANK | {"cure_temperature_min": "35"}), *four(cure_temperature_min="68"))
    assert cold.cure_minutes == 36 * 60
