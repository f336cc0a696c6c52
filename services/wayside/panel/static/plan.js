// Drawing the track plan on sheets. Each part adds a painter, which brings it up to date with the readings.

import { pressable, say, set, svg } from "./dom.js";
import { head, showHeads } from "./heads.js";
import { inspect, read, state } from "./line.js";
import { labelRoom } from "./room.js";
import { beside, onTracks, pathOf } from "./sheets.js";
import { LETTER, trainPainter } from "./trains.js";

const distance = ([x0, y0], [x1, y1]) => Math.hypot(x1 - x0, y1 - y0);

/** The point so many pixels along some legs, each of which is its start, its end and its length. */
function partWay(legs, pixels) {
  for (const [start, end, length] of legs) {
    if (pixels <= length) return start.map((each, axis) => each + ((end[axis] - each) * pixels) / (length || 1));
    pixels -= length;
  }
  return legs.at(-1)[1];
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
  const label = (rank, places, letters, make, over) =>
    wanted.push({ rank, places, width: letters * LETTER + 6, make, over });
  const text = (kind, words) => ([x, y]) => svg("text", { class: `label ${kind}`, x, y, dy: "0.35em" }, words);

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
      .map((each) => ({ ...each, lines: sheet.follow(each.track, each.low, each.high) }))
      .filter((each) => each.lines.length);
    if (!shown.length) return;
    const paths = shown.map(({ lines, number, track }) => {
      const d = pathOf(lines), path = svg("path", { d });
      lines.forEach((each) => room.reserveLine(each, track));
      painters.push(() =>
        set(path, "class", `rail ${read(address).occupied ? "occupied" : routed.has(number) ? "routed" : ""}`)
      );
      return [svg("path", { d, class: "reach" }), path];
    });
    rails.append(thing(address, (each) => `${each.occupied ? "occupied" : "clear"}, code ${each.code}`, paths));
    const [longest] = [...Map.groupBy(shown, (each) => each.track)].map(([track, own]) => {
      const corners = own.flatMap((each) => each.lines.flat());
      const legs = corners.slice(1).map((end, n) => [corners[n], end, distance(corners[n], end)]);
      return { track, legs, length: legs.reduce((sum, leg) => sum + leg[2], 0) };
    }).sort((a, b) => b.length - a.length);
    if (longest.length < 52) return;
    label(4, [0.5, 0.65, 0.35].map((share) => partWay(longest.legs, longest.length * share)), 3, ([x, y]) => {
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
    }, longest.track);
  }

  function drawMarks(sheet) {
    for (const [kind, marks, half] of [["joint", line.joints, 6], ["bumper", line.bumpers, 8]]) {
      const ticks = marks.filter(sheet.holds).map(sheet.at).map((at) =>
        [-1, 1].map((n) => beside(at, 0, n * half * size))
      );
      if (ticks.length) points.append(svg("path", { class: kind, d: pathOf(ticks) }));
      ticks.forEach((tick) => room.reserveLine(tick));
    }
    for (const at of line.overpasses.filter(sheet.holds).map(sheet.at)) {
      const sides = (out) => pathOf([-out, out].map((right) => [-12, 12].map((n) => beside(at, n * size, right))));
      points.append(svg("path", { class: "gap", d: sides(5) }), svg("path", { class: "joint", d: sides(7) }));
      room.reserve(at[0], at[1], 24 * size, 24 * size);
    }
  }

  function drawSignal(sheet, signal) {
    const address = `signal/${signal.name}`, at = sheet.at(signal);
    const radius = signal.radius * size;
    // One that stands along the track from its joints moves with the track as the picture is stretched.
    const [x, y] = beside([signal.x, signal.y, signal.angle], signal.along, 0), foot = sheet.at({ ...signal, x, y });
    const to = (along, across = 0) => beside(foot, along, signal.right * size + across);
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
    if (signal.displaced) rails.prepend(svg("path", { class: "leader", d: `M${at.slice(0, 2)}L${to(0)}` }));
    signals.append(
      thing(address, (each) => `${each.aspect}, ${each.lit ? "lit" : "dark"}`, mast, heads.map(([drawn]) => drawn)),
    );
    painters.push(() => showHeads(heads.map(([, paint]) => paint), read(address)));
    const name = signal.label, half = (name.length * LETTER) / 2 + 6;
    if (size > 0.55) {
      label(
        2,
        [to(-half), to(length + half), to(length / 2, (radius * 1.5 + 8) * Math.sign(signal.right))],
        name.length,
        text("signal", name),
      );
    }
  }

  function drawSwitch(sheet, { name, derail }, end, named) {
    const address = `switch/${name}`, at = sheet.at(end), blade = svg("path", { class: "blade" });
    const pivot = svg("circle", { cx: at[0], cy: at[1], r: (derail ? 2.5 : 4) * Math.max(size, 0.7), class: "pivot" });
    const short = name.slice(name.lastIndexOf(".") + 1), caption = text("switch", "")([0, 0]);
    points.append(thing(address, (each) => each.position, blade, pivot));
    painters.push(() => {
      const { position } = read(address), angle = derail ? undefined : end[position];
      const tip = angle !== undefined && beside(sheet.at({ ...end, angle }), 16 * Math.min(size, 1), 0);
      set(blade, "d", tip ? `M${at.slice(0, 2)}L${tip}` : "");
      pivot.classList.toggle("open", position !== "normal" && position !== "reverse");
      say(caption, `${short} ${{ normal: "N", reverse: "R" }[position] ?? "?"}`);
    });
    room.reserve(at[0], at[1], 8, 8);
    if (size < 0.7 || derail || !named) return;
    label(
      3,
      [0, -14, 14].flatMap((along) => [-13, 13].map((across) => beside(at, along, across))),
      short.length + 2,
      ([left, top]) => {
        set(caption, "transform", `translate(${left} ${top})`);
        return caption;
      },
    );
  }

  function drawHouse(sheet, house) {
    const address = `location/${house.name}`, plant = house.kind === "interlocking";
    const [x, y] = sheet.heading(house.x),
      out = (row) => beside(sheet.at(house), 0, house.side * (31 * size + 12 + row));
    label(
      plant ? 0 : 1,
      house.headline ? [[x, y], [x, y + 16]] : [0, 16, -16, 32].map(out),
      house.name.length + 2,
      (place) => {
        const name = text(`house ${plant ? "plant" : ""}`, "")(place);
        painters.push(() => say(name, `${read(address).up === false ? "✕ " : ""}${house.name}`));
        return thing(address, (each) => (each.up ? "up" : "down"), name);
      },
    );
  }

  const circuits = Map.groupBy(line.segments.keys(), (number) => line.segments[number].circuit);
  for (const sheet of sheets) {
    circuits.forEach((numbers, name) => drawCircuit(sheet, name, numbers));
    drawMarks(sheet);
    for (const each of line.signals.filter(sheet.holds)) drawSignal(sheet, each);
    for (const each of line.switches) {
      // The points of a slip are close enough together to share one name.
      const [first] = each.points, apart = (end) => end === first || Math.hypot(end.x - first.x, end.y - first.y) > 62;
      for (const end of each.points.filter(sheet.holds)) drawSwitch(sheet, each, end, apart(end));
    }
    for (const each of line.houses.filter(sheet.holds)) drawHouse(sheet, each);
    for (const { name, from, to, y } of line.straights.filter((each) => each.from < sheet.to && sheet.from < each.to)) {
      const half = 8 + name.length * 3.6, at = sheet.at({ x: Math.max(from, sheet.from), y });
      const within = to - from > 4 * half ? [-11, 11].map((across) => beside(at, half, across)) : [];
      label(3.5, [beside(at, -half, 0), ...within], name.length, text("track", name));
    }
  }
  const placed = wanted.sort((a, b) => a.rank - b.rank).flatMap(({ places, width: needed, make, over }) => {
    const place = room.find(places, needed, 15, over);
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
