// Each process's health, and the telegrams between them.

import { html, labelled, region, table } from "./dom.js";
import { link } from "./inspector.js";
import { clock, nameOf, state } from "./line.js";

function telegram([at, address, each]) {
  const where = nameOf(address);
  if (each.wires) {
    return [
      clock(at),
      `${where} → ${each.to}`,
      Object.entries(each.wires).map(([wire, energy]) => `${wire} ${energy}`).join(", "),
    ];
  }
  if (each.steps) return [clock(at), where, `${each.steps}  ${each.meaning}`];
  return [
    clock(at),
    where,
    each.lapsed ? `LAPSED: nothing from ${each.lapsed}` : `REJECTED: ${each.rejected}, from ${each.from}`,
  ];
}

export function healthView(element) {
  const processes = region(html("div"), ([locations, behind]) => [
    behind?.too_far &&
    html("p", { class: "alarm" }, `The machine fell ${behind.by_s} s behind at ${behind.location}; try a lower speed.`),
    table(
      ["Location", "State", "Process", "Taken", "Rejected", "Lapses"],
      locations.map((each) => [
        link(`location/${each.name}`, each.name),
        !each.up
          ? html("b", { class: "alarm" }, "✕ down")
          : each.silent?.length
          ? html("b", { class: "alarm" }, `! no word from ${each.silent.join(", ")}`)
          : "up",
        each.pid,
        each.accepted,
        each.rejected,
        each.lapses,
      ]),
    ),
  ]);
  const log = region(
    html("div", { class: "log" }),
    (
      rows,
    ) => (rows.length
      ? table(null, rows)
      : html("p", { class: "quiet" }, state.line.span ? "A record keeps no telegrams." : "None has changed yet.")),
  );
  const filter = html("input", { type: "search", oninput: update });
  element.append(
    html("section", {}, html("h2", {}, "Processes"), processes),
    html(
      "section",
      {},
      html("div", { class: "spread" }, html("h2", {}, "Telegrams that changed"), labelled("Show", filter)),
      log,
    ),
  );

  function update() {
    processes.show([state.status.locations, state.status.behind]);
    log.show(state.events.map(telegram).filter((row) => row.join(" ").includes(filter.value)).slice(-60).reverse());
  }
  return update;
}
