// Laying the schematic on the screen: in strips, like a track chart, or round a loop.
// A sheet holds a stretch of the line, and places a point of it as [x, y, the direction of rising distance].

import { interpolate } from "./dom.js";

const MARGIN = 46;

export const lengthOf = (line) => line.knots.at(-1)[1];

function measure(line, scale, height) {
  const size = Math.min(Math.max(scale * 1.55, 0.42), 1.35), gap = 18 + 48 * size;
  const least = (line.lanes - 1) * gap + 56 + 62 * size;
  return { size, gap, least, rows: Math.max(Math.floor(height / least), 1) };
}

const straights = (line) => Math.max(line.loop[0], lengthOf(line) - line.loop[1]);
const bend = (height) => Math.max(height / 2 - 70, 90);

/** The largest scale at which the whole line shows. */
export function fitting(line, width, height) {
  if (line.loop) return Math.max((width - bend(height) - 3 * MARGIN) / straights(line), 0.05);
  const inOneRow = (width - 2 * MARGIN) / lengthOf(line);
  if (inOneRow >= 0.8) return inOneRow;
  let scale = 0.8;
  while (scale > 0.002 && measure(line, scale, height).rows * (width - 2 * MARGIN) < lengthOf(line) * scale) {
    scale *= 0.98;
  }
  return scale;
}

export function layOut(line, { scale, start }, width, height) {
  const { size, gap, least, rows } = measure(line, scale, height);
  if (line.loop) {
    const reach = Math.max(straights(line) - (width - bend(height) - 3 * MARGIN) / scale, 0);
    start = Math.min(Math.max(start, 0), reach);
    const sheet = loop(line, scale, MARGIN + (straights(line) - start) * scale, height);
    return { size: 1.15, start, across: width / scale, sheets: [sheet] };
  }
  const across = (width - 2 * MARGIN) / scale;
  const count = Math.min(rows, Math.ceil(lengthOf(line) / across - 1e-6));
  const pitch = Math.min(height / count, least * 1.35), spare = (pitch - least) / 2 + (height - pitch * count) / 2;
  start = Math.min(Math.max(start, 0), Math.max(lengthOf(line) - across * count, 0));
  const sheets = Array.from({ length: count }, (_, row) => {
    const from = start + row * across, top = row * pitch + spare;
    const place = (x, lane) => [MARGIN + (x - from) * scale, top + 42 + 31 * size + lane * gap, 0];
    return { from, to: from + across, place, corners: [], heading: (x) => [place(x, 0)[0], top + 16] };
  });
  return { size, start, across, sheets };
}

function loop(line, scale, centre, height) {
  const [enters, leaves] = line.loop, outer = bend(height), gap = Math.min(66, outer / line.lanes);
  const place = (x, lane) => {
    const radius = outer - (line.lanes - 1 - lane) * gap;
    const turned = Math.PI * Math.min(Math.max((x - enters) / (leaves - enters), 0), 1);
    const back = Math.max(enters - x, x - leaves, 0) * scale;
    return [centre - back + radius * Math.sin(turned), height / 2 - radius * Math.cos(turned), turned];
  };
  const corners = Array.from({ length: 61 }, (_, step) => enters + ((leaves - enters) * step) / 60);
  return { from: 0, to: lengthOf(line), place, corners, heading: () => [centre, height / 2] };
}

/** A sheet's ways of finding a place on a track, and of drawing along one. */
export function onTracks(line, sheet) {
  const profiles = new Map(line.tracks.map((track) => [track.name, track.profile]));
  const at = (track, x) => sheet.place(x, interpolate(profiles.get(track), x));
  const path = (track, one, other) => {
    const profile = profiles.get(track);
    const low = Math.max(Math.min(one, other), sheet.from, profile[0][0]);
    const high = Math.min(Math.max(one, other), sheet.to, profile.at(-1)[0]);
    if (low > high) return "";
    const corners = [...profile.map(([x]) => x), ...sheet.corners].filter((x) => low < x && x < high).sort((a, b) =>
      a - b
    );
    return `M${[low, ...corners, high].map((x) => at(track, x).slice(0, 2).map((each) => each.toFixed(1))).join("L")}`;
  };
  return { ...sheet, at, path, holds: (x) => sheet.from - 0.05 <= x && x <= sheet.to + 0.05 };
}

/** Hands out room for labels, first come first served, so that none overlaps another. */
export function labelRoom(width, height) {
  const taken = [];
  const reserve = (x, y, w, h) => taken.push([x, y, w, h]);
  const find = (places, w, h) => {
    const found = places.find(([x, y]) =>
      x > w / 2 && x < width - w / 2 && y > h / 2 && y < height - h / 2 &&
      taken.every(([tx, ty, tw, th]) => Math.abs(x - tx) * 2 >= w + tw || Math.abs(y - ty) * 2 >= h + th)
    );
    if (found) reserve(found[0], found[1], w, h);
    return found;
  };
  return { reserve, find };
}
