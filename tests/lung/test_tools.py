"""The fuzzer, the training script, and real recordings."""

import numpy as np
import pytest
import soundfile

from lungpress.bench.comparison import score
from lungpress.bench.judges import fidelity_scores
from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Opus
from lungpress.scoring.codecs import summarise
from tests.lung.sounds import breath
from tools.fuzz_lung import fuzz
from tools.train_lung import train, training_paths
from tools.write_lung_tables import load_tables


def test_damaged_and_made_up_files_are_decoded_or_refused():
    outcomes = fuzz(600, seed=1)
    assert outcomes["decoded"] > 150
    assert outcomes["refused"] > 100


@pytest.mark.slow
def test_training_gives_tables_of_the_formats_shapes_that_predict_larger_points_after_large_ones(tmp_path):
    soundfile.write(path := tmp_path / "a.wav", breath(6), 4000, "FLOAT")
    tables, released = train([[path]], rounds=[(4, 200), (8, 600)]), load_tables("mode2")
    assert {name: (each.shape, each.dtype) for name, each in tables.items()} == {
        name: (each.shape, each.dtype) for name, each in released.items()
    }
    inputs = np.array([[size] * 7 + [300] for size in (0, 150, 300)])
    hidden = np.maximum(inputs @ tables["scale_weights"] + tables["scale_biases"][3], 0)
    assert (np.diff(hidden @ tables["scale_output_weights"]) > 0).all()


def test_no_training_patient_is_in_the_test_half(real_data):
    folder = real_data / "icbhi-unfiltered"
    rows = map(str.split, (folder / "ICBHI_challenge_train_test.txt").read_text().splitlines())
    tested = {name[:3] for name, side in rows if side == "test"}
    trained = {path.name[:3] for path in training_paths(folder)}
    assert len(trained) > 30
    assert not trained & tested


def test_real_recordings_at_4_kbps_beat_opus_at_8(real_data):
    paths = sorted((real_data / "icbhi-unfiltered").rglob("*.flac"))[::25]
    scores = fidelity_scores(
        score({path.stem: path for path in paths}, {"lung": LungCodec(4), "opus": Opus(8)})
    )
    ours, opus = summarise(scores).itertuples()
    assert scores.query("codec == 'lung'")["kbps"].max() <= 4
    assert ours.snr_db > opus.snr_db
    assert ours.mel_db < opus.mel_db
