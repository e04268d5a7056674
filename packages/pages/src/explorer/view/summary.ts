import { general } from "@carryover/reporting";
import { find, setText } from "../../kit/dom.ts";
import { commandsFor } from "../state/scenario-file.ts";
import {
  defaultSetup,
  differences,
  type ExplorerState,
  type Setup,
  valuesOf,
  valueText,
} from "../state/setup.ts";
import { parameters } from "./parameters.ts";
import { shownValue } from "./units.ts";
import { inPeriods } from "./wording.ts";

const parameterAt = (key: string) => parameters.find((parameter) => parameter.key === key);

/** A key's value, in the unit of its control if it has one. */
function valueIn(setup: Setup, key: string): string {
  const parameter = parameterAt(key);
  const value = valuesOf(setup).get(key);
  if (parameter && "slider" in parameter && value !== undefined) {
    const shown = shownValue(parameter, value).replace(/^-/, "−");
    if (parameter.stored === "start") return value === "mean" ? "at the mean" : `at percentile ${shown}`;
    const unit = inPeriods(parameter.unit, setup.scenario);
    return `${shown}${/^\w/.test(unit) ? " " : ""}${unit}`;
  }
  const text = typeof value === "number" ? general(value, 7) : valueText(value ?? "not set");
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

/** Shows in words what the controls cannot: the name, keys without a control, the pinned setup and the commands. */
export function showSummary({ current, pinned }: ExplorerState): void {
  const { name } = current.scenario;
  setText(find("#name"), name ?? "");
  document.title = `${name ? `${name} · ` : ""}Carryover explorer`;
  const isShown = (key: string): boolean => {
    const parameter = parameterAt(key);
    return (
      !!parameter && ("slider" in parameter || valueText(valuesOf(current).get(key)) in parameter.choices)
    );
  };
  const others = differences(current, defaultSetup())
    .filter((key) => key !== "name" && !isShown(key))
    .map((key) => `${key} = ${valueIn(current, key)}`);
  setText(find("#other-keys"), others.length > 0 ? `Also set: ${others.join("; ")}.` : "");
  setText(find("#commands"), commandsFor(current).join("\n"));
  setText(find("#pin"), pinned ? "Pin this instead" : "Pin to compare");
  find("#comparison").hidden = !pinned;
  if (!pinned) return;
  const changes = differences(pinned, current).map(
    (key) => `${parameterAt(key)?.label ?? key} was ${valueIn(pinned, key)} (now ${valueIn(current, key)})`,
  );
  setText(find("#pinned-summary"), changes.join("; ") || "the same so far. Move a control to compare.");
}
