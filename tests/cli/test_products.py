import json
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.workspace import open_workspace
from fieldqa.store.site_tables import ProductFile
from tests.catalog.products import INVENTED, INVENTED_FILE, edited, invented


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("FIELDQA_DATA", str(tmp_path / "data"))
    monkeypatch.delenv("FIELDQA_DATABASE_URL", raising=False)
    return tmp_path / "data"


def products(*arguments):
    return CliRunner().invoke(main, ["products", *map(str, arguments)])


def test_the_list_shows_each_edition_and_makes_no_data_folder(data):
    result = products()
    assert result.exit_code == 0
    assert "HIT-RE 500 V3, ESR-3814, January 2021" in result.stdout
    assert not data.exists()


def test_uploaded_products_are_listed_with_the_shipped_ones(data):
    with open_workspace().write() as session:
        session.add(ProductFile(id=invented().id, uploaded_at=datetime.now(UTC), uploaded_by="admin", text=INVENTED))
    listed = {each["approval"]: each for each in json.loads(products("--json").stdout)}
    assert (listed["ESR-3013"]["shipped"], listed["EX-100"]["shipped"]) == (True, False)
    assert listed["EX-100"]["methods"] == ["anchor"]
    assert listed["EX-100"]["sizes"][0] == {"element": "rod", "size": "1/2", "steels": ["A193 B7"]}


def test_a_sound_file_passes_with_its_assumed_and_missing_values_counted():
    result = products("check", INVENTED_FILE)
    assert result.exit_code == 0
    assert "Values assumed: 2. Values missing: 1." in result.stdout


def test_a_faulty_file_exits_2_and_names_every_key(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text(edited(("cycles = 4", "cycles = 0"), ("10640", "nan")), encoding="utf-8")
    result = products("check", file)
    assert result.exit_code == 2
    assert "mine.toml, cleaning.cycles: " in result.stderr
    assert "mine.toml, family[1].steel[1].shear.lb[1/2]: " in result.stderr


def test_a_file_in_another_encoding_is_refused(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text(INVENTED, encoding="utf-16")
    result = products("check", file)
    assert (result.exit_code, "UTF-8" in result.stderr) == (2, True)
