// The track view: the plan, with panning and zooming.

import { button, html, labelled, select, svg } from "./dom.js";
import { state } from "./line.js";
import { drawPlan } from "./plan.js";
import { fitting, layOut } from "./sheets.js";

const CLOSEST = 4;
const camera = { scale: 0, start: 0, drop: 0 };

export function diagramView(element) {
  const { line } = state, canvas = svg("svg", { class: "plan" });
  const frame = html("div", {
    class: "canvas",
    tabindex: 0,
    role: "group",
    "aria-label": "Track plan. Arrow keys pan; plus and minus zoom.",
  }, canvas);
  let paint = () => {}, layout;

  function draw() {
    const { clientWidth: width, clientHeight: height } = frame;
    if (!width || !height) return;
    const whole = fitting(line, width, height), focused = frame.contains(document.activeElement);
    if (camera.scale <= whole) camera.scale = 0;
    layout = layOut(line, { ...camera, scale: camera.scale || whole }, width, height);
    layout.scale = camera.scale || whole;
    [camera.start, camera.drop] = [layout.start, layout.drop];
    paint = drawPlan(canvas, layout, width, height);
    paint();
    if (focused) frame.focus();
  }
  /** Zoom about a point, given as shares of the frame's width and height. */
  function zoom(factor, left = 0.5, top = 0.5) {
    const reach = ({ sheets, across }) => (Math.floor(Math.min(top, 0.999) * sheets.length) + left) * across;
    const held = camera.start + reach(layout);
    camera.scale = Math.min(layout.scale * factor, CLOSEST);
    camera.start = held - reach(layOut(line, camera, frame.clientWidth, frame.clientHeight));
    draw();
  }
  function pan(pixels, down = 0) {
    camera.drop += down;
    camera.start += pixels / layout.scale;
    draw();
  }
  function goTo(name) {
    const house = line.houses.find((each) => each.name === name);
    if (!house) return;
    camera.scale = Math.max(layout.scale, 1.5);
    camera.drop = house.y * 1.35 - frame.clientHeight / 3;
    camera.start = house.x - line.left - frame.clientWidth / 2 / camera.scale;
    draw();
  }
  const whole = () => ((camera.scale = 0), draw());
  const keys = {
    ArrowLeft: () => pan(-120),
    ArrowRight: () => pan(120),
    ArrowUp: () => pan(0, -120),
    ArrowDown: () => pan(0, 120),
    "+": () => zoom(1.3),
    "=": () => zoom(1.3),
    "-": () => zoom(1 / 1.3),
    0: whole,
  };

  frame.addEventListener(
    "keydown",
    (event) => keys[event.key] && !event.ctrlKey && (event.preventDefault(), keys[event.key]()),
  );
  frame.addEventListener("wheel", (event) => {
    event.preventDefault();
    const box = frame.getBoundingClientRect();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX);
    else {zoom(
        Math.exp(-event.deltaY / 500),
        (event.clientX - box.left) / box.width,
        (event.clientY - box.top) / box.height,
      );}
  }, { passive: false });
  let pressedAt;
  frame.addEventListener("pointerdown", (event) => (pressedAt = [event.clientX, event.clientY]));
  frame.addEventListener("pointermove", (event) => {
    const moved = pressedAt ? [pressedAt[0] - event.clientX, pressedAt[1] - event.clientY] : [0, 0];
    if (!event.buttons || !(frame.hasPointerCapture(event.pointerId) || Math.hypot(...moved) > 5)) {
      return;
    }
    frame.setPointerCapture(event.pointerId);
    pressedAt = [event.clientX, event.clientY];
    pan(...moved);
  });

  const key = (kind, words) =>
    html(
      "span",
      { class: "key" },
      svg("svg", { width: 26, height: 10 }, svg("path", { class: `rail ${kind}`, d: "M0 5H26" })),
      words,
    );
  element.append(
    html(
      "div",
      { class: "tools" },
      button("−", keys["-"], { "aria-label": "Zoom out" }),
      button("+", keys["+"], { "aria-label": "Zoom in" }),
      button("Whole line", whole),
      labelled(
        "Go to",
        select(["", ...line.houses.map((each) => each.name)], { onchange: (event) => goTo(event.target.value) }),
      ),
      html("span", { class: "legend" }, key("routed", "route"), key("occupied", "occupied"), `${line.directions[0]} →`),
    ),
    frame,
  );
  new ResizeObserver(draw).observe(frame);
  return () => paint();
}
