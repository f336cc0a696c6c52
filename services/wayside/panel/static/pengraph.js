// The pengraph. Paper runs down from the pens; a pen goes left for a signal cleared and right for track occupied.

import { html, paced, region, svg } from "./dom.js";
import { ask, state } from "./line.js";

const PAPER_MS = 1_800_000, LENGTH = 150, WIDTH = 520, NARROWEST = 15;

export function pengraph(painters) {
  const swing = (to) =>
    ({ signal: -5, occupied: 5, normal: 0, lost: 0 })[to] ?? (to === "east" || to === "north" ? -5 : 5);
  const paper = region(html("div"), ([{ pens, record }, now]) => {
    const names = Object.keys(pens), pitch = Math.max(WIDTH / names.length, NARROWEST), width = names.length * pitch;
    const top = 10 + 5.5 * Math.max(...names.map((name) => name.length)), height = top + LENGTH;
    const y = (seconds) => top + Math.min((now - seconds * 1000) / PAPER_MS, 1) * LENGTH;
    return svg(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The pengraph's last half hour" },
      names.map((name, index) => {
        const x = (index + 0.5) * pitch, own = record.filter((each) => each.pen === name);
        const d = own.map((each, at) => `${at ? "V" : `M${x} `}${y(each.at_s)}H${x + swing(each.position)}`).join("") ||
          `M${x + swing(pens[name])} ${height}`;
        return [
          svg("text", { transform: `translate(${x + 3} ${top - 4}) rotate(-90)` }, name),
          svg("path", { d: `${d}V${top}` }),
        ];
      }),
    );
  });
  const look = paced(
    1500,
    async () => paper.isConnected && paper.show([Object.values(await ask("pengraph"))[0], state.now]),
  );
  painters.push(look);
  return html("section", { class: "pengraph" }, html("h2", {}, "Pengraph, the last half hour"), paper);
}
