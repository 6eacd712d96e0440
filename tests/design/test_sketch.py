from itertools import combinations

import pytest

from fieldqa.design.sketch import sketch
from fieldqa.model.display import Display
from tests.design.anchors import detail
from tests.design.random_details import details_for

GROUP = {"anchors_x": 3, "spacing_x": 6, "anchors_y": 2, "spacing_y": 4, "edge_left": 3, "edge_front": 5}


def texts(drawing, role):
    return {text.text: text.middle for text in drawing.texts if text.role == role}


def test_anchors_are_numbered_left_to_right_then_front_to_back():
    numbers = texts(sketch(detail(**GROUP), Display("us"))[0], "number")
    assert sorted(numbers, key=lambda number: (-numbers[number][1], numbers[number][0])) == list("123456")


def test_dimensions_are_in_the_reader_s_units_and_far_edges_are_dashed():
    plan, section = sketch(detail(**GROUP), Display("si"))
    assert {"76.2 mm", "2 × 152.4 mm", "101.6 mm", "127 mm"} < set(texts(plan, "dimension"))
    assert set(texts(section, "dimension")) == {"152.4 mm", "304.8 mm"}
    assert [line.role for line in plan.lines[:4]] == ["far", "far", "edge", "edge"]


def test_an_eccentric_tension_stands_off_the_group_s_centre():
    plan, _ = sketch(detail(**GROUP, eccentricity_x=3), Display("us"))
    numbers, cross = texts(plan, "number"), plan.lines[-1]
    assert (cross.start[0] + cross.end[0]) / 2 == pytest.approx((numbers["2"][0] + numbers["3"][0]) / 2)


def test_a_huge_group_is_drawn_with_a_break():
    plan, _ = sketch(detail(anchors_x=100, spacing_x=6, anchors_y=100, spacing_y=6), Display("us"))
    assert len(plan.circles) < 100
    assert "99 × 6 in" in texts(plan, "dimension")


@pytest.mark.parametrize("units", ["us", "si"])
def test_figures_stay_inside_the_drawing_and_apart(units):
    for case in details_for("ESR-3814", "anchor"):
        for drawing in sketch(case, Display(units)):
            boxes = []
            for _, (x, y), text, align in (each for each in drawing.texts if each.role == "dimension"):
                width = 0.56 * drawing.font_size * len(text)
                left = x if align == "left" else x - width / 2
                assert 0 <= left <= drawing.width - width and 6 <= y <= drawing.height - 6, text
                boxes.append((left, left + width, y))
            for a, b in combinations(boxes, 2):
                assert a[1] < b[0] or b[1] < a[0] or abs(a[2] - b[2]) > drawing.font_size
