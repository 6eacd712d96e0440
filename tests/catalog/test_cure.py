import pytest

from fieldqa.model.quantity import Quantity
from tests.catalog.products import shipped


@pytest.mark.parametrize(
    ("approval", "degrees", "unit", "working", "initial", "full"),
    [
        ("ESR-3814", 68, "°F", 25, None, 390),
        ("ESR-3814", 19.9, "°C", 25, None, 960),
        ("ESR-3814", 20.1, "°C", 15, None, 390),
        ("ESR-3814", 23, "°F", 120, None, 10080),
        ("ESR-3814", 22.9, "°F", None, None, None),
        ("ESR-3814", 40.1, "°C", None, None, None),
        ("ESR-2322", 77, "°F", 25, 300, 720),
        ("ESR-2322", 110, "°F", 12, 120, 240),
        ("ESR-2322", 43.2, "°C", None, None, None),
        ("ESR-3013", 40, "°F", 8, None, 120),
        ("ESR-3013", 45, "°F", 5, None, 120),
        ("ESR-3013", 50, "°F", 5, None, 60),
    ],
)
def test_times_are_the_safe_side_of_two_rows_unless_interpolated(approval, degrees, unit, working, initial, full):
    cure, reading = shipped(approval).cure, Quantity.of(degrees, unit)
    times = [cure.minutes(time, reading) for time in ("working", "initial", "full")]
    assert times == pytest.approx([working, initial, full])


def test_the_limits_are_in_the_scale_of_the_reading_where_it_is_printed():
    cure = shipped("ESR-2322").cure
    assert [str(limit) for limit in cure.limits(Quantity.of(0, "°F"))] == ["41 °F", "110 °F"]
    assert [str(limit) for limit in cure.limits(Quantity.of(0, "°C"))] == ["5 °C", "43 °C"]
