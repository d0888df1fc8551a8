"""Take the manual's picture of a visit's page, on synthetic recordings: python -m tools.picture_visit."""

import io
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

import lungpress
from lungpress.cli.main import main as command
from lungpress.datasets.manifest import SYNTHETIC_MARKER
from lungpress.datasets.synthesis import Chest, Stethoscope, record

PICTURE = Path(__file__).parents[1] / "docs/pictures/visit.png"
STETHOSCOPE = Stethoscope("Synthetic", 4000, low_hz=30, high_hz=1200, resonance_hz=300, noise_level=0.01)
CHEST = Chest(
    cycle_seconds=3.2,
    inspiration_share=0.4,
    expiration_level=0.5,
    breath_corner_hz=250,
    crackle_chance=0,
    crackle_hz=400,
    wheeze_chance=0,
    wheeze_hz=420,
    heart_bpm=70,
    heart_level=2,
)
SITES = {  # the chance that a breath has crackles, and that it has a wheeze
    "right apex": (0, 0),
    "left apex": (0, 0),
    "right middle": (0, 0.9),
    "left middle": (0, 0),
    "right base": (1, 0),
    "left base": (1, 0.7),
}


def write_visit(folder: Path) -> None:
    folder.mkdir()
    (folder / SYNTHETIC_MARKER).touch()
    for number, (site, (crackles, wheezes)) in enumerate(SITES.items(), 1):
        chest = replace(CHEST, crackle_chance=crackles, wheeze_chance=wheezes)
        samples, _ = record(chest, STETHOSCOPE, seconds=20, tracheal=False, rng=np.random.default_rng(number))
        data = lungpress.compress(samples, STETHOSCOPE.sample_rate, kbps=8, tags={"SITE": site})
        (folder / f"{number}.lung").write_bytes(data)


def main() -> int:
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        sys.exit("chromium is not on PATH. Install it.")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        write_visit(folder := Path(scratch, "visit"))
        if failed := command(["examine", str(folder), "-o", str(path := Path(scratch, "visit.html"))]):
            return failed
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        page = browser.new_page(viewport={"width": 1280, "height": 920}, offline=True)
        page.goto(path.as_uri())
        page.add_style_tag(content="body { font-family: Inter, system-ui; }")  # where it is installed
        page.wait_for_selector("#page[aria-busy=false]")
        page.click(f"#row-{len(SITES) - 1} th")
        page.wait_for_selector("#view[aria-busy=false]")
        page.evaluate("scrollTo(0, 0)")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        browser.close()
    PICTURE.parent.mkdir(exist_ok=True)
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(PICTURE, optimize=True)
    print(f"{PICTURE}: {PICTURE.stat().st_size:,} bytes")
    return 0


if __name__ == "__main__":
    sys.exit(main())
