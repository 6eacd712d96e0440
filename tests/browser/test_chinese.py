"""A whole Taiwanese job in Chinese, from an empty database to the final statement."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pypdfium2 as pdfium
import pytest
from playwright.sync_api import expect

from fieldqa.catalog.load import shipped_catalog
from fieldqa.services.links import setup_link
from tests.browser.field.site import confirm, enter, tap, verdict
from tests.browser.helpers import TABLET
from tests.reports.pdfs import picture, text_of
from tests.translations.english import english_in
from tests.web.people import PASSWORD

ALL_TEXT = """() => {
    const body = document.body.cloneNode(true);
    body.querySelectorAll('script, style, noscript, sub, #timezone').forEach(each => each.remove());
    const texts = [document.title], walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) texts.push(walker.currentNode.data);
    for (const name of ['aria-label', 'alt', 'title', 'placeholder', 'data-confirm'])
        body.querySelectorAll(`[${name}]`).forEach(each => texts.push(each.getAttribute(name)));
    return texts.join(' ');
}"""

DETAIL_CHOICES = {
    "product": "HIT-RE 500 V3",
    "method": "yield-table",
    "element": "rebar",
    "size": "D13",
    "steel": "SD420",
    "cracked": "no",
    "proof_rule": "taiwan-qc",
}
DETAIL_TEXTS = {"detail": "甲", "embedment": "200", "thickness": "400", "concrete_strength": "280"}
YESTERDAY = datetime.now(ZoneInfo("Asia/Taipei")).date() - timedelta(days=1)


class Walk:
    """One user's browser, and the English that it met on the way."""

    def __init__(self, page):
        self.page = page
        self.english = {}

    def read(self, text=None):
        """Hidden text counts too: folded sections, choices and what a screen reader says."""
        self.page.wait_for_load_state()
        if words := english_in(self.page.evaluate(ALL_TEXT) if text is None else text):
            self.english.setdefault(self.page.url + (" (PDF)" if text else ""), set()).update(words)

    def go(self, address):
        self.page.goto(address)
        self.read()

    def follow(self, name):
        with self.page.expect_navigation():
            main = self.page.locator("main")
            main.get_by_role("button", name=name).or_(main.get_by_role("link", name=name)).first.click()
        self.read()

    def fill(self, **texts):
        for name, text in texts.items():
            self.page.locator(f"[name={name}]").first.fill(text)

    def address_of(self, link):
        return self.page.get_by_role("link", name=link).get_attribute("href")

    def read_pdf(self, address):
        content = self.page.request.get(address, headers={"Accept-Language": "zh-TW"}).body()
        self.read(text_of(content))
        return content

    def expect_all_sent(self):
        expect(self.page.locator("#link")).to_have_text("已全部傳送", timeout=60_000)
        self.read()


@pytest.fixture
def walk(new_page):
    walk = Walk(new_page(TABLET, locale="zh-TW", timezone_id="Asia/Taipei"))
    yield walk
    assert walk.english == {}


def create_project(walk, workspace):
    page = walk.page
    walk.go(setup_link(workspace))
    page.get_by_label("姓名").fill("監造一")
    walk.fill(username="u1")
    for field in page.get_by_label("新密碼").all():
        field.fill(PASSWORD)
    walk.follow("儲存並登入")
    walk.follow("新增工程")
    walk.fill(name="校舍耐震補強工程")
    for name, choice in {"units": "kgf", "paper": "a4", "language": "zh_TW"}.items():
        page.select_option(f"#{name}", choice)
    expect(page.get_by_label("時區")).to_have_value("Asia/Taipei")
    for role in ("inspector", "engineer"):
        page.check(f"[name=roles][value={role}]")
    walk.follow("建立工程")
    return re.search(r"/p/[^/]+", page.url)[0]


def enter_detail(walk, project):
    page = walk.page
    walk.go(f"{project}/details/new")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    for name, choice in DETAIL_CHOICES.items():
        page.select_option(f"#{name}", choice)
    walk.fill(**DETAIL_TEXTS)
    page.check("[name=confirmed]")
    expect(page.locator("#preview h2 .badge")).to_have_text("合格")
    walk.read()
    walk.follow("儲存")
    return page.url


def install(walk, project, tag, **changes):
    """Yesterday's work, so that it has cured."""
    page = walk.page
    walk.go(f"{project}/installations")
    walk.follow(tag)
    walk.follow("現場記錄")
    tap(page, "全部同設計")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    times = {"injected_at": f"{YESTERDAY}T09:00", "set_at": f"{YESTERDAY}T09:02"}
    enter(page, base_temperature="25", lot="14802731", expiry="06/2037", installer="植筋一班", **times, **changes)
    walk.read()


def pull(walk, project):
    page = walk.page
    walk.go(f"{project}/proof")
    walk.follow("記錄試驗")
    enter(page, jack="千-1", hold="60 秒")
    confirm(page, "pressure")
    confirm(page, "failure")
    page.get_by_label("新增照片").set_input_files({"name": "1.jpg", "mimeType": "image/jpeg", "buffer": picture()})
    expect(page.locator(".photos img")).to_be_visible()
    walk.read()
    tap(page, "儲存試驗")
    expect(page.get_by_text("照片 1 張")).to_be_visible()
    walk.expect_all_sent()


def issue(walk, project, title):
    walk.go(f"{project}/reports")
    walk.follow(title)
    walk.follow("發行報告")
    walk.page.get_by_role("link", name="開啟 PDF").wait_for(timeout=60_000)
    walk.read()
    content = walk.read_pdf(walk.address_of("開啟 PDF"))
    assert {tuple(map(round, page.get_size())) for page in pdfium.PdfDocument(content)} <= {(595, 842), (842, 595)}
    assert title in text_of(content)
    return text_of(content)


def test_a_taiwanese_job_from_start_to_finish_shows_no_english(walk, workspace):
    page = walk.page
    project = create_project(walk, workspace)
    detail = enter_detail(walk, project)

    walk.go(f"{project}/people/jack")
    walk.fill(serial="千-1", capacity="20000 kgf", ram_area="20 cm2", calibrated_on=str(YESTERDAY))
    walk.follow("儲存")

    walk.go(f"{project}/installations/plan")
    walk.fill(first="柱-1", count="2")
    walk.follow("規劃施作點")
    with page.expect_response(re.compile("/printed")) as printed:
        tap(page, "產生 PDF")
    assert "鑽頭" in text_of(walk.read_pdf(printed.value.url))

    install(walk, project, "柱-1")
    tap(page, "簽署見證")
    expect(page.get_by_text("已簽署見證。")).to_be_visible()
    walk.expect_all_sent()
    expect(verdict(page)).to_have_text("合格")
    install(walk, project, "柱-2", rebar_hit="yes")
    tap(page, "儲存")
    expect(verdict(page)).to_be_visible()
    walk.expect_all_sent()
    expect(verdict(page)).to_have_text("待審查")

    pull(walk, project)
    pull(walk, project)

    walk.go(f"{project}/queue")
    walk.follow("柱-2")
    expect(page.get_by_text("鑽孔時碰到既有鋼筋。")).to_be_visible()
    page.check("[name=decision][value=accepted]")
    walk.fill(reason="既有鋼筋未受損。")
    walk.follow("簽署裁定")

    proof = issue(walk, project, "拉拔試驗報告")
    assert "全工程應試驗 2 支，已合格 2 支" in proof
    assert "5,334 kgf" in proof  # the Taiwan catalogue's yield force of a D13 bar in SD420
    assert "無未結事項" in issue(walk, project, "完工查驗聲明").replace(" ", "")
    for title in ("監造日報", "不符合事項報告"):
        issue(walk, project, title)

    walk.go(f"{detail}/card")
    walk.go(f"{detail}/worksheet")
    walk.read_pdf(walk.address_of("下載 PDF"))
    walk.go(f"{project}/installations")
    walk.follow("柱-2")
    walk.follow("更正紀錄")
    for rest in ("", "/details", "/proof/plans", "/proof/tests", "/proof/record", "/recall", "/plans", "/import"):
        walk.go(project + rest)
    for address in (f"{project}/members", "/account", "/admin/users", "/admin/firm", "/products", "/nowhere"):
        walk.go(address)
    for product in shipped_catalog().products:
        walk.go(f"/products/{product.id}")
    page.goto("/field")
    tap(page, "下載本工程供離線使用")
    expect(page.get_by_text("已存於此裝置")).to_be_visible()
    walk.read()
