import hashlib
import io
import ssl
import subprocess
import threading
import time
import zipfile
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.datasets.fetch import RemoteFile, fetch_all
from lungpress.datasets.icbhi import ARCHIVE, Icbhi

BODY = b"PK" + np.random.default_rng(0).bytes(300_000)


class Host(BaseHTTPRequestHandler):
    """/<behaviour>/<name> serves the server's file of that name, well or badly."""

    def do_GET(self):
        _, behaviour, name = self.path.split("/")
        wanted = self.headers.get("Range")
        self.server.requests.append((behaviour, wanted))
        body, status, kind = self.server.files[name], 200, "application/octet-stream"
        if behaviour == "forbidden":
            return self.send_error(403)
        if behaviour.startswith("busy") and len(self.server.requests) < 3:
            self.send_response(429 if behaviour == "busy-7" else 503)
            if wait := behaviour.partition("-")[2]:
                self.send_header("Retry-After", formatdate(time.time() + 60) if wait == "date" else wait)
            return self.end_headers()
        if behaviour in ("html", "disguised"):
            body, kind = b"<!DOCTYPE html><p>Sign in", "text/html" if behaviour == "html" else kind
        if behaviour == "wrong":
            body = body[::-1]
        if wanted and behaviour in ("good", "flaky"):
            body, status = body[int(wanted.removeprefix("bytes=").rstrip("-")) :], 206
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:140_000] if behaviour in ("cut", "flaky") else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def pauses(monkeypatch):
    monkeypatch.setattr("lungpress.datasets.fetch.time.sleep", (taken := []).append)
    return taken


@pytest.fixture
def server(monkeypatch, pauses):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Host) as running:
        running.files, running.requests = {"a.zip": BODY}, []
        running.start = threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start
        yield running
        running.shutdown()


def remote(server, *behaviours, name="a.zip", scheme="http"):
    urls = [f"{scheme}://127.0.0.1:{server.server_port}/{behaviour}/{name}" for behaviour in behaviours]
    body = server.files[name]
    return RemoteFile(name=name, size_bytes=len(body), sha256=hashlib.sha256(body).hexdigest(), urls=urls)


@pytest.mark.parametrize("first", ["forbidden", "html", "disguised", "cut", "wrong"])
def test_a_mirror_takes_over(server, tmp_path, first):
    server.start()
    fetch_all([remote(server, first, "good")], tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["a.zip"]
    assert (tmp_path / "a.zip").read_bytes() == BODY
    assert server.requests[0][0] == first


@pytest.mark.parametrize(
    ("behaviour", "cause"),
    [
        ("forbidden", "403"),
        ("html", "HTML page"),
        ("disguised", "HTML page"),
        ("cut", "cut short"),
        ("wrong", "checksum"),
    ],
)
def test_a_failure_says_why_and_how_to_fetch_by_hand(server, tmp_path, behaviour, cause):
    server.start()
    file = remote(server, behaviour)
    with pytest.raises(LungpressError, match=cause) as error:
        fetch_all([file], tmp_path)
    assert all(words in str(error.value) for words in ("by hand", file.urls[0], file.sha256, str(tmp_path)))
    assert not (tmp_path / "a.zip").exists()


def test_a_body_cut_short_resumes_where_it_stopped(server, tmp_path):
    server.start()
    fetch_all([remote(server, "flaky")], tmp_path)
    assert (tmp_path / "a.zip").read_bytes() == BODY
    assert [wanted is None for _, wanted in server.requests] == [True, False, False]


@pytest.mark.parametrize(
    ("left", "requests"),
    [(BODY[:1000], ["bytes=1000-"]), (bytes(1000), ["bytes=1000-", None])],
    ids=["sound", "spoilt"],
)
def test_a_later_run_goes_on_from_what_is_left(server, tmp_path, left, requests):
    server.start()
    (tmp_path / "a.zip.part").write_bytes(left)
    for _ in range(2):  # the second finds the file whole, and asks for nothing
        fetch_all([remote(server, "good")], tmp_path)
    assert (tmp_path / "a.zip").read_bytes() == BODY
    assert [wanted for _, wanted in server.requests] == requests


def test_an_untrusted_certificate_is_refused(server, tmp_path):
    pem = tmp_path / "self-signed.pem"
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=127.0.0.1"
    subprocess.run([*make.split(), "-keyout", pem, "-out", pem], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.start()
    with pytest.raises(LungpressError, match="TLS certificate"):
        fetch_all([remote(server, "good", scheme="https")], tmp_path / "out")
    assert server.requests == []


@pytest.mark.parametrize(
    ("behaviour", "expected"), [("busy", [1, 2]), ("busy-7", [7, 7]), ("busy-date", [60, 60])]
)
def test_a_busy_host_is_asked_again_after_a_pause(server, tmp_path, pauses, behaviour, expected):
    server.start()
    fetch_all([remote(server, behaviour)], tmp_path)
    assert (tmp_path / "a.zip").read_bytes() == BODY
    assert pauses == pytest.approx(expected, rel=0.3)


def test_a_host_that_asks_for_a_day_gives_way_to_a_mirror(server, tmp_path, pauses):
    server.start()
    fetch_all([remote(server, "busy-86400", "good")], tmp_path)
    assert (pauses, [name for name, _ in server.requests]) == ([], ["busy-86400", "good"])


def test_a_failed_handshake_is_tried_again_and_not_blamed_on_a_certificate(server, tmp_path, pauses):
    server.start()
    with pytest.raises(LungpressError, match="connection failed") as error:
        fetch_all([remote(server, "good", scheme="https")], tmp_path)
    assert (pauses, "TLS certificate" in str(error.value)) == ([1, 2, 4], False)


def test_icbhi_is_fetched_unpacked_and_listed(server, cohort, tmp_path):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packing:
        for path in cohort.glob("1*"):
            packing.write(path, f"ICBHI_final_database/{path.name}")
    server.files = {
        ARCHIVE: archive.getvalue(),
        **{path.name: path.read_bytes() for path in cohort.glob("ICBHI*")},
    }
    server.start()
    dataset = Icbhi(files=[remote(server, "forbidden", "good", name=name) for name in server.files])
    manifest = dataset.load(workspace=tmp_path / "audio", downloads=tmp_path / "downloads")
    assert (manifest.copy, len(manifest.recordings)) == ("official", 17)
    assert set(manifest.recordings["side"]) == {"train", "test"}
