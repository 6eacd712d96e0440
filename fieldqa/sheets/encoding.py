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
_CODE_PAGES = {"Big5": "cp950", "Windows-1252": "cp1252"}

# "°F" and "ón" are valid Big5 too, so Western text is told by what it never holds: rare signs,
# a sign or capital accent in odd company, or a long run of accented letters.
_NOT_WESTERN = re.compile(
    "[¤¥¦¨¬¯¸¶ƒ†‡ˆ˜‰]|[À-ÖØ-öø-ÿ]{4}|[¡-¿][À-ÿ]{2}|[¡-¿×÷]{3}|[¡-ÿ][@\\\\^_`{}~]"
    "|(?<![0-9A-Za-z])[¡-¿À-Æ][¡-©«-¿]|[°®ªº¼½¾][À-ÿ]|Ã[¡-¿]"
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


def decode(file: str, data: bytes) -> tuple[str, str | None]:
    """The text with plain line ends and the code page inferred for it, if any; or an InputError."""
    encoding = _unicode_encoding(data)
    code_page = None if encoding else _code_page(data)
    text = _decoded(data, encoding or _CODE_PAGES.get(code_page or "", "utf-8"))
    if text is not None:
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if text is None or _CONTROL.search(text):
        message = Message(
            "The file is not plain text in UTF-8, UTF-16, Big5 or Windows-1252. "
            "Save it as “CSV UTF-8” or as an .xlsx workbook."
        )
        raise refusal(file, message)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), code_page


def _unicode_encoding(data: bytes) -> str | None:
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    start = data[:4096].rstrip(b"\0")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if even + odd > len(start) // 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None if _decoded(data, "utf-8") is None else "utf-8"


def _code_page(data: bytes) -> str | None:
    western = _decoded(data, "cp1252")
    if western is not None and not _NOT_WESTERN.search(western):
        return "Windows-1252"
    if _decoded(data, "cp950") is not None and _mostly_common_characters(data):
        return "Big5"
    # One stray sign does not spoil a Western file, but a file full of them is in another script.
    if western is not None and not re.search("[\u00a1-\u00ff]{4}|Ã[¡-¿]|Â[°½]", western):
        return "Windows-1252"
    return None


def _mostly_common_characters(data: bytes) -> bool:
    """Big5 keeps its everyday characters under lead bytes A1 to C6; other code pages do not."""
    pairs = re.findall(rb"[\x81-\xfe].", data[:1_000_000], re.DOTALL)
    # Two in five of them end in an ASCII byte, which none does in Simplified Chinese or Korean.
    if len(set(pairs)) >= 12 and all(pair[1] > 0x7F for pair in pairs):
        return False
    return sum(0xA1 <= pair[0] <= 0xC6 for pair in pairs) >= 0.85 * len(pairs)


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
