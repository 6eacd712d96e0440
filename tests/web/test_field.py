import gzip
import json
import re

from fieldqa.paths import STATIC
from fieldqa.web.inline import inline_script, script_strings
from tests import samples


def test_the_label_page_is_one_small_response_that_holds_its_own_data(client, inspector):
    row = samples.record(inspector, "</script><b>T1")
    response = client("contractor").get(f"/i/{row.id}", headers={"Accept-Encoding": "gzip"})
    text = gzip.decompress(response.data).decode()
    data = json.loads(re.search('id="field-data">(.*?)</script>', text)[1])
    assert data["view"]["labels"][0]["tag"] == "</script><b>T1"
    assert not re.search('<script[^>]* src=|rel="stylesheet"', text)
    assert len(response.data) < 40_000  # under a second of slow 3G


def test_the_app_is_installable_and_everything_that_its_worker_caches_exists(client):
    visitor = client(None)
    manifest = visitor.get("/manifest.webmanifest").json
    settings = json.loads(visitor.get("/service-worker.js").text.split("\n")[0].removeprefix("const settings = ")[:-1])
    addresses = [*(icon["src"] for icon in manifest["icons"]), *settings["files"], *settings["scanner"]]
    assert (manifest["start_url"], manifest["display"]) == ("/field", "standalone")
    assert {visitor.get(address).status_code for address in addresses} == {200}


def test_modules_are_joined_once_each_after_their_imports(tmp_path):
    (tmp_path / "base.js").write_text("/** One. */\nexport const one = 1;\n")
    (tmp_path / "next.js").write_text('import { one } from "./base.js";\n// Two.\nexport const two = one + 1;\n')
    main = 'import { two } from "./next.js";\nimport { one } from "./base.js";\n  import("./late.js");\n'
    (tmp_path / "main.js").write_text(main)
    joined = 'const one = 1;\nconst two = one + 1;\nimport("/js/late.js");\n'
    assert inline_script(tmp_path / "main.js", "/js") == joined


def test_every_text_for_translation_is_a_literal_that_the_server_can_find():
    for script in (STATIC / "js" / "field").glob("*.js"):
        calls = re.findall(r"(?<!function )\bt\(\s*(.*)", script.read_text(encoding="utf-8"))
        texts = script_strings(script)
        assert [call for call in calls if call.split('"')[1:2] not in ([text] for text in texts)] == []
