"""Every product that a project may use, and which edition of each."""

from collections.abc import Iterable

from fieldqa.catalog.names import approval_key, name_key
from fieldqa.catalog.product import Product
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message


class Catalog:
    """Of two products with one id the first stays, so no later file can replace an edition."""

    def __init__(self, products: Iterable[Product], pins: Iterable[str] = ()) -> None:
        self._by_id: dict[str, Product] = {}
        for product in products:
            self._by_id.setdefault(product.id, product)
        self.products = tuple(self._by_id.values())
        self._pins = frozenset(pins)
        self._pinned: dict[frozenset[str], Catalog] = {}
        self._by_name = self._current_editions()

    def get(self, id: str) -> Product | None:
        return self._by_id.get(id)

    def find(self, name: str, approval: str | None = None) -> Product:
        """The pinned edition, else the newest. `approval` is needed where a product has two."""
        approvals = self._by_name.get(name_key(name))
        if not approvals:
            known = tuple(dict.fromkeys(product.name for product in self.products))
            message = Message("{name} is not in the catalog. Choose one of: {known}.", name=name, known=known)
            raise InputError.at("product", message)
        # A pin also settles the approval, so a second one added later cannot unsettle a stored detail.
        choices = [each for each in approvals.values() if each.id in self._pins] or list(approvals.values())
        if not approval and len(choices) == 1:
            return choices[0]
        if found := approvals.get(approval_key(approval or "")):
            return found
        known = tuple(product.approval for product in approvals.values())
        message = Message("Give the approval of {name} as one of: {known}.", name=name, known=known)
        raise InputError.at("approval", message)

    def pinned(self, *ids: str) -> "Catalog":
        """The same products, where these editions win over newer ones."""
        pins = frozenset(ids)
        if pins not in self._pinned:
            self._pinned[pins] = Catalog(self.products, pins)
        return self._pinned[pins]

    def _current_editions(self) -> dict[str, dict[str, Product]]:
        """By name, then approval. A later entry overwrites, so the winners come last."""
        current: dict[str, dict[str, Product]] = {}
        for product in sorted(self.products, key=lambda each: (each.id in self._pins, each.issued)):
            approval = approval_key(product.approval)
            for name in (product.name, *product.aliases):
                for key in (name_key(name), name_key(product.manufacturer + name)):
                    current.setdefault(key, {})[approval] = product
        return current
