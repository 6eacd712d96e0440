import pytest

from fieldqa.catalog.layout import product_tables
from fieldqa.catalog.load import shipped_catalog
from fieldqa.model.citation import cite
from fieldqa.model.display import Display
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message

CHINESE = Display(language="zh_TW")


def test_in_english_every_shipped_citation_reads_as_it_is_written():
    sources = {table.source for product in shipped_catalog().products for table in product_tables(product)}
    assert len(sources) > 100
    assert {source: str(cite(source)) for source in sources if str(cite(source)) != source} == {}


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("ESR-3814, January 2021, Table 11, note 2", "ESR-3814，2021 年 1 月，表 11，註 2"),
        ("ESR-3013, April 2011, Tables 18 and 19 and Figure 5", "ESR-3013，2011 年 4 月，表 18 及 19 及 圖 5"),
        ("ESR-2322, 2007, sections 5.2 and 5.3; Tables 31 to 33", "ESR-2322，2007，第 5.2 及 5.3 節；表 31 至 33"),
        ("A maker's {own} sheet of times and depths", "A maker's {own} sheet of times and depths"),
        ("a, " * 2000 + "b", "a, " * 2000 + "b"),
    ],
    ids=range(5),
)
def test_the_ordinary_words_of_a_citation_are_translated(source, shown):
    assert CHINESE.text(cite(source)) == shown


def test_a_stored_finding_shows_in_its_readers_language():
    stored = Finding("cleaning", Message("The hole was not cleaned."), "ESR-2322, 2007, Figure 5").to_json()
    shown = Finding.from_json(stored).shown(CHINESE)
    assert (shown["title"], shown["message"], shown["source"]) == ("清孔", "未清孔。", "ESR-2322，2007，圖 5")
