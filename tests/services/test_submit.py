import base64
import io
from datetime import UTC, datetime, timedelta
from uuid import uuid4

import pytest
from PIL import Image
from sqlmodel import func, select

from fieldqa.model.errors import InputError
from fieldqa.services import bulk
from fieldqa.services.errors import Conflict, Forbidden
from fieldqa.services.submit import submit, submit_all, sync
from fieldqa.services.workspace import open_workspace
from fieldqa.store.tables import Attachment, Blob, Entry, Installation
from tests.samples import READING, codes, picture


def entry(tag, envelope=None, **values):
    data = {"tag": tag, "detail": "A1", "values": READING | values}
    return {"id": str(uuid4()), "format": 1, "kind": "observation", "data": data, **(envelope or {})}


def count(workspace, table):
    with workspace.read() as session:
        return session.exec(select(func.count()).select_from(table)).one()


def test_the_same_entry_again_is_acknowledged_and_stored_once(inspector, workspace):
    sent = entry("A")
    before = count(workspace, Entry)
    receipts = sync(inspector, [sent, sent]) + sync(inspector, [sent])
    assert [receipt.status for receipt in receipts] == ["stored", "duplicate", "duplicate"]
    assert receipts[2].installation.state == "pass"
    assert count(workspace, Entry) == before + 1


def test_other_content_under_the_same_id_is_a_conflict(inspector):
    sent = entry("A")
    other = entry("A", embedment="7") | {"id": sent["id"]}
    assert [receipt.status for receipt in sync(inspector, [sent, other])] == ["stored", "conflict"]
    with pytest.raises(Conflict):
        submit_all(inspector, [other])


def test_a_rejected_entry_holds_up_no_other(inspector):
    bad = [entry("B", embedment="deep"), entry("D", replaces="NO-SUCH-TAG"), entry("F") | {"format": 2}]
    receipts = sync(inspector, [entry("A"), bad[0], entry("C"), bad[1], bad[2], entry("E")])
    assert [receipt.status[0] for receipt in receipts] == list("srsrrs")
    assert [receipt.error.faults[0].field for receipt in receipts if receipt.error] == [
        "embedment",
        "replaces",
        "format",
    ]
    assert receipts[4].id == bad[2]["id"]


def test_all_or_nothing_stores_nothing_of_a_bad_set(inspector, workspace):
    with pytest.raises(InputError):
        submit_all(inspector, [entry("A"), entry("B", embedment="deep")])
    assert count(workspace, Installation) == 1


@pytest.mark.parametrize(
    ("device_time", "clock_error"),
    [("2001-01-01T00:00:00Z", 0), ("2099-01-01T00:00:00Z", 0), (None, 3600), ("0001-01-01T00:00:00+10:00", 0)],
)
def test_a_doubtful_clock_is_a_finding_and_never_gives_cured(inspector, device_time, clock_error):
    sent_at = datetime.now(UTC) - timedelta(seconds=clock_error)
    [receipt] = sync(inspector, [entry("A", {"device_time": device_time})], sent_at)
    assert (codes(receipt.installation), receipt.installation.load_after) == ({"time-order"}, None)


def test_correcting_the_times_clears_the_doubt(inspector):
    sync(inspector, [entry("A", {"clock_doubtful": True})])
    times = {name: READING[name] for name in ("injected_at", "set_at")}
    row = submit(inspector, "correction", {"tag": "A", "values": times, "reason": "From the paper log"}).installation
    assert (row.state, row.load_after.hour) == ("pass", 22)


def test_a_photo_is_stored_upright_and_scaled_down(inspector, workspace):
    exif, encoded = Image.Exif(), io.BytesIO()
    exif[0x0112] = 6  # taken with the camera on its side
    Image.new("RGB", (4000, 3000)).save(encoded, "JPEG", exif=exif)
    receipt = submit(inspector, "photo", {"tag": "FIRST", "image": base64.b64encode(encoded.getvalue()).decode()})
    with workspace.read() as session:
        blob = session.get(Blob, session.get(Attachment, receipt.id).blob_id)
    assert Image.open(io.BytesIO(blob.data)).size == (1536, 2048)


@pytest.mark.parametrize("content", [b"<svg xmlns='http://www.w3.org/2000/svg'/>", base64.b64decode(picture())[:400]])
def test_a_file_that_is_not_a_whole_picture_is_refused(inspector, content):
    with pytest.raises(InputError, match="not a whole"):
        submit(inspector, "photo", {"tag": "FIRST", "image": base64.b64encode(content).decode()})


def test_a_small_file_with_too_many_pixels_is_refused(inspector):
    encoded = io.BytesIO()
    Image.new("1", (10_000, 10_000)).save(encoded, "PNG")
    with pytest.raises(InputError, match="million pixels"):
        submit(inspector, "photo", {"tag": "FIRST", "image": base64.b64encode(encoded.getvalue()).decode()})


def test_a_contractor_cannot_sign_as_the_inspector(inspector, access):
    data = {"day": "2026-03-02", "name": "Crew 1", "capacity": "inspector", "image": picture(format="PNG")}
    with pytest.raises(Forbidden):
        submit(access("contractor"), "signature", data)
    assert submit(access("contractor"), "signature", data | {"capacity": "contractor"}).status == "stored"


def test_a_long_import_that_is_cut_short_is_finished_at_the_next_start(inspector, workspace, monkeypatch):
    for name, value in (("ONE_TRANSACTION", 5), ("CHUNK", 4), ("_ABANDONED_AFTER", 0)):
        monkeypatch.setattr(bulk, name, value)

    def die(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        bulk.submit_bulk(inspector, (entry(f"B-{number}") for number in range(10)), die)
    assert count(workspace, Installation) == 1 + 4
    open_workspace().database.close()
    assert count(workspace, Installation) == 1 + 10
