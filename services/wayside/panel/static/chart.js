// The time-distance chart: a band for each branch, and a line for each train.

import { html, labelled, select, svg } from "./dom.js";
import { act, clock, nameOf, state, trains } from "./line.js";
import { labelRoom } from "./room.js";
import { senseOf } from "./trains.js";

const LEFT = 120, EDGE = 30, BETWEEN = 40, SAMPLE_MS = 5000;

export function chartView(element) {
  const { line } = state, canvas = svg("svg"), frame = html("div", { class: "canvas" }, canvas);
  const branches = line.branches.filter(({ low, high }) => low < high);
  const lengths = branches.map(({ low, high }) => high - low), longest = Math.max(...lengths);
  const minutes = select(["15", "30", "60", "180", "720"], { onchange: draw });
  minutes.value = longest > 60_000 ? "60" : "15";
  /** Each train's passages. One ends where it reverses or changes branch, or where the mileposts start over. */
  const journeys = new Map();
  const begin = (name, passage) => journeys.set(name, journeys.get(name) ?? []).get(name).push(passage);
  act("trains").then((history) => {
    journeys.clear();
    history?.forEach(([name, branch, sense, places]) => begin(name, { branch, sense, places }));
    draw();
  });
  const downward = branches.length === 1 ? ` ${branches[0].directions[0]} ↓` : "";
  element.append(
    html(
      "div",
      { class: "tools" },
      labelled("Minutes", minutes),
      html("span", { class: "legend" }, `Solid: passenger. Dashed: others.${downward}`),
    ),
    frame,
  );

  const branchOf = (train) => line.tracks.find((each) => each.name === train.track).branch;
  const goesOn = ({ branch, sense, places }, train) =>
    branch === branchOf(train) && sense === senseOf(train) && (train.front_ft - places.at(-1)[1]) * sense >= 0;

  function note(name, train) {
    const last = journeys.get(name)?.at(-1), place = [state.now, train.front_ft], branch = branchOf(train);
    if (last && goesOn(last, train)) {
      if (state.now - last.places.at(-1)[0] >= SAMPLE_MS) last.places.push(place);
      return;
    }
    const reversed = last?.branch === branch && last.sense !== senseOf(train) && train.speed_mph < 10;
    begin(name, { branch, sense: senseOf(train), places: [...(reversed ? last.places.slice(-1) : []), place] });
  }

  function bands(height) {
    const shares = lengths.map((length) => Math.max(length, longest / 5)), all = shares.reduce((a, b) => a + b);
    const spare = height - 2 * EDGE - BETWEEN * (branches.length - 1);
    let next = EDGE;
    return new Map(branches.map((branch, index) => {
      const top = next, tall = (spare * shares[index]) / all;
      next += tall + BETWEEN;
      return [branch.name, { ...branch, top, tall, y: (ft) => top + ((ft - branch.low) / lengths[index]) * tall }];
    }));
  }

  function draw() {
    const { clientWidth: width, clientHeight: height } = frame, length = minutes.value * 60_000;
    const start = Math.max(state.now - length, 0), step = length / 6, shown = bands(height);
    const x = (at) => LEFT + ((at - start) / length) * (width - LEFT - 2 * EDGE);
    const room = labelRoom(width, height), plants = line.houses.filter((each) => each.kind === "interlocking");
    const isPlant = ([name]) => plants.some((each) => each.name === name);
    const times = Array.from({ length: 7 }, (_, n) => (Math.ceil(start / step) + n) * step)
      .filter((at) => at <= start + length);
    const grids = [...shown.values()].map(({ name, directions, locations, low, high, top, tall, y }) => [
      !downward && svg("text", { x: LEFT, y: top - 8, class: "name" }, `${name || "main line"}: ${directions[0]} ↓`),
      times.map((at) => svg("path", { class: "grid", d: `M${x(at)} ${top}v${tall}` })),
      locations.toSorted((a, b) => isPlant(b) - isPlant(a))
        .filter(([, ft]) => low <= ft && ft <= high && room.find([[60, y(ft)]], 100, 16))
        .map(([location, ft]) => [
          svg("path", { class: "grid", d: `M${LEFT} ${y(ft)}H${x(start + length)}` }),
          svg("text", { x: LEFT - 8, y: y(ft) + 4, "text-anchor": "end" }, location),
        ]),
    ]);
    const lines = [...journeys].flatMap(([name, all]) => {
      const train = state.readings[`train/${name}`], kind = train?.type === "passenger" ? "passenger" : "other";
      const past = all.map((each) => ({ ...each, places: each.places.filter(([at]) => at <= state.now) }))
        .filter(({ places }) => places.length);
      const last = past.at(-1);
      if (last && train?.track && goesOn(last, train)) last.places.push([state.now, train.front_ft]);
      if (!last || last.places.at(-1)[0] < start) return [];
      const [at, ft] = last.places.at(-1), end = shown.get(last.branch).y(ft);
      const tag = room.find([0, -14, 14].map((dy) => [x(at) + 6 + name.length * 3.6, end + dy]), name.length * 7, 14);
      const d = past.map(({ branch, places }) =>
        `M${places.map(([t, f]) => [x(t), shown.get(branch).y(f)]).join("L")}`
      );
      return [
        svg("path", { class: `run ${kind}`, d: d.join("") }),
        tag && svg("text", { x: tag[0], y: tag[1] + 4, class: "middle name" }, name),
      ];
    });
    const hours = times.map((at) =>
      svg("text", { x: x(at), y: height - 10, class: "middle" }, clock(at).replace(/:00$/, ""))
    );
    canvas.replaceChildren(svg("g", {}, lines, svg("rect", { width: LEFT, height, class: "margin" }), grids, hours));
  }
  return () => {
    for (const [address, train] of line.span ? [] : trains()) if (train.track) note(nameOf(address), train);
    draw();
  };
}
