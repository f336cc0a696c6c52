// Making elements. Text is only ever appended as text, so no name from a line file can become markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, more) => html("button", { type: "button", onclick, ...more }, text);
export const select = (options, more) =>
  html("select", more, options.map((each) => html("option", { value: each }, each)));
export const labelled = (text, control) => html("label", {}, html("span", {}, text), control);
export const table = (heading, rows) =>
  html(
    "table",
    {},
    heading && html("tr", {}, heading.map((each) => html("th", {}, each))),
    rows.map((row) => html("tr", {}, row.map((cell) => html("td", {}, cell)))),
  );

export function set(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
}

export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Attributes that let a drawn thing be worked as a button is. */
export const pressable = (label, action) => ({
  role: "button",
  tabindex: 0,
  "aria-label": label,
  onclick: action,
  onkeydown: (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  },
});

/** An element that is rebuilt only when its data changes, and that keeps the keyboard's place when it is. */
export function region(element, build) {
  let shown;
  element.show = (data) => {
    if (shown === (shown = JSON.stringify(data))) return;
    const stops = () => [...element.querySelectorAll("button, [tabindex]")];
    const focused = stops().indexOf(document.activeElement);
    element.replaceChildren();
    fill(element, {}, [build(data)]);
    stops()[focused]?.focus();
  };
  return element;
}

/** Run a request no more often than every so many milliseconds, and never twice at once. */
export function paced(milliseconds, request) {
  let busy = false, wanted = false;
  return async function run() {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted) {
      wanted = false;
      await request().catch(() => {});
      await new Promise((resume) => setTimeout(resume, milliseconds));
    }
    busy = false;
  };
}
