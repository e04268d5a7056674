import { numbers } from "./numbers.ts";

export function run({ sources }) {
  const text = new TextDecoder().decode(sources.data);
  const rows = text
    .trim()
    .split(/\s+/)
    .map((word) => ({ origin: "read", value: Number(word) }));
  return { tables: [numbers.fromRows(rows)], warnings: text.includes("\r") ? ["carriage returns"] : [] };
}
