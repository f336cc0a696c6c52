// A signal head. A lit colour carries its initial, and a dark head the initial that it would show, in small letters.
// Where a head is too small for a letter, red is square and yellow is a triangle.

import { say, set, svg } from "./dom.js";

const ROWS = { horizontal: [1, 0], diagonal: [0.707, -0.707], vertical: [0, 1], "back-diagonal": [0.707, 0.707] };

/** Returns the drawing, and the function that makes it show a picture. */
export function head(x, y, radius, style) {
  const drawn = svg(
    "g",
    { class: `head ${style} ${radius < 5.5 ? "small" : ""}`, transform: `translate(${x} ${y})` },
    style === "color-light"
      ? svg("rect", { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius, rx: radius * 0.4, class: "disc" })
      : svg("circle", { r: radius, class: "disc" }),
  );
  const letter = svg("text", { "font-size": radius * 1.15, dy: "0.36em" });
  const positions = style === "position-light";
  const lamps = (positions ? [-1, 0, 1] : [0]).map(() =>
    svg("circle", { r: radius * (positions ? 0.23 : 0.76), class: "lens" })
  );
  drawn.append(...lamps, radius >= 5.5 && !positions ? letter : "");
  return [drawn, (picture = "dark", lit = false) => {
    set(drawn, "data-colour", picture);
    set(drawn, "data-lit", lit && picture !== "dark");
    say(letter, picture === "dark" ? "" : lit ? picture[0].toUpperCase() : picture[0]);
    const [across, down] = ROWS[picture] ?? [0, 0];
    lamps.forEach((lamp, index) => {
      const out = positions ? (index - 1) * radius * 0.62 : 0;
      set(lamp, "cx", across * out);
      set(lamp, "cy", down * out);
    });
  }];
}

export function showHeads(painters, reading) {
  painters.forEach((paint, index) =>
    paint(reading.heads?.[index], reading.lit && !reading.lamps_out?.includes(index + 1))
  );
}

/** A signal as the engineman sees it. */
export function portrait(signal, reading) {
  const height = signal.heads * 46 + 26;
  const heads = Array.from(
    { length: signal.heads },
    (_, index) =>
      head(50 + (signal.staggered && signal.heads > 1 ? (index % 2 ? 17 : -17) : 0), 24 + index * 46, 21, signal.style),
  );
  showHeads(heads.map(([, paint]) => paint), reading);
  return svg(
    "svg",
    { class: "portrait", width: 100, height, "aria-hidden": "true" },
    svg("path", { class: "mast", d: `M50 6V${height - 2}m-12 0h24` }),
    heads.map(([drawn]) => drawn),
  );
}
