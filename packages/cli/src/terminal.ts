import { printable } from "@carryover/text";

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Progress or a remark, on standard error. */
export function note(text: string): void {
  process.stderr.write(`${text.split("\n").map(printable).join("\n")}\n`);
}

export function warn(text: string): void {
  note(`Warning: ${text}`);
}
