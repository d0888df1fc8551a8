"""Looking and listening on the page of `lungpress player`, in Chromium."""

import numpy as np
import pytest

import lungpress
from lungpress.cli.main import main
from tests.lung.sounds import breath
from tests.web.pages import IDLE, IN_VIEW, drop, fits, is_dark, tones, until, wav

BRIGHTEST_HZ = """() => {
  const { width, height } = spectrogram;
  const { data } = spectrogram.getContext("2d").getImageData(width / 2, 0, 1, height);
  const greens = data.filter((_, i) => i % 4 === 1);
  return (height - 1 - greens.indexOf(Math.max(...greens))) * 2000 / height;
}"""


def lung(samples):
    return lungpress.compress(np.rint(samples * 32767) / 32768, 4000, lossless=True)


def drag(page, selector, start, end):
    """From one share of its width to another."""
    page.locator(selector).scroll_into_view_if_needed()
    box = page.locator(selector).bounding_box()
    page.mouse.move(box["x"] + start * box["width"], box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + end * box["width"], box["y"] + 20, steps=2)
    page.mouse.up()


def test_each_file_is_heard_at_its_own_level_from_wherever_one_seeks(player):
    quiet, loud = tones((300, 35), (900, 35), level=0.001), tones((500, 30), level=0.9)
    drop(player, {"quiet.lung": lungpress.compress(quiet, 4000), "loud.lung": lung(loud)})
    assert player.evaluate(BRIGHTEST_HZ) == pytest.approx(300, abs=20)
    player.click("#play")
    until(player, "Math.abs(pitch() - 300) < 15 && loudness() > 0.3 && loudness() < 0.5")
    assert player.evaluate("navigator.audioSession.type") == "playback"
    player.fill("#position", "51")
    until(player, f"Math.abs(pitch() - 900) < 15 && {IDLE}")
    assert player.evaluate(BRIGHTEST_HZ) == pytest.approx(900, abs=20)
    player.fill("#volume", "-20")
    until(player, "loudness() > 0.03 && loudness() < 0.05")
    player.fill("#position", "69.5")
    until(player, "play.textContent === 'Play' && time.textContent === '1:10.0 / 1:10.0'")

    player.fill("#volume", "30")
    player.click("#files >> text=loud.lung")
    player.click("#play")
    until(player, "Math.abs(pitch() - 500) < 15 && loudness() > 0.3")
    assert (player.evaluate("loudness()") < 0.5, player.inner_text("#gain")) == (True, "−7 dB")


def test_a_crackle_does_not_clip_at_any_volume(player):
    samples = 0.01 * breath(30)
    samples[200::400] = 0.9
    drop(player, {"a.lung": lung(samples)})
    player.fill("#volume", "30")
    player.click("#play")
    until(player, "position.valueAsNumber > 1 + 0 * (window.peak = Math.max(window.peak ?? 0, loudness()))")
    assert 0.8 < player.evaluate("peak") <= 0.901


def test_the_filters_choose_what_is_heard_and_rumble_sets_no_level(player):
    drop(player, {"a.lung": lung(tones((30, 60), level=0.5) + tones((600, 60), level=0.02))})
    player.click("#play")
    until(player, "Math.abs(pitch() - 600) < 10 && loudness() > 0.3")
    player.check("[value=bell]")
    until(player, "Math.abs(pitch() - 30) < 10 && loudness() > 0.7 && loudness() < 0.85")


def test_drag_wheel_and_arrows_move_the_view_and_leave_the_position(player):
    drop(player, {"a.lung": lung(breath(20))})
    player.fill("#position", "3")
    player.click("#zoom-in")
    assert player.evaluate(IN_VIEW) == [0, 10]
    drag(player, "#spectrum", 0.9, 0.4)
    assert player.evaluate(IN_VIEW) == pytest.approx([5, 10], abs=0.1)
    player.keyboard.press("ArrowRight")
    assert player.evaluate(IN_VIEW) == pytest.approx([7, 10], abs=0.1)
    player.mouse.wheel(0, 5000)
    until(player, f"{IN_VIEW}[0] === 10")
    assert player.locator("#axis span").all_inner_texts() == ["0:10", "0:15"]
    assert player.inner_text("#time") == "0:03.0 / 0:20.0"
    drag(player, "#spectrum", 0.2, 0.2)
    assert player.evaluate("position.valueAsNumber") == pytest.approx(12, abs=0.1)


def test_the_closest_view_shows_one_crackles_waveform(player):
    def crackle(seconds):
        return 0.5 * np.exp(-(((seconds - 7) / 0.003) ** 2)) * np.sin(2 * np.pi * 500 * (seconds - 7))

    drop(player, {"a.lung": lung(crackle(np.arange(40_000) / 4000))})
    player.fill("#position", "7")
    for _ in range(10):
        player.keyboard.press("+")
    until(player, IDLE)
    assert player.evaluate(IN_VIEW) == pytest.approx([6.99, 0.02])
    alpha = player.evaluate(
        """() => {
          const { width, height } = waveform;
          const { data } = waveform.getContext("2d").getImageData(0, 0, width, height);
          return [width, Array.from(data.filter((_, i) => i % 4 === 3))];
        }"""
    )
    ink = np.reshape(alpha[1], (-1, alpha[0]))
    drawn = -(np.arange(len(ink)) @ ink) / ink.sum(axis=0)
    assert np.corrcoef(drawn, crackle(6.99 + 0.02 * (np.arange(len(drawn)) + 0.5) / len(drawn)))[0, 1] > 0.99


def test_a_selection_plays_once_or_in_a_loop_and_slowly_at_its_pitch(player):
    drop(player, {"a.lung": lung(tones((300, 2), (700, 1), (300, 2)))})
    drag(player, "#wave", 0.44, 0.56)
    assert player.inner_text("#length").startswith(("59", "60"))
    player.click("#play")
    until(player, "play.textContent === 'Play' && Math.abs(position.valueAsNumber - 2.8) < 0.03")

    player.click("#loop")
    player.click("#slow")
    player.evaluate(
        """() => setInterval(() => loudness() > 0.3 && (window.heard ??= []).push(
          [tap.context.currentTime, position.valueAsNumber, pitch()]), 30)"""
    )
    player.click("#play")
    until(player, "window.heard?.filter((each, i) => each[1] < heard[i - 1]?.[1]).length >= 2")
    times, positions, pitches = np.transpose(player.evaluate("heard"))
    assert (positions.min() > 2.17, positions.max() < 2.83) == (True, True)
    assert pitches == pytest.approx(700, abs=15)
    starts = times - 2 * (positions - 2.2)  # of the round in which each was heard
    rounds = np.split(starts, np.flatnonzero(np.diff(positions) < 0) + 1)
    assert np.median(rounds[1]) - np.median(rounds[0]) == pytest.approx(2 * (0.6 + 0.3), abs=0.25)


def test_a_change_of_rate_keeps_place_channel_and_focus_and_is_this_files_alone(player):
    drop(player, {"a.wav": wav(np.c_[tones((300, 60)), tones((800, 60))])})
    player.select_option("#channel", index=1)
    player.fill("#position", "12")
    player.click("#play")
    player.focus("#kbps")
    player.select_option("#kbps", "1")
    until(player, f"{IDLE} && Math.abs(pitch() - 800) < 15")
    assert "At 1 kbit/s, faint crackles and wheezes may be lost" in player.inner_text("#notices")
    state = "[document.activeElement.id, channel.value, play.textContent, position.valueAsNumber >= 12]"
    assert player.evaluate(state) == ["kbps", "1", "Pause", True]
    drop(player, {"b.wav": wav(breath(3))})
    assert (player.input_value("#kbps"), player.inner_text("#notices")) == ("4", "")


def test_names_and_tags_stay_text(player):
    markup = "<img src=x onerror=alert(1)>" + "W" * 80
    drop(player, {markup: lungpress.compress(breath(1), 4000, tags={markup: markup, "__proto__": "kept"})})
    assert player.inner_text("#name") == markup
    assert player.locator("#facts dd").all_inner_texts()[-2:] == [markup, "kept"]
    assert (player.evaluate("document.images.length"), fits(player, 360)) == (0, True)


def test_it_follows_dark_mode_and_says_when_scripts_are_off(player_file, open_page):
    page = open_page(player_file, java_script_enabled=False)
    assert ("Scripts are off" in page.inner_text("main"), page.is_visible("#drop")) == (True, False)
    assert not is_dark(page)
    page.emulate_media(color_scheme="dark")
    assert is_dark(page)


def test_a_page_is_not_replaced_unasked(tmp_path):
    (page := tmp_path / "a.html").write_text("mine")
    assert (main(["player", "-o", str(page)]), page.read_text()) == (1, "mine")
    assert main(["player", "-o", str(page), "--force"]) == 0
