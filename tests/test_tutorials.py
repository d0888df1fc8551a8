import re

from tests.tutorials import follow


def test_the_researchers_codec_is_scored_beside_lung(tmp_path):
    printed = follow("research", tmp_path)
    codecs = re.search(r"(?m)^codec +(.*)", printed)[1].split()
    rates = dict(zip(codecs, map(float, re.search(r"kbps +(.*)", printed)[1].split()), strict=True))
    assert 3.8 < rates["lung"] <= 4
    assert 0 < rates["zipped"] < 24  # six bits a sample
    assert "run_fine" in printed
