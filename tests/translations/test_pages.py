import pytest

from tests.web.conftest import app, client, compiled_templates  # noqa: F401


@pytest.mark.parametrize(("accepted", "word"), [("zh-TW", "忘記密碼"), ("es-MX", "contraseña"), ("fr", "Forgot")])
def test_a_page_follows_the_browsers_language(client, accepted, word):  # noqa: F811
    assert word in client(None).get("/sign-in", headers={"Accept-Language": accepted}).text
