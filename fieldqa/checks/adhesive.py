"""The adhesive: in date, not open too long, and neither too cold nor too warm."""

from collections.abc import Iterator
from datetime import date

from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_PACK, check_day_order, check_range, missing
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import at_least, at_most, computed
from fieldqa.model.reading import Reading


def check_adhesive(row: Reading, product: Product | None, day: date | None) -> Iterator[Finding]:
    """`day` is the day of injection, in the project's zone."""
    if day and row.expiry and (day.year, day.month) > (row.expiry.year, row.expiry.month):
        last_day = row.expiry.last_day
        message = Message("The adhesive was injected on {found}, but expired on {limit}.", found=day, limit=last_day)
        yield Finding("adhesive-expired", message, THE_PACK, day, last_day)
    if product is None:
        return
    rule = product.adhesive
    if day and row.pack_opened:
        yield from check_day_order("pack_opened", row.pack_opened, day)
        found = computed((day - row.pack_opened).days * 86400, "duration")
        if not at_most(found.si, rule.open_pack_life.si):
            limit = rule.open_pack_life
            message = Message("The pack had been open for {found}; it keeps for {limit}.", found=found, limit=limit)
            yield Finding("pack-open-too-long", message, rule.source, found, limit)
    least, most = rule.temperature_min, rule.temperature_max
    if row.adhesive_temperature:
        yield from check_range(
            "adhesive-temperature", "adhesive_temperature", row.adhesive_temperature, least, most, rule.source
        )
    elif row.base_temperature and not at_least(row.base_temperature.si, least.si):
        yield missing("adhesive_temperature", cold_concrete(product), rule.source)


def cold_concrete(product: Product) -> Message:
    return Message("It is needed where the concrete is colder than {limit}.", limit=product.adhesive.temperature_min)
