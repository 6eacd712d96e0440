from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from fieldqa.model.columns import columns
from fieldqa.model.detail import Detail
from fieldqa.model.errors import InputError
from fieldqa.model.parse import Context, parse_value
from fieldqa.model.parse_quantity import Notation
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.reading import Reading
from fieldqa.model.values import Month

COLUMNS = columns(ProofTest) | columns(Detail) | columns(Reading)
US = Context("us", UTC)


def read(name, text, context=US, **notation):
    return parse_value(COLUMNS[name], text, context, Notation(**notation))


def refusal(name, text, context=US, **notation):
    with pytest.raises(InputError) as error:
        read(name, text, context, **notation)
    return str(error.value)


@pytest.mark.parametrize(
    ("name", "text", "si"),
    [
        *[
            ("embedment", text, 139.7)
            for text in ("5-1/2", '5 1/2"', '5½"', "5 ½ in", "5-½", "5,5", "5.5 pulg.", "５.５")
        ],
        *[("embedment", text, 457.2) for text in ("1'-6\"", "1' 6\"", "1′6″", "1 ft 6 in", "1.5'", "1’-6”")],
        *[("embedment", text, 140) for text in ("140 mm", "140MM", "14 cm", "14公分", "0,14 m", "140㎜")],
        *[("base_temperature", text, 20) for text in ("68", "68 °F", "68°", "20C", "20 ºC", "20℃", "68 deg F")],
        *[("base_temperature", text, -5) for text in ("−5 °C", "–5C", "- 5 C", "23")],
        *[("concrete_strength", text, 27.579) for text in ("4 ksi", "4,000", "4 000 psi", "4,000.0", "4.000,0 psi")],
        *[("concrete_strength", text, 27.4586) for text in ("280 kgf/cm2", "280 kg/cm²", "280kgf/cm^2")],
        *[("concrete_strength", text, 20) for text in ("C20/25", "c 20/25", "20 N/mm2")],
        *[("tension", text, 55602.8) for text in ("12.5 kip", "12.5k", "12,500#", "12,500 lbs", "1.25E+04")],
        *[("torque", text, 40.6745) for text in ("30 ft-lb", "30 lb·ft", "30 ft. lbs.", "360 in-lb")],
        *[("hold", text, 90) for text in ("90 s", "90 sec", "1 min 30 s", "0:01:30", "90秒", "1.5 minutos")],
        ("ram_area", "2.25 sq in", 1451.61),
    ],
)
def test_quantities_are_read_as_people_write_them(name, text, si):
    assert read(name, text).si == pytest.approx(si, rel=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "51/2",
        "5/6",
        "5-6",
        "5 6",
        "5¹/₂",
        "10²",
        "1'250",
        "1'-13\"",
        "5..5",
        "1,25,0",
        "nan",
        "inf",
        ">5",
        "5+",
        "5-",
        "5- in",
    ],
)
def test_what_is_no_plain_number_is_refused(text):
    assert text in refusal("embedment", text)


def test_the_cells_unit_wins_over_the_headers_and_that_over_the_projects():
    assert [read("embedment", text, unit="mm").si for text in ("5 in", "140")] == [127, 140]


def test_a_number_with_no_unit_anywhere_is_refused():
    assert "has no unit" in refusal("embedment", "140", Context())
    assert "has no unit" in refusal("hold", "15")


@pytest.mark.parametrize(("name", "text"), [("embedment", "5 kN"), ("tension", "2 tons"), ("hold", "0:15")])
def test_a_wrong_or_doubtful_unit_is_refused(name, text):
    assert "one of these units" in refusal(name, text)


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [("1,250 kN", ".", 1250), ("1,250 kN", ",", 1.25), ("1.250 kN", ",", 1250), ("1.250 kN", None, 1.25)],
)
def test_the_decimal_mark_around_a_number_settles_it(text, decimal, value):
    assert read("tension", text, decimal=decimal).value == value


@pytest.mark.parametrize(
    ("text", "decimal"),
    [("1,250 kN", None), ("1.250 kN", "either"), ("1.250 lb", None), ("1.250 lb", "."), ("1,250 lb", ",")],
)
def test_a_mark_that_could_be_either_is_refused_with_both_readings(text, decimal):
    assert "could be 1250 or 1.25" in refusal("tension", text, decimal=decimal)


@pytest.mark.parametrize(
    ("name", "text", "units"),
    [
        ("embedment", "140", "us"),
        ("embedment", "140 in", "si"),
        ("embedment", "5.5", "si"),
        ("thickness", "300", "us"),
        ("concrete_strength", "30", "us"),
        ("concrete_strength", "4000", "si"),
        ("tension", "12", "us"),
        ("tension", "12000", "si"),
        ("base_temperature", "68", "si"),
    ],
)
def test_an_implausible_value_asks_about_its_unit(name, text, units):
    assert "unit right?" in refusal(name, text, Context(units))


def test_writing_the_unit_confirms_an_unusual_value():
    assert read("tension", "12 lb").value == 12


@pytest.mark.parametrize(
    ("name", "texts", "value"),
    [
        ("piston_plug", ["Y", "TRUE", "✓", "✔️", "1", "Sí", "si", "是"], True),
        ("piston_plug", ["n", "False", "✗", "0", "否"], False),
        ("cracked", ["Uncracked", "非開裂"], False),
        ("cleaning", ["blow-brush-blow", "Blow, Brush, Blow", "AIR"], "air"),
        ("hole", ["wet", "Water saturated", "saturado de agua", "潮濕"], "saturated"),
        ("hole", ["Water Filled", "water_filled", "含水孔"], "water-filled"),
        ("drilling", ["diamond core", "鑽石鑽孔", "Corona de diamante"], "core"),
        ("orientation", ["Overhead"], "up"),
        ("proof_rate", ["2.5 %", "1 in 40", "1/40", "0,025"], 0.025),
        ("torque", ["N/A", "n/a", "-", "—", "NA", " ", "\u200b"], None),
        ("installer", ["N/A", "-"], None),
        ("installer", ["NA"], "NA"),
    ],
)
def test_choices_flags_and_blanks(name, texts, value):
    assert [read(name, text) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("piston_plug", "X"),
        ("piston_plug", "-1"),
        ("piston_plug", "yes?"),
        ("orientation", "vertical"),
        ("hole", "not dry"),
    ],
)
def test_a_doubtful_choice_is_refused(name, text):
    assert "is not one of" in refusal(name, text)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-25 14:30",
        "2026-03-25T08:30:00-06:00",
        "2026-03-25 22:30 +0800",
        "2026/3/25 14:30:00",
        "3/25/2026 2:30 PM",
        "3/25/26 2:30pm",
        "25.03.2026 14:30",
        "25-Mar-26 14:30",
        "Wednesday, March 25th, 2026 at 2:30\u202fp.m.",
        "25 de marzo de 2026 2:30 p. m.",
        "115/03/25 14:30",
        "民國115年3月25日 下午2時30分",
        "2026/3/25 下午 02:30:00",
    ],
)
def test_times_are_read_as_people_write_them(text):
    assert read("injected_at", text) == datetime(2026, 3, 25, 14, 30, tzinfo=UTC)


def test_twelve_is_midnight_in_the_morning_and_noon_after():
    assert [read("set_at", f"2026-03-02 12:05 {half}").hour for half in ("AM", "PM")] == [0, 12]


def test_the_order_of_day_and_month_is_never_guessed():
    assert "2026-03-04 or 2026-04-03" in refusal("concrete_cast", "03/04/2026")
    assert read("concrete_cast", "03/04/2026", Context(dates="mdy")) == date(2026, 3, 4)
    assert read("concrete_cast", "03/04/2026", Context(dates="dmy")) == date(2026, 4, 3)
    assert "change the order" in refusal("concrete_cast", "25/03/2026", Context(dates="mdy"))


@pytest.mark.parametrize(
    "text", ["2026-03-02", "14:30", "2026-02-30 09:00", "26/03/02 09:00", "2026-03-02 13:00 AM", "2026-03-02 9:00 CST"]
)
def test_half_a_time_or_an_impossible_one_is_refused(text):
    assert "Write it as" in refusal("injected_at", text)


@pytest.mark.parametrize("text", ["2026-03-08 02:30", "2026-11-01 01:30"])
def test_a_time_that_the_clock_change_skips_or_repeats_asks_for_its_offset(text):
    message = refusal("injected_at", text, Context(zone=ZoneInfo("America/Denver")))
    assert f"{text}-06:00" in message
    assert f"{text}-07:00" in message


@pytest.mark.parametrize(
    "text", ["06/2027", "6/27", "2027-06", "Jun-27", "junio de 2027", "116/06", "2027年6月", "2027-06-30", "6/1/2027"]
)
def test_an_expiry_is_a_month(text):
    assert read("expiry", text) == Month(2027, 6)


@pytest.mark.parametrize("text", ["2027-06-15", "27/06", "13/2027", "2027"])
def test_an_expiry_is_never_stretched_or_guessed(text):
    assert "month and year" in refusal("expiry", text)
