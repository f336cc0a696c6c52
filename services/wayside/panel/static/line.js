// The page's copy of the line, and its one connection to the panel.

import { paced } from "./dom.js";

const SILENCE_MS = 6000;
const MOST_EVENTS = 400;

export const state = {
  line: null,
  now: 0,
  at: 0,
  readings: {},
  fronts: {},
  rack: "",
  events: [],
  selected: "",
  lost: "",
  status: { speed: 0, locations: [], faults: [], violations: [], deadlocks: [] },
};
export const watchers = new Set();
export const changed = () => watchers.forEach((watcher) => watcher());
export const read = (address) => state.readings[address] ?? {};
export const nameOf = (address) => address.slice(address.indexOf("/") + 1);
export const trains = () =>
  Object.entries(state.readings).filter(([address, each]) => address.startsWith("train/") && each.state !== "gone");
export const clock = (ms) => new Date(state.line.starts + ms).toISOString().slice(11, 19);

export function inspect(address) {
  state.selected = address;
  changed();
}

export function takeToken() {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token) return;
  sessionStorage.setItem("token", token);
  history.replaceState(null, "", location.pathname);
}

export async function ask(verb, given = {}) {
  const headers = { "x-token": sessionStorage.getItem("token") ?? "" };
  const response = await fetch(`api/${verb}`, {
    method: "POST",
    headers,
    body: JSON.stringify({ at: state.at, ...given }),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

let hiding;
/** Ask, and show the user any refusal. */
export async function act(verb, given) {
  const message = document.querySelector("#message");
  try {
    message.hidden = true;
    return await ask(verb, given);
  } catch (error) {
    message.textContent = error instanceof TypeError ? "The panel does not answer." : error.message;
    message.hidden = false;
    clearTimeout(hiding);
    hiding = setTimeout(() => (message.hidden = true), 8000);
  }
}

function lose(reason) {
  state.lost = reason;
  changed();
}

function take(frame, whole) {
  if (frame.lost) return lose(frame.lost);
  if (whole) Object.assign(state, { readings: {}, events: [] });
  Object.assign(state.readings, frame.readings);
  state.events = [...state.events, ...frame.events.map(([, event]) => event)].slice(-MOST_EVENTS);
  Object.assign(state, { now: frame.now, status: frame.status ?? state.status, lost: "" });
  state.fronts = frame.rack === state.rack ? frame.fronts : {};
  changed();
}

const fetchFrame = paced(
  60,
  () => ask("frame", { rack: state.rack }).then((frame) => take(frame, true), () => lose("the panel does not answer")),
);

let stream, watchdog;
export function connect() {
  if (state.line.span) return fetchFrame();
  const expect = (milliseconds) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => (lose("the panel does not answer"), connect()), milliseconds);
  };
  stream?.close();
  stream = new EventSource(`api/stream?${new URLSearchParams({ rack: state.rack })}`);
  stream.onerror = () => lose("the panel does not answer");
  stream.onopen = () =>
    ask("line").then((line) => {
      if (JSON.stringify(line) !== JSON.stringify(state.line)) location.reload(); // Another line has this port now.
    }, () => {});
  stream.onmessage = ({ data }) => {
    const frame = JSON.parse(data);
    expect(SILENCE_MS);
    take(frame, frame.whole);
  };
  expect(SILENCE_MS);
}

/** Have frames bring the contacts of one house. */
export function watchRack(house) {
  if (house === state.rack) return;
  Object.assign(state, { rack: house, fronts: {} });
  connect();
}
