import pytest

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.load import shipped_catalog
from fieldqa.model.errors import InputError
from tests.catalog.products import invented, shipped


@pytest.mark.parametrize("name", ["HIT-RE 500 V3", "hit-re500v3", " HIT RE 500 v3 ", "Hilti HIT-RE 500 V3"])
def test_a_product_is_found_however_it_is_spaced(name):
    assert shipped_catalog().find(name).id == "hit-re-500-v3-esr-3814-january-2021"


@pytest.mark.parametrize("approval", ["ESR-2322", "esr 2322", "ICC-ES ESR-2322"])
def test_the_approval_chooses_between_two(approval):
    assert shipped_catalog().find("HIT-RE 500-SD", approval) is shipped("ESR-2322")


@pytest.mark.parametrize(
    ("name", "approval", "field", "offered"),
    [
        ("HIT-RE 500", None, "product", "HIT-RE 500 V3"),
        ("", None, "product", "HIT-RE 500 V3"),
        ("HIT-RE 500-SD", None, "approval", "ESR-2322"),
        ("HIT-RE 500 V3", "ESR-2322", "approval", "ESR-3814"),
    ],
)
def test_an_unknown_or_ambiguous_product_is_refused_with_the_choices(name, approval, field, offered):
    with pytest.raises(InputError, match=offered) as raised:
        shipped_catalog().find(name, approval)
    assert raised.value.faults[0].field == field


def test_the_newest_edition_wins_unless_another_is_pinned():
    old, new = invented(), invented(('edition = "March 2025"', 'edition = "April 2026"'), ("2025-03-01", "2026-04-01"))
    catalog = Catalog([new, old])
    assert catalog.find("Example Bond 100") is new
    assert catalog.pinned(old.id).find("Example Bond 100") is old
    assert catalog.find("Example Bond 100") is new
    assert catalog.get(old.id) is old


def test_a_second_file_cannot_replace_an_edition():
    first, second = invented(), invented(("cycles = 4", "cycles = 1"))
    assert first != second
    assert Catalog([first, second]).products == (first,)


def test_a_pinned_product_needs_no_approval_after_a_second_one_is_added():
    first, second = invented(), invented(('approval = "EX-100"', 'approval = "EX-200"'))
    catalog = Catalog([first, second]).pinned(first.id)
    assert catalog.find("Example Bond 100") is first
    assert catalog.find("Example Bond 100", "EX-200") is second
