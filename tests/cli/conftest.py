import numpy as np
import pytest
import soundfile

from lungpress.cli.main import main


@pytest.fixture
def lungpress(tmp_path, monkeypatch, capsys):
    """Runs a command in this process, in an empty folder. Gives its exit code, output and messages."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")
    # The bar appears after a second, so with it the messages would depend on the machine's speed.
    monkeypatch.setattr("lungpress.base.parallel.tqdm", lambda results, **_: results)

    def run(*arguments):
        try:
            code = main([str(each) for each in arguments])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def record(tmp_path):
    """Writes tones of 300 Hz, 450 Hz and so on, one a channel, over faint noise. Returns the samples."""

    def record(name, *, seconds=2.0, rate=4000, channels=1, level=0.3, hz=300):
        time = np.arange(round(seconds * rate))[:, None] / rate
        noise = np.random.default_rng(0).normal(0, 0.003, (len(time), channels))
        samples = level * (np.sin(2 * np.pi * hz * time * (1 + np.arange(channels) / 2)) + noise)
        (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            soundfile.write(file, samples, rate, "FLOAT", format="WAV")
        return samples

    return record
