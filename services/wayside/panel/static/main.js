// The page: its tabs, and whatever shows over every view.

import { chartView } from "./chart.js";
import { clockControls } from "./clock.js";
import { diagramView } from "./diagram.js";
import { html, say } from "./dom.js";
import { healthView } from "./health.js";
import { inspector } from "./inspector.js";
import { ask, connect, inspect, state, takeToken, watchers, watchRack } from "./line.js";
import { machineView } from "./machine.js";
import { rackView } from "./rack.js";
import { scopeView } from "./scope.js";
import { troubleView } from "./trouble.js";

const $ = (selector) => document.querySelector(selector);

function showLost() {
  $("#lost").hidden = !state.lost;
  say($("#lost"), `The line is lost: ${state.lost}. What is shown is stale. Trying again…`);
  document.body.classList.toggle("lost", Boolean(state.lost));
}

async function firstAnswer() {
  for (;;) {
    try {
      return await ask("line");
    } catch {
      state.lost = "the panel does not answer";
      showLost();
      await new Promise((resume) => setTimeout(resume, 1000));
    }
  }
}

takeToken();
const line = (state.line = await firstAnswer());
state.at = line.span?.[0] ?? 0;
document.title = `${line.name} · Wayside`;
say($("h1"), line.title);

const machineTitle = ({ office, name }) => office ? "CTC machine" : name === "keys" ? "Keys" : "Tower";

// A view is given the element to fill and what follows its name in the address. It returns its way to keep up to date.
const views = {
  track: ["Track", diagramView],
  ...(line.machines.length ? { machine: [machineTitle(line.machines[0]), machineView] } : {}),
  rack: ["Relays", rackView],
  scope: ["Scope", scopeView],
  chart: ["Time and distance", chartView],
  health: ["Health and telegrams", healthView],
  trouble: ["Trouble call", troubleView],
};
$("nav").append(
  ...Object.entries(views).map(([name, [title]], index) =>
    html("a", { href: `#${name}` }, html("kbd", { "aria-hidden": "true" }, index + 1), title)
  ),
);

let update = () => {};
function open() {
  takeToken();
  const [given, ...rest] = location.hash.slice(1).split("/").map(decodeURIComponent);
  const name = Object.hasOwn(views, given) ? given : "track";
  for (const link of $("nav").children) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  if (name !== "rack") watchRack("");
  const element = html("div", { class: `view ${name}` });
  $("main").replaceChildren(element);
  update = views[name][1](element, ...rest);
  update();
}

addEventListener("hashchange", open);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") inspect("");
  if (event.target.matches("input, select") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (/^[1-9]$/.test(event.key)) $("nav").children[event.key - 1]?.click();
});
for (const watcher of [showLost, clockControls($("#clock")), inspector($("aside")), () => update()]) {
  watchers.add(watcher);
}
open();
connect();
