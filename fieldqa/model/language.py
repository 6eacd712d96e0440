"""The languages that fieldqa speaks."""

import gettext
from functools import cache

from fieldqa.paths import TRANSLATIONS

LANGUAGES = {"en": "English", "es": "Español", "zh_TW": "繁體中文"}


@cache
def translations(language: str) -> gettext.NullTranslations:
    return gettext.translation("messages", TRANSLATIONS, [language], fallback=True)
