"""Choices as people say them: by their stored name, their label in any language, or the site's own word."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from fieldqa.model.errors import InputError
from fieldqa.model.language import LANGUAGES, translations
from fieldqa.model.messages import Message
from fieldqa.model.terms import TERMS

# Words that could mean two choices are left out, so that they are refused: "vertical", "X", "water".
_SITE_WORDS = {
    "yes": "y, true, t, 1, 1.0, ✓, ✔, ☑, ✅, √, sí, s, verdadero, 是, 有",
    "no": "n, false, f, 0, 0.0, ✗, ✘, ❌, falso, 否, 無, 沒有",
    "none": "no, ninguno, ninguna, 無, 沒有",
    "far": "no edge, inf, infinite, ∞, lejos, lejano, 遠, 無邊距",
    "anchor": "anclaje, 錨栓, 化學錨栓",
    "rod": "all-thread, threaded bar, varilla roscada, 螺桿, 螺杆, 牙條",
    "insert": "internally threaded insert, inserto, manguito, 內牙套筒, 套筒",
    "rebar": "reinforcing bar, dowel, corrugado, barra corrugada, varilla corrugada, 鋼筋, 植筋",
    "hammer": "hammer drilled, hammer drilling, rotary hammer, roto-hammer, carbide, carbide bit, percusión, "
    "martillo, rotomartillo, 電鎚鑽, 電錘鑽, 電鎚, 鎚鑽",
    "hollow-bit": "hollow drill bit, hollow drill, vacuum bit, broca hueca, 中空鑽頭, 空心鑽頭",
    "core": "diamond core, diamond cored, diamond coring, diamond, core drill, core drilled, coring, "
    "corona de diamante, diamante, 鑽石鑽孔, 鑽石, 洗孔",
    "core-roughened": "diamond core roughened, diamond cored and roughened, core and roughened, cored roughened, "
    "roughened, 鑽石鑽孔打毛, 打毛",
    "dry": "seco, seca, 乾, 乾燥, 乾孔",
    "saturated": "wet, damp, moist, water-saturated, saturado, saturado de agua, húmedo, mojado, 濕, 溼, 潮濕, 飽和",
    "water-filled": "flooded, standing water, full of water, lleno de agua, 含水孔, 含水, 積水, 滿水",
    "submerged": "underwater, sumergido, 水下",
    "down": "downward, downwards, vertical down, floor, abajo, hacia abajo, 向下, 朝下",
    "horizontal": "horiz, wall, 水平",
    "up": "overhead, upward, upwards, vertical up, ceiling, arriba, hacia arriba, sobre cabeza, 向上, 朝上, 倒吊",
    "normal": "NWC, 常重",
    "lightweight": "LWC, sand-lightweight, all-lightweight, ligero, liviano, 輕質",
    "masonry": "CMU, brick, mampostería, 磚",
    "dry-interior": "interior, indoor, indoors, 室內",
    "exterior": "outdoor, outdoors, 室外, 戶外",
    "zinc-plated": "zinc, electroplated, cincado, 電鍍鋅",
    "galvanized": "galvanised, HDG, hot-dip galvanized, galvanizado, 熱浸鍍鋅",
    "left": "izquierda, 左",
    "right": "derecha, 右",
    "front": "frente, 前",
    "back": "atrás, 後",
    "air": "BBB, blow and brush, compressed air, aire, soplar cepillar soplar, 吹刷吹",
    "flush": "water flush, lavar cepillar lavar, 沖刷沖, 水洗",
    "flush-air": "flush and air, flush-brush-flush-blow-brush-blow, both, ambos",
    "continuous": "cont, continua, 連續, 全程",
    "periodic": "periódica, 定期, 抽查",
    "movement": "moved, slip, slipped, movimiento, 位移, 滑動",
    "bond": "pull-out, adherencia, 握裹, 握裹破壞",
    "concrete": "breakout, cone, hormigón, concreto, 混凝土, 混凝土破壞",
    "steel": "acero, 鋼材, 鋼材破壞",
    "proof": "施工後, 施工後拉拔試驗",
    "preconstruction": "施工前, 施工前拉拔試驗",
}
_COLUMN_WORDS = {
    "cracked": {
        "yes": "cracked, fisurado, agrietado, 開裂",
        "no": "uncracked, non-cracked, not cracked, no fisurado, 非開裂, 未開裂",
    },
    "failure": {"none": "no failure, held, sin falla, sin fallo, 無破壞, 未破壞"},
    "cleaning": {"none": "not cleaned, sin limpieza, 未清孔"},
}


def word_key(text: str) -> str:
    """A word without its case, accents, spacing and punctuation. A question mark stays: it changes the meaning."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return re.sub(r"[^\w?✓✔☑✅√✗✘❌∞]|_", "", letters)


def in_every_language(label: str) -> list[str]:
    return [translations(language).gettext(label) for language in LANGUAGES]


def unambiguous(meanings: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Each word's meaning, leaving out the words that have two."""
    found: dict[str, set[str]] = {}
    for word, meaning in meanings:
        found.setdefault(word, set()).add(meaning)
    return {word: next(iter(meant)) for word, meant in found.items() if word and len(meant) == 1}


def find_choice(text: str, name: str, choices: tuple[str, ...]) -> str | None:
    if text in choices:
        return text
    # Without its punctuation, -1 or .1 would pass for 1.
    if re.search(r"\d", text) and not re.search(r"[^\W\d]|^[01](\.0)?$", text):
        return None
    return _words(name, choices).get(word_key(text))


def parse_choice(text: str, name: str, choices: tuple[str, ...]) -> str:
    choice = find_choice(text, name, choices)
    if choice is None:
        raise InputError.at(None, Message("“{text}” is not one of: {choices}.", text=text, choices=choices))
    return choice


@cache
def _words(name: str, choices: tuple[str, ...]) -> dict[str, str]:
    site_words = unambiguous(
        (word_key(word), choice)
        for choice in choices
        for words in (_SITE_WORDS, _COLUMN_WORDS.get(name, {}))
        for word in words.get(choice, "").split(",")
    )
    labels = unambiguous(
        (word_key(label), choice) for choice in choices for label in in_every_language(TERMS.get(choice, choice))
    )
    return site_words | labels | {word_key(choice): choice for choice in choices}
