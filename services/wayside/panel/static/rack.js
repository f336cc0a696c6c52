// A house's relay rack, and the circuit of whichever relay or wire is chosen.

import { circuit } from "./circuit.js";
import { html, labelled, region, say, select, set } from "./dom.js";
import { rackLink } from "./inspector.js";
import { act, inspect, state, watchRack } from "./line.js";

const posture = (
  front,
) => (front === undefined ? "?" : typeof front === "number" ? `≈ ${front}` : front ? "▲ up" : "▼ down");
let scrolled = 0;

export function rackView(element, given, chosen) {
  const { houses } = state.line,
    house = houses.find((each) => each.name === given) ?? houses.find((each) => each.kind === "interlocking") ??
      houses[0];
  const picker = select(houses.map((each) => each.name), { onchange: () => (location.hash = rackLink(picker.value)) });
  const shelves = html("div", { class: "shelves", onscroll: () => (scrolled = shelves.scrollTop) }),
    sheet = html("div", { class: "sheet" });
  const filter = html("input", {
    type: "search",
    oninput: () => {
      for (const each of shelves.children) {
        each.hidden = !each.textContent.toLowerCase().includes(filter.value.toLowerCase());
      }
    },
  });
  picker.value = house.name;
  element.append(
    html(
      "div",
      { class: "tools" },
      labelled("Location", picker),
      labelled("Show", filter),
      html("span", { class: "legend" }, house.title),
    ),
    sheet,
    shelves,
  );
  watchRack(house.name);

  let painters = [];
  const paint = () => painters.forEach((each) => each());
  act("circuits", { location: house.name }).then((plans) => {
    if (!plans || !element.isConnected) return;
    const all = [...plans.relays, ...plans.wires],
      shown = all.find((each) => each.name === chosen) ?? all.find((each) =>
        each.name.endsWith("HR") && each.kind === "neutral"
      ) ?? all.find((each) => each.about) ?? all[0];
    const follow = (name) => {
      if (plans.relays.some((each) => each.name === name)) location.hash = rackLink(house.name, name);
      else if (Object.hasOwn(state.readings, name.split(/[:=]/)[0])) inspect(name.split(/[:=]/)[0]);
    };
    painters = all.map((each) => {
      const armature = html("span", {}, "wire");
      const tile = html(
        "a",
        {
          href: rackLink(house.name, each.name),
          class: each.kind === "wire" ? "terminal" : "relay",
          title: each.about,
          "aria-current": each === shown && "true",
        },
        html("b", {}, each.name),
        each.kind !== "wire" && armature,
      );
      shelves.append(tile);
      return () => (say(armature, posture(state.fronts[each.name])),
        set(tile, "data-up", Boolean(state.fronts[each.name])));
    });
    shelves.scrollTop = chosen ? scrolled : 0;
    if (!shown) return sheet.append(html("p", {}, "This location has no relays."));
    const isRelay = shown.kind !== "wire",
      uses = all.filter((each) =>
        [each.coil, each.knockdown].some((coil) => coil?.text.split(/[\s~()]+/).includes(shown.name))
      );
    const drawing = region(html("div"), (fronts) => [
      html("h2", {}, shown.name, isRelay && ` · ${posture(fronts[shown.name])}`),
      html("p", {}, [shown.kind, shown.about].filter(Boolean).join(": ")),
      circuit(shown.coil, shown.name, isRelay, { fronts, follow }),
      shown.knockdown &&
      [html("p", {}, "Knock-down coil"), circuit(shown.knockdown, shown.name, true, { fronts, follow })],
    ]);
    sheet.append(
      drawing,
      html(
        "p",
        { class: "uses" },
        uses.length > 0 && "Its contacts are in ",
        uses.map((each) => [html("a", { href: rackLink(house.name, each.name) }, each.name), " "]),
      ),
    );
    const contacts = [
      shown.name,
      ...[shown.coil, shown.knockdown].flatMap((coil) => coil?.text.split(/[\s~()]+/) ?? []),
    ];
    painters.push(() => drawing.show(Object.fromEntries(contacts.map((name) => [name, state.fronts[name]]))));
    if (chosen) {
      shelves.querySelector("[aria-current]").focus();
      if (isRelay) inspect(`relay/${house.name}.${shown.name}`);
    }
    paint();
  });
  return paint;
}
