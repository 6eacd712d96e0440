"""Turn a text file's bytes into text: UTF-8, UTF-16, Big5 or cp1252, and nothing guessed beyond."""

import codecs
import re

from fieldqa.model.messages import Message
from fieldqa.sheets.grid import refusal

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# "°F" and "ón" are valid Big5 too, so Western text is told by what it never holds: rare signs,
# a sign or capital accent in odd company, or a long run of accented letters.
_NOT_WESTERN = re.compile(
    "[¤¥¦¨¬¯¸¶ƒ†‡ˆ˜‰]|[À-ÖØ-öø-ÿ]{4}|[¡-¿][À-ÿ]{2}|[¡-¿×÷]{3}|[¡-ÿ][@\\\\^_`{}~]"
    "|(?<![0-9A-Za-z])[¡-¿À-Æ][¡-©«-¿]|[°®ªº¼½¾][À-ÿ]|Ã[¡-¿]"
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode(file: str, data: bytes) -> str:
    """The text with plain line ends, or an InputError that says how to save the file again."""
    text = _marked(data) if data.startswith(tuple(mark for mark, _ in _MARKS)) else _unmarked(data)
    if text is not None:
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if text is None or _CONTROL.search(text):
        message = Message(
            "The file is not text in UTF-8, UTF-16, Big5 or Windows-1252. "
            'Save it as "CSV UTF-8" or as an .xlsx workbook.'
        )
        raise refusal(file, message)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked(data: bytes) -> str | None:
    return _decoded(data, next(name for mark, name in _MARKS if data.startswith(mark)))


def _unmarked(data: bytes) -> str | None:
    start = data[:4096].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if even + odd > len(start) // 20:
        return _decoded(data, "utf-16-be" if even > odd else "utf-16-le")
    if (text := _decoded(data, "utf-8")) is not None:
        return text
    western, chinese = _decoded(data, "cp1252"), _decoded(data, "cp950")
    if western is not None and not _NOT_WESTERN.search(western):
        return western
    if chinese is not None and _mostly_common_characters(data):
        return chinese
    # One stray sign does not spoil a Western file, but a file full of them is in another script.
    if western is not None and not re.search("[\u00a1-\u00ff]{4}|Ã[¡-¿]|Â[°½]", western):
        return western
    return None


def _mostly_common_characters(data: bytes) -> bool:
    """Big5 keeps its everyday characters under lead bytes A1 to C6; other code pages do not."""
    leads = re.findall(rb"([\x81-\xfe]).", data[:1_000_000], re.DOTALL)
    return sum(b"\xa1" <= lead <= b"\xc6" for lead in leads) >= 0.85 * len(leads)


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
