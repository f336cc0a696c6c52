// Trains on the track plan.

import { pressable, say, set, svg } from "./dom.js";
import { inspect, nameOf, read, state, trains } from "./line.js";
import { markAt, pathOf } from "./sheets.js";

export const LETTER = 6.7;
const LONGEST_FT = 30_000;

/** 1 if a train is heading toward higher mileposts. */
export function senseOf(train) {
  const { tracks, branches } = state.line, { branch } = tracks.find((each) => each.name === train.track);
  return branches.find((each) => each.name === branch).directions[0] === train.direction ? 1 : -1;
}

/** The parts of tracks under a train, each as [track, feet, feet]: the shortest way back from its front to its rear. */
function partsUnder(train) {
  const { segments } = state.line, sense = -senseOf(train), seen = new Set();
  // A train that is coming on to the line, or going off it, has one end beyond the track.
  const onTrack = (name, ft) => {
    const { corners } = state.line.tracks.find((each) => each.name === name);
    return Math.min(Math.max(ft, corners[0][0]), corners.at(-1)[0]);
  };
  const front = onTrack(train.track, train.front_ft);
  const rear = train.rear_track ? onTrack(train.rear_track, train.rear_ft) : train.rear_ft;
  // Feet in a reading are rounded.
  const holds = ({ track, low, high }, name, ft) => track === (name ?? track) && low - 0.5 <= ft && ft <= high + 0.5;
  const pending = segments.filter((each) => holds(each, train.track, front))
    .map((segment) => ({ segment, sense, from: front, cost: 0, parts: [] }));
  while (pending.length) {
    const { segment, sense, from, cost, parts } = pending.sort((a, b) => b.cost - a.cost).pop();
    if (holds(segment, train.rear_track, rear) && (rear - from) * sense >= -1) {
      return [...parts, [segment.track, from, rear]];
    }
    const to = sense > 0 ? segment.high : segment.low, passed = [...parts, [segment.track, from, to]];
    for (const [number, onward, points, position] of segment.beyond[sense > 0 ? 0 : 1]) {
      // Spring points have closed again behind a train that trailed through them, so the other leg is not ruled out.
      const against = points && read(`switch/${points}`).position !== position;
      const next = segments[number], further = cost + Math.abs(to - from) + (against ? LONGEST_FT / 4 : 0);
      if (further > LONGEST_FT || seen.has(`${number} ${onward}`)) continue;
      seen.add(`${number} ${onward}`);
      pending.push({
        segment: next,
        sense: onward,
        from: onward > 0 ? next.low : next.high,
        cost: further,
        parts: passed,
      });
    }
  }
  // An old record does not say which track the rear is on.
  return [[train.track, front, onTrack(train.track, rear)]];
}

/** Its painter returns where the trains' tags are, so that the labels under them can give way. */
export function trainPainter(layer, sheets) {
  const drawn = new Map();
  const make = (address) =>
    svg(
      "g",
      { class: "thing train", "data-address": address, ...pressable(address, () => inspect(address)) },
      svg("path"),
      svg("g", {}, svg("rect", { y: -8, height: 16, rx: 3 }), svg("text", { dy: "0.35em" })),
    );
  return () => {
    const present = new Map(trains().filter(([, train]) => train.track)), tags = [];
    drawn.forEach((group, address) => present.has(address) || (group.remove(), drawn.delete(address)));
    present.forEach((train, address) => {
      if (!drawn.has(address)) drawn.set(address, layer.appendChild(make(address)));
      const group = drawn.get(address), [body, tag] = group.children, [box, words] = tag.children;
      const front = markAt(sheets[0].tracks.get(train.track), train.front_ft, senseOf(train));
      const at = sheets.find((sheet) => sheet.holds(front))?.at(front);
      group.classList.toggle("cars", train.engine === false);
      set(body, "d", pathOf(partsUnder(train).flatMap((part) => sheets.flatMap((sheet) => sheet.follow(...part)))));
      set(tag, "visibility", at ? "visible" : "hidden");
      if (!at) return;
      const [left, right] = train.engine === false ? ["", ""] : train.backing ? ["◃ ", " ▹"] : ["◂ ", " ▸"];
      say(words, Math.cos(at[2]) < 0 ? left + nameOf(address) : nameOf(address) + right);
      const width = words.textContent.length * LETTER + 6, middle = at[0] - (width * Math.cos(at[2])) / 2;
      set(box, "x", -width / 2);
      set(box, "width", width);
      set(tag, "transform", `translate(${middle} ${at[1]})`);
      tags.push([middle, at[1], width]);
    });
    return tags;
  };
}
