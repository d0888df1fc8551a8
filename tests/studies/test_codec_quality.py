import io

import pandas as pd

from lungpress.studies.codec_quality.figures import band_figure, rate_distortion_figure

ODD_NAME = r"$\mine$"
SCORES = pd.DataFrame(
    [
        ("a", "lung_4", "lung", 4, 24, 2),
        ("b", "lung_4", "lung", 4, 26, 1),
        ("a", "lung_1", "lung", 1, 12, 3),
        ("a", "flac", "flac", 40, 120, 0),
        ("a", ODD_NAME, ODD_NAME, 600, 5, 9),
    ],
    columns=["recording", "codec", "family", "kbps", "snr_db", "mel_db"],
).assign(bytes=1, ratio=1, prd=1, correlation=1)
BANDS = pd.concat(SCORES.assign(low_hz=hz, high_hz=2 * hz, level_db=SCORES["mel_db"]) for hz in (100, 200))


def legend(figure):
    figure.savefig(io.BytesIO(), format="svg")  # a name taken for mathematics would fail here
    return [text.get_text().replace(r"\$", "$") for text in figure.legends[0].texts]


def test_a_family_is_one_line_of_means_by_rising_rate():
    figure = rate_distortion_figure(SCORES)
    snr, mel = (axes.lines[0].get_xydata().tolist() for axes in figure.axes)
    assert (snr, mel) == ([[1, 12], [4, 25]], [[1, 3], [4, 1.5]])
    assert legend(figure) == [".lung", "FLAC, 1 file (lossless)", f"{ODD_NAME}, 1 file"]


def test_each_panel_shows_a_peer_as_it_was_set_for_that_measure():
    twice = SCORES[:2].assign(codec=["opus_8", "opus_mel_8"], family=["opus", "opus_mel"])
    lines = [
        [line.get_ydata().tolist() for line in axes.lines] for axes in rate_distortion_figure(twice).axes
    ]
    assert lines == [[[24]], [[1]]]


def test_bands_are_drawn_for_lossy_codecs_or_for_those_named():
    assert legend(band_figure(BANDS)) == [".lung at 4 kbit/s", ".lung at 1 kbit/s", ODD_NAME]
    figure = band_figure(BANDS, codecs=["lung_4"])
    assert [axes.lines[0].get_ydata().tolist() for axes in figure.axes] == [[25, 25], [1.5, 1.5]]
