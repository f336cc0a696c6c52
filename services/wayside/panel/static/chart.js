// The time-distance chart: a line for each train.

import { html, labelled, select, svg } from "./dom.js";
import { act, clock, nameOf, state, trains } from "./line.js";
import { labelRoom } from "./sheets.js";

const LEFT = 120, EDGE = 30, SAMPLE_MS = 5000;

export function chartView(element) {
  const { line } = state, canvas = svg("svg"), frame = html("div", { class: "canvas" }, canvas), paths = new Map();
  const minutes = select(["15", "30", "60", "180", "720"], { onchange: draw });
  minutes.value = line.knots.at(-1)[0] - line.knots[0][0] > 60_000 ? "60" : "15";
  const note = ([at, address, ft]) => paths.set(address, paths.get(address) ?? []).get(address).push([at, ft]);
  act("trains").then((history) => (paths.clear(), history?.forEach(note), draw()));
  element.append(
    html(
      "div",
      { class: "tools" },
      labelled("Minutes", minutes),
      html("span", { class: "legend" }, `Solid: passenger. Dashed: others. ${line.directions[0]} ↓`),
    ),
    frame,
  );

  function draw() {
    const { clientWidth: width, clientHeight: height } = frame, length = minutes.value * 60_000;
    const start = Math.max(state.now - length, 0), [low, high] = [line.knots[0][0], line.knots.at(-1)[0]];
    const x = (at) => LEFT + ((at - start) / length) * (width - LEFT - 2 * EDGE);
    const y = (ft) => EDGE + ((ft - low) / (high - low)) * (height - 2 * EDGE);
    const room = labelRoom(width, height),
      step = length / 6,
      present = new Map(trains().filter(([, each]) => each.track));
    const times = Array.from({ length: 7 }, (_, n) => (Math.ceil(start / step) + n) * step).filter((at) =>
      at <= start + length
    );
    const houses = line.houses.toSorted((a, b) => (b.kind === "interlocking") - (a.kind === "interlocking")).filter((
      { ft },
    ) => room.find([[60, y(ft)]], 100, 16));
    const lines = [...paths].flatMap(([address, all]) => {
      const points = [
        ...all.filter(([at]) => at <= state.now),
        ...(present.has(address) ? [[state.now, present.get(address).front_ft]] : []),
      ];
      if (!points.length || points.at(-1)[0] < start) return [];
      const name = nameOf(address),
        [at, ft] = points.at(-1),
        kind = state.readings[address]?.type === "passenger" ? "passenger" : "other";
      const place = room.find(
        [0, -14, 14].map((down) => [x(at) + 6 + name.length * 3.6, y(ft) + down]),
        name.length * 7,
        14,
      );
      return [
        svg("path", { class: `run ${kind}`, d: `M${points.map(([t, f]) => [x(t), y(f)]).join("L")}` }),
        place && svg("text", { x: place[0], y: place[1] + 4, class: "middle name" }, name),
      ];
    });
    canvas.replaceChildren(
      svg(
        "g",
        {},
        lines,
        svg("rect", { width: LEFT, height, class: "margin" }),
        times.map((
          at,
        ) => [
          svg("path", { class: "grid", d: `M${x(at)} ${EDGE}V${height - EDGE}` }),
          svg("text", { x: x(at), y: height - 10, class: "middle" }, clock(at).replace(/:00$/, "")),
        ]),
        houses.map((
          { name, ft },
        ) => [
          svg("path", { class: "grid", d: `M${LEFT} ${y(ft)}H${x(start + length)}` }),
          svg("text", { x: LEFT - 8, y: y(ft) + 4, "text-anchor": "end" }, name),
        ]),
      ),
    );
  }
  return () => {
    for (const [address, train] of line.span ? [] : trains()) {
      if (train.track && state.now - (paths.get(address)?.at(-1)[0] ?? 0) >= SAMPLE_MS) {
        note([state.now, address, train.front_ft]);
      }
    }
    draw();
  };
}
