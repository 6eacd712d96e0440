"""The site's products: those that ship, and the files that an administrator adds."""

import tomllib

from sqlalchemy.exc import IntegrityError

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.load import load_product, shipped_files
from fieldqa.catalog.names import approval_key, name_key
from fieldqa.catalog.product import Product
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import Actor
from fieldqa.services.accounts import require_admin
from fieldqa.services.errors import NotFound
from fieldqa.services.workspace import Workspace, now
from fieldqa.store.site_tables import ProductFile

MOST_BYTES = 2**20  # twenty times the largest shipped file


def find_product(workspace: Workspace, product_id: str) -> Product:
    if product := workspace.catalog().get(product_id):
        return product
    raise NotFound


def current_edition(catalog: Catalog, product: Product) -> Product:
    """The edition that new and revised details of this product take."""
    return catalog.find(product.name, product.approval)


def earlier_editions(catalog: Catalog, product: Product) -> list[Product]:
    """The editions that this one has replaced. None, unless it is the current one."""
    return [other for other in catalog.products if other is not product and current_edition(catalog, other) is product]


def upload_of(workspace: Workspace, product: Product) -> ProductFile | None:
    """None for a product that ships."""
    if product in shipped_files():
        return None
    with workspace.read() as session:
        return session.get(ProductFile, product.id)


def text_of(workspace: Workspace, product: Product) -> str:
    upload = upload_of(workspace, product)
    return upload.text if upload else shipped_files()[product]


def add_product(workspace: Workspace, actor: Actor, content: bytes) -> Product:
    """Add an edition for every project. The same file again adds nothing, and no stored verdict changes."""
    require_admin(actor)
    text = _decoded(content)
    product = load_product(text)
    catalog = workspace.catalog()
    if not catalog.get(product.id):
        _require_own_date(catalog, product)
        try:
            with workspace.write() as session:
                session.add(ProductFile(id=product.id, uploaded_at=now(), uploaded_by=actor.name, text=text))
        except IntegrityError:
            pass  # another upload of this edition was first, and is compared below
    stored = find_product(workspace, product.id)
    if tomllib.loads(text_of(workspace, stored)) != tomllib.loads(text):
        message = Message(
            "{product} under {citation} is already in the catalog with other values. "
            "Verdicts depend on it, so it cannot change: give this file a new edition.",
            product=stored.name,
            citation=stored.citation,
        )
        raise InputError.at("edition", message)
    return stored


def _decoded(content: bytes) -> str:
    if not content:
        raise InputError.at(None, Message("Choose a file."))
    if len(content) > MOST_BYTES:
        raise InputError.at(None, Message("The file is larger than {limit} MB.", limit=MOST_BYTES // 2**20))
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError.at(None, Message("The file is not UTF-8 text. Save it as UTF-8.")) from None


def _require_own_date(catalog: Catalog, product: Product) -> None:
    """The date of issue decides which edition is current, so two cannot share one."""
    for other in catalog.products:
        same = name_key(other.name) == name_key(product.name)
        if same and (approval_key(other.approval), other.issued) == (approval_key(product.approval), product.issued):
            message = Message(
                "The edition {edition} has this date too. Give the newer edition the later date.", edition=other.edition
            )
            raise InputError.at("issued", message)
