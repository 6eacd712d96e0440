"""Keys under which the usual spellings of a product, size or steel are the same."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

_FRACTION = re.compile(r"(?:(\d{1,3})[ -]+)?(\d{1,3})/([1-9]\d{0,2})")
_DECIMAL = re.compile(r"\d{1,9}(?:\.\d{1,6})?|\.\d{1,6}")
_STEEL_NOISE = re.compile(
    r"astm|iso\W*(?:898|3506)(?:-1)?|iso|din\W*488|din|can/csa|csa|cns\W*560|cns|sae"
    r"|grade|class|(?<![a-z])(?:gr|cl|ss)(?![a-z])|stainless|steel"
)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Letters and digits only: `HIT-RE500 v3` is `HIT-RE 500 V3`."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def approval_key(name: str) -> str:
    """`ICC-ES ESR-3814` is `ESR-3814`."""
    return name_key(name).removeprefix("icces").removeprefix("icc")


@lru_cache(maxsize=4096)
def steel_key(name: str) -> str:
    """Without the words that say nothing: `ASTM A193 Grade B7` is `A193 B7`."""
    return name_key(_STEEL_NOISE.sub(" ", _plain(name)))


@lru_cache(maxsize=4096)
def size_key(name: str) -> str:
    """`5/8"` and `0.625 in` are `5/8`; `No. 5` is `#5`; `φ16 mm` is `ø16`."""
    text = re.sub(r"^(?:no\.?|number|nr\.?)\s*", "#", _plain(name))
    text = re.sub(r"^(?:[φϕ⌀∅]|dia\.?)\s*", "ø", text)
    inches = re.sub(r"""\s*(?:"|''|”|′′|-?in\.?|-?inch(?:es)?)$""", "", text)
    if (number := exact_number(inches.removeprefix("ø") if inches != text else inches)) is not None:
        return f"{number}" if inches == text or number.denominator > 1 else f"{number}in"
    return re.sub(r"^([ømd]\d+)mm$", r"\1", re.sub(r"[\s-]", "", text))


@lru_cache(maxsize=4096)
def size_keys(element: str, name: str) -> tuple[str, ...]:
    """The keys that a typed size may stand for.

    A bare number on a rod is inches or millimetres; on a bar, a US number or millimetres.
    """
    key = size_key(name)
    if key.endswith("in"):
        return (key.removesuffix("in"),)
    found = re.fullmatch(r"(\d{1,3})(mm)?", key)
    if not found:
        return (key,)
    if element != "rebar":
        return (key, f"m{found[1]}")
    return (key, f"ø{found[1]}") if found[2] else (key, f"ø{key}", f"#{key}")


def exact_number(text: str) -> Fraction | None:
    """`1-1/4`, `1 1/4`, `5/8` or `0.625`. None for anything else."""
    if found := _FRACTION.fullmatch(text):
        return int(found[1] or 0) + Fraction(int(found[2]), int(found[3]))
    return Fraction(text) if _DECIMAL.fullmatch(text) else None


def _plain(text: str) -> str:
    # NFKC would turn 1¼ into 11/4.
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    plain = unicodedata.normalize("NFKC", spaced).replace("\N{FRACTION SLASH}", "/")
    return re.sub(r"[\u2010-\u2015]", "-", plain).casefold().strip()
