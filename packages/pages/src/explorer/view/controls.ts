import { CarryoverError, inputError } from "@carryover/errors";
import { type Setup, valuesOf } from "../state/setup.ts";
import { element, setText } from "./element.ts";
import { type ChoiceParameter, type NumberParameter, type Parameter, parameterGroups } from "./parameters.ts";
import { shownValue, storedValue } from "./units.ts";
import { inPeriods } from "./wording.ts";

/** Changes one key, or throws the reason why it cannot take that value. */
type Change = (key: string, text: string) => void;

/** The inputs of one parameter. */
interface Inputs {
  /** On the label's line. */
  beside: HTMLElement[];
  below: HTMLElement[];
  show(value: unknown, setup: Setup): void;
}

/** Runs an edit, and shows why if it is refused. */
type Attempt = (text: () => string) => void;

const described = (key: string): Record<string, string> => ({
  "aria-describedby": `${key}-why ${key}-problem`,
});

function typedNumber(text: string): number {
  const clean = text.replace("−", "-").replace(/%\s*$/, "").trim();
  if (clean !== "" && Number.isFinite(Number(clean))) return Number(clean);
  throw inputError("Type a number, with a decimal point if it needs one.");
}

function numberInputs(parameter: NumberParameter, attempt: Attempt): Inputs {
  const { key, stored } = parameter;
  const [min, max, step] = parameter.slider.map(String);
  const named = { "aria-labelledby": `${key}-label ${key}-unit`, ...described(key) };
  const box = element("input", { id: key, type: "text", autocomplete: "off", spellcheck: "false", ...named });
  const slider = element("input", { type: "range", min, max, step, ...named });
  const unit = element("span", { id: `${key}-unit`, class: "unit" });
  const atMean = element("input", { type: "checkbox", "aria-label": `${parameter.label} at the mean` });
  const fromSlider = (): string => storedValue(parameter, slider.valueAsNumber);
  const fromBox = (): string =>
    stored === "start" && /^\s*(mean)?\s*$/i.test(box.value)
      ? "mean"
      : storedValue(parameter, typedNumber(box.value));
  slider.addEventListener("input", () => attempt(fromSlider));
  box.addEventListener("change", () => attempt(fromBox));
  atMean.addEventListener("change", () => attempt(() => (atMean.checked ? "mean" : fromSlider())));
  return {
    beside: [unit, box],
    below: stored === "start" ? [slider, element("label", { class: "at-mean" }, atMean, "mean")] : [slider],
    show(value, { scenario }) {
      box.value = shownValue(parameter, value);
      atMean.checked = value === "mean";
      if (!atMean.checked) slider.value = box.value;
      slider.classList.toggle("idle", atMean.checked);
      slider.setAttribute("aria-valuetext", box.value);
      setText(unit, inPeriods(parameter.unit, scenario));
    },
  };
}

function choiceInputs({ key, choices }: ChoiceParameter, attempt: Attempt): Inputs {
  const options = Object.entries(choices).map(([value, label]) => element("option", { value }, label));
  const select = element("select", { id: key, ...described(key) }, ...options);
  select.addEventListener("change", () => attempt(() => select.value));
  return {
    beside: [select],
    below: [],
    show(value) {
      select.value = String(value);
    },
  };
}

function control(parameter: Parameter, change: Change): { root: HTMLElement; show: Inputs["show"] } {
  const { key, label, explanation, applies } = parameter;
  const why = element("p", { id: `${key}-why`, class: "why" });
  const problem = element("p", { id: `${key}-problem`, class: "problem", role: "alert" });
  let restore = (): void => {};
  const attempt: Attempt = (text) => {
    try {
      change(key, text());
    } catch (error) {
      if (!(error instanceof CarryoverError)) throw error;
      // The control goes back to the value that the charts are for.
      restore();
      setText(problem, `Not changed. ${error.message}`);
    }
  };
  const inputs = "choices" in parameter ? choiceInputs(parameter, attempt) : numberInputs(parameter, attempt);
  const root = element(
    "div",
    { class: "control" },
    element(
      "div",
      { class: "line" },
      element("label", { id: `${key}-label`, for: key }, label),
      ...inputs.beside,
    ),
    element("div", { class: "line" }, ...inputs.below),
    why,
    problem,
  );
  return {
    root,
    show(value, setup) {
      restore = () => inputs.show(value, setup);
      restore();
      const isUsed = applies?.(setup.scenario) ?? true;
      for (const input of root.querySelectorAll("input, select")) input.toggleAttribute("disabled", !isUsed);
      setText(why, isUsed ? inPeriods(explanation, setup.scenario) : "This scenario does not use it.");
      setText(problem, "");
    },
  };
}

/** Fills `parent` with every control, and returns the function that makes them show a setup. */
export function mountControls(parent: HTMLElement, change: Change): (setup: Setup) => void {
  const shows = Object.entries(parameterGroups).flatMap(([title, members]) => {
    const controls = members.map((parameter) => ({ key: parameter.key, ...control(parameter, change) }));
    parent.append(element("fieldset", {}, element("legend", {}, title), ...controls.map(({ root }) => root)));
    return controls;
  });
  return (setup) => {
    const values = valuesOf(setup);
    for (const { key, show } of shows) show(values.get(key), setup);
  };
}
