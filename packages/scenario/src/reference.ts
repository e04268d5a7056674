import type { Key, Values } from "./declaration.ts";
import { absentText } from "./key-text.ts";
import { declaredKeys } from "./scenario.ts";

/** The values that a key can take, in few enough words for a cell. */
function valuesCell(values: Values): string {
  if (values.kind === "choice") return values.choices.map((choice) => `\`${choice}\``).join(", ");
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
  return key.default === undefined ? (absentText(key) ?? "") : `\`${key.default}\``;
}

/** The table of keys in docs/scenarios.md, as Markdown. */
export function keyReference(): string {
  const rows = [...declaredKeys].map(([name, key]) => [
    `\`${name}\``,
    `${key.description}${key.needs ? ` Needs \`${key.needs}\`.` : ""}`,
    key.unit ?? "",
    valuesCell(key.values),
    defaultCell(key),
  ]);
  const header = ["Key", "Meaning", "Unit", "Values", "Default"];
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}
