"""The languages that fieldqa speaks."""

import gettext
from functools import cache

from fieldqa.paths import TRANSLATIONS

LANGUAGES = {"en": "English", "es": "Español", "zh_TW": "繁體中文"}
# Flask-Babel looks for a language's translations under its full name, which for Chinese has the script.
FOLDERS = {language: language for language in LANGUAGES} | {"zh_TW": "zh_Hant_TW"}


@cache
def translations(language: str) -> gettext.NullTranslations:
    return gettext.translation("messages", TRANSLATIONS, [FOLDERS.get(language, language)], fallback=True)
