"""The panel's page, in Chromium."""

import json
import os
import re
import secrets
import shutil
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from drawings import EVERY_LINE, NETWORKS, planned
from railroad import WAYSIDE, eventually, lacking, panel_address, wayside, wayside_json
from wayside.api import Railroad
from wayside.line.load import load_line
from wayside.panel.address import listen, token_for, url
from wayside.panel.server import serve
from wayside.panel.sources import Recorded
from wayside.runtime.playback import Playback

pytestmark = pytest.mark.slow
expect.set_options(timeout=40_000)


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        lacking("these need Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser):
    """It fails the test on any error in a script, or any request beyond the panel."""
    page, troubles = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("request", lambda each: each.url.startswith("http://127.0.0.1:") or troubles.append(each.url))
    yield page
    page.close()
    assert troubles == []


@contextmanager
def line_up(page, line):
    printed = wayside("up", line, "--detach", "--speed", 4, "--no-timetable", "--port", 0).stderr
    try:
        page.goto(panel_address(printed))
        yield int(re.search(r"process (\d+)", printed)[1])
    finally:
        wayside("down")


@contextmanager
def served(*arguments):
    with subprocess.Popen([WAYSIDE, "panel", *arguments], stderr=subprocess.PIPE, text=True) as process:
        try:
            yield panel_address(process.stderr.readline())
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def played():
    """Serves a record from a thread, since starting `wayside panel` takes longer than drawing most lines."""

    def play(record, listener, token, done):
        with listener:
            serve(Recorded(Playback(record)), listener, token, lambda: not done.is_set())

    @contextmanager
    def start(record):
        listener, token, done = listen(0), token_for(secrets.token_bytes()), threading.Event()
        address = url(listener.getsockname()[1], token)
        servers.append(threads.submit(play, record, listener, token, done))
        try:
            yield address
        finally:
            done.set()

    servers = []
    with ThreadPoolExecutor() as threads:
        yield start
    for server in servers:
        server.result()


def thing(page, address):
    return page.locator(f'[data-address="{address}"]').first


def test_a_signal_is_cleared_from_the_ctc_machine(page):
    with line_up(page, "ple-ctc"):
        page.get_by_role("link", name="CTC machine").click()
        expect(thing(page, "lamp/DF.70-stop")).to_have_attribute("data-lit", "true")
        page.get_by_label("lever/DF.70 right").click()
        expect(thing(page, "lamp/DF.exit-1-west")).to_have_attribute("data-lit", "true")
        page.get_by_label("button/DF.start").click()
        expect(page.locator(".recorders .code-line")).to_contain_text("control to DF")
        expect(thing(page, "lamp/DF.70-right")).to_have_attribute("data-lit", "true")
        assert wayside_json("get", "signal/DF.R70")["signal/DF.R70"]["aspect"] != "stop"


def test_a_broken_rail_is_found_by_why_and_the_page_outlives_its_panel(page):
    with line_up(page, "nyc-amsterdam") as pid:
        thing(page, "circuit/B3-2T").press("Enter")
        page.get_by_role("button", name="broken-rail").press("Enter")
        thing(page, "signal/B4-2").click()
        expect(page.locator(".why")).to_contain_text("there is a broken rail")
        page.get_by_role("link", name="Open the rack").click()
        page.locator(".shelves").get_by_role("link", name="B4-2BDR").click()
        expect(page.locator(".sheet h2")).to_have_text("B4-2BDR · ▼ down")
        page.get_by_label("front contact of B4-2TR").click()
        expect(page.locator(".sheet h2")).to_have_text("B4-2TR · ≈ 75")
        page.locator(".why").get_by_role("button", name="circuit/B3-2T").click()
        page.keyboard.press("1")

        os.kill(pid, signal.SIGKILL)
        expect(page.get_by_role("alert")).to_contain_text("The line is lost")
        assert all(each["up"] for each in wayside_json("status")["locations"])
        with served():
            expect(page.get_by_role("alert")).to_be_hidden()
            page.get_by_role("button", name="Repair").click()
            expect(thing(page, "signal/B4-2")).to_have_attribute("aria-label", re.compile("clear"))
            page.keyboard.press("Escape")
            page.get_by_role("button", name="Add a train").click()
            expect(thing(page, "train/X1")).to_be_visible()


def test_a_train_leaves_cars_and_backs_up_by_orders_from_the_inspector(page):
    with line_up(page, NETWORKS["oval"]):
        wayside("speed", 10)
        page.get_by_role("button", name="Add a train").click()
        train, cars = thing(page, "train/X1"), thing(page, "train/X1-cars")
        expect(train).to_contain_text("X1 ▸")
        expect(train.locator("path")).to_have_attribute("d", re.compile("L"))
        eventually(lambda: wayside_json("get", "train/X1")["train/X1"]["rear_ft"] > 0)
        train.press("Enter")
        page.get_by_label("Cars").fill("5")
        page.get_by_role("button", name="set out").click()
        expect(cars).to_have_class(re.compile(r"\bcars\b"))
        expect(cars).to_have_text("X1-cars")
        assert cars.locator("path").evaluate("body => body.getTotalLength()") > 1
        assert wayside_json("get", "train/X1-cars")["train/X1-cars"]["cars"] == 5
        page.get_by_role("button", name="reverse").click()
        expect(train).to_contain_text(re.compile("[◃▹]"))


def test_a_signal_leads_to_its_inductor_and_a_train_can_be_acknowledged(page):
    with line_up(page, "ple-lighting"):
        thing(page, "signal/5").press("Enter")
        page.get_by_role("button", name="inductor/5").click()
        page.get_by_role("button", name="inductor-open").click()
        expect(page.locator(".why")).to_contain_text("its winding is broken")
        page.keyboard.press("Escape")
        page.get_by_role("button", name="Add a train").click()
        expect(thing(page, "train/X1")).to_be_visible()
        wayside("speed", 0)
        thing(page, "train/X1").press("Enter")
        page.get_by_role("button", name="acknowledge").click()
        eventually(lambda: wayside_json("get", "train/X1")["train/X1"]["acknowledging"])


def test_a_record_plays_and_its_names_stay_text(page, tmp_path):
    title = "<img src=x onerror=alert(1)>"
    (line := tmp_path / "line.yaml").write_text(json.dumps(load_line("nyc-amsterdam").source | {"title": title}))
    with Railroad(line, record=tmp_path / "run.sqlite") as railroad:
        railroad.wait(60)
        railroad.fault("broken-rail", "circuit/B3-2T")
        railroad.wait(60)
    with served(tmp_path / "run.sqlite", "--port", "0") as address:
        page.goto(address)
        expect(page.locator("h1")).to_have_text(title)
        thing(page, "signal/B3-2").click()
        expect(page.locator(".why")).to_contain_text("is at Clear")
        page.get_by_role("slider").press("End")
        expect(page.locator(".why")).to_contain_text("broken rail")
        for view, part in (("Scope", ".trace"), ("Time and distance", ".grid"), ("Health", "td"), ("Tower", ".lever")):
            page.get_by_role("link", name=view).first.click()
            expect(page.locator(f"main {part}").first).to_be_attached()

        page.get_by_role("link", name="Trouble call").click()
        page.get_by_label("Seed").fill("1")
        page.get_by_role("button", name="Take a call").click()
        page.get_by_label("Address", exact=True).fill("circuit/B2-2T")
        page.get_by_role("button", name="Meter").click()
        expect(page.locator(".notebook")).to_contain_text("The relay gets 0.000 A")
        page.get_by_label("The fault at that address is").select_option("broken-rail")
        page.get_by_role("button", name="Answer").click()
        expect(page.locator(".notebook")).to_contain_text("Right.")


TOUCHING = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const boxes = (selector) => all(selector).map((each) => [each, each.getBoundingClientRect()]);
  const name = (each) => each.closest("[data-address]")?.dataset.address ?? each.textContent;
  const things = boxes(".plan .label, .plan .disc, .plan .pivot"), found = [];
  const middle = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  things.forEach(([one, a], index) => {
    for (const [other, b] of things.slice(0, index)) {
      const round = one.tagName === "circle" && other.tagName === "circle", [p, q] = [middle(a), middle(b)];
      const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const high = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      const touch = round ? Math.hypot(p[0] - q[0], p[1] - q[1]) < (a.width + b.width) / 2 - 1 : wide > 0 && high > 0;
      const alike = round || (one.matches(".disc") && other.matches(".disc"));
      if (touch && !(alike && name(one) === name(other))) found.push([name(one), name(other)]);
    }
  });
  const origin = document.querySelector(".plan").getBoundingClientRect();
  const rails = all(".plan .rail").map((each) => {
    const { x, y, width, height } = each.getBBox(), by = parseFloat(getComputedStyle(each).strokeWidth);
    return [each, (at) => at.x >= x - by && at.x <= x + width + by && at.y >= y - by && at.y <= y + height + by];
  });
  for (const [head, box] of boxes(".plan .disc")) {
    const [x, y] = middle(box), out = box.width / 2 - 1;
    const rim = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => (n * Math.PI) / 4)
      .map((angle) => new DOMPoint(x - origin.x + out * Math.cos(angle), y - origin.y + out * Math.sin(angle)));
    for (const [rail, near] of rails) {
      if (rim.some((at) => near(at) && rail.isPointInStroke(at))) found.push([name(head), name(rail)]);
    }
  }
  return found;
}"""


@pytest.mark.parametrize("line", EVERY_LINE)
def test_no_labels_signals_or_turnouts_overlap_at_any_zoom(page, played, tmp_path, line):
    (path := tmp_path / "line.yaml").write_text(json.dumps(planned(line).source))
    Railroad(path, record=tmp_path / "run.sqlite").close()
    with played(tmp_path / "run.sqlite") as address:
        page.goto(address)
        expect(page.locator(".label.house").first).not_to_be_empty()
        assert page.locator(".plan .head").count() >= sum(
            len(each.rest) for each in planned(line).track.signals.values()
        )
        page.locator(".canvas").focus()
        for keys in ("", "++", "++", "++"):
            for key in keys:
                page.keyboard.press(key)
            assert page.locator(".label").count() > (10 if len(planned(line).track.signals) > 15 else 0)
            assert page.evaluate(TOUCHING) == []
