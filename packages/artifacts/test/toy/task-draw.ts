import { numbers } from "./numbers.ts";

export function run({ parameters: { path, padding = 0 }, tables }) {
  const values = numbers.rows(tables).map(({ value }) => value);
  return { files: { [path]: values.join(" ") + " ".repeat(padding) } };
}
