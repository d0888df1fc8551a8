"""Compress a long WAV file in the player and by the command: python -m benchmarks.player [--minutes 30].

The recording is synthetic. The page's time is that of all Chromium's processes, from choosing the file to its
picture. Exits with 1 if the median is over four times the command's, or if the page's own thread stalls.
"""

import argparse
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.long_recording import write_recording
from benchmarks.process import measure
from lungpress.cli.page import player_page

MAX_RATIO, MAX_STALL_SECONDS = 4, 0.25
OPENED = """() => new Promise((resolve) => {
  let [last, stall] = [performance.now(), 0];
  const timer = setInterval(() => {
    [stall, last] = [Math.max(stall, performance.now() - last), performance.now()];
    if (document.querySelector("[aria-busy=true]")) return;
    clearInterval(timer);
    resolve([stall / 1000, problem.textContent]);
  }, 50);
})"""


def on_the_page(browser: Browser, player: Path, recording: Path) -> tuple[float, float]:
    """Processor time, and the longest that a timer of 50 ms waited."""
    page, session = browser.new_page(offline=True), browser.new_browser_cdp_session()

    def spent() -> dict[int, float]:
        return {
            each["id"]: each["cpuTime"] for each in session.send("SystemInfo.getProcessInfo")["processInfo"]
        }

    page.goto(player.as_uri())
    page.wait_for_selector("#page[aria-busy=false]")
    page.wait_for_timeout(1000)  # for the browser's own start to end
    before = spent()
    page.set_input_files("#file", recording)
    stall, problem = page.evaluate(OPENED)
    seconds = sum(after - before.get(process, 0) for process, after in spent().items())
    if problem or not page.is_visible("#save"):
        sys.exit(f"The page failed. {problem}")
    page.close()
    return seconds, stall


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=int, default=30)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        sys.exit("chromium is not on PATH. Install it.")
    os.environ["LUNGPRESS_WORKERS"] = "1"  # as the page has
    print(f"{options.minutes} minutes of 16-bit WAV. Processor time, as the median of {options.runs} runs.\n")
    print("| Sample rate | Command | Page | Ratio | Longest stall |\n|---|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        player, recording, made = (Path(scratch, name) for name in ("player.html", "a.wav", "a.lung"))
        player.write_bytes(player_page())
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        for rate in (4000, 44_100):
            write_recording(recording, minutes=options.minutes, rate=rate)
            runs = [
                (
                    measure("lungpress", "compress", recording, "-o", made, "--force").seconds,
                    *on_the_page(browser, player, recording),
                )
                for _ in range(options.runs)
            ]
            command, page, stall = map(statistics.median, zip(*runs, strict=True))
            print(f"| {rate:,} Hz | {command:.1f} s | {page:.1f} s | {page / command:.1f} | {stall:.2f} s |")
            missed |= page > MAX_RATIO * command or stall > MAX_STALL_SECONDS
        browser.close()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
