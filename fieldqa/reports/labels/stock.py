"""Label stock: the page, and where its labels lie. Sizes are in points."""

from dataclasses import dataclass

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message

inch, mm = 72.0, 72 / 25.4
LETTER, A4 = (8.5 * inch, 11 * inch), (210 * mm, 297 * mm)
MOST_OFFSET = 20  # mm


@dataclass(frozen=True)
class Stock:
    """A grid of labels centred on its page, as all of these are cut."""

    name: str
    page: tuple[float, float]
    label: tuple[float, float]
    across: int = 1
    down: int = 1
    gutter: float = 0

    @property
    def per_page(self) -> int:
        return self.across * self.down

    def corner(self, position: int) -> tuple[float, float]:
        """The bottom left of a label, counted from 0 along each row from the top left."""
        row, column = divmod(position, self.across)
        width, height = self.label
        left = (self.page[0] - self.across * width - (self.across - 1) * self.gutter) / 2
        top = (self.page[1] + self.down * height) / 2
        return left + column * (width + self.gutter), top - (row + 1) * height


@dataclass(frozen=True)
class Layout:
    """`start` is the first free label of a half-used sheet. The offsets are in millimetres."""

    stock: Stock
    start: int = 1
    right: float = 0
    down: float = 0

    def __post_init__(self) -> None:
        if not 1 <= self.start <= self.stock.per_page:
            message = Message("Give a whole number from {least} to {most}.", least=1, most=self.stock.per_page)
            raise InputError.at("start", message)
        for name, offset in (("right", self.right), ("down", self.down)):
            if not abs(offset) <= MOST_OFFSET:
                raise InputError.at(name, Message("An offset can be at most {most} mm either way.", most=MOST_OFFSET))


def _roll(name: str, width: float, height: float) -> Stock:
    return Stock(name, (width, height), (width, height))


STOCKS = {
    "letter-10": Stock("Letter, 4 × 2 in (Avery 5163)", LETTER, (4 * inch, 2 * inch), 2, 5, 3 / 16 * inch),
    "letter-14": Stock("Letter, 4 × 1-1/3 in (Avery 5162)", LETTER, (4 * inch, 4 / 3 * inch), 2, 7, 3 / 16 * inch),
    "letter-30": Stock("Letter, 2-5/8 × 1 in (Avery 5160)", LETTER, (2.625 * inch, inch), 3, 10, inch / 8),
    "a4-8": Stock("A4, 99.1 × 67.7 mm (Avery L7165)", A4, (99.1 * mm, 67.7 * mm), 2, 4, 2.5 * mm),
    "a4-14": Stock("A4, 99.1 × 38.1 mm (Avery L7163)", A4, (99.1 * mm, 38.1 * mm), 2, 7, 2.5 * mm),
    "a4-21": Stock("A4, 63.5 × 38.1 mm (Avery L7160)", A4, (63.5 * mm, 38.1 * mm), 3, 7, 2.5 * mm),
    "roll-4x2": _roll("4 × 2 in (Zebra)", 4 * inch, 2 * inch),
    "roll-2.25x1.25": _roll("2-1/4 × 1-1/4 in (Zebra, Dymo 30334)", 2.25 * inch, 1.25 * inch),
    "roll-89x36": _roll("89 × 36 mm (Dymo 99012)", 89 * mm, 36 * mm),
    "roll-62x29": _roll("62 × 29 mm (Brother DK-11209)", 62 * mm, 29 * mm),
    "roll-100x62": _roll("100 × 62 mm (Brother DK-11202)", 100 * mm, 62 * mm),
}
USUAL_STOCK = {"letter": "letter-10", "a4": "a4-14"}
