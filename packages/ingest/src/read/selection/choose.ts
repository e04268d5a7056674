import { advice, inputError, message, option } from "@carryover/errors";
import { catalogue, type SeriesId, seriesIds } from "../../series.ts";
import { titleOf, titlesOf } from "../layout/titles.ts";
import { groupBy, hasWords, preferring, simplified, tidied, unaccented } from "../sheet.ts";
import { type Candidate, placeholderOf } from "./candidates.ts";
import { listValues } from "./where.ts";

/** Its headings and labels, and the name of its sheet if it is alone there. */
export function namesOf(candidate: Candidate): string[] {
  const { names, rowNames, table, isAlone } = candidate;
  const own = [...(names.length > 0 ? names : [placeholderOf(candidate)]), ...rowNames];
  return isAlone && table.sheet.name !== undefined ? [table.sheet.name, ...own] : own;
}

export const withoutMinor = (all: Candidate[]): Candidate[] => all.filter(({ isMinor }) => !isMinor);

/** The columns of a long table that tell these series apart, each with its values. */
export function distinctions(candidates: Candidate[]): string[] {
  const byColumn = groupBy(
    candidates.flatMap(({ keys }) => keys),
    ([column]) => column,
  );
  return [...byColumn].flatMap(([column, keys]) =>
    keys.some(([, value]) => value !== keys[0][1])
      ? `${column}: ${listValues(keys.map(([, value]) => value))}`
      : [],
  );
}

/** The labels of some series, a line each, for the end of a message. */
export function listOf(candidates: Candidate[]): string {
  const indented = (lines: string[]): string => lines.map((line) => `\n  ${line}`).join("");
  const columns = distinctions(candidates);
  const labels = candidates.slice(0, columns.length > 0 ? 20 : 200).map(({ label }) => label);
  const more = candidates.length > labels.length ? [`and ${candidates.length - labels.length} more`] : [];
  const narrowing = message`\nOr choose with ${option("where")} COLUMN=VALUE, from:${indented(columns)}`;
  return message`${indented([...labels, ...more])}${columns.length > 0 ? advice("where", narrowing) : ""}`;
}

/** The series of the replication that a column's headings, or the titles above a lone column, identify. */
export function identityOf({ names, rowNames, table, isAlone }: Candidate): SeriesId | undefined {
  const titles = isAlone ? table.head.flatMap(({ cells }) => cells) : [];
  const labels = [...names, ...rowNames, ...titles].map((label) => label.toUpperCase());
  return seriesIds.find((id) => labels.includes(id) || labels.includes(catalogue[id].code));
}

/** The series whose heading or label is exactly a FRED id or, failing that, whose sheet or file is named so. */
export function bearingId(all: Candidate[], id: SeriesId): Candidate[] {
  const isId = (name: string): boolean => name.toUpperCase() === id;
  const headed = all.filter(({ names, rowNames }) => [...names, ...rowNames].some(isId));
  return headed.length > 0 ? headed : all.filter((candidate) => namesOf(candidate).some(isId));
}

/** The one match, or an error that lists them all. */
function onlyOf(matches: Candidate[], column: string, fileName: string): Candidate | undefined {
  const found = preferring(matches, ({ isMinor }) => !isMinor);
  if (found.length < 2) return found[0];
  throw inputError(
    message`${fileName} has ${found.length} series that match "${column}". Name one of them:${listOf(found)}`,
  );
}

const hasAllWords = (text: string, wanted: string): boolean => {
  const words = new Set(simplified(text).split(" "));
  return wanted !== "" && wanted.split(" ").every((word) => words.has(word));
};

type Test = (candidate: Candidate) => boolean;

/** Ways for a series to bear a name, from the strictest: by one of its own names, and then by its code or whole label. */
function nameTests(column: string): { own: Test[]; loose: Test[] } {
  const wanted = simplified(column);
  const byName = (test: (name: string) => boolean) => (candidate: Candidate) => namesOf(candidate).some(test);
  return {
    own: [
      byName((name) => name === column.trim()),
      byName((name) => name.toLowerCase() === column.trim().toLowerCase() && name !== unaccented(name)),
      // German is typed with an e in place of each umlaut.
      byName((name) => [name, name.replace(/[äöü]/gi, "$&e")].some((form) => simplified(form) === wanted)),
      byName((name) => hasWords(name, wanted)),
      byName((name) => wanted !== "" && simplified(name).includes(wanted)),
    ],
    loose: [
      (candidate) => identityOf(candidate) === column.trim().toUpperCase(),
      ({ label, rowNames }) => hasAllWords(`${label} ${rowNames.join(" ")}`, wanted),
    ],
  };
}

/** Whether all the words are in its label, in the cells above its values or in the titles of its table. */
function isDescribedBy({ label, rowNames, table, columns }: Candidate, wanted: string): boolean {
  const above = table.head.slice(-12).map(({ cells }) => tidied(cells[columns[0]]));
  // A sheet's name may run its words together, as "YearbookTable04" does.
  const sheetName = simplified(table.sheet.name ?? "");
  const inName = wanted.split(" ").filter((word) => word.length > 3 && sheetName.includes(word));
  return hasAllWords(
    [label, ...rowNames, ...above, titleOf(table), ...titlesOf(table), ...inName].join(" "),
    wanted,
  );
}

/** Every series that bears a name in the strictest way that any does. */
export function matchesOf(all: Candidate[], column: string): Candidate[] {
  const test = nameTests(column).own.find((passes) => all.some(passes));
  return all.filter(test ?? ((candidate) => isDescribedBy(candidate, simplified(column))));
}

/** The one series with this name or, failing that, with a name that contains it, or all of its words. */
export function chooseByName(all: Candidate[], column: string, fileName: string): Candidate | undefined {
  const wanted = simplified(column);
  // In a workbook the first sheet takes precedence: the Pink Sheet's second has indices with similar names.
  const { sheet } = all[0].table;
  const isFirst = ({ table }: Candidate): boolean => sheet.delimiter !== undefined || table.sheet === sheet;
  const { own, loose } = nameTests(column);
  const tests = [
    ...own.flatMap((test) => [(candidate: Candidate) => isFirst(candidate) && test(candidate), test]),
    ...loose,
  ];
  const test = tests.find((passes) => all.some(passes));
  const chosen = test && onlyOf(all.filter(test), column, fileName);
  if (!chosen) return undefined;
  // Words that were picked from a label may as well be in the title of another sheet.
  const namesake = all.find((other) =>
    test === tests.at(-1)
      ? other.table.sheet !== chosen.table.sheet && isDescribedBy(other, wanted)
      : !isFirst(other) && isFirst(chosen) && namesOf(other).some((name) => simplified(name) === wanted),
  );
  if (!namesake) return chosen;
  const warning = `${fileName} has "${column}" in several sheets. Read "${chosen.label}"; for another, give its label, such as "${namesake.label}".`;
  return { ...chosen, warnings: [...chosen.warnings, warning] };
}

/** The one series that `isDescribedBy` the words of a name. */
export function chooseBySurroundings(all: Candidate[], column: string, fileName: string): Candidate {
  const matches = all.filter((candidate) => isDescribedBy(candidate, simplified(column)));
  const chosen = onlyOf(matches, column, fileName);
  if (chosen) return chosen;
  throw inputError(
    message`${fileName} has no series that matches "${column}". Name one of these:${listOf(withoutMinor(all))}`,
  );
}

/** `problem` is that of a series which cannot be read, and may be why the user did not expect a choice. */
export function severalSeries(
  all: Candidate[],
  fileName: string,
  wanted?: SeriesId,
  problem?: string,
): Error {
  const line = all[0].table.heading?.line ?? 1;
  const cause = problem ? message`${problem}\n` : "";
  const naming = advice("column", message`. Name one with ${option("column")}`);
  const heading = wanted ? `, and no single one is headed ${wanted}` : ", but only one can be used";
  return inputError(
    message`${cause}${fileName}, line ${line}: the file holds ${all.length} series${heading}${naming}:${listOf(all)}`,
  );
}
