import { CarryoverError, inputError } from "@carryover/errors";
import { examples } from "@carryover/scenario";
import { find, setText } from "../../kit/dom.ts";
import { type Html, html } from "../../kit/html.ts";
import { defaultSetup, differences, type Setup, valuesOf, valueText } from "../state/setup.ts";
import type { NumberParameter, Parameter } from "./parameter.ts";
import { marketGroups, parameterGroups, parameters } from "./parameters.ts";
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

const fieldsets = (groups: Record<string, Parameter[]>): Html[] =>
  Object.entries(groups).map(
    ([title, members]) => html`<fieldset><legend>${title}</legend>${members.map(control)}</fieldset>`,
  );

export function controlsMarkup(): Html {
  const options = Object.entries(examples).map(
    ([key, { scenario }]) => html`<option value="${key}">${scenario.name}</option>`,
  );
  return html`<select id="example" aria-label="Example"><option value="">Open an example…</option>${options}</select>
${fieldsets(parameterGroups)}
<details id="markets"><summary>Seasons, supply, demand shocks, limits and floors</summary>${fieldsets(marketGroups)}</details>`;
}

function typedNumber(text: string): number {
  const clean = text.replace("−", "-").replace(/%\s*$/, "").trim();
  if (clean !== "" && Number.isFinite(Number(clean))) return Number(clean);
  throw inputError("Type a number, with a decimal point if it needs one.");
}

function bindNumber(parameter: NumberParameter, root: HTMLElement, listen: Listen): Show {
  const [box, slider, atMean] = root.querySelectorAll("input");
  const fromSlider = (): string => storedValue(parameter, slider.valueAsNumber);
  listen(slider, "input", fromSlider);
  // What an empty box stands for.
  const word = atMean ? "mean" : parameter.isLimit ? "none" : undefined;
  listen(box, "change", () =>
    word && ["", word].includes(box.value.trim().toLowerCase())
      ? word
      : storedValue(parameter, typedNumber(box.value)),
  );
  if (atMean) listen(atMean, "change", () => (atMean.checked ? "mean" : fromSlider()));
  return (set, { scenario }) => {
    const value = set ?? parameter.unset?.(scenario) ?? word;
    const scale = parameter.scale?.(scenario) ?? 1;
    const ends = parameter.slider.map((end) => (end * scale).toPrecision(6));
    if (slider.max !== ends[1]) [slider.min, slider.max, slider.step] = ends;
    box.value = value === word ? String(word) : shownValue(parameter, value);
    if (atMean) atMean.checked = value === "mean";
    if (value !== "mean") slider.value = value === word ? slider.max : box.value;
    slider.classList.toggle("idle", value === word);
    slider.setAttribute("aria-valuetext", box.value);
    setText(find(".unit", root), inPeriods(parameter.unit, scenario));
  };
}

function bindChoice(select: HTMLSelectElement, listen: Listen): Show {
  listen(select, "change", () => select.value);
  return (value) => {
    select.value = valueText(value ?? "none");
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
  const folded = Object.values(marketGroups).flat();
  let wasUsed = false;
  return (setup) => {
    const values = valuesOf(setup);
    // A link, a file or an example that uses the folded controls unfolds them.
    const isUsed = differences(setup, defaultSetup()).some((key) =>
      folded.some((other) => other.key === key),
    );
    if (isUsed && !wasUsed) find("#markets").setAttribute("open", "");
    wasUsed = isUsed;
    for (const [i, { key }] of parameters.entries()) shows[i](values.get(key), setup);
  };
}
