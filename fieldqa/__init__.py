"""Field records, checks and proof tests for adhesive anchors and post-installed rebar.

The names in `__all__` are the Python API, which docs/python.md describes; every module is private.
They load on first use, so that the command line starts at once.
"""

TYPE_CHECKING = False  # type checkers take this name as true; importing it would load `typing`
if TYPE_CHECKING:
    from fieldqa.checks.public import InputError, check_detail, check_installation, load_product, remedies, worksheet

__all__ = ["InputError", "check_detail", "check_installation", "load_product", "remedies", "worksheet"]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'fieldqa' has no attribute {name!r}")
    from fieldqa.checks import public

    return getattr(public, name)


def __dir__() -> list[str]:
    return __all__
