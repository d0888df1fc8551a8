"""The fuzzer, the training script, and real recordings."""

import numpy as np
import pytest
import soundfile

from lungpress.codecs.lung_codec import LungCodec
from lungpress.codecs.standard import Opus
from lungpress.lung.encoder import BlockCoder
from lungpress.lung.payload import STEP_OF_ONE, Context, read_payload
from lungpress.lung.tables import TABLES_PATH, build_tables
from lungpress.scoring.codecs import score_codecs, summarise
from tests.lung.sounds import breath
from tools.fuzz_lung import fuzz
from tools.train_lung import train, training_paths


def test_damaged_and_made_up_files_are_decoded_or_refused():
    outcomes = fuzz(600, seed=1)
    assert outcomes["decoded"] > 150
    assert outcomes["refused"] > 100


def test_training_gives_tables_that_code_and_improve(tmp_path):
    pytest.importorskip("torch")
    soundfile.write(path := tmp_path / "a.wav", breath(3), 4000, "FLOAT")
    samples, sizes = breath(1.024, seed=1), []
    for rounds in ([(1, 8)], [(3, 200), (3, 300)]):
        tables = train([[path]], rounds=rounds)
        context = Context(0, 4000, 0.0, build_tables(tables))
        step = STEP_OF_ONE - 7 * 128
        draft = BlockCoder(samples, context, step, level=samples.std()).draft(step)
        np.testing.assert_array_equal(
            read_payload(context, draft.payload, len(samples)).points, draft.content.points
        )
        sizes.append(len(draft.payload))
    assert sizes[1] < 0.8 * sizes[0]
    with np.load(TABLES_PATH) as released:
        assert {name: released[name].shape for name in released} == {
            name: tables[name].shape for name in tables
        }


def test_no_training_patient_is_in_the_test_half(real_data):
    folder = real_data / "icbhi-unfiltered"
    rows = map(str.split, (folder / "ICBHI_challenge_train_test.txt").read_text().splitlines())
    tested = {name[:3] for name, side in rows if side == "test"}
    trained = {path.name[:3] for path in training_paths(folder, hold_out=False)}
    assert len(trained) > 30
    assert not trained & tested


def test_real_recordings_at_4_kbps_beat_opus_at_8(real_data):
    paths = sorted((real_data / "icbhi-unfiltered").rglob("*.flac"))[::25]
    scores = score_codecs({"lung": LungCodec(4), "opus": Opus(8)}, {path.stem: path for path in paths}).scores
    ours, opus = summarise(scores).itertuples()
    assert scores.query("codec == 'lung'")["kbps"].max() <= 4
    assert ours.snr_db > opus.snr_db + 5
    assert ours.mel_db < opus.mel_db
