"""What the real server refuses."""

import http.client
import json
import re
from urllib.parse import urlsplit

import pytest

from upfit.reports.workbench.web.guard import MOST_BYTES

EDIT = json.dumps({"action": "set_text", "value": "name = 'Changed'"})


@pytest.fixture(scope="module")
def server(serve, tmp_path_factory):
    _, address = serve(folder := tmp_path_factory.mktemp("guarded"))
    return urlsplit(address), folder


@pytest.fixture
def ask(server):
    address, folder = server

    def request(path, body=None, headers=()):
        connection = http.client.HTTPConnection(address.hostname, address.port, timeout=60)
        path = path.replace("TOKEN", address.query.removeprefix("token="))
        connection.request("GET" if body is None else "POST", path, body, dict(headers))
        with connection.getresponse() as response:
            response.text = response.read().decode(errors="replace")
        connection.close()
        return response

    yield request
    assert not list(folder.iterdir())  # an edit that got through would have left a draft


def test_the_page_and_all_that_it_loads_come_from_this_server(server, ask):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{32}", server[0].geturl())
    page = ask("/?token=TOKEN")
    assert "default-src 'none'" in page.getheader("Content-Security-Policy")
    assert "unsafe" not in page.getheader("Content-Security-Policy")
    links = [link for link in re.findall(r'(?:src|href)="([^"]+)"', page.text) if not link.startswith("data:")]
    assert {ask(link).status for link in links} == {200}


@pytest.mark.parametrize("path", ["/", "/?token=", "/?token=wrong", "/?token=%C3%A9", "/static/main.js", "/act"])
def test_no_token_is_refused(ask, path):
    assert ask(path).status == ask(path, EDIT).status == 403


@pytest.mark.parametrize(
    "headers",
    [{"Host": "upfit.example"}, {"Origin": "http://upfit.example"}, {"Origin": "null"}, {"Origin": "http://127.0.0.1"}],
)
def test_another_host_or_origin_is_refused(ask, headers):
    assert ask("/?token=TOKEN", headers=headers).status == ask("/TOKEN/act", EDIT, headers).status == 403


@pytest.mark.parametrize("name", ["../command.py", "..%2Fcommand.py", "%2E%2E"])
def test_only_the_static_files_are_served(ask, name):
    assert ask(f"/TOKEN/static/{name}").status == 404


def test_an_oversized_request_is_refused_with_or_without_its_length(ask):
    assert ask("/TOKEN/act", b"", {"Content-Length": str(MOST_BYTES + 1)}).status == 413
    assert ask("/TOKEN/act", iter([EDIT.encode().ljust(MOST_BYTES + 1)])).status == 413


@pytest.mark.parametrize("body", ["{", '{"metres": 1e999}', '{"value": "\\ud800"}', '{"tab": {"width": -1}}'])
def test_a_malformed_request_is_refused(ask, body):
    assert ask("/TOKEN/act", body).status == 400
