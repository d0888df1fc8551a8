import re

import soundfile

import lungpress
from tests.tutorials import follow


def test_the_researchers_codec_is_scored_beside_lung(tmp_path):
    printed = follow("research", tmp_path)
    codecs = re.search(r"(?m)^codec +(.*)", printed)[1].split()
    rates = dict(zip(codecs, map(float, re.search(r"kbps +(.*)", printed)[1].split()), strict=True))
    assert 3.8 < rates["lung"] <= 4
    assert 0 < rates["zipped"] < 24  # six bits a sample
    assert "run_fine" in printed


def test_the_engineers_visit_is_sent_examined_and_archived(tmp_path):
    follow("engineering", tmp_path)
    sent, original = (tmp_path / name for name in ("outbox/left.lung", "visit/left.wav"))
    assert lungpress.info(sent.read_bytes()).tags["SITE"] == "left"
    assert soundfile.info(tmp_path / "heard.wav").frames == soundfile.info(original).frames
    assert (tmp_path / "restored/left.wav").read_bytes() == original.read_bytes()
    assert len((tmp_path / "visit.csv").read_text().splitlines()) == 3
    assert (tmp_path / "visit.html").stat().st_size > sent.stat().st_size
