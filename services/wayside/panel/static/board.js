// The model board of a control machine: its plant's part of the schematic, with a lamp for each thing that it is told.

import { set, svg } from "./dom.js";
import { state } from "./line.js";
import { labelRoom } from "./room.js";
import { beside, onTracks, pathOf } from "./sheets.js";

const LANE = 42, EDGE = 30, LETTER = 6.1;

export function board(section, office, width, { watch, jewel, local }) {
  const { line } = state, [from, to] = section.span, scale = width / (to - from);
  // A signal on a crossover needs all the room that the schematic gave it.
  const crowded = line.signals.some((each) => Math.abs(Math.sin(each.angle)) > 0.01), lane = crowded ? line.lane : LANE;
  const height = 2 * EDGE + (line.lanes - 1) * lane, room = labelRoom(width, height);
  const sheet = onTracks(line, { from, to, place: (x, y) => [(x - from) * scale, EDGE + (y / line.lane) * lane] });
  const rails = line.segments.map(({ track, low, high, circuit }) => {
    const lines = sheet.follow(track, low, high), drawn = lines.length > 0 && svg("path", { d: pathOf(lines) });
    lines.forEach((points) => room.reserveLine(points));
    if (drawn) {
      watch(`circuit/${circuit}`, (each) => set(drawn, "class", each.occupied && !office ? "model occupied" : "model"));
    }
    return drawn;
  });
  const across = (mark, along, half) => [-half, half].map((right) => beside(sheet.at(mark), along, right));
  const bumpers = line.bumpers.filter(sheet.holds).map((mark) => across(mark, 0, 7));
  const parapets = line.overpasses.filter(sheet.holds).flatMap((mark) =>
    [-4, 4].map((right) => [-8, 8].map((along) => beside(sheet.at(mark), along, right)))
  );
  const jewels = section.board.map(({ lamp, nudge, arrow, ...mark }) => {
    const at = sheet.at(mark), [x, y] = beside(at, nudge, 0);
    room.reserve(x, y, 15, 15);
    return jewel(lamp, x, y, arrow ? Math.sign(Math.cos(at[2])) : 0);
  });
  const label = (words, places, kind) => {
    const [x, y] = room.find(places, words.length * LETTER + 2, 10) ?? places[0];
    return svg("text", { x, y: y + 3.5, "text-anchor": "middle", class: kind }, words);
  };
  const signals = line.signals.filter((each) => each.house === section.name).map((signal) => {
    const at = sheet.at(signal),
      out = 14 * Math.sign(signal.right),
      point = (n, right = 0) => beside(at, n + signal.along, out + right);
    const [cx, cy] = point(9), half = (signal.label.length * LETTER) / 2 + 4;
    room.reserve(...point(6), 12, 8);
    const mast = pathOf([[point(0, -3), point(0, 3)], [point(0), point(6)]]);
    const symbol = svg("g", { class: "engraved" }, svg("path", { d: mast }), svg("circle", { cx, cy, r: 3 }));
    return [symbol, signal.label, [
      point(-half),
      point(12 + half),
      point(0, out * 0.8),
      point(-half, out * 0.8),
      point(12 + half, out * 0.4),
      point(-half, -out * 0.3),
    ]];
  }).map(([symbol, words, places]) => [symbol, label(words, places)]);
  const switches = line.switches.filter(({ name, points }) =>
    section.levers.some((each) => each.name === name) && sheet.holds(points[0])
  ).map(({ name, points: [points] }) => {
    const [x, y] = sheet.at(points), away = Math.sin(points.reverse ?? 0) > 0 ? -1 : 1;
    const places = [11, -11, 16, -16].flatMap((down) => [0, -10, 10].map((along) => [x + along, y + down * away]));
    return label(local(name, section.name), places, "number");
  });
  const marks = [["model", bumpers], ["parapet", parapets]].map(([kind, lines]) =>
    lines.length > 0 && svg("path", { class: kind, d: pathOf(lines) })
  );
  return svg("svg", { class: "board", width, height }, rails, marks, signals, switches, jewels);
}
