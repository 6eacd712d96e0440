"""`python -m fieldqa.translations.update` brings each .po file in step with the source, and compiles it."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path

from babel.messages.pofile import read_po

from fieldqa.model.language import FOLDERS, LANGUAGES
from fieldqa.paths import TRANSLATIONS
from fieldqa.translations.compile import compile_translations
from fieldqa.translations.extract import find_messages

TRANSLATED = tuple(language for language in LANGUAGES if language != "en")
# Babel's writer would add the date and a translator's name, and so change the file at every run.
_HEADER = r"""# fieldqa in {name}. Model-translated; no native speaker has checked it.
msgid ""
msgstr ""
"Language: {language}\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"
"""


def read_translations(language: str) -> dict[str, str]:
    """What the .po file has for each message. A fuzzy translation counts as none."""
    if not _po_file(language).exists():
        return {}
    with _po_file(language).open("rb") as po:
        return {str(each.id): "" if each.fuzzy else str(each.string) for each in read_po(po) if each.id}


def write_translations(language: str, messages: Iterable[str], known: Mapping[str, str]) -> None:
    entries = (f"\nmsgid {_quoted(text)}\nmsgstr {_quoted(known.get(text, ''))}\n" for text in sorted(messages))
    header = _HEADER.format(name=LANGUAGES[language], language=language)
    _po_file(language).parent.mkdir(parents=True, exist_ok=True)
    _po_file(language).write_text(header + "".join(entries), encoding="utf-8", newline="\n")


def _po_file(language: str) -> Path:
    return TRANSLATIONS / FOLDERS[language] / "LC_MESSAGES" / "messages.po"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def main() -> None:
    messages = find_messages()
    for language in TRANSLATED:
        known = read_translations(language)
        write_translations(language, messages, known)
        print(f"{language}: {sum(not known.get(text) for text in messages)} of {len(messages)} to translate")
    compile_translations()


if __name__ == "__main__":
    main()
