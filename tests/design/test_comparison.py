from fieldqa.design.comparison import built, compare, designed
from fieldqa.design.notation import runs
from fieldqa.model.messages import Message
from tests.design.anchors import ESR_3013, close, detail, product_of


def compared(refusal=None, **as_built):
    design, found = detail(tension=4000), detail(tension=4000, **as_built)
    return compare(designed(design, product_of(design)), built(found, product_of(found), refusal))


def changed(entries):
    return [str(entry.name) for entry in entries if entry.changed]


def test_only_what_changed_is_marked():
    comparison = compared(hole="water-filled", embedment="152.4 mm")
    assert changed(comparison.changes) == ["Hole condition"]
    assert changed(comparison.results) == ["Design strength in tension", "Utilization"]
    assert [str(part.title) for part in comparison.parts if not any(line.changed for line in part.lines)] == [
        "Steel in tension",
        "Concrete breakout in tension",
        "Steel in shear",
    ]


def test_each_mode_has_a_bar_on_each_side_against_its_load():
    bars = {str(mode.name): mode.bars for mode in compared(hole="water-filled").modes}
    design, found = bars["Bond"]
    assert found.length / design.length == close(0.45 * 940 / (0.65 * 1270))
    assert (found.governs, found.exceeded, design.exceeded) == (True, True, False)
    assert design.length > design.mark == found.mark > found.length
    assert len(bars) == 6


def test_steps_that_only_the_work_as_built_has_fall_into_place():
    titles = [str(part.title) for part in compared(**ESR_3013, edge_left=4).parts]
    assert titles[-4:-1] == ["Steel in shear", "Concrete breakout in shear: Left edge", "Pryout"]


def test_no_strength_is_shown_as_built_where_the_instructions_were_broken():
    comparison = compared(Message("Not cleaned."), embedment=7)
    assert [entry.values[1] for entry in comparison.results] == [None] * 3
    assert {mode.bars[1] for mode in comparison.modes} == {None}
    assert comparison.worked == [comparison.sides[0]]
    assert changed(comparison.changes) == ["Embedment"]


def test_subscripts_and_powers_are_told_from_the_text():
    assert runs("min(ψ_ed,N, h'_ef^1.5)") == [
        ("min(ψ", "base"),
        ("ed,N", "sub"),
        (", h'", "base"),
        ("ef", "sub"),
        ("1.5", "sup"),
        (")", "base"),
    ]
