"""Whatever is written comes back as the same value or is refused; nothing else is ever raised."""

from datetime import UTC, datetime
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fieldqa.model.errors import InputError
from fieldqa.model.parse import Context, parse_value, value_to_text
from fieldqa.model.parse_quantity import Notation, parse_quantity
from fieldqa.model.parse_time import parse_time
from tests.model.test_parse_values import COLUMNS

PIECES = [
    *"0123456789" * 2,
    *" -+.,/:;'\"%°½e",
    "2026",
    "000",
    "in",
    "mm",
    "lb",
    "F",
    "s",
    "pm",
    "mar",
    "年",
    "Z",
    "²",
    "٣",
]
NEAR_VALUES = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
ONE_OF_EACH_KIND = list({(column.kind, column.dimension): column for column in COLUMNS.values()}.values())
TIMES = st.datetimes(datetime(2020, 1, 1), datetime(2060, 1, 1)).map(lambda t: t.replace(second=0, microsecond=0))


@given(NEAR_VALUES | st.text(max_size=30), st.sampled_from([".", ",", "either", None]))
def test_any_text_is_refused_or_survives_its_canonical_form(text, decimal):
    for column in ONE_OF_EACH_KIND:
        try:
            value = parse_value(column, text, Context("us", UTC, "mdy"), Notation(decimal=decimal))
        except InputError:
            continue
        if value is not None:
            again = parse_value(column, value_to_text(column, value))
            assert again == (pytest.approx(value, abs=1e-9) if isinstance(value, float) else value)


@given(
    st.integers(0, 10**7),
    st.text("0123456789", max_size=4),
    st.sampled_from([("", "."), (",", "."), (" ", "."), ("", ","), (".", ","), ("\u00a0", ",")]),
    st.sampled_from(["kN", "kgf"]),
)
def test_a_number_in_a_known_style_is_read_exactly_or_refused(whole, decimals, style, unit):
    thousands, mark = style
    text = f"{whole:,}".replace(",", thousands) + (mark + decimals if decimals else "")
    try:
        value = parse_quantity(
            f"{text} {unit}", "force", None, Notation(decimal=mark.replace(".", "certain point"))
        ).value
    except InputError:
        assert (unit, mark, len(decimals)) == ("kgf", ",", 3)
    else:
        assert value == float(f"{whole}.{decimals}0")


@given(st.integers(0, 9), st.integers(0, 11), st.integers(1, 15), st.sampled_from(["-", " ", " - "]))
def test_feet_inches_and_sixteenths_add_up(feet, inches, sixteenths, gap):
    text = f"{feet}'-{inches}{gap}{Fraction(sixteenths, 16)}\""
    assert parse_quantity(text, "length", None).value == 12 * feet + inches + sixteenths / 16


@given(
    TIMES,
    st.sampled_from(
        [("%m/%d/%Y", "mdy"), ("%d.%m.%y", "dmy"), ("%d %b %Y", None), ("%B %d, %Y", None), ("%Y/%m/%d", None)]
    ),
    st.sampled_from(["%H:%M", "%I:%M %p", "%I:%M:%S%p"]),
)
def test_a_time_is_read_exactly_and_without_its_order_exactly_or_not_at_all(moment, day, clock):
    text = moment.strftime(f"{day[0]} {clock}")
    assert parse_time(text, UTC, day[1]) == moment.replace(tzinfo=UTC)
    try:
        assert parse_time(text, UTC, None) == moment.replace(tzinfo=UTC)
    except InputError:
        assert moment.day <= 12
        assert moment.day != moment.month
