import base64
import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from fieldqa.model.errors import InputError
from fieldqa.services import pdf_pages
from fieldqa.services.access import OPERATOR
from fieldqa.services.attachments import get_attachment
from fieldqa.services.plans import add_plan, list_plans
from fieldqa.services.projects import create_project
from fieldqa.services.submit import submit
from tests import samples
from tests.web.reading import Page

PNG = base64.b64decode(samples.picture((400, 300), format="PNG"))
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def pdf(*colours, size=(1000, 100), **options):
    """One page of each colour."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=size, invariant=True, **options)
    for colour in colours:
        canvas.setFillColorRGB(*(part / 255 for part in colour))
        canvas.rect(0, 0, *size, stroke=0, fill=1)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def upload(user, project, content, filename="Level 2.pdf", **form):
    return user.post(f"/p/{project.id}/plans", data={"image": (io.BytesIO(content), filename), **form})


def drawings(access):
    return [(plan.name, Image.open(io.BytesIO(get_attachment(access, plan.id)[1]))) for plan, _ in list_plans(access)]


@pytest.fixture
def contractor(access):
    return access("contractor")


@pytest.fixture
def plan_id(contractor):
    for tag in ("A-10", "A-2", "A-1"):
        submit(contractor, "installation", {"tag": tag, "detail": "A1"})
    return add_plan(contractor, "Level 2", PNG)


def test_a_picture_is_known_by_its_content_and_named_after_its_file(client, project, contractor):
    user = client("contractor")
    assert "<h1>&lt;b&gt;Level 2</h1>" in user.get(upload(user, project, PNG, "<b>Level 2.pdf").location).text
    assert [(name, image.size) for name, image in drawings(contractor)] == [("<b>Level 2", (400, 300))]


@pytest.mark.parametrize("size", [(100, 10), (14400, 1440)])
def test_a_single_page_is_drawn_at_one_size_whatever_its_paper(client, project, contractor, size):
    upload(client("contractor"), project, pdf(RED, size=size), "scan.png", name="Roof")
    [(name, image)] = drawings(contractor)
    assert (name, image.size, image.getpixel((99, 99))) == ("Roof", (5000, 500), RED)


def test_one_page_of_several_is_chosen_and_a_second_tap_adds_nothing(client, project, contractor):
    user = client("contractor")
    chooser = upload(user, project, pdf(*[RED] * 12, GREEN, BLUE)).location
    assert "first=13" in user.get(chooser).text
    assert "Page 13 of 14 Page 14 of 14" in Page(user.get(f"{chooser}?first=13")).text
    for page in ("15", "0", "-1", "two", "9" * 5000):
        assert "Choose a page from 1 to 14" in user.post(chooser, data={"page": page}).text
    assert drawings(contractor) == []
    assert client("inspector").get(chooser).status_code == 404

    assert len({user.post(chooser, data={"page": "13"}).location for _ in range(2)}) == 1
    assert [(name, image.getpixel((99, 99))) for name, image in drawings(contractor)] == [("Level 2 (13)", GREEN)]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "not a whole JPEG"),
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a whole JPEG"),
        (PNG + bytes(25_000_000), "larger than 25 MB"),
        (pdf(RED)[:200], "cannot be drawn"),
        (pdf(RED, encrypt="secret"), "needs a password"),
    ],
    ids=["empty", "svg", "huge", "cut short", "locked"],
)
def test_a_bad_file_is_refused_with_the_reason(client, project, contractor, content, said):
    response = upload(client("contractor"), project, content, name="Roof")
    page = Page(response)
    assert (response.status_code, page.marked, page.fields["name"]) == (422, {"image"}, "Roof")
    assert said in page.text
    assert list_plans(contractor) == []


@pytest.mark.parametrize(("bound", "said"), [("MOST_SECONDS", "takes too long"), ("MOST_PDF_BYTES", "larger than")])
def test_a_pdf_is_bounded_in_time_and_bytes(monkeypatch, contractor, bound, said):
    monkeypatch.setattr(pdf_pages, bound, 0)
    with pytest.raises(InputError, match=said):
        add_plan(contractor, "Roof", pdf(RED))


def test_pdfs_drawn_at_once_do_not_disturb_each_other():
    def colour_of(colour):
        image = pdf_pages.draw_pages(pdf(colour), 1, 1, 100).images[1]
        return Image.open(io.BytesIO(base64.b64decode(image))).getpixel((5, 5))

    with ThreadPoolExecutor() as pool:
        assert list(pool.map(colour_of, (RED, GREEN, BLUE))) == [RED, GREEN, BLUE]


def test_pinning_offers_the_next_unpinned_tag_in_natural_order_and_starts_over(client, project, workspace, plan_id):
    user, here = client("contractor"), f"/p/{project.id}/plans"

    def pin(tag, plan=plan_id):
        return user.post(f"{here}/pin", data={"tag": tag, "plan": plan, "x": "0.25", "y": "1"}).json

    assert user.get(f"{here}/unpinned").json["next"]["tag"] == "A-1"
    assert user.get(f"{here}/unpinned?after=A-1").json["next"]["tag"] == "A-2"
    assert [pin(tag)["next"]["tag"] for tag in ("A-2", "A-10")] == ["A-10", "A-1"]
    assert pin("A-1")["next"] is None
    row = samples.stored(workspace, "A-1")
    assert (row.plan_id, row.pin_x, row.pin_y) == (plan_id, 0.25, 1)

    unpinned = pin("A-1", plan="")
    assert (unpinned["before"]["x"], unpinned["after"]["plan"], unpinned["next"]["tag"]) == (0.25, None, "A-1")


@pytest.mark.parametrize(
    "wrong", [{"tag": "B-9"}, {"tag": "\0"}, {"x": "1.01"}, {"x": "nan"}, {"y": ""}, {"plan": "other"}, {"plan": "\0x"}]
)
def test_a_bad_pin_is_refused(client, project, workspace, plan_id, wrong):
    form = {"tag": "A-1", "plan": plan_id, "x": "0.5", "y": "0.5"} | wrong
    response = client("contractor").post(f"/p/{project.id}/plans/pin", data=form)
    assert response.status_code == 422
    assert response.json["error"]
    assert samples.stored(workspace, "A-1").plan_id is None


def test_another_projects_plan_can_be_neither_seen_nor_pinned_on(client, project, workspace, plan_id):
    other = add_plan(create_project(workspace, OPERATOR, samples.PROJECT | {"name": "Other"}), "Theirs", PNG)
    user = client("contractor")
    assert user.get(f"/p/{project.id}/plans/{other}").status_code == 404
    form = {"tag": "A-1", "plan": other, "x": "0", "y": "0"}
    assert "no such plan" in user.post(f"/p/{project.id}/plans/pin", data=form).json["error"]
