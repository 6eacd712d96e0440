from zoneinfo import ZoneInfo

import pytest

from fieldqa.model.columns import columns
from fieldqa.model.language import LANGUAGES, translations
from fieldqa.model.parse import Context, parse_value
from fieldqa.model.terms import TERMS
from fieldqa.sheets.headers import ROW_TYPES, Meaning, understand
from tests.sheets.files import SCHEDULE, csv, log_rows, read, refusal


@pytest.mark.parametrize(
    ("header", "name", "unit"),
    [
        ("Anchor ID", "tag", None),
        ("Embed.", "embedment", None),
        ("hef", "embedment", None),
        ("h_ef [mm]", "embedment", "mm"),
        ("EMBEDMENT, in.", "embedment", "in"),
        ("embedment_mm", "embedment", "mm"),
        ("Embedment (actual) (mm)", "embedment", "mm"),
        ("f'c", "concrete_strength", None),
        ("f’c (kgf/cm2)", "concrete_strength", "kgf/cm²"),
        ("Concrete Temp (F)", "base_temperature", "°F"),
        (" Base\nTemperature °C", "base_temperature", "°C"),
        ("Batch No.", "lot", None),
        ("Lot #", "lot", None),
        ("Exp. date", "expiry", None),
        ("Cracked? (Y/N)", "cracked", None),
        ("基材溫度（℃）", "base_temperature", "°C"),
        ("埋深 Embedment (cm)", "embedment", "cm"),
        ("Empotramiento (pulg.)", "embedment", "in"),
        ("Fecha de caducidad", "expiry", None),
        ("Air temp (F)", None, None),
        ("Design embedment", None, None),
    ],
)
def test_headers_by_their_site_names(header, name, unit):
    meaning = understand(header, "log")
    assert (meaning.name, meaning.unit) == (name, unit)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_label_and_choice_is_understood_in_every_language(language):
    say = translations(language).gettext
    for kind, row_type in ROW_TYPES.items():
        for name, column in columns(row_type).items():
            assert understand(say(column.label), kind).name == name
            for choice in column.choices:
                assert parse_value(column, say(TERMS.get(choice, choice))) == choice


def test_a_taiwanese_log():
    text = "編號,詳圖,施工日期,施工時間,基材溫度,鑽孔方式,孔壁狀態,埋深,使用期限\n"
    text += "1,D1,115/03/02,下午 2:30,20,電鎚鑽,乾燥,140,116/06\n"
    [row] = log_rows(text.encode("big5"), context=Context("kgf", ZoneInfo("Asia/Taipei")))
    assert list(row.values()) == ["1", "D1", "20 °C", "hammer", "dry", "140 mm", "06/2027", "2026-03-02T06:30:00Z"]


def test_an_unknown_column_is_reported_and_kept():
    job = read("tag,detail,Weather,embedmnet\n1,A1,Rain,8\n")
    assert job.readings[0].extra == (("Weather", "Rain"), ("embedmnet", "8"))
    assert [notice.field for notice in job.notices] == ["Weather", "embedmnet"]
    assert "If it is embedment" in str(job.notices[1])


@pytest.mark.parametrize(
    ("header", "cause"), [("Edge distance (in)", "edge_left"), ("Load", "tension, shear"), ("Tension (tons)", "kip")]
)
def test_a_header_that_would_hide_an_edge_or_a_load_is_refused(header, cause):
    assert cause in refusal(csv([[*SCHEDULE[0], header], [*SCHEDULE[1], "4"]]), kind="schedule")


def test_two_columns_for_one_value_must_agree():
    assert log_rows("tag,detail,embedment,hef\n1,A1,8,8\n2,A1,,7\n")[1]["embedment"] == "7 in"
    assert "give different values" in refusal("tag,detail,embedment,hef\n1,A1,8,7\n")


def test_a_loose_name_gives_way_to_a_plain_one():
    assert log_rows("ID,Tag,Detail\n9,T1,A1\n") == [{"tag": "T1", "detail": "A1", "extra:ID": "9"}]


def test_a_persons_choice_wins():
    choices = {"log": {"depth": Meaning("embedment", "mm"), "lot": Meaning()}}
    [row] = log_rows("tag,detail,Depth,Lot\n1,A1,140,North\n", choices=choices)
    assert (row["embedment"], row["extra:Lot"]) == ("140 mm", "North")


def test_a_chosen_column_keeps_the_unit_in_its_header():
    [row] = log_rows("tag,detail,Temp (C)\n1,A1,20\n", choices={"log": {"tempc": Meaning("base_temperature")}})
    assert row["base_temperature"] == "20 °C"


def test_anchor_is_the_tag_where_nothing_else_is():
    assert log_rows("Anchor,Detail\nL2-1,A1\n") == [{"tag": "L2-1", "detail": "A1"}]
