"""The page of `lungpress examine -o`, in Chromium."""

import re

import pytest

import lungpress
from lungpress.cli.main import main
from lungpress.cli.visit import examination_page
from tests.lung.sounds import breath
from tests.web.pages import IDLE, PROBE, fits, tones, until, wav

SITES = ["right apex", "left apex", "right middle", "left middle", "right base", "left base"]


def timed(start, end, **more):
    return {"start_seconds": start, "end_seconds": end, **more}


def examined(name, site=None, *, crackling=(), **changes):
    """Five breaths of 4 s, of which those numbered in `crackling` have a mark."""
    return {
        "file": f"/ward/{name}",
        "seconds": 20.0,
        "tags": {"PATIENT": "A-102"} | ({"SITE": site} if site else {}),
        "usable": True,
        "reasons": [],
        "breaths_per_minute": 15.0,
        "breaths": [timed(4 * i, 4 * i + 4, crackles=i in crackling, wheezes=False) for i in range(5)],
        "crackles": {"found": len(crackling) > 1, "chance": 0.5, "breaths": len(crackling)},
        "wheezes": {"found": False, "chance": 0.001, "breaths": 0},
        "marks": [timed(4 * i + 1, 4 * i + 2, sound="crackles", chance=0.8) for i in crackling],
        "set_aside": [],
    } | changes


@pytest.fixture(scope="module")
def sound():
    """Breath i is a tone of 300 + 100 i Hz."""
    return lungpress.compress(tones(*((300 + 100 * i, 4) for i in range(5))), 4000)


@pytest.fixture
def open_visit(tmp_path, open_page, sound):
    def open_visit(files, **options):
        audio = [None if "error" in file else sound for file in files]
        (path := tmp_path / "visit.html").write_bytes(examination_page({"files": files}, audio))
        return open_page(path, script=PROBE, **options)

    return open_visit


def six():
    files = [examined(f"{i}.wav", site) for i, site in enumerate(SITES)]
    files[1] = examined("1.wav", SITES[1], crackling=[2], breaths_per_minute=None)
    files[3] |= {"usable": False, "reasons": ["Talking or crying. Wait for quiet, and record again."]}
    files[5] = examined(
        "5.wav", SITES[5], crackling=[1, 3], set_aside=[timed(16, 19, reason="handling noise")]
    )
    return files


def test_a_click_on_a_finding_plays_it_and_its_marks_lie_at_their_times(open_visit):
    page = open_visit(six())
    for hz in (400, 600, 400):
        page.click("#row-5 .finding")
        until(page, f"Math.abs(pitch() - {hz}) < 15")
    assert page.inner_text("#name") == "left base · 5.wav"
    until(page, IDLE)
    whole = page.locator("#pictures").bounding_box()
    for selector, span in [("#lane-crackles > :last-child", (13, 1)), ("#asides i", (16, 3))]:
        box = page.locator(selector).bounding_box()
        seconds = [20 * pixels / whole["width"] for pixels in (box["x"] - whole["x"], box["width"])]
        assert seconds == pytest.approx(span, abs=0.05)
    assert page.inner_text("#asides") == "Set aside: handling noise"

    page.focus("#lane-breaths > :first-child")
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    until(page, "Math.abs(pitch() - 500) < 15")
    assert page.locator("#lane-crackles .faint").count() == 0
    page.click("#row-1 th button")
    assert page.locator("#lane-crackles .faint").count() == 1  # a stray mark is no finding


def test_the_summary_needs_no_script(open_visit):
    files = [*six(), {"file": "/ward/6.wav", "error": "It is empty."}, examined("again.wav", "Right apex")]
    page = open_visit(files, java_script_enabled=False, width=360)
    assert page.inner_text("#headline") == (
        "Crackles: left base. No wheezes found in 6 usable recordings. "
        "Record again: left middle. Not read: 6.wav."
    )
    assert [" ".join(row.split()) for row in page.locator("tbody").all_inner_texts()] == [
        "right apex 15 not found not found",
        "Right apex 15 not found not found",
        "left apex unsure not found not found",
        "right middle 15 not found not found",
        "left middle Not usable. Talking or crying. Wait for quiet, and record again.",
        "right base 15 not found not found",
        "left base 15 2 of 5 not found",
        "6.wav Not read. It is empty.",
    ]
    for words in ("Scripts are off", "not a diagnosis", "model-labelled", "Patient: A-102"):
        assert words in page.inner_text("main")
    assert fits(page, 360)


def test_the_command_fits_six_recordings_of_20_s_in_500_kb(tmp_path, open_page):
    (folder := tmp_path / "visit").mkdir()
    for number in range(6):
        (folder / f"{number}.wav").write_bytes(wav(breath(20, rate=8000, seed=number), 8000))
    path = tmp_path / "visit.html"
    assert main(["examine", str(folder), "-o", str(path)]) == 0
    assert path.stat().st_size < 500_000
    page = open_page(path)
    assert (page.locator(".playable").count(), page.inner_text("#problem")) == (6, "")
    assert page.inner_text("#time") == "0:00.0 / 0:20.0"


def test_twelve_sites_print_on_one_sheet(open_visit):
    page = open_visit(
        [file | {"file": f"107_2b3_{i}l_mc_AKGC417L.wav", "tags": {}} for i, file in enumerate(2 * six())]
    )
    assert page.locator(".strip canvas").count() == 12
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1


def test_users_text_stays_text(open_visit):
    markup = '</script></title><!--"><img src=x onerror=alert(1)>$script\udcff' + "W" * 60
    name, shown = markup.replace("/", "|"), markup.replace("\udcff", "?")
    files = [
        examined(
            f"{name}/{i}", crackling=[1, 2], tags={"SITE": markup, "PATIENT": markup + i, markup: markup}
        )
        for i in "ab"
    ]
    page = open_visit([*files, {"file": f"/ward/{name}/<img>", "error": markup}], width=360)
    assert page.inner_text("#row-0 th button") == shown
    assert page.inner_text("#headline").startswith("Crackles: 2 of 3 recordings.")  # of two patients
    assert (page.evaluate("document.images.length"), fits(page, 360)) == (0, True)
    assert "/ward" not in page.content()
