from random import Random

import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.holes import hole_options
from fieldqa.checks.remedies import installation_remedies, remedies
from fieldqa.model.detail import DRILLINGS, HOLES, Detail
from fieldqa.model.parse import values_to_text
from tests.checks.card import DETAILS
from tests.checks.rows import BAR, SINGLE, WET, built, codes, design, reading

WORKMANSHIP = {"cleaning", "missing"}  # a remedy changes the hole, and the cleaning must then follow


def offered(detail, **found):
    row = reading(**{"embedment": str(detail.cases[0].embedment)} | found)
    return installation_remedies(detail, [row], shipped_catalog())


def changes(found):
    return [values_to_text(remedy.changes, Detail) for remedy in found]


@pytest.mark.parametrize("designed", DETAILS)
def test_every_remedy_offered_really_passes(designed):
    detail, random, count = design(**designed), Random(2), 0
    for _ in range(8):
        found = {
            "drilling": random.choice(DRILLINGS),
            "hole": random.choice(HOLES),
            "embedment": f"{detail.cases[0].embedment.si * random.uniform(0.4, 1.3):.1f} mm",
        } | random.choice([{}, {}, {"edge_front": "3"}, {"concrete_strength": "2600"}])
        for remedy in offered(detail, **found):
            left = codes(built(detail, **found | changes([remedy])[0])) - WORKMANSHIP
            assert left <= {"substitution", "differs-from-design", "capacity-reduced"}, (found, remedy)
            assert not (remedy.restores and "capacity-reduced" in left)
            count += 1
    assert count


def test_a_sound_installation_needs_no_remedy():
    assert offered(design()) == []


def test_a_wet_shallow_hole_can_go_deeper_or_be_dried():
    found = changes(offered(design(), embedment="7", **WET))
    assert {"embedment"} in [set(each) for each in found]
    assert {"hole": "dry"} in found
    assert {"hole": "dry", "embedment": "8 in"} in found


def test_a_plain_cored_hole_can_be_roughened():
    assert {"drilling": "core-roughened"} in changes(offered(design(), drilling="core"))


def test_weak_steel_takes_the_next_size_or_a_stronger_grade():
    detail = design(**SINGLE | {"size": "1/2", "steel": "F1554 Gr 36", "tension": "7000"})
    found = changes(remedies(detail.cases, detail.product))
    assert {"size": "5/8"} in found
    assert ["steel"] in [list(each) for each in found]


def test_nothing_is_offered_where_nothing_helps():
    assert offered(design(), concrete_type="masonry") == []
    assert offered(design(), embedment="4", product="Some other glue") == []


def test_a_remedy_for_one_anchor_is_not_offered_if_another_would_still_fail():
    rows = [reading(anchor="1", drilling="core"), reading(anchor="2", hole="submerged"), reading()]
    found = changes(installation_remedies(design(), rows, shipped_catalog()))
    assert {"drilling": "core-roughened"} not in found


def test_the_least_embedment_of_a_bar_is_its_development_length():
    detail = design(**BAR)  # 3/40 · 60000/√4000 · 0.8/2.5 · 0.75 = 17.08 in
    assert str(hole_options(detail)[0].least) == "17-1/8 in"


def test_a_narrow_window_under_the_far_face_is_found():
    deepest = design(**SINGLE | {"thickness": "7.2", "embedment": "5-5/8"})  # h_min is h_ef + 1-1/2 in
    load = f"{deepest.capacity.tension * 0.999:.0f} N"
    detail = design(**SINGLE | {"thickness": "7.2", "embedment": "4", "tension": load})
    assert str(hole_options(detail)[0].least) == "5-5/8 in"
