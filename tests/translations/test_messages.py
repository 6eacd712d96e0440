import re

import pytest

from fieldqa.model.language import translations
from fieldqa.translations.extract import find_messages
from fieldqa.translations.update import TRANSLATED, read_translations

# A stray % or brace breaks the formatting, and a page takes a translation's quotes and brackets as markup.
MARKS = re.compile(r'%\(\w+\)[sd]|%%|\{\w+\}|[%{}<>"]')


@pytest.fixture(scope="module")
def messages():
    return find_messages()


@pytest.mark.parametrize(
    "text",
    [
        "Not recorded: {column}.",  # Message
        "Hole cleaning",  # N_
        "The token is revoked.",  # gettext
        "Compare %(project)s",  # a template
        "{edition}. The instructions on the pack govern.",  # a script
        "The table could not be read.",  # a product file's note
        "table of working and cure times",  # part of a citation
    ],
)
def test_every_kind_of_source_is_searched(messages, text):
    assert text in messages


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_is_translated(messages, language):
    known = read_translations(language)
    assert [text for text in messages if not known.get(text)] == [], "run python -m fieldqa.translations.update"
    assert [text for text in messages if translations(language).gettext(text) != known[text]] == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_has_the_placeholders_of_its_source(language):
    pairs = read_translations(language).items()
    assert {text: said for text, said in pairs if said and set(MARKS.findall(said)) != set(MARKS.findall(text))} == {}
