import pytest

from fieldqa.catalog.layout import product_tables
from fieldqa.catalog.load import shipped_catalog
from fieldqa.catalog.values import Gap
from fieldqa.model.display import Display
from tests.catalog.products import invented, shipped

text = Display("us").text


def table(product, title):
    return next(each for each in product_tables(product) if text(each.title) == title)


def test_a_table_has_a_column_for_each_size_and_marks_its_gaps_and_assumptions():
    bond = table(invented(), "Bond")
    lines = {line.key: line.cells for line in bond.lines}
    assert (bond.group, bond.source) == ("Threaded rod", "EX-100, March 2025, Table 4")
    assert bond.columns == ("1/2", "5/8", "3/4")
    assert [text(cell.value) for cell in lines["cracked.A"]] == ["700 psi", "650 psi", ""]
    assert (lines["cracked.A"][2].gap, lines["phi.saturated"][2].gap) == (Gap.NO_DATA, Gap.NOT_APPROVED)
    assert [cell.assumed for cell in lines["alpha_seismic"]] == [True, False, False]
    assert bond.assumed == ("Not printed; that of 5/8 is taken.",)


def test_a_list_of_rows_becomes_a_grid_with_its_assumed_column_marked():
    cure = table(shipped("ESR-2322"), "Working and cure times")
    assert [text(column) for column in cure.columns] == ["°C", "°F", "Working time", "Initial cure", "Full cure"]
    assert [text(cell.value) for cell in cure.lines[3].cells] == ["20", "68", "30 min", "6 h", "12 h"]
    assert [cell.assumed for cell in cure.lines[3].cells] == [False, False, False, False, True]


def test_single_values_are_facts():
    facts = {line.key: line.cells[0] for line in table(invented(), "Working and cure times").facts}
    assert (facts["wet_factor"].value, facts["wet_factor"].assumed) == (3, True)


@pytest.mark.parametrize("product", shipped_catalog().products, ids=lambda product: product.id)
def test_every_cell_of_every_shipped_product_can_be_shown(product):
    for each in product_tables(product):
        assert each.facts or each.lines
        assert all(len(line.cells) == len(each.columns) for line in each.lines)
        assert all(text(cell.value) for line in each.facts for cell in line.cells)
        assert all(text(cell.value) or cell.value is None for line in each.lines for cell in line.cells)


def test_a_rule_that_does_not_apply_to_a_size_is_not_shown_as_a_refusal():
    lines = {line.key: line.cells for line in table(shipped("ESR-3814"), "Limits").lines}
    assert (lines["thickness_extra"][2].value, lines["thickness_extra"][2].gap) == (None, None)


def test_cleaning_sequences_stay_apart_in_a_list():
    facts = {line.key: line.cells[0] for line in table(shipped("ESR-3013"), "Cleaning").facts}
    assert text(facts["accepted.hammer.dry"].value) == "(Blow, brush, blow), (Flush, then air)"
