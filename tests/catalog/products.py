from pathlib import Path

from fieldqa.catalog.load import load_product, shipped_catalog

INVENTED_FILE = Path(__file__).with_name("invented.toml")
INVENTED = INVENTED_FILE.read_text(encoding="utf-8")


def shipped(approval):
    return next(product for product in shipped_catalog().products if product.approval == approval)


def edited(*replacements):
    """The invented product's text, with each (old, new) pair replaced once."""
    text = INVENTED
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def invented(*replacements):
    return load_product(edited(*replacements))
