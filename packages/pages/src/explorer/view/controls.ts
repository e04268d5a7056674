import { CarryoverError, inputError } from "@carryover/errors";
import { find, setText } from "../../kit/dom.ts";
import { type Html, html } from "../../kit/html.ts";
import { type Setup, valuesOf } from "../state/setup.ts";
import { type NumberParameter, type Parameter, parameterGroups, parameters } from "./parameters.ts";
import { shownValue, storedValue } from "./units.ts";
import { inPeriods } from "./wording.ts";

/** Changes one key, or throws the reason why it cannot take that value. */
type Change = (key: string, text: string) => void;
type Show = (value: unknown, setup: Setup) => void;
/** Makes an event on an input set the key to the text that `read` gives. */
type Listen = (input: HTMLElement, event: string, read: () => string) => void;

/** The inputs on the label's line, and those below it. */
function inputsOf(parameter: Parameter): [beside: Html, below?: Html] {
  const { key, label } = parameter;
  const described = html`aria-describedby="${key}-why ${key}-problem"`;
  if ("choices" in parameter) {
    const options = Object.entries(parameter.choices).map(
      ([value, text]) => html`<option value="${value}">${text}</option>`,
    );
    return [html`<select id="${key}" ${described}>${options}</select>`];
  }
  const named = html`aria-labelledby="${key}-label ${key}-unit" ${described}`;
  const atMean = html`<label class="at-mean"><input type="checkbox" aria-label="${label} at the mean">mean</label>`;
  return [
    html`<span id="${key}-unit" class="unit"></span><input id="${key}" type="text" autocomplete="off" spellcheck="false" ${named}>`,
    html`<input type="range" ${named}>${parameter.stored === "start" && atMean}`,
  ];
}

function control(parameter: Parameter): Html {
  const { key, label } = parameter;
  const [beside, below] = inputsOf(parameter);
  return html`<div class="control" data-key="${key}">
<div class="line"><label id="${key}-label" for="${key}">${label}</label>${beside}</div><div class="line">${below}</div>
<p id="${key}-why" class="why"></p><p id="${key}-problem" class="problem" role="alert"></p></div>\n`;
}

export const controlsMarkup = (): Html[] =>
  Object.entries(parameterGroups).map(
    ([title, members]) => html`<fieldset><legend>${title}</legend>${members.map(control)}</fieldset>`,
  );

function typedNumber(text: string): number {
  const clean = text.replace("−", "-").replace(/%\s*$/, "").trim();
  if (clean !== "" && Number.isFinite(Number(clean))) return Number(clean);
  throw inputError("Type a number, with a decimal point if it needs one.");
}

function bindNumber(parameter: NumberParameter, root: HTMLElement, listen: Listen): Show {
  const [box, slider, atMean] = root.querySelectorAll("input");
  const fromSlider = (): string => storedValue(parameter, slider.valueAsNumber);
  listen(slider, "input", fromSlider);
  listen(box, "change", () =>
    atMean && /^\s*(mean)?\s*$/i.test(box.value) ? "mean" : storedValue(parameter, typedNumber(box.value)),
  );
  if (atMean) listen(atMean, "change", () => (atMean.checked ? "mean" : fromSlider()));
  return (value, { scenario }) => {
    const scale = parameter.isPrice ? 10 ** Math.round(Math.log10(scenario.demand.price)) : 1;
    const ends = parameter.slider.map((end) => (end * scale).toPrecision(6));
    if (slider.max !== ends[1]) [slider.min, slider.max, slider.step] = ends;
    box.value = shownValue(parameter, value);
    if (atMean) atMean.checked = value === "mean";
    if (value !== "mean") slider.value = box.value;
    slider.classList.toggle("idle", value === "mean");
    slider.setAttribute("aria-valuetext", box.value);
    setText(find(".unit", root), inPeriods(parameter.unit, scenario));
  };
}

function bindChoice(select: HTMLSelectElement, listen: Listen): Show {
  listen(select, "change", () => select.value);
  return (value) => {
    select.value = String(value);
  };
}

function bind(parameter: Parameter, change: Change): Show {
  const { key, explanation, applies } = parameter;
  const root = find(`[data-key="${key}"]`);
  let restore = (): void => {};
  const listen: Listen = (input, event, read) =>
    input.addEventListener(event, () => {
      try {
        change(key, read());
      } catch (error) {
        if (!(error instanceof CarryoverError)) throw error;
        // The control goes back to the value that the charts are for.
        restore();
        setText(find(".problem", root), `Not changed. ${error.message}`);
      }
    });
  const show =
    "choices" in parameter ? bindChoice(find("select", root), listen) : bindNumber(parameter, root, listen);
  return (value, setup) => {
    restore = () => show(value, setup);
    restore();
    const isUsed = applies?.(setup.scenario) ?? true;
    for (const input of root.querySelectorAll("input, select")) input.toggleAttribute("disabled", !isUsed);
    setText(
      find(".why", root),
      isUsed ? inPeriods(explanation, setup.scenario) : "This scenario does not use it.",
    );
    setText(find(".problem", root), "");
  };
}

/** Wires every control, and returns the function that makes them show a setup. */
export function mountControls(change: Change): (setup: Setup) => void {
  const shows = parameters.map((parameter) => bind(parameter, change));
  return (setup) => {
    const values = valuesOf(setup);
    for (const [i, { key }] of parameters.entries()) shows[i](values.get(key), setup);
  };
}
