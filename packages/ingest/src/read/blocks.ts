import { type Column, holdsWrittenDates, holdsYears } from "./columns.ts";
import { yearOf } from "./date-parts.ts";
import { isDateWord, isSideDateWord } from "./heading-words.ts";
import type { Section } from "./sections.ts";
import { type Row, spread } from "./sheet.ts";

/** Columns that share their dates. A section has several blocks if its tables stand side by side. */
export interface Block {
  /** One column; or the year, the month or quarter, and perhaps the day. Under an axis, what that lacks. */
  dates: Column[];
  others: Column[];
}

const isPeriod = ({ kind }: Column): boolean => kind === "month" || kind === "quarter";
const isValue = (column: Column | undefined): boolean => column?.kind === "value";
const varies = ({ sample }: Column): boolean => sample.some((cell) => cell !== sample[0]);

/** The columns of dates. Bare numbers without a heading that says so count only where dates would stand. */
function dateColumns(columns: Column[]): Column[] {
  const certain = columns.filter(({ kind }) => kind === "date");
  const main = certain.filter(
    (column) => (varies(column) || holdsYears(column)) && !isSideDateWord(column.heading),
  );
  const bare = columns.filter(({ isRegular }) => isRegular !== undefined);
  const leftmost = columns.find(({ kind }) => kind !== "empty");
  const first =
    main[0] ??
    bare.find(({ isRegular }) => isRegular) ??
    certain.find(varies) ??
    certain[0] ??
    bare.find((column) => column === leftmost);
  if (!first) return [];
  const opensBlock = ({ index, heading, isRegular }: Column): boolean =>
    isRegular === true &&
    isValue(columns[index + 1]) &&
    columns[index - 1] !== first &&
    ((columns[index - 1]?.kind ?? "empty") === "empty" || heading === first.heading);
  return [...new Set([first, ...main, ...bare.filter(opensBlock)])].sort((a, b) => a.index - b.index);
}

const distinctCount = (rows: Row[], columns: Column[]): number =>
  new Set(rows.map(({ cells }) => columns.map(({ index }) => cells[index]).join("\n"))).size;

/** Of the dates that stand together, those that tell most rows apart; then written ones; then those so headed. */
function bestDates(group: Column[], near: Column[], rows: Row[]): Column[] {
  const options = group.slice(0, 6);
  const years = options.filter(holdsYears);
  const period = near.find(({ kind }) => kind === "month") ?? near.find(isPeriod);
  const day = near.filter(({ kind }) => kind === "day" && period?.kind === "month").slice(0, 1);
  const distance = ({ index }: Column): number => Math.abs(index - Number(period?.index));
  const [owner] = years.sort((a, b) => distance(a) - distance(b));
  const choices = options.map((column) => (period && column === owner ? [column, period, ...day] : [column]));
  if (choices.length === 1) return choices[0];
  const labels = near.filter(({ kind }) => kind === "text");
  const counts = choices.map((dates) => distinctCount(rows, [...dates, ...labels]));
  const telling = choices.filter((_, at) => counts[at] >= 0.9 * Math.max(...counts));
  const written = telling.filter(([column]) => holdsWrittenDates(column));
  const preferred = written.length > 0 ? written : telling;
  return preferred.find(([{ heading }]) => isDateWord(heading)) ?? preferred[0];
}

/** Whether later dates only describe the rows of earlier ones, as a year does its days, and so repeat. */
function describes(later: Column[], earlier: Column[], rows: Row[]): boolean {
  const sample = [...rows.slice(0, 100), ...spread(rows.slice(100), 200)];
  const dated = sample.filter(({ cells }) => cells[earlier[0].index]);
  if (later[0].heading === earlier[0].heading || dated.some(({ cells }) => !cells[later[0].index]))
    return false;
  return distinctCount(dated, later) < 0.7 * distinctCount(dated, earlier);
}

/** Shares the columns out among their dates: each goes to the nearest on its left, unless values come first. */
export function findBlocks(columns: Column[], { rows }: Section): Block[] {
  const dated = new Set(dateColumns(columns));
  // The stretches of columns between values, and which of them have dates.
  const stretches: Column[][] = [[]];
  for (const column of columns) {
    if (isValue(column) && !dated.has(column)) stretches.push([]);
    else stretches[stretches.length - 1].push(column);
  }
  const withDates = stretches.filter((stretch) => stretch.some((column) => dated.has(column)));
  const found: Column[][] = [];
  for (const stretch of withDates) {
    const dates = bestDates(
      stretch.filter((column) => dated.has(column)),
      withDates.length > 1 ? stretch : columns,
      rows,
    );
    if (found.length === 0 || !describes(dates, found[found.length - 1], rows)) found.push(dates);
  }
  const values = columns.filter((column) => isValue(column) && !dated.has(column));
  if (found.length === 0 || values.length === 0) return [];
  const places = found.map((dates) => dates[0].index);
  const valuesLead =
    values[0].index < places[0] && values[values.length - 1].index < places[places.length - 1];
  const starts = places.map((place, at) => {
    if (at === 0) return 0;
    // An empty column between two tables is their border, unless it is a series without values.
    const between = columns.slice(places[at - 1] + 1, place);
    const gap = between.findLast(
      ({ kind, heading }, i) =>
        kind === "empty" && !heading && (valuesLead || between.slice(0, i).some(isValue)),
    );
    return gap?.index ?? (valuesLead ? places[at - 1] + 1 : place);
  });
  return found.map((dates, at) => ({
    dates,
    others: columns
      .slice(starts[at], starts[at + 1])
      .filter((column) => !dates.includes(column))
      .map((column) => (dated.has(column) ? { ...column, kind: "date" } : column)),
  }));
}

/** The one block under whole dates that run across. Its rows may give the month of a year. */
export function blockAcross(columns: Column[], { axis }: Section): Block {
  const hasYears = [...(axis?.dates.values() ?? [])].every((date) => date.length === 1 && yearOf(date[0]));
  const dates = hasYears ? columns.filter(isPeriod).slice(0, 1) : [];
  // If the labels stand before the values, any text among or after those is flags.
  const edge = columns.findIndex(({ index }) => axis?.dates.has(index));
  const isLabelled = columns.slice(0, edge).some(({ kind }) => kind !== "empty");
  const kept = columns.filter(({ index }) => index < edge || !isLabelled || axis?.dates.has(index));
  return { dates, others: kept.filter((column) => !dates.includes(column)) };
}
