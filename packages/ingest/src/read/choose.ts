import { inputError } from "@carryover/errors";
import { catalogue, type SeriesId, seriesIds } from "../series.ts";
import type { Candidate } from "./layout.ts";

const simplified = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

const isAlone = ({ layout }: Candidate, all: Candidate[]): boolean =>
  all.filter((other) => other.layout === layout).length === 1;

/** Its headings, and the name of its sheet if it is alone there. Without a heading, its column's number. */
function namesOf(candidate: Candidate, all: Candidate[]): string[] {
  const { name } = candidate.layout.sheet;
  const names = candidate.names.length > 0 ? candidate.names : [`column ${candidate.column + 1}`];
  return name !== undefined && isAlone(candidate, all) ? [name, ...names] : names;
}

function listOf(candidates: Candidate[], all: Candidate[]): string {
  const lines = candidates.slice(0, 200).map((candidate) => {
    const names = namesOf(candidate, all);
    const [first, last] = [names[0], names[names.length - 1]];
    return simplified(first) === simplified(last) ? `\n  ${first}` : `\n  ${first} [${last}]`;
  });
  return lines.join("") + (candidates.length > 200 ? `\n  and ${candidates.length - 200} more` : "");
}

/** The series of the replication that a column's headings, or the titles above a lone column, identify. */
export function identityOf(candidate: Candidate, all: Candidate[]): SeriesId | undefined {
  const titles = isAlone(candidate, all) ? candidate.layout.head.flatMap(({ cells }) => cells) : [];
  const labels = [...candidate.names, ...titles].map((label) => label.toUpperCase());
  return seriesIds.find((id) => labels.includes(id) || labels.includes(catalogue[id].code));
}

/** The columns whose heading is exactly a FRED id or, failing that, whose sheet or file is named so. */
export function bearingId(all: Candidate[], id: SeriesId): Candidate[] {
  const headed = all.filter(({ names }) => names.some((name) => name.toUpperCase() === id));
  if (headed.length > 0) return headed;
  return all.filter((candidate) => namesOf(candidate, all).some((name) => name.toUpperCase() === id));
}

/** The one column with this name or, failing that, with a name that contains it. */
export function chooseByName(all: Candidate[], column: string, fileName: string): Candidate {
  const wanted = simplified(column);
  // In a workbook the first sheet takes precedence: the Pink Sheet's second has indices with similar names.
  const { layout } = all[0];
  const first = layout.sheet.delimiter ? all : all.filter((candidate) => candidate.layout === layout);
  const labels = new Map(all.map((candidate) => [candidate, namesOf(candidate, all)]));
  const matching = (among: Candidate[], test: (name: string) => boolean): Candidate[] =>
    among.filter((candidate) => labels.get(candidate)?.some(test));
  const tests: ((name: string) => boolean)[] = [
    (name) => name === column.trim(),
    (name) => simplified(name) === wanted,
    (name) => wanted !== "" && ` ${simplified(name)} `.includes(` ${wanted} `),
    (name) => wanted !== "" && simplified(name).includes(wanted),
  ];
  const identified = all.filter((candidate) => identityOf(candidate, all) === column.trim().toUpperCase());
  const found = [...tests.flatMap((test) => [matching(first, test), matching(all, test)]), identified].find(
    (matches) => matches.length > 0,
  );
  if (found?.length === 1) return found[0];
  throw inputError(
    found
      ? `${fileName} has ${found.length} series that match "${column}". Name one of them:${listOf(found, all)}`
      : `${fileName} has no series that matches "${column}". Name one of these:${listOf(all, all)}`,
  );
}

export function severalSeries(all: Candidate[], fileName: string, option: string): Error {
  const line = all[0].layout.head.at(-1)?.line ?? 1;
  return inputError(
    `${fileName}, line ${line}: the file holds ${all.length} series. Name one with ${option}:${listOf(all, all)}`,
  );
}
