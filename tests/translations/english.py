"""Finding the English that is left in Chinese text."""

import re

# Products and standards, file formats, units, and the symbols of equations.
NOT_ENGLISH = re.compile(
    r"""fieldqa | Hilti | HIT | HIS | MAX | ESR | ETA | EOTA | ACI | ASD | ASTM | CBC | CSA | ICC | HCR
    | BSt | Class | III | Avery | Brother | Dymo | Zebra | Letter | iPad
    | API | CSV | Excel | HEIC | JPEG | PDF | PNG | SHA | TOML | TSV | WebP | xlsx | English | Español
    | kgf | MPa | psi | ksi | kip | min | max | Ktr | hef | lreq""",
    re.VERBOSE,
)
# Addresses, options, label codes, the time zone, symbols with a subscript, and codes with a digit in them.
NOT_WORDS = re.compile(r"http[!-~]+|--\w+|\b[A-Z]{4}-[A-Z]{4}\b|Asia/Taipei|\w*_[\w,]*|[\w-]*\d[\w-]*", re.ASCII)


def english_in(text):
    words = re.findall(r"[A-Za-zñ]{3,}", NOT_WORDS.sub(" ", text))
    return {word for word in words if not NOT_ENGLISH.fullmatch(word)}
