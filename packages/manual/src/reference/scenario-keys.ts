import { absentText, declaredKeys, type Key } from "@carryover/scenario";
import { code, generatedPage, prose, table } from "./markdown.ts";

/** The values that a key can take, in few enough words for a cell. */
function valuesCell(values: Key["values"]): string {
  if (values.kind === "choice") return values.choices.map((choice) => code(String(choice))).join(", ");
  if (values.kind === "text") return `text, ≤ ${values.longest} characters`;
  if (values.kind === "list") return `up to ${values.longest} × (${valuesCell(values.of)})`;
  const { min, above, max, below, integer } = values.range;
  const bounds = Object.entries({ "≥": min, ">": above, "≤": max, "<": below })
    .filter(([, bound]) => bound !== undefined)
    .map((bound) => bound.join(" "));
  return [...(integer ? ["whole"] : []), ...bounds].join(", ") || "any";
}

function defaultCell(key: Key): string {
  if (key.isRequired) return "required";
  if (typeof key.default === "number") return String(Number(key.default.toPrecision(5)));
  return key.default === undefined ? (absentText(key) ?? "") : code(String(key.default));
}

/** Every key of a scenario file. */
export function scenarioKeysPage(): string {
  const rows = [...declaredKeys].map(([name, key]) => [
    code(name),
    `${prose(key.description)}${key.needs ? ` Needs ${code(key.needs)}.` : ""}`,
    key.unit ?? "",
    valuesCell(key.values),
    defaultCell(key),
  ]);
  return generatedPage("Scenario keys", "packages/scenario/src/keys.ts", [
    "[The guide](../guides/scenarios.md) says how to write a scenario, and the symbols are those of [the model](../methods.md#the-model). " +
      "A price is in the unit of `demand.price`, and a quantity in that of `harvest.mean`. A share of 0.02 is 2%, and a rate spread of 0.03 is 3 percentage points a year.",
    table(["Key", "Meaning", "Unit", "Values", "Default"], rows),
  ]);
}
