import { numbers } from "./numbers.ts";

export function run({ parameters: { by }, tables }) {
  const rows = numbers.rows(tables).map(({ value }) => ({ origin: `times ${by}`, value: value * by }));
  return { tables: [numbers.fromRows(rows)] };
}
