// Drawing the track plan on sheets. Each part adds a painter, which brings it up to date with the readings.

import { interpolate, pressable, say, set, svg } from "./dom.js";
import { head, showHeads } from "./heads.js";
import { inspect, nameOf, read, state, trains } from "./line.js";
import { labelRoom, onTracks } from "./sheets.js";

const LETTER = 6.7;

/** How many pixels a unit of the schematic takes, just beyond a place. */
function stretch(sheet, track, x, sense) {
  const [[x0, y0], [x1, y1]] = [sheet.at(track, x), sheet.at(track, x + sense)];
  return Math.hypot(x1 - x0, y1 - y0);
}

export function drawPlan(canvas, { size, sheets: plain }, width, height) {
  const { line } = state, sheets = plain.map((sheet) => onTracks(line, sheet));
  const room = labelRoom(width, height), painters = [], wanted = [];
  const [rails, points, signals, labels, running] = [1, 2, 3, 4, 5].map(() => svg("g"));
  canvas.replaceChildren(rails, points, signals, labels, running);

  const thing = (address, describe, ...children) => {
    const title = svg("title");
    const drawn = svg(
      "g",
      { class: "thing", "data-address": address, ...pressable(address, () => inspect(address)) },
      title,
      children,
    );
    painters.push(() => {
      say(title, `${address}: ${describe(read(address))}`);
      set(drawn, "aria-label", title.textContent);
      drawn.classList.toggle("selected", state.selected === address);
      drawn.classList.toggle("faulty", state.status.faults.some((fault) => fault.target === address));
    });
    return drawn;
  };
  /** Labels are placed last, the lowest rank first. One with no room is left out. */
  const label = (rank, places, letters, make) => wanted.push({ rank, places, width: letters * LETTER + 6, make });
  const text = (kind, words) => ([x, y]) => svg("text", { class: `label ${kind}`, x, y, dy: "0.35em" }, words);
  const beside = (
    [x, y, turned],
    along,
    across,
  ) => [
    x + along * Math.cos(turned) - across * Math.sin(turned),
    y + along * Math.sin(turned) + across * Math.cos(turned),
  ];

  let routed = new Set();
  painters.push(() => {
    const stops = new Map(line.signals.map((signal) => [signal.name, signal.stop]));
    routed = new Set(
      line.routes.filter(({ signal, switches }) =>
        ![undefined, stops.get(signal)].includes(read(`signal/${signal}`).aspect) &&
        Object.entries(switches).every(([name, lie]) => read(`switch/${name}`).position === lie)
      ).flatMap((route) => route.over),
    );
  });

  function drawCircuit(sheet, name, numbers) {
    const address = `circuit/${name}`;
    const shown = numbers.map((number) => ({ number, ...line.segments[number] }))
      .map((each) => ({ ...each, d: sheet.path(each.track, each.from, each.to) })).filter((each) => each.d);
    if (!shown.length) return;
    const paths = shown.map(({ d, number }) => {
      const path = svg("path", { d });
      painters.push(() =>
        set(path, "class", `rail ${read(address).occupied ? "occupied" : routed.has(number) ? "routed" : ""}`)
      );
      return [svg("path", { d, class: "reach" }), path];
    });
    rails.append(thing(address, (each) => `${each.occupied ? "occupied" : "clear"}, code ${each.code}`, paths));
    for (const { track, to } of shown.filter((each) => each.joint && sheet.holds(each.to))) {
      const at = sheet.at(track, to);
      points.append(svg("path", { class: "joint", d: `M${beside(at, 0, -6 * size)}L${beside(at, 0, 6 * size)}` }));
    }
    const seen = ({ from, to }) => [Math.max(from, sheet.from), Math.min(to, sheet.to)];
    const longest = shown.reduce((
      best,
      each,
    ) => (seen(each)[1] - seen(each)[0] > seen(best)[1] - seen(best)[0] ? each : best));
    const [from, to] = seen(longest), [start, end] = [from, to].map((x) => sheet.at(longest.track, x));
    if (Math.hypot(end[0] - start[0], end[1] - start[1]) < 52) return;
    label(4, [0.5, 0.65, 0.35].map((share) => sheet.at(longest.track, from + (to - from) * share)), 3, ([x, y]) => {
      const code = text("code", "")([x, y]);
      const drawn = svg(
        "g",
        { class: "pill" },
        svg("rect", { x: x - 13, y: y - 7, width: 26, height: 14, rx: 7 }),
        code,
      );
      painters.push(() => {
        const carried = String(read(address).code ?? "");
        set(drawn, "display", read(address).occupied ? "none" : "inline");
        say(code, { steady: "dc", none: "0" }[carried] ?? carried);
      });
      return drawn;
    });
  }

  function drawSignal(sheet, signal) {
    const address = `signal/${signal.name}`, at = sheet.at(signal.track, signal.x);
    const radius = (signal.style === "position-light" ? 9 : 7) * size, out = 8 + 11 * size;
    const to = (along, across = 0) => beside(at, along * signal.sense, (out + across) * signal.sense);
    const length = 7 * size + signal.heads * 2 * radius;
    const heads = Array.from({ length: signal.heads }, (_, index) => {
      const stagger = signal.staggered && signal.heads > 1 ? (index % 2 ? 0.5 : -0.5) * radius : 0;
      const [x, y] = to(length - radius - index * 2 * radius, stagger);
      room.reserve(x, y, 2 * radius, 2 * radius);
      return head(x, y, radius, signal.style);
    });
    const mast = svg("path", {
      class: "mast",
      d: `M${to(0, -5 * size)}L${to(0, 5 * size)}M${to(0)}L${to(length - radius)}`,
    });
    signals.append(
      thing(address, (each) => `${each.aspect}, ${each.lit ? "lit" : "dark"}`, mast, heads.map(([drawn]) => drawn)),
    );
    painters.push(() => showHeads(heads.map(([, paint]) => paint), read(address)));
    const name = signal.name.replace(`${signal.house}.`, ""), half = (name.length * LETTER) / 2 + 6;
    if (size > 0.55) {
      label(2, [to(-half), to(length + half), to(length / 2, radius * 1.5 + 8)], name.length, text("signal", name));
    }
  }

  function drawSwitch(sheet, { name, derail }, { x, track, sense, ...legs }) {
    const address = `switch/${name}`, at = sheet.at(track, x), blade = svg("path", { class: "blade" });
    const pivot = svg("circle", { cx: at[0], cy: at[1], r: (derail ? 2.5 : 4) * Math.max(size, 0.7), class: "pivot" });
    const short = name.slice(name.lastIndexOf(".") + 1), caption = text("switch", "")([0, 0]);
    points.append(thing(address, (each) => each.position, blade, pivot));
    painters.push(() => {
      const { position } = read(address), leg = legs[position];
      set(
        blade,
        "d",
        leg && !derail ? sheet.path(leg, x, x + (16 * sense) / Math.max(stretch(sheet, leg, x, sense), 0.8)) : "",
      );
      pivot.classList.toggle("open", position !== "normal" && position !== "reverse");
      say(caption, `${short} ${{ normal: "N", reverse: "R" }[position] ?? "?"}`);
    });
    if (size < 0.7 || derail) return;
    label(3, [-13, 13].map((across) => beside(at, 0, across)), short.length + 2, ([left, top]) => {
      set(caption, "transform", `translate(${left} ${top})`);
      return caption;
    });
  }

  function drawHouse(sheet, house) {
    const address = `location/${house.name}`, [x, y] = sheet.heading(house.x), plant = house.kind === "interlocking";
    label(plant ? 0 : 1, [[x, y], [x, y + 16]], house.name.length + 2, (place) => {
      const name = text(`house ${plant ? "plant" : ""}`, "")(place);
      painters.push(() => say(name, `${read(address).up === false ? "✕ " : ""}${house.name}`));
      return thing(address, (each) => (each.up ? "up" : "down"), name);
    });
  }

  const circuits = Map.groupBy(line.segments.keys(), (number) => line.segments[number].circuit);
  for (const sheet of sheets) {
    circuits.forEach((numbers, name) => drawCircuit(sheet, name, numbers));
    for (const each of line.signals) if (sheet.holds(each.x)) drawSignal(sheet, each);
    for (const each of line.switches) {
      for (const end of each.points) if (sheet.holds(end.x)) drawSwitch(sheet, each, end);
    }
    for (const each of line.houses) if (sheet.holds(each.x)) drawHouse(sheet, each);
    for (
      const { name, profile } of line.tracks.filter((each) => each.main && each.profile[0][1] === each.profile[1][1])
    ) {
      const x = Math.max(profile[0][0], sheet.from), at = sheet.at(name, x);
      if (x < profile.at(-1)[0] && sheet.holds(x) && (x === sheet.from || name.length <= 6)) {
        label(1, [beside(at, -8 - name.length * 3.6, 0)], name.length, text("track", name));
      }
    }
  }
  const placed = wanted.sort((a, b) => a.rank - b.rank).flatMap(({ places, width: needed, make }) => {
    const place = room.find(places, needed, 15);
    return place ? [[labels.appendChild(make(place)), ...place, needed]] : [];
  });
  const paintTrains = trainPainter(running, sheets);
  painters.push(() => {
    const tags = paintTrains();
    for (const [drawn, x, y, wide] of placed) {
      const covered = tags.some(([left, top, long]) => Math.abs(x - left) * 2 < wide + long && Math.abs(y - top) < 15);
      set(drawn, "visibility", covered ? "hidden" : "visible");
    }
  });
  return () => painters.forEach((paint) => paint());
}

/** Its painter returns where the trains' tags are, so that the labels under them can give way. */
function trainPainter(layer, sheets) {
  const drawn = new Map();
  return () => {
    const present = new Map(trains().filter(([, train]) => train.track)), tags = [];
    drawn.forEach((group, address) => present.has(address) || (group.remove(), drawn.delete(address)));
    present.forEach((train, address) => {
      if (!drawn.has(address)) {
        const attributes = {
          class: "thing train",
          "data-address": address,
          ...pressable(address, () => inspect(address)),
        };
        drawn.set(
          address,
          layer.appendChild(
            svg(
              "g",
              attributes,
              svg("path"),
              svg("g", {}, svg("rect", { y: -8, height: 16, rx: 3 }), svg("text", { dy: "0.35em" })),
            ),
          ),
        );
      }
      const [body, tag] = drawn.get(address).children, [box, words] = tag.children;
      const [front, rear] = [train.front_ft, train.rear_ft].map((ft) => interpolate(state.line.knots, ft));
      const at = sheets.find((sheet) => sheet.holds(front))?.at(train.track, front);
      set(body, "d", sheets.map((sheet) => sheet.path(train.track, rear, front)).join(""));
      set(tag, "visibility", at ? "visible" : "hidden");
      if (!at) return;
      const heading = (train.direction === state.line.directions[0] ? 1 : -1) * (Math.cos(at[2]) < 0 ? -1 : 1);
      say(words, heading > 0 ? `${nameOf(address)} ▸` : `◂ ${nameOf(address)}`);
      const width = words.textContent.length * LETTER + 6;
      set(box, "x", -width / 2);
      set(box, "width", width);
      const middle = at[0] - (heading * width * Math.abs(Math.cos(at[2]))) / 2;
      set(tag, "transform", `translate(${middle} ${at[1]})`);
      tags.push([middle, at[1], width]);
    });
    return tags;
  };
}
