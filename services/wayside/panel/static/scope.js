// The scope: the code in one track circuit, and the relays that follow it.

import { html, labelled, paced, region, select, svg } from "./dom.js";
import { ask, state } from "./line.js";

const LEFT = 190, WIDTH = 700, ROW = 54;

export function oscillogram({ start_ms: start, end_ms: end, traces }) {
  const x = (at) => LEFT + ((at - start) / (end - start || 1)) * WIDTH, height = traces.length * ROW + 34;
  const step = end - start > 12_000 ? 5000 : 1000,
    ticks = Array.from({ length: Math.floor((end - start) / step) + 1 }, (_, n) => start + n * step);
  return svg(
    "svg",
    {
      class: "oscillogram",
      viewBox: `0 0 ${LEFT + WIDTH + 150} ${height}`,
      role: "img",
      "aria-label": traces.map((each) => `${each.name}: ${each.states.at(-1)[1]}`).join("; "),
    },
    ticks.map((
      at,
    ) => [
      svg("path", { class: "grid", d: `M${x(at)} 6V${height - 24}` }),
      svg("text", { x: x(at), y: height - 8, class: "middle" }, `${(at - start) / 1000} s`),
    ]),
    traces.map(({ name, location, edges, states }, row) => {
      const y = (level) => row * ROW + 46 - level * 28;
      const d = edges.map(([at, level], index) => (index ? `H${x(at)}V${y(level)}` : `M${LEFT} ${y(level)}`)).join("");
      return [
        svg("text", { x: 12, y: y(0.6), class: "name" }, name),
        svg("text", { x: 12, y: y(0) }, location),
        svg("path", { class: "trace", d: `${d}H${LEFT + WIDTH}` }),
        svg("text", { x: LEFT + WIDTH + 10, y: y(0.3) }, states.at(-1)[1]),
      ];
    }),
  );
}

export function scopeView(element, given) {
  const names = [...new Set(state.line.segments.map((each) => each.circuit))];
  const circuit = select(names, { onchange: () => look() }),
    length = select(["4", "10", "30"], { onchange: () => look() });
  circuit.value = names.includes(given) ? given : names[Math.min(2, names.length - 1)];
  const screen = region(
    html("div", { class: "screen" }),
    (taken) => (taken.error ? html("p", {}, taken.error) : oscillogram(taken)),
  );
  const look = paced(250, async () =>
    element.isConnected &&
    screen.show(
      await ask("scope", { address: `circuit/${circuit.value}`, length_ms: length.value * 1000 }).catch((error) => ({
        error: error.message,
      })),
    ));
  element.append(
    html("div", { class: "tools" }, labelled("Track circuit", circuit), labelled("Seconds", length)),
    screen,
  );
  return look;
}
