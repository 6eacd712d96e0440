import os
import re
import signal
import socket
import ssl
import stat
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import urlencode, urlsplit

import pytest
import zxingcpp
from click.testing import CliRunner
from PIL import Image

from fieldqa.cli.main import main
from tests.serving import free_port, is_listening, serving, wait_until


def fetch(port, path, tls=None, form=None, cookie=""):
    connection = HTTPSConnection("127.0.0.1", port, context=tls) if tls else HTTPConnection("127.0.0.1", port)
    headers = {"Cookie": cookie, "Content-Type": "application/x-www-form-urlencoded"}
    try:
        connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        response = connection.getresponse()
        response.body = response.read()
        return response
    finally:
        connection.close()


def send_form(port, path, tls=None, **form):
    page = fetch(port, path, tls)
    token = re.search('name="csrf_token" value="(.+?)"', page.body.decode())[1]
    return fetch(port, path, tls, form | {"csrf_token": token}, page.headers["Set-Cookie"].partition(";")[0])


def trusting(server):
    """What a tablet has after the set-up steps."""
    context = ssl.create_default_context(cadata=fetch(server.port + 1, "/fieldqa-authority.crt").body)
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    return context


def refusal(*options):
    result = CliRunner().invoke(main, ["serve", *map(str, options)])
    assert result.exit_code == 2
    return result.output


def test_the_first_start_leads_to_making_the_administrator_and_later_ones_do_not():
    with serving() as server:
        link = urlsplit(server.printed(r"(http://\S+/welcome/\S+)"))
        assert link.netloc == f"127.0.0.1:{server.port}"
        password = {"password": "correct horse battery", "password_again": "correct horse battery"}
        assert send_form(server.port, link.path, username="admin", name="Admin 1", **password).status == 302
        assert not is_listening(server.port + 1)
    with serving() as server:
        assert "/welcome/" not in server.greeting


@pytest.mark.parametrize(("options", "below"), [([], 0), (["--lan"], 0), (["--lan"], 1)])
def test_a_busy_port_is_refused_before_anything_is_made(tmp_path, options, below):
    port = free_port()
    # As another fieldqa holds it.
    with socket.create_server(("127.0.0.1", port + below), reuse_port=True):
        said = refusal("--host", "127.0.0.1", "--port", port, *options)
    assert f"port {port + below}: Address already in use" in said
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize("stop", ["ctrl-c", "terminate", "kill"])
def test_stopping_frees_both_ports(workspace, stop):
    with serving("--lan") as server:
        fetch(server.port, "/sign-in", trusting(server))
        if stop == "ctrl-c":
            os.killpg(server.process.pid, signal.SIGINT)  # a terminal sends it to the whole group
        else:
            getattr(server.process, stop)()
        assert server.process.wait(60) == (-signal.SIGKILL if stop == "kill" else 0)
        assert server.process.stdout.read() == ""
        wait_until(lambda: not is_listening(server.port) and not is_listening(server.port + 1))


def test_the_demo_touches_no_real_data_and_is_kept_over_a_restart(tmp_path):
    real = {"FIELDQA_DATABASE_URL": f"sqlite:///{tmp_path}/real.sqlite"}
    with serving("--demo", **real) as server:
        password = server.printed(r"\n  demo +(\S+)")
        assert send_form(server.port, "/sign-in", username="demo", password=password).status == 302
    with serving("--demo", "--lan", port=server.port, **real) as server:
        assert send_form(server.port, "/sign-in", trusting(server), username="demo", password=password).status == 302
    assert not (tmp_path / "real.sqlite").exists()
    assert {path.name for path in (tmp_path / "data").iterdir()} == {f"demo-{server.port}", "https"}
    assert stat.S_IMODE((tmp_path / "data").stat().st_mode) == 0o700


def test_a_tablet_goes_from_the_qr_code_to_verified_https(workspace):
    with serving("--lan") as server:
        assert read_qr(server.greeting) == f"http://127.0.0.1:{server.port + 1}"
        assert workspace.base_url == f"https://127.0.0.1:{server.port}"
        steps = fetch(server.port + 1, "/").body.decode()
        assert f'href="{workspace.base_url}/field"' in steps
        printed = re.findall(r"(?m)^  ((?:[0-9A-F]{2} ?){8})$", server.greeting)
        assert len(printed) == 4
        assert "<br>".join(printed) in steps

        for version in (ssl.TLSVersion.TLSv1_2, ssl.TLSVersion.TLSv1_3):
            context = trusting(server)
            context.minimum_version = context.maximum_version = version
            cookie = fetch(server.port, urlsplit(server.printed(r"(\S+/welcome/\S+)")).path, context).headers[
                "Set-Cookie"
            ]
            assert cookie.startswith("__Host-fieldqa=")
            assert "; Secure" in cookie
        with pytest.raises(ssl.SSLCertVerificationError):
            fetch(server.port, "/sign-in", ssl.create_default_context())
        assert fetch(server.port + 1, "/sign-in").status == 404
        authority = fetch(server.port + 1, "/fieldqa-authority.crt").body

    # An output that cannot show a QR code still gets the address.
    with serving("--lan", PYTHONIOENCODING="cp1252") as again:
        assert fetch(again.port + 1, "/fieldqa-authority.crt").body == authority
        assert f"The address has changed: it was https://127.0.0.1:{server.port}" in again.greeting
        assert f"open http://127.0.0.1:{again.port + 1}" in again.greeting


def read_qr(greeting):
    lines = [line for line in greeting.splitlines() if set(line) & set("▀▄█")]
    image = Image.new("L", (len(lines[0]), 2 * len(lines) + 8), "white")
    for row, line in enumerate(lines, 2):
        for column, block in enumerate(line):
            for half, dark in enumerate(("▀█", "▄█")):
                image.putpixel((column, 2 * row + half), 0 if block in dark else 255)
    return zxingcpp.read_barcode(image.resize((image.width * 6, image.height * 6), Image.NEAREST)).text
