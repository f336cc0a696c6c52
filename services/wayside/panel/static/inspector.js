// The side of the page: whatever is selected, with its why and its faults, or else the trains and the troubles.

import { button, html, labelled, paced, region, select, table } from "./dom.js";
import { portrait } from "./heads.js";
import { act, ask, changed, clock, inspect, nameOf, read, state, trains } from "./line.js";

const HIDDEN = ["fed", "arriving", "returning", "off_beat", "lamps_out", "entered_s", "left_s", "left_by"];
export const link = (address, text = address) => button(text, () => inspect(address), { class: "link" });
export const rackLink = (...names) => `#rack/${names.map(encodeURIComponent).join("/")}`;
export const inWords = (
  value,
) => (value === true ? "yes" : value === false ? "no" : [value ?? "–"].flat().join(" over "));

const stopsInWords = (stops) => (stops ?? []).map(({ at, missed }) => (missed ? `${at} (missed)` : at)).join(", ");

/** A sentence in which each address is a link. */
function linked(sentence) {
  return sentence.split(/(\s+)/).map((word) => {
    const address = word.replace(/[,:;.]+$/, "");
    return Object.hasOwn(state.readings, address) ? [link(address), word.slice(address.length)] : word;
  });
}

function related(address) {
  const kind = address.split("/")[0], name = nameOf(address), { houses, signals } = state.line;
  const owner = kind === "signal" ? signals.find((each) => each.name === name)?.house : name;
  const house = houses.findLast((each) => (kind === "relay" ? name.startsWith(`${each.name}.`) : each.name === owner));
  if (kind === "circuit") return html("a", { href: `#scope/${encodeURIComponent(name)}` }, "Put the scope on it");
  if (kind === "relay" && house) {
    return html("a", { href: rackLink(house.name, name.slice(house.name.length + 1)) }, "See its circuit");
  }
  return ["signal", "location"].includes(kind) && house &&
    html("a", { href: rackLink(house.name) }, `Open the rack at ${house.name}`);
}

/** The apparatus that is named for a signal or a circuit, and has no symbol of its own. */
function companions(address) {
  const name = nameOf(address);
  const named = { signal: [`inductor/${name}`], circuit: [`tube/${name}`, `tube/${name}.inverse`] };
  const present = (named[address.split("/")[0]] ?? []).filter((each) => Object.hasOwn(state.readings, each));
  return present.length > 0 && html("div", { class: "row" }, present.map((each) => link(each)));
}

function actions(address) {
  const orders = !address.startsWith("train/") ? [] : read(address).engine === false ? ["remove"] : state.line.orders;
  const lies = state.line.switches.find((each) => `switch/${each.name}` === address)?.settings ?? [];
  return html(
    "div",
    { class: "row" },
    orders.map((order) => button(order.replaceAll("-", " "), () => act("order", { train: address, order }))),
    orders.includes("uncouple") && setOutForm(address),
    lies.map((position) => button(`throw ${position}`, () => act("set", { address, position }))),
  );
}

function setOutForm(train) {
  const cars = html("input", { type: "number", min: 1, max: 250, value: 1, required: true, "aria-label": "Cars" });
  const setOut = (event) => (event.preventDefault(), act("set_out", { train, cars: cars.valueAsNumber }));
  return html("form", { class: "row", onsubmit: setOut }, html("button", {}, "set out"), cars);
}

function trainForm({ entries, types, destinations }) {
  const field = (text, name, options) => options.length > 0 && labelled(text, select(options, { name }));
  const add = (event) => {
    event.preventDefault();
    const given = Object.fromEntries([...new FormData(event.target)].filter(([, value]) => value));
    let number = 1;
    while (state.readings[`train/X${number}`]) number += 1;
    act("add_train", { order: { id: `X${number}`, dispatched: "true", ...given } });
  };
  return html(
    "form",
    { onsubmit: add },
    field("Enters at", "enter", entries),
    field("Type", "type", types),
    field("Bound for", "destination", destinations),
    html("button", {}, "Add a train"),
  );
}

const faultList = (faults) =>
  html(
    "ul",
    {},
    faults.map(({ kind, target }) =>
      html(
        "li",
        { class: "spread" },
        html("span", {}, `${kind} `, link(target)),
        !state.line.span && button("Repair", () => act("repair", { kind, target })),
      )
    ),
  );

export function inspector(element) {
  const live = !state.line.span;
  const finder = html("input", {
    type: "search",
    list: "addresses",
    placeholder: "Find: signal/…",
    "aria-label": "Find an address",
    onchange: () => {
      if (Object.hasOwn(state.readings, finder.value)) inspect(finder.value);
    },
  });
  const addresses = region(
    html("datalist", { id: "addresses" }),
    () => Object.keys(state.readings).map((value) => html("option", { value })),
  );
  const overview = region(html("div"), ({ running, faults, violations, stuck }) => [
    violations.length > 0 &&
    [
      html("h2", { class: "alarm" }, "Safety violations"),
      html(
        "ul",
        {},
        violations.map((each) => html("li", {}, `${clock(each.at_s * 1000)} ${each.rule}: ${each.message}`)),
      ),
    ],
    stuck.length > 0 && html("h2", { class: "alarm" }, "Stuck trains"),
    stuck.map(({ message, chain }) => [
      html("p", {}, message),
      html("ul", { class: "stuck" }, chain.map((line) => html("li", {}, linked(line)))),
    ]),
    html("h2", {}, "Faults"),
    faults.length ? faultList(faults) : html("p", { class: "quiet" }, "None. Choose anything on the line to break it."),
    html("h2", {}, "Trains"),
    running.length
      ? table(null, running.map(([address, ...rest]) => [link(address, nameOf(address)), ...rest]))
      : html("p", { class: "quiet" }, "None."),
  ]);
  const heading = region(html("div"), (address) =>
    address && [
      html(
        "div",
        { class: "spread" },
        html("h2", { class: "address" }, address),
        button("✕", () => inspect(""), { "aria-label": "Close" }),
      ),
      related(address),
      companions(address),
      live && actions(address),
    ]);
  const fields = region(html("div", { class: "fields" }), ([address, reading]) => {
    const signal = state.line.signals.find((each) => `signal/${each.name}` === address);
    const shown = Object.entries(reading).filter(([name]) => !HIDDEN.includes(name));
    return [
      signal && portrait(signal, reading),
      table(
        null,
        shown.map(([name, value]) => [name.replaceAll("_", " "), (name === "stops" ? stopsInWords : inWords)(value)]),
      ),
    ];
  });
  const why = region(html("ol", { class: "why" }), (lines) => lines.map((line) => html("li", {}, linked(line))));
  const faults = region(
    html("div"),
    ([target, kinds, present]) =>
      (present.length > 0 || (live && kinds.length > 0)) && [
        html("h2", {}, "Faults"),
        faultList(present),
        live && html(
          "div",
          { class: "row" },
          kinds.map(({ kind, about }) => button(kind, () => act("add_fault", { kind, target }), { title: about })),
        ),
      ],
  );
  const general = html("section", {}, overview, live && trainForm(state.line));
  const particular = html("section", {}, heading, fields, html("h2", {}, "Why"), why, faults);
  element.append(finder, addresses, general, particular);

  let known = {}, askedFor;
  const enquire = paced(400, async () => {
    const address = state.selected;
    if (!address) return;
    known = {
      address,
      ...(await ask("inspect", { address }).catch((error) => ({ why: [error.message], faults: [] }))),
    };
    changed();
  });
  return () => {
    const { selected, status } = state;
    [general.hidden, particular.hidden] = [Boolean(selected), !selected];
    addresses.show(Object.keys(state.readings).length);
    if (askedFor !== (askedFor = JSON.stringify([selected, state.now, status.faults]))) enquire();
    if (selected) {
      const own = known.address === selected ? known : { why: [], faults: [] };
      heading.show(selected);
      fields.show([selected, read(selected)]);
      why.show(own.why);
      faults.show([selected, own.faults, status.faults.filter((each) => each.target === selected)]);
    } else {
      const running = trains().map((
        [address, each],
      ) => [
        address,
        each.engine === false ? "cars" : each.type,
        each.state === "running" ? `${Math.round(each.speed_mph)} mph` : each.state,
      ]);
      const stuck = status.deadlocks.filter((each) => each.freed_s === null);
      overview.show({ running, faults: status.faults, violations: status.violations.slice(-5), stuck });
    }
  };
}
