// Control machines. An office's board is lit by its lamps alone, so it shows what the office knows.

import { board } from "./board.js";
import { button, html, pressable, region, say, set, svg } from "./dom.js";
import { act, clock, inspect, read, state } from "./line.js";
import { pengraph } from "./pengraph.js";

const LEFT_FIRST = {
  "normal,left,right": ["left", "normal", "right"],
  "centre,normal,reverse": ["normal", "centre", "reverse"],
};

export function machineView(element) {
  const { line } = state, painters = [];
  const local = (
    name,
    prefix,
  ) => (name.startsWith(prefix) && /[.-]/.test(name[prefix.length]) ? name.slice(prefix.length + 1) : name);
  const watch = (address, paint) => painters.push(() => paint(read(address)));

  function jewel(name, x, y, arrow = 0) {
    const address = `lamp/${name}`, title = svg("title");
    const drawn = svg(
      "g",
      {
        class: "thing jewel",
        transform: `translate(${x} ${y})`,
        "data-address": address,
        ...pressable(address, () => inspect(address)),
        tabindex: -1,
      },
      title,
      svg("circle", { r: 7.5 }),
      arrow !== 0 && svg("path", { d: `M${-3 * arrow} -4L${4.5 * arrow} 0L${-3 * arrow} 4z` }),
    );
    watch(address, ({ lit, colour }) => {
      set(drawn, "data-lit", lit);
      set(drawn, "data-colour", colour);
      say(title, `${address}: ${lit ? "lit" : "dark"}`);
      set(drawn, "aria-label", title.textContent);
    });
    return drawn;
  }
  const lamp = (name, prefix) =>
    html("div", { class: "lamp" }, svg("svg", { width: 20, height: 20 }, jewel(name, 10, 10)), local(name, prefix));

  function lever({ name, positions: given, lamps }, prefix) {
    const address = `lever/${name}`,
      branch = line.branches.find(({ directions }) => given.every((each) => directions.includes(each)));
    const positions = branch ? branch.directions.toReversed() : LEFT_FIRST[given] ?? given;
    const rank = (each) => (positions.indexOf(local(each, name).replace("stop", "normal")) + 1 || 1.5);
    const handle = svg("path", { class: "handle", d: "M-5 4L-2.5 -25H2.5L5 4Q0 11 -5 4" });
    const move = (position) => act("set", { address, position });
    const marks = positions.map((position) =>
      button(
        new Set(positions.map((each) => each[0])).size === positions.length ? position[0].toUpperCase() : position,
        () => move(position),
        { "aria-label": `${address} ${position}`, title: position },
      )
    );
    const words = html("small");
    watch(address, ({ position }) => {
      const at = positions.indexOf(position);
      set(handle, "transform", `rotate(${at < 0 ? 0 : (at / (positions.length - 1 || 1) - 0.5) * 76})`);
      marks.forEach((mark, index) => set(mark, "aria-pressed", index === at));
      say(words, position ?? "");
    });
    const turn = () => move(positions[(positions.indexOf(read(address).position) + 1) % positions.length]);
    return html(
      "div",
      { class: "lever", role: "group", "aria-label": address },
      html(
        "div",
        { class: "lamps" },
        lamps.toSorted((a, b) => rank(a) - rank(b)).map((each) =>
          svg("svg", { width: 20, height: 20 }, jewel(each, 10, 10))
        ),
      ),
      html(
        "div",
        { class: "plate" },
        html("b", {}, branch ? name : local(name, prefix)),
        html("div", { class: "marks" }, marks),
        svg(
          "svg",
          { viewBox: "-26 -27 52 40", width: 52, height: 36, onclick: turn, "aria-hidden": "true" },
          svg("circle", { r: 10, class: "hub" }),
          handle,
        ),
      ),
      words,
    );
  }

  function toggle({ name, positions }, prefix) {
    const address = `lever/${name}`;
    const drawn = button(
      local(name, prefix),
      () => act("set", { address, position: positions.find((each) => each !== read(address).position) }),
      { class: "toggle", role: "switch", "aria-label": address },
    );
    watch(address, ({ position }) => set(drawn, "aria-checked", position === "on"));
    return drawn;
  }

  function readout(name) {
    const address = `readout/${name}`, car = html("output");
    watch(address, (each) => say(car, each.car == null ? "– – –" : String(each.car).padStart(3, "0")));
    return html("div", { class: "readout" }, "Hot box, car", car);
  }

  function bell(name, prefix) {
    const drawn = html("div", { class: "bell" });
    watch(`bell/${name}`, ({ ringing, strokes }) => {
      say(drawn, `${local(name, prefix)} bell: ${ringing ? "RINGING" : `${strokes ?? 0} struck`}`);
      set(drawn, "data-lit", ringing);
    });
    return drawn;
  }

  function section(each, office) {
    const isToggle = ({ positions, lamps }) => positions.join() === "off,on" && !lamps.length;
    const isSwitch = ({ positions }) => positions.includes("reverse");
    const levers = each.levers.filter((one) => !isToggle(one)),
      rows = [levers.filter(isSwitch), levers.filter((one) => !isSwitch(one))];
    const width = Math.max(
      each.span ? (each.span[1] - each.span[0]) * 0.9 : 0,
      ...rows.map((row) => row.reduce((sum, one) => sum + Math.max(one.name.length * 8.4 + 14, 78), 16)),
      240,
    );
    return html(
      "section",
      { "aria-label": each.name },
      html("h3", {}, each.name),
      each.span && board(each, office, width, { watch, jewel, local }),
      rows.map((row) =>
        (row.length > 0 || (office && each.span)) &&
        html("div", { class: "levers" }, row.map((one) => lever(one, each.name)))
      ),
      html(
        "div",
        { class: "small-parts" },
        each.levers.filter(isToggle).map((one) => toggle(one, each.name)),
        each.buttons.map((name) =>
          button(local(name, each.name), () => act("press", { address: `button/${name}` }), {
            class: "push",
            "aria-label": `button/${name}`,
          })
        ),
      ),
      html(
        "div",
        { class: "small-parts" },
        each.lamps.map((name) => lamp(name, each.name)),
        each.readouts.map(readout),
        each.bells.map((name) => bell(name, each.name)),
      ),
    );
  }

  for (const { title, office, sections } of line.machines) {
    const cabinet = html("div", { class: "cabinet" }, sections.map((each) => section(each, office)));
    const index = sections.length > 2 &&
      sections.map(({ name }, at) =>
        button(name, () => cabinet.children[at].scrollIntoView({ inline: "center", block: "nearest" }))
      );
    element.append(
      html(
        "div",
        { class: "tools" },
        html("h2", {}, title),
        index,
        office && html("div", { class: "legend" }, codeLine(painters, 1)),
      ),
      cabinet,
    );
    if (office) {
      element.append(
        html(
          "div",
          { class: "recorders" },
          html("section", {}, html("h2", {}, "Code line"), codeLine(painters, 6)),
          pengraph(painters),
        ),
      );
    }
  }
  return () => painters.forEach((paint) => paint());
}

function codeLine(painters, most) {
  const list = region(html("div", { class: "code-line" }), (codes) =>
    codes.map(([at, , { steps, meaning }]) => {
      let x = 0;
      const bars = [...steps].map((step) => {
        const width = { L: 13, S: 5 }[step];
        x += (width ?? 3) + 2;
        return width && svg("rect", { x: x - width - 2, width, height: 12 });
      });
      return html(
        "p",
        {},
        html("time", {}, clock(at)),
        svg("svg", { width: 250, height: 12, role: "img", "aria-label": steps }, bars),
        html("span", {}, meaning),
      );
    }));
  painters.push(() =>
    list.show(state.events.filter(([, address]) => address.startsWith("code/")).slice(-most).reverse())
  );
  return list;
}
