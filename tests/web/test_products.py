import io
import threading

import pytest

from fieldqa.catalog.load import load_product, shipped_catalog
from tests import samples
from tests.catalog.products import INVENTED, edited, next_edition, shipped


def upload(client, text):
    return client.post("/admin/products/new", data={"file": (io.BytesIO(text.encode()), "mine.toml")})


def test_every_shipped_product_is_listed_and_has_its_tables(client):
    viewer = client("viewer")
    index = viewer.get("/products").text
    for product in shipped_catalog().products:
        assert f"/products/{product.id}" in index
        page = viewer.get(f"/products/{product.id}").text
        assert product.edition in page and all(family.name in page for family in product.family)
    assert "Add a product file" not in index


def test_assumed_and_missing_values_are_marked(client):
    page = client("viewer").get(f"/products/{shipped('ESR-3814').id}").text
    assert '<td><span class="missing">Missing</span></td>' in page
    assert '<dd>2<span class="assumed"' in page and "Doubling the cure" in page


def test_a_downloaded_file_is_the_product(client):
    response = client("viewer").get(f"/products/{shipped('ETA-07/0260').id}/file")
    assert load_product(response.text).id == shipped("ETA-07/0260").id


@pytest.mark.parametrize("path", ["/products/unknown", "/products/unknown/file", "/products/%00"])
def test_an_unknown_product_is_not_found(client, path):
    assert client("viewer").get(path).status_code == 404


def test_an_uploaded_products_text_stays_text(client):
    admin = client("site-admin")
    response = upload(admin, edited(('name = "Example Bond 100"', 'name = "<b>植筋</b> 100"')))
    page = admin.get(response.location).text
    assert "&lt;b&gt;植筋&lt;/b&gt; 100" in page and "<b>" not in page
    assert admin.get(f"{response.location}/file").status_code == 200


def test_every_fault_is_shown_by_its_key(client):
    response = upload(client("site-admin"), edited(('"3000 psi"', '"3000"'), ("cycles", "cylces")))
    assert response.status_code == 422
    assert "<code>concrete.strength_min</code>" in response.text and "<code>cleaning.cylces</code>" in response.text


def test_a_projects_administrator_cannot_upload(client):
    assert upload(client("admin"), INVENTED).status_code == 403


def test_a_new_edition_leads_to_the_records_that_would_differ(client, project, inspector):
    samples.record(inspector, "L2-014", loaded_at="2026-03-02 17:00")
    address = upload(client("site-admin"), next_edition("ESR-3814", ('full = "6.5 h"', 'full = "12 h"'))).location
    engineer = client("engineer")
    assert "Compare Parking garage" in engineer.get(address).text
    assert "Parking garage" not in client("outsider").get(address).text
    assert "A newer edition" in engineer.get(f"/products/{shipped('ESR-3814').id}").text

    started = engineer.post(f"/p/{project.id}/editions", data={"product": address.rpartition("/")[2]})
    for thread in threading.enumerate():
        if thread.name == "job edition":
            thread.join()
    result = started.location.partition("next=")[2]
    page = engineer.get(result).text
    assert "L2-014" in page and "Full cure: 6 h 30 min → 12 h" in page
    assert client("viewer").get(result).status_code == 404
