// One circuit, drawn as on a signal plan: battery, contacts, coil, and common.
// A contact's heel is on the left. It lies on its point when closed: a front point is above, and a back point below.

import { pressable, svg } from "./dom.js";

const ROW = 58;
const MOST_CODES = 8;

const contacts = (shape) => shape.contact ? [shape.contact] : shape.parts.flatMap(contacts);

function conducts(shape, isUp) {
  if (shape.contact) return isUp(shape.contact) === shape.front;
  return shape.parts[shape.series ? "every" : "some"]((part) => conducts(part, isUp));
}

/** What a shape passes: nothing, steady energy (true), or code (the slowest rate in it). */
function passes(shape, fronts) {
  const coded = [...new Set(contacts(shape))].filter((name) => typeof fronts[name] === "number").sort();
  // The page is told each relay's rate but not its beat, so it tries each up and down.
  // Beyond a few, some move together.
  const seen = new Set();
  for (let ups = 0; ups < 2 ** Math.min(coded.length, MOST_CODES) && seen.size < 2; ups++) {
    const isUp = (name) => Boolean(coded.includes(name) ? ups >> coded.indexOf(name) % MOST_CODES & 1 : fronts[name]);
    seen.add(conducts(shape, isUp));
  }
  return seen.size > 1 ? Math.min(...coded.map((name) => fronts[name])) : seen.has(true);
}

function size(shape) {
  if (shape.contact) return [Math.max(shape.contact.length * 7.3 + 14, 70), ROW];
  const sizes = shape.parts.map(size), sum = (axis) => sizes.reduce((total, each) => total + each[axis], 0);
  const most = (axis) => Math.max(axis ? ROW : 40, ...sizes.map((each) => each[axis]));
  return shape.series ? [sum(0) || 40, most(1)] : [most(0) + 24, sum(1) || ROW];
}

const wire = (d, energy) =>
  svg("path", { d, class: `wire ${energy ? "live" : ""} ${typeof energy === "number" ? "coded" : ""}` });

function contact(shape, x, y, width, energy, { fronts, follow }) {
  const closed = passes(shape, fronts), middle = x + width / 2, side = shape.front ? -1 : 1;
  const posture = typeof closed === "number" ? "following code" : closed ? "closed" : "open";
  const label = `${shape.front ? "front" : "back"} contact of ${shape.contact}, ${posture}`;
  return svg(
    "g",
    { class: "thing contact", ...pressable(label, () => follow(shape.contact)) },
    svg("title", {}, label),
    svg("rect", { x: x + 4, y: y - 34, width: width - 8, height: 50, class: "reach" }),
    wire(`M${x} ${y}H${middle - 15}l32 ${closed ? 0 : -side * 11}`, energy),
    wire(`M${middle + 12} ${y + side * 9}h12V${y}H${x + width}`, energy),
    svg("circle", { cx: middle - 15, cy: y, r: 2.6, class: "heel" }),
    svg("path", { d: `M${middle + 12} ${y}l-4.5 ${side * 9}h9z`, class: "heel" }),
    svg("text", { x: middle, y: y - 19 }, shape.contact),
  );
}

/** `energy` is what flows through the group that holds this shape. */
function draw(shape, x, y, energy, context) {
  const [width] = size(shape), own = energy && passes(shape, context.fronts) && energy;
  if (shape.contact) return contact(shape, x, y, width, own, context);
  if (!shape.parts.length) return shape.series && wire(`M${x} ${y}h${width}`, own);
  let [left, top] = [x, y];
  const drawn = shape.parts.map((part) => {
    const [wide, high] = size(part), flow = own && passes(part, context.fronts) && own;
    if (shape.series) return [flow, draw(part, (left += wide) - wide, y, own, context)];
    const row = (top += high) - high;
    return [flow, [
      wire(`M${x} ${y}h12V${row}M${x + 12 + wide} ${row}H${x + width - 12}V${y}h12`, flow),
      draw(part, x + 12, row, own, context),
    ]];
  });
  return [false, true].map((live) => drawn.filter(([flow]) => Boolean(flow) === live).map(([, parts]) => parts));
}

export function circuit(shape, name, isRelay, context) {
  const [width, height] = size(shape), energy = passes(shape, context.fronts), y = 44, end = 36 + width;
  const load = Math.max(name.length * 7.3 + 22, 64), total = end + load + 76;
  return svg(
    "svg",
    {
      class: "circuit",
      viewBox: `0 0 ${total} ${height + 22}`,
      width: total,
      role: "group",
      "aria-label": `${name} = ${shape.text}`,
    },
    svg("text", { x: 10, y: y + 4, class: "pole" }, "+"),
    wire(`M20 ${y}H36`, energy),
    draw(shape, 36, y, energy, context),
    wire(`M${end} ${y}h20m${load} 0h26`, energy),
    svg("rect", {
      x: end + 20,
      y: y - 15,
      width: load,
      height: 30,
      rx: isRelay ? 0 : 15,
      class: `coil ${energy ? "live" : ""}`,
    }),
    svg("text", { x: end + 20 + load / 2, y: y + 4, class: "load" }, name),
    svg("text", { x: end + load + 58, y: y + 4, class: "pole" }, "N"),
  );
}
