// The maintainer's exercise. It has its own copy of the line, so the other views give nothing away.

import { button, html, labelled, select, table } from "./dom.js";
import { inWords } from "./inspector.js";
import { act } from "./line.js";
import { oscillogram } from "./scope.js";

const solution = ({ fault, time_s: time, steps, hints, shortest }) => [
  html(
    "p",
    {},
    `The fault: ${fault.kind} ${fault.target}. Time on the job: ${
      (time / 60).toFixed(1)
    } min; steps: ${steps}; hints: ${hints}.`,
  ),
  shortest.length > 0 && html("p", {}, `The shortest way: ${shortest.map((each) => each.command).join(", then ")}`),
];

const findings = {
  look: (readings) =>
    table(
      null,
      Object.entries(readings).map(([address, reading]) => [
        address,
        Object.entries(reading).map(([name, value]) => `${name}: ${inWords(value)}`).join(", "),
      ]),
    ),
  meter: (
    report,
  ) => [
    html(
      "p",
      {},
      `Fed with ${report.feed}. The relay gets ${
        report.relay_amps.toFixed(3)
      } A, and picks up at ${report.pickup_amps} A.`,
    ),
    table(
      ["Feet from relay", "Volts", "Amps", "Volts between pulses", "Amps between pulses"],
      report.points.map((point) => Object.values(point).map((value, column) => value.toFixed(column ? 3 : 0))),
    ),
  ],
  scope: oscillogram,
  hint: (hint) => html("p", {}, `Hint ${hint.number} of ${hint.of}: ${hint.text}`),
  answer: (
    verdict,
  ) => (verdict.correct
    ? [
      html(
        "p",
        {},
        html("b", {}, verdict.exact ? "Right." : "Accepted: your instruments cannot tell that from the fault."),
      ),
      solution(verdict),
    ]
    : html("p", {}, "No. That fault would not give these readings.")),
  reveal: solution,
};

function exercise(call) {
  const notebook = html("div", { class: "notebook", "aria-live": "polite" });
  const address = html("input", { value: `${call.address} ${call.rack}`, list: "addresses", size: 38 });
  const kind = select(Object.keys(call.kinds));
  const take = (step) => async () => {
    const given = ["hint", "reveal"].includes(step) ? "" : address.value.trim();
    const found = await act("trace", { exercise: call.exercise, step, address: given, kind: kind.value });
    if (found) {
      notebook.prepend(
        html(
          "article",
          {},
          html("h2", {}, step, step === "answer" && ` ${kind.value}`, ` ${given}`),
          findings[step](found),
        ),
      );
    }
  };
  return [
    html("blockquote", {}, html("small", {}, `The dispatcher, seed ${call.seed}`), call.text),
    html(
      "div",
      { class: "tools" },
      labelled("Address", address),
      button("Look", take("look")),
      button("Meter", take("meter")),
      button("Scope", take("scope")),
      button("Hint", take("hint")),
    ),
    html(
      "div",
      { class: "tools" },
      labelled("The fault at that address is", kind),
      button("Answer", take("answer")),
      button("Give up", take("reveal")),
    ),
    notebook,
  ];
}

const job = html(
  "div",
  {},
  html(
    "p",
    { class: "quiet" },
    "A fault is hidden on a copy of this line. Find it with your eyes, a meter and a scope. " +
      "A seed gives a whole class the same call.",
  ),
);

export function troubleView(element) {
  const seed = html("input", { type: "number", min: 0, placeholder: "any" });
  const begin = button("Take a call", async () => {
    begin.disabled = true;
    const call = await act("trouble", seed.value ? { seed: Number(seed.value) } : {});
    begin.disabled = false;
    if (call) job.replaceChildren(...exercise(call));
  });
  element.append(html("div", { class: "tools" }, labelled("Seed", seed), begin), job);
  return () => {};
}
