import pytest

from tests.design.anchors import ESR_2322, ESR_3013, design, faults, notes

PAIR = {"anchors_x": 2, "spacing_x": 6}
SQUARE = {**PAIR, "anchors_y": 2, "spacing_y": 6}
M8 = {"size": "M8", "steel": "8.8", "embedment": "80 mm"}
INSERT = {"element": "insert", "embedment": 5}


@pytest.mark.parametrize(
    ("code", "common", "column", "within", "beyond"),
    [
        ("concrete-strength", {}, "concrete_strength", "2.5 ksi", 2499),
        ("concrete-strength", {}, "concrete_strength", 8500, 8501),
        ("embedment-range", {}, "embedment", "69.85 mm", 2.74),
        ("embedment-range", {}, "embedment", "254 mm", 10.01),
        ("embedment-range", ESR_2322, "embedment", 2.81, 2.8),
        ("embedment-range", INSERT, "embedment", "127 mm", 4.9),
        ("thickness", {}, "thickness", "184.15 mm", 7.24),
        ("thickness", M8, "thickness", "110 mm", "109.9 mm"),
        ("thickness", {"size": "5/8"}, "thickness", 7.5, 7.49),
        ("thickness", INSERT, "thickness", 6.7, 6.6),
        ("spacing", PAIR, "spacing_x", "63.5 mm", 2.49),
        ("spacing", SQUARE, "spacing_y", 2.5, 2.49),
        ("edge-distance", {}, "edge_back", 1.75, 1.74),
        ("edge-distance", ESR_3013, "edge_left", 1.75, 1.74),
        ("edge-distance", ESR_2322, "edge_right", 2.5, 2.49),
        ("edge-distance", INSERT, "edge_front", 4, 3.9),
        ("edge-distance", M8, "edge_front", "40 mm", "39 mm"),
        ("edge-distance", M8 | {"size": "M12"}, "edge_front", "45 mm", "44.5 mm"),
        ("no-data", PAIR, "eccentricity_x", -3, -3.1),
        ("no-data", PAIR, "eccentricity_y", 0, 0.1),
        ("no-data", SQUARE | {"eccentricity_x": 2}, "eccentricity_y", 1, 1.1),
        ("no-data", PAIR | {"anchors_x": 3}, "eccentricity_x", 4, 4.1),
        ("no-data", PAIR | ESR_3013 | {"anchors_x": 3}, "eccentricity_x", 3, 3.1),
    ],
)
def test_a_value_on_a_limit_is_within_it_and_one_past_it_has_no_capacity(code, common, column, within, beyond):
    assert faults(**common | {column: within}) == []
    assert faults(**common | {column: beyond}) == [code]
    assert design(**common | {column: beyond}).capacity is None


@pytest.mark.parametrize(
    "columns",
    [
        {"concrete_type": "lightweight"},
        {"concrete_type": "masonry"},
        {"coating": "zinc-plated", "exposure": "exterior"},
        {"size": "1-1/2"},
        {"steel": "BSt 500"},
        {"size": "3/8", "steel": "F1554 Gr 36"},
        {"temperature_range": "C"},
        {"temperature_range": "I"},
        {"drilling": "core"},
        {"drilling": "core", "cracked": "no", "seismic": "yes"},
        {"drilling": "core", "cracked": "no", "hole": "water-filled"},
        {"drilling": "hollow-bit", "hole": "water-filled"},
        {"drilling": "core-roughened"},
        {**ESR_2322, "hole": "water-filled"},
        {**ESR_2322, "drilling": "hollow-bit"},
        {**ESR_3013, "hole": "submerged"},
        {**ESR_3013, **INSERT},
    ],
)
def test_what_a_report_leaves_out_is_not_approved(columns):
    assert faults(**columns) == ["not-approved"]
    assert design(**columns).capacity is None


@pytest.mark.parametrize(
    "columns",
    [{"size": "1-1/4", "hole": "water-filled"}, {"element": "rebar", "size": "Ø16", "steel": "BSt 500"}],
)
def test_a_value_lost_from_the_source_is_no_data(columns):
    assert faults(**columns) == ["no-data"]
    assert design(**columns).capacity is None


def test_every_broken_limit_is_listed_with_its_value_and_source():
    columns = {"drilling": "core", "embedment": 11, "edge_left": 1, "edge_back": 1.5, "concrete_strength": 2000}
    findings = [each for each in design(**columns).findings if each.severity == "fail"]
    assert sorted(each.code for each in findings) == [
        "concrete-strength",
        "edge-distance",
        "edge-distance",
        "embedment-range",
        "not-approved",
        "thickness",
    ]
    assert all("ESR-3814" in each.source and each.found for each in findings)
    assert "Embedment is 11 in" in " ".join(str(each.message) for each in findings)


@pytest.mark.parametrize(
    "columns", [{"standoff": "open"}, {"coating": "epoxy"}, {"fire_profile": "2 in: 700 F", "fire_cover": 2}]
)
def test_what_is_not_computed_goes_to_the_engineer(columns):
    assert faults(**columns) == ["engineer-check"]


@pytest.mark.parametrize(
    ("words", "present", "absent"),
    [
        ("ductility", {"seismic": "yes"}, {}),
        ("reduced torque", {"edge_left": 2.4}, {"edge_left": 2.5}),
        ("stainless", {"exposure": "exterior"}, {"exposure": "exterior", "steel": "F593"}),
        ("stainless", {"exposure": "exterior"}, {"exposure": "exterior", "coating": "galvanized"}),
        ("direct sun", {}, ESR_3013),
        ("far: Left edge", {}, {"edge_left": "far"}),
        ("is assumed", {**M8, "seismic": "yes"}, M8),
    ],
)
def test_notes_name_what_the_engineer_answers_for(words, present, absent):
    assert words in notes(**present)
    assert words not in notes(**absent)
