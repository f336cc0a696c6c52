// Laying the schematic on the screen: in strips, like a track chart, or round a loop.
// A sheet holds the part of the schematic between two values of x, and gives each point of it a place on the screen.
// Symbols are enlarged no more than the schematic is, so they stay as clear of one another as they are there.

const MARGIN = 46, LARGEST = 1.35, LOOP_STEPS = 60;

const lengthOf = (line) => line.right - line.left;

function measure(line, scale, height) {
  // Signals too small to be labelled may grow into the room that was left for their labels.
  const size = Math.min(Math.max(scale, Math.min(scale * 1.3, 0.42)), LARGEST),
    gap = Math.max(18 + 48 * size, line.lane * size);
  const below = line.houses.some((house) => house.side > 0) ? 24 : 0;
  const least = (line.lanes - 1) * gap + 56 + 62 * size + below;
  return { size, gap, least, rows: Math.max(Math.floor(height / least), 1) };
}

const straights = (line) => Math.max(line.loop[0] - line.left, line.right - line.loop[1]);
const bend = (line, height) => Math.max(Math.min(height / 2 - 70, 90 + 50 * line.lanes), 90);

/** The largest scale at which the whole line shows. */
export function fitting(line, width, height) {
  if (line.loop) return Math.max((width - bend(line, height) - 3 * MARGIN) / straights(line), 0.05);
  const inOneRow = (width - 2 * MARGIN) / lengthOf(line);
  // An oval or a wye is hard to follow from one strip to the next.
  let scale = inOneRow >= (line.bends.length ? 0.5 : 0.85) ? Math.min(inOneRow, line.bends.length ? 1.7 : 3) : 1.2;
  const fits = ({ rows, least }) => rows * inOneRow >= scale && (least <= height || scale < 0.3);
  while (scale > 0.003 && !fits(measure(line, scale, height))) scale *= 0.98;
  return scale;
}

/** `start` is how far along the schematic the first sheet begins, and `drop` how many pixels are hidden above. */
export function layOut(line, { scale, start, drop }, width, height) {
  const { size, gap, least, rows } = measure(line, scale, height);
  if (line.loop) {
    const reach = Math.max(straights(line) - (width - bend(line, height) - 3 * MARGIN) / scale, 0);
    start = Math.min(Math.max(start, 0), reach);
    const sheet = loop(line, scale, MARGIN + (straights(line) - start) * scale, height);
    return { size: Math.min(size, sheet.largest), start, drop: 0, across: width / scale, sheets: [sheet] };
  }
  const across = (width - 2 * MARGIN) / scale;
  const count = Math.min(rows, Math.ceil(lengthOf(line) / across - 1e-6));
  const pitch = Math.min(height / count, least * 1.35);
  drop = Math.min(Math.max(drop, 0), Math.max(least - height, 0));
  const spare = least > height ? -drop : (pitch - least) / 2 + (height - pitch * count) / 2;
  start = Math.min(Math.max(start, 0), Math.max(lengthOf(line) - across * count, 0));
  const left = MARGIN + Math.max(((across - lengthOf(line)) * scale) / 2, 0);
  const sheets = Array.from({ length: count }, (_, row) => {
    const from = line.left + start + row * across, top = row * pitch + spare;
    const place = (x, y) => [left + (x - from) * scale, top + 42 + 31 * size + (y / line.lane) * gap];
    return { from, to: from + across, place, heading: (x) => [place(x, 0)[0], Math.max(top, 0) + 16] };
  });
  return { size, start, drop, across, sheets };
}

/** It turns to the left, with the first lane innermost. Turning right would mirror the signals into their tracks. */
function loop(line, scale, centre, height) {
  const [enters, leaves] = line.loop, outer = bend(line, height), gap = Math.min(line.lane * 1.1, outer / line.lanes);
  const place = (x, y) => {
    const radius = outer - (line.lanes - 1 - y / line.lane) * gap;
    const turned = Math.PI * Math.min(Math.max((x - enters) / (leaves - enters), 0), 1);
    const back = Math.max(enters - x, x - leaves, 0) * scale;
    return [centre - back + radius * Math.sin(turned), height / 2 + radius * Math.cos(turned)];
  };
  const corners = Array.from({ length: LOOP_STEPS + 1 }, (_, step) => enters + ((leaves - enters) * step) / LOOP_STEPS);
  const largest = Math.min(gap / line.lane, (Math.PI * (outer - (line.lanes - 1) * gap)) / (leaves - enters));
  return { from: line.left, to: line.right, place, corners, largest, heading: () => [centre, height / 2] };
}

/** The point so far ahead of a place on the screen, and so far to the right. */
export const beside = ([x, y, angle], along, right) => [
  x + along * Math.cos(angle) - right * Math.sin(angle),
  y + along * Math.sin(angle) + right * Math.cos(angle),
];

export const pathOf = (lines) =>
  lines.map((points) => `M${points.map((point) => point.map((each) => each.toFixed(1))).join("L")}`).join("");

/** The mark at some feet along a track, facing the way that a train of that sense has come. */
export function markAt({ corners }, ft, sense = 1) {
  const found = corners.findIndex(([each]) => (sense > 0 ? each >= ft : each > ft));
  const next = found < 0 ? corners.length - 1 : Math.max(found, 1);
  const [[low, x0, y0], [high, x1, y1]] = [corners[next - 1], corners[next]];
  const share = Math.min(Math.max((ft - low) / (high - low || 1), 0), 1);
  const angle = Math.atan2((y1 - y0) * sense, (x1 - x0) * sense);
  return { x: x0 + (x1 - x0) * share, y: y0 + (y1 - y0) * share, angle };
}

/** A sheet's ways of placing a mark, as [x, y, angle], and of following a track. */
export function onTracks(line, sheet) {
  const tracks = new Map(line.tracks.map((track) => [track.name, track]));
  const holds = ({ x }) => sheet.from - 0.1 <= x && x <= sheet.to + 0.1;
  const at = ({ x, y, angle = 0 }) => {
    const here = sheet.place(x, y), ahead = sheet.place(x + Math.cos(angle), y + Math.sin(angle));
    return [...here, Math.atan2(ahead[1] - here[1], ahead[0] - here[0])];
  };
  /** The lines on the screen that show a track between two places. It may leave the sheet and come back. */
  const follow = (name, one, other) => {
    const track = tracks.get(name), [low, high] = [Math.min(one, other), Math.max(one, other)];
    const inner = track.corners.filter(([ft]) => low < ft && ft < high).map(([, x, y]) => ({ x, y }));
    const marks = [markAt(track, low), ...inner, markAt(track, high)], lines = [[]];
    const cuts = [sheet.from, ...(sheet.corners ?? []), sheet.to];
    marks.forEach((end, index) => {
      const start = marks[index - 1] ?? end;
      const crossed = cuts.filter((x) => (x - start.x) * (x - end.x) < 0)
        .map((x) => ({ x, y: start.y + ((end.y - start.y) * (x - start.x)) / (end.x - start.x) }));
      for (const mark of [...(end.x < start.x ? crossed.reverse() : crossed), end]) {
        if (holds(mark)) lines.at(-1).push(sheet.place(mark.x, mark.y));
        else if (lines.at(-1).length) lines.push([]);
      }
    });
    return lines.filter((points) => points.length > 1);
  };
  return { ...sheet, tracks, at, follow, holds };
}
