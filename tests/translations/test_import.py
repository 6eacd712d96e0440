import pytest

from tests.sheets.files import log_rows

ENGLISH = "tag,detail,base_temperature (C),drilling,hole,cleaning,rebar_hit\n1,A1,20,core,water-filled,flush,no\n"


@pytest.mark.parametrize(
    "text",
    [
        "編號,詳圖,基材溫度（℃）,鑽孔方式,孔況,清孔方式,碰到既有鋼筋\n1,A1,20,鑽石鑽孔,含水孔,沖、刷、沖,否\n",
        "Identificador;Detalle;Temperatura del concreto (°C);Perforación;Condición del taladro;Limpieza;"
        "Se tocó el refuerzo\n1;A1;20;Corona de diamante;Lleno de agua;Lavar, cepillar, lavar;No\n",
    ],
    ids=["zh_TW", "es"],
)
def test_a_log_in_the_words_of_the_pages_reads_as_the_english_one(text):
    assert log_rows(text) == log_rows(ENGLISH)
