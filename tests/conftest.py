import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest


@pytest.fixture(scope="session")
def real_data():
    """The folder that holds icbhi-filtered, icbhi-unfiltered, kauh and the other real copies."""
    folder = os.environ.get("LUNGPRESS_TEST_DATA")
    if not folder:
        pytest.skip("LUNGPRESS_TEST_DATA is not set")
    return Path(folder)


@pytest.fixture(scope="session")
def cohort(tmp_path_factory):
    """A small synthetic cohort in the ICBHI layout, with a labels.csv. Copy it before changing it."""
    from lungpress.datasets.demo import Demo

    folder = tmp_path_factory.mktemp("data") / "cohort"
    sizes = {"copd_patients": 5, "healthy_patients": 4, "pneumonia_patients": 3}
    Demo(**sizes, recordings_per_copd_patient=2, seconds=4.0).write(folder)
    return folder


@pytest.fixture(scope="session")
def make_examples():
    """Made-up patients, whose features hold their class (`signal`) and their identity (`quirk`)."""
    import numpy as np
    import pandas as pd

    from lungpress.datasets.examples import Examples

    def make(patients, *, recordings=2, copies=1, signal=0.0, quirk=1.0, values=12, seed=0):
        rng = np.random.default_rng(seed)
        rows, features = [], []
        for label, (diagnosis, count) in enumerate(patients.items()):
            for number in range(count):
                name = f"{seed}{diagnosis}{number}"
                centre = quirk * rng.normal(size=values) + signal * (np.arange(values) == label)
                person = {"patient": name, "group": name, "diagnosis": diagnosis, "age": rng.uniform(20, 80)}
                for recording in (f"{name}-{index}" for index in range(recordings)):
                    for view in ["plain"] + ["augmented"] * copies:
                        rows.append({**person, "recording": recording, "digest": recording, "view": view})
                        features.append(centre + 0.3 * rng.normal(size=values))
        table = pd.DataFrame(rows).assign(device="", in_paper_set=True)
        return Examples(table, {"x": np.array(features)})

    return make


@pytest.fixture
def dask_cluster(tmp_path_factory):
    """A scheduler and two workers on loopback, started as the manual says, outside any checkout."""
    folder, processes = tmp_path_factory.mktemp("cluster"), []

    def start(*arguments):
        options = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *arguments, *options, "--scheduler-file", "scheduler.json"]
        processes.append(subprocess.Popen(command, cwd=folder))

    try:
        start("scheduler", "--port", "0")
        while not ((file := folder / "scheduler.json").exists() and file.read_text().endswith("}")):
            assert processes[0].poll() is None
            time.sleep(0.1)
        for _ in range(2):
            start("worker", "--nthreads", "1", "--no-nanny")
        address = json.loads(file.read_text())["address"]
        yield SimpleNamespace(address=address, scheduler=processes[0], workers=processes[1:])
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.fixture(scope="module")
def chromium():
    """Headless, and with a made-up microphone."""
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    flags = ["--disable-gpu", "--disable-quic"]
    flags += ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        yield browser
        browser.close()


@pytest.fixture
def open_page(chromium):
    """Opens a file in Chromium. A script's error or a request for another file fails the test."""
    problems, pages = [], []

    def open_page(path, *, width=1280, script="", **options):
        page = chromium.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
        pages.append(page)
        own = (path.as_uri(), "data:", "blob:", "about:")
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("request", lambda asked: asked.url.startswith(own) or problems.append(asked.url))
        page.add_init_script(script)
        page.goto(path.as_uri())
        if options.get("java_script_enabled", True) and page.locator("script").count():
            page.wait_for_selector("[aria-busy=false]:not([aria-busy=true] *)")
        return page

    yield open_page
    for page in pages:
        page.context.close()
    assert not problems
