import re
from pathlib import Path

from fieldqa.catalog.load import load_product, shipped_catalog, shipped_files

INVENTED_FILE = Path(__file__).with_name("invented.toml")
INVENTED = INVENTED_FILE.read_text(encoding="utf-8")


def shipped(approval):
    return next(product for product in shipped_catalog().products if product.approval == approval)


def edited(*replacements, text=INVENTED):
    """The invented product's text, with each (old, new) pair replaced once."""
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def invented(*replacements):
    return load_product(edited(*replacements))


def next_edition(approval, *replacements):
    """A shipped file as an invented later edition, with each (old, new) pair replaced once."""
    text = re.sub(r"(?m)^edition = .*\nissued = .*$", 'edition = "June 2030"\nissued = 2030-06-01', text_of(approval))
    return edited(*replacements, text=text)


def text_of(approval):
    return shipped_files()[shipped(approval)]
