import { inTermsOf } from "@carryover/errors";
import { printable } from "@carryover/text";

/** The command under way: what it calls each of the library's options, and what it has warned of. */
let command = { nameOf: (_option: string): string | undefined => undefined, warnings: new Set<string>() };

export function beginCommand(nameOf: typeof command.nameOf): void {
  command = { nameOf, warnings: new Set() };
}

/** A result, on standard output. */
export function print(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** A result as JSON, with every warning that the command gave. */
export function printJson(result: object): void {
  print(JSON.stringify({ ...result, warnings: [...command.warnings] }, null, 2));
}

/** Progress or a remark, on standard error. */
export function note(text: string): void {
  process.stderr.write(`${text.split("\n").map(printable).join("\n")}\n`);
}

/** A message in the words of the command under way. */
export const inCommandTerms = (text: string): string => inTermsOf(text, command.nameOf);

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    const text = inCommandTerms(warning);
    if (!command.warnings.has(text)) note(`Warning: ${text}`);
    command.warnings.add(text);
  }
}

export const noteError = (message: string): void => note(`Error: ${inCommandTerms(message)}`);

/** A path as one word of a command to copy. Windows' shells take double quotes, and the others need single ones. */
export function shellWord(path: string): string {
  const isWindows = process.platform === "win32";
  const word = path.startsWith("-") ? `./${path}` : path;
  if ((isWindows ? /^[\p{L}\p{N}_./:\\-]+$/u : /^[\p{L}\p{N}_./:-]+$/u).test(word)) return word;
  return isWindows ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
