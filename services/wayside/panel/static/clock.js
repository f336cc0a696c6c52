// The clock, with its pause and speed on a live line, or its slider in a record.

import { button, html, say } from "./dom.js";
import { act, clock, connect, state } from "./line.js";

const SPEEDS = [1, 2, 5, 10, 20, 50];
const TICK_MS = 200;

export function clockControls(element) {
  const { span } = state.line, time = html("time");
  let chosen = span ? 10 : 1, playing = false;
  const running = () => (span ? playing : state.status.speed > 0);
  const run = (on) => (span ? ((playing = on), update()) : act("set_speed", { speed: on ? chosen : 0 }));
  const pause = button("", () => run(!running()));
  const speeds = html("select", {
    "aria-label": "Speed",
    onchange: () => ((chosen = Number(speeds.value)), run(true)),
  });
  const offer = (speed) => {
    if ([...speeds.options].every((each) => Number(each.value) !== speed)) speeds.add(new Option(`× ${speed}`, speed));
  };
  SPEEDS.forEach(offer);
  if (span) {
    const seek = (at) => {
      slider.value = state.at = Math.min(at, span[1]);
      playing &&= at < span[1];
      connect();
    };
    const slider = html("input", {
      type: "range",
      min: span[0],
      max: span[1],
      step: 1,
      value: span[0],
      "aria-label": "Time in the record",
      oninput: () => seek(Number(slider.value)),
    });
    setInterval(() => playing && seek(state.at + TICK_MS * chosen), TICK_MS);
    element.append(html("span", { class: "tag" }, "Record"), slider);
  }
  element.append(time, pause, speeds);

  let reported;
  function update() {
    if (reported !== (reported = state.status.speed)) chosen = reported || chosen;
    offer(chosen);
    if (Number(speeds.value) !== chosen) speeds.value = chosen;
    say(time, clock(state.now));
    say(pause, running() ? "Pause" : span ? "Play" : "Resume");
  }
  return update;
}
