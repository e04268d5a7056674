/**
 * Messages that know which options they name, so that each front door can use its own names for them: `gridMax` in the
 * library is `numerics.gridMax` in a scenario, and cannot be set at all in a fit.
 *
 * The library's warnings are plain strings, and are merged and passed on as such. So a message is its text in the
 * library's words, and its parts are kept here, by that text. A text that is changed by other means than `message` loses
 * its parts, and is then shown as it stands.
 */

/** An option by the library's name for it, and how the library writes that in a sentence. */
export interface NamedOption {
  option: string;
  text: string;
}

/** A sentence of use only to someone who can set the option `needs`. */
interface Advice {
  needs: string;
  parts: Part[];
}

/** Plain data, which may be sent to another thread or stored as JSON. */
export type Part = string | NamedOption | Advice;

const partsByText = new Map<string, Part[]>();

/** The oldest messages are forgotten beyond this many, so that a long-running program does not grow. */
const mostRemembered = 20_000;

const textOf = (part: Part): string =>
  typeof part === "string" ? part : "option" in part ? part.text : part.parts.map(textOf).join("");

export const partsOf = (text: string): Part[] => partsByText.get(text) ?? [text];

/** The message that has these parts, which may have come from another thread or from the cache. */
export function messageOf(parts: Part[]): string {
  const text = parts.map(textOf).join("");
  if (parts.every((part) => typeof part === "string")) return text;
  partsByText.delete(text);
  partsByText.set(text, parts);
  if (partsByText.size > mostRemembered) {
    const [oldest] = partsByText.keys();
    partsByText.delete(oldest);
  }
  return text;
}

/** Names an option in a `message`. A plain word gets backticks, so that it is not read as part of the sentence. */
export const option = (name: string, text = /^[a-z]+$/.test(name) ? `\`${name}\`` : name): NamedOption => ({
  option: name,
  text,
});

/**
 * A template for an error or a warning that holds an `option`, `advice` or another message.
 *
 * @example message`Give ${option("price")} or ${option("availability")}, not both.`
 */
export const message = (texts: TemplateStringsArray, ...values: (string | number | NamedOption)[]): string =>
  messageOf(
    texts.flatMap((text, at) => {
      const value = at < values.length ? values[at] : "";
      return [text, ...(typeof value === "object" ? [value] : partsOf(String(value)))];
    }),
  );

/**
 * A sentence that is left out, or replaced, for someone who cannot set the option that it `needs`.
 *
 * @example message`Stocks reach the top. ${advice("gridMax", message`Raise ${option("gridMax")}.`)}`
 */
export const advice = (needs: string, sentence: string): string =>
  messageOf([{ needs, parts: partsOf(sentence) }]);

/** Several messages as one. */
export const joinMessages = (messages: readonly string[], separator = " "): string =>
  messageOf(messages.flatMap((text, at) => [at > 0 ? separator : "", ...partsOf(text)]));

function optionsAmong(parts: Part[]): string[] {
  return parts.flatMap((part) =>
    typeof part === "string"
      ? []
      : "option" in part
        ? part.option
        : [...optionsAmong(part.parts), part.needs],
  );
}

/** The options that a message names or advises on, in order. */
export const optionsIn = (text: string): string[] => [...new Set(optionsAmong(partsOf(text)))];

/** Says something about one of the library's options, or nothing. */
export type ByOption = (option: string) => string | undefined;

function translated(parts: Part[], nameOf: ByOption, remedyFor?: ByOption): Part[] {
  const kept: Part[] = [];
  for (const part of parts) {
    if (typeof part === "string") {
      if (part !== "") kept.push(part);
    } else if ("option" in part) {
      const name = nameOf(part.option);
      kept.push(name === undefined ? part : option(name, name));
    } else {
      const [needs, remedy] = [nameOf(part.needs), remedyFor?.(part.needs)];
      const before = kept.at(-1);
      if (needs !== undefined) kept.push({ needs, parts: translated(part.parts, nameOf, remedyFor) });
      else if (remedy !== undefined) kept.push(remedy);
      else if (typeof before === "string") kept[kept.length - 1] = before.trimEnd();
    }
  }
  return kept;
}

/**
 * A message for someone at a front door. `nameOf` gives the name there of each option that can be set. Advice that
 * needs another is left out, unless `remedyFor` has a sentence to take its place.
 */
export const inTermsOf = (text: string, nameOf: ByOption, remedyFor?: ByOption): string =>
  messageOf(translated(partsOf(text), nameOf, remedyFor));
