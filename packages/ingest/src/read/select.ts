// From the sheets of a file and what the user asked for, to the series that is meant.
import { advice, CarryoverError, inputError, message, option } from "@carryover/errors";
import { frequencies } from "../series.ts";
import { isDateLike } from "./cells/date-text.ts";
import { isPriceWord, isTradingWord } from "./cells/heading-words.ts";
import { isNumberLike } from "./cells/number-text.ts";
import { parsePeriod } from "./cells/period-text.ts";
import type { ReadOptions } from "./options.ts";
import { type Candidate, findCandidates } from "./selection/candidates.ts";
import { bearingId, chooseByName, chooseBySurroundings, withoutMinor } from "./selection/choose.ts";
import { listValues } from "./selection/where.ts";
import { attempt, quoted, type Sheet } from "./sheet.ts";
import { datedEntries } from "./values/dated-entries.ts";
import { readCandidate } from "./values/observations.ts";

/** The label of a series at another frequency than its finest. */
export const labelAt = (label: string, frequency: string): string => `${label} (${frequency})`;

function noSeries(sheets: Sheet[], fileName: string): Error {
  const rows = sheets.flatMap((sheet) => sheet.rows.slice(0, 500));
  const dated = rows.filter(({ cells }) => cells.some(isDateLike));
  const numbered = rows.filter(({ cells }) => cells.some(isNumberLike));
  const isUndated = numbered.length > 2 * dated.length || numbered.length > rows.length / 2;
  const row = (isUndated ? numbered : dated).at(1);
  const text = row?.cells.find((cell) => cell && (isUndated || !isDateLike(cell)));
  const example =
    row && text ? ` On line ${row.line}, ${quoted(text)} is not ${isUndated ? "a date" : "a number"}.` : "";
  return inputError(
    `${fileName} has no rows with a date and a number.${example} Give it a column of dates such as 1962-01-02 and one of values.`,
  );
}

/** The series that the conditions leave, and the one that the options single out, if they do. */
export interface Choice {
  all: Candidate[];
  chosen?: Candidate;
  /** The volume and open interest beside a price that was chosen unasked. */
  beside?: Candidate[];
}

/** Whether a series has the frequency that `where` asks for. One whose dates cannot be read may have it. */
function mayHaveFrequency(candidate: Candidate, options: ReadOptions): boolean {
  if (candidate.frequency === undefined) return true;
  const dated = attempt(() => datedEntries(candidate, { source: "", warnings: [] }, options));
  return dated instanceof CarryoverError || dated.frequency === candidate.frequency;
}

/** The series that meet the conditions of `where`. */
export function candidatesIn(sheets: Sheet[], fileName: string, options: ReadOptions): Candidate[] {
  const { where = [], sharedWhere = [] } = options;
  const all = findCandidates(sheets, fileName, { where, sharedWhere });
  if (withoutMinor(all).length > 0) {
    // If none has the frequency, the one that is chosen says which it has.
    const passing = all.filter((candidate) => mayHaveFrequency(candidate, options));
    return withoutMinor(passing).length > 0 ? passing : all;
  }
  const conditions = [...sharedWhere, ...where];
  throw conditions.length > 0 && findCandidates(sheets, fileName).length > 0
    ? inputError(`${fileName} has no values where ${conditions.join(" and ")}.`)
    : noSeries(sheets, fileName);
}

/** The one series of a file, or the one with the wanted id. Later sheets that merely repeat the first do not count. */
function chooseUnasked(all: Candidate[], options: ReadOptions): Candidate | undefined {
  const { wanted } = options;
  const bearers = wanted ? bearingId(withoutMinor(all), wanted) : [];
  const [first, ...rest] = bearers.length > 0 ? bearers : withoutMinor(all);
  if (rest.length === 0) return first;
  if (new Set([first, ...rest].map(({ table }) => table.sheet)).size <= rest.length) return undefined;
  const series = attempt(() => readCandidate(first, options).series);
  if (series instanceof CarryoverError) return undefined;
  const known = new Map(series.dates.map((date, at) => [date, series.values[at]]));
  const repeats = (other: Candidate): boolean => {
    const copy = attempt(() => readCandidate(other, options).series);
    if (copy instanceof CarryoverError) return false;
    const shared = [...copy.dates.keys()].filter((at) => known.has(copy.dates[at]));
    return shared.length > 0 && shared.every((at) => known.get(copy.dates[at]) === copy.values[at]);
  };
  if (!rest.every(repeats)) return undefined;
  const copies = rest.map(({ table }) => `"${table.sheet.name}"`).join(", ");
  const warning = message`Read ${series.source}. The series is also in ${copies}${advice("column", message`; to read it there, name it with ${option("column")}`)}.`;
  return { ...first, warnings: [...first.warnings, warning] };
}

/** A price that stands with nothing but its volume and open interest, if it can be read. */
function choosePrice(all: Candidate[], options: ReadOptions): Omit<Choice, "all"> {
  const beside = withoutMinor(all).filter(({ names }) => names.some(isTradingWord));
  const [price, ...rest] = withoutMinor(all).filter(({ names }) => !names.some(isTradingWord));
  if (!price?.names.some(isPriceWord) || rest.length > 0) return {};
  if (attempt(() => readCandidate(price, options)) instanceof CarryoverError) return {};
  const others = listValues(beside.map(({ label }) => label));
  const warning = message`${price.table.sheet.source} also has ${others}. Read "${price.label}"${advice("column", message`; for another, name it with ${option("column")}`)}.`;
  return { chosen: { ...price, warnings: [...price.warnings, warning] }, beside };
}

/** The series whose values start at the place that ends a label, whatever else now tells it from its namesakes. */
function chooseByPlace(all: Candidate[], label: string): Candidate | undefined {
  const [, line, column] = /\(line (\d+), column (\d+)\)$/.exec(label) ?? [];
  return all.findLast(
    ({ rows, columns, rowNames, places, table }) =>
      rows[0].line === Number(line) &&
      columns[0] + 1 === Number(column) &&
      label.includes(rowNames[0]) &&
      (places[0] !== table.sheet.name || label.startsWith(`${places[0]}:`) || places.length === 0),
  );
}

function chooseByLabel(all: Candidate[], label: string): Candidate | undefined {
  const labelled = all.find((candidate) => candidate.label === label);
  const frequency = Object.keys(frequencies).find((name) => label.endsWith(labelAt("", name)));
  if (labelled || !frequency) return labelled ?? chooseByPlace(all, label);
  const finest = all.find((candidate) => labelAt(candidate.label, frequency) === label);
  return finest && { ...finest, label, frequency };
}

const lastFrequency = new RegExp(
  String.raw`^(.*[^\s,:(])[\s,:(]+(${Object.keys(frequencies).join("|")})\)?$`,
  "is",
);

/** A name may end with conditions, as labels do, or with a frequency: "Value: Period=YEAR", "Tin, monthly". */
function conditionsIn(name: string): { column: string; where: string[] } | undefined {
  if (name.length > 1000) return undefined;
  const [, before, frequency] = lastFrequency.exec(name) ?? [];
  if (frequency) return { column: before, where: [`frequency=${frequency}`] };
  const [, column, conditions] = /^([^=]*): ([^=:]+=.*)$/s.exec(name) ?? [];
  return conditions ? { column, where: conditions.split(/, (?=[^,=]+=)/) } : undefined;
}

export function select(sheets: Sheet[], fileName: string, options: ReadOptions): Choice {
  const all = candidatesIn(sheets, fileName, options);
  const name = options.column?.trim();
  if (name === undefined) {
    const chosen = chooseUnasked(all, options);
    return chosen ? { all, chosen } : { all, ...choosePrice(all, options) };
  }
  const named = chooseByLabel(all, name) ?? chooseByName(all, name, fileName);
  if (named) return { all, chosen: named };
  // The rows of whole years may be named as the file labels them: "MY Sep-Aug".
  if (/^MY\b/i.test(name) && parsePeriod(name)?.span === "annual") {
    const where = [...(options.where ?? []), "frequency=annual"];
    return select(sheets, fileName, { ...options, column: undefined, where });
  }
  const { column, where = [] } = conditionsIn(name) ?? {};
  const narrowed = { ...options, where: [...(options.where ?? []), ...where] };
  const left = column === undefined ? undefined : attempt(() => candidatesIn(sheets, fileName, narrowed));
  if (column === undefined || !Array.isArray(left))
    return { all, chosen: chooseBySurroundings(all, name, fileName) };
  const chosen = chooseByLabel(left, column) ?? chooseByName(left, column, fileName);
  return { all, chosen: chosen ?? chooseBySurroundings(left, column, fileName) };
}
