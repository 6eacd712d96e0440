import pytest

from tests.design.bars import D13, design, problems

# The Taiwan catalogue's table of post-installed bars.
DEPTHS = {
    "SD280": {"D10": 70, "D13": 100, "D16": 130},
    "SD420": {"D10": 90, "D13": 140, "D16": 190, "D19": 230, "D22": 280, "D25": 350, "D29": 420, "D32": 495},
}


@pytest.mark.parametrize(("steel", "size"), [(steel, size) for steel in DEPTHS for size in DEPTHS[steel]])
def test_the_printed_depth_passes_and_a_millimetre_less_does_not(steel, size):
    depth = DEPTHS[steel][size]
    assert problems(design(D13, {"steel": steel, "size": size, "embedment": depth})) == []
    short = design(D13, {"steel": steel, "size": size, "embedment": depth - 1})
    assert (problems(short), short.capacity.required_embedment) == (["short-embedment"], depth)


@pytest.mark.parametrize(
    "changes",
    [
        {"cracked": "yes"},
        {"hole": "saturated"},
        {"drilling": "core"},
        {"concrete_strength": "279 kgf/cm2"},
        {"edge_left": 2000},
        {"anchors_x": 2, "spacing_x": 2000},
        {"size": "D19", "steel": "SD280"},
        {"size": "#4", "steel": "A615 Gr 60"},
        {"element": "rod"},
        {"concrete_type": "masonry"},
        {"product": "HIT-FP 700 R"},
    ],
)
def test_outside_its_conditions_the_table_does_not_hold(changes):
    result = design(D13, changes)
    assert (result.capacity, problems(result)) == (None, ["not-approved"])


def test_a_far_edge_is_no_edge():
    assert problems(design(D13, {"edge_left": "far"})) == []


@pytest.mark.parametrize(
    "changes",
    [
        {"seismic": "yes"},
        {"splice": "yes"},
        {"fy_factor": 1.25},
        {"coating": "epoxy"},
        {"temperature_range": "B"},
        {"fire_profile": "50 mm: 300 C", "fire_cover": 50},
    ],
)
def test_what_a_pull_test_does_not_show_goes_to_the_engineer(changes):
    assert problems(design(D13, changes)) == ["engineer-check"]


@pytest.mark.parametrize("changes", [{}, {"embedment": 100}, {"cracked": "yes"}, {"size": "D99"}])
def test_every_result_says_that_it_is_not_a_development_length(changes):
    assert any("not a development length" in str(finding.message) for finding in design(D13, changes).findings)
