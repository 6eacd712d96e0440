"""Finding a detail's element in a product's tables, and the notes that come with the product."""

from collections.abc import Iterable
from functools import lru_cache

from fieldqa.catalog.product import Product
from fieldqa.catalog.size import Size, Steel
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.terms import term

_CONDITIONS = {
    "fatigue": Message("Fatigue and shock loads are outside the approval."),
    "fire": Message("In fire-resistive construction, use is limited to the cases that the approval lists."),
    "temperature-swing": Message(
        "Not for concrete that can warm from 40 °F (4 °C) or less to 80 °F (27 °C) or more within 12 hours, "
        "as in direct sun."
    ),
}


def unknown_size(product: Product, element: str, name: str) -> Finding:
    sizes = tuple(size.name for size in product.sizes if size.element == element)
    if not sizes:
        message = Message("{product} is not approved with: {element}.", product=product.name, element=term(element))
        return Finding("not-approved", message, product.citation, term(element))
    message = Message("Size {found} is not approved. The approved sizes are {limit}.", found=name, limit=sizes)
    return Finding("not-approved", message, product.citation, name, sizes)


def unknown_steel(size: Size, name: str, steels: Iterable[Steel]) -> Finding:
    grades = tuple(steel.grade for steel in steels)
    message = Message(
        "Steel {found} is not approved in size {size}. The approved grades are {limit}.",
        found=name,
        size=size.name,
        limit=grades,
    )
    return Finding("not-approved", message, size.family.source, name, grades)


def assumption_findings(reasons: Iterable[str], source: str) -> list[Finding]:
    """A note for each value that the product file marks as not printed in its source."""
    messages = (Message("A value is assumed: {reason}", reason=Message(reason)) for reason in reasons)
    return [Finding("assumed", message, source) for message in messages]


@lru_cache(maxsize=256)
def condition_findings(product: Product) -> tuple[Finding, ...]:
    """The conditions of use that no record shows, for which the engineer answers."""
    return tuple(
        Finding("condition-of-use", _CONDITIONS[name], source)
        for name, source in product.conditions.items()
        if name in _CONDITIONS
    )
