import { yearOf } from "../cells/date-text.ts";
import { isDateWord, isSideDateWord } from "../cells/heading-words.ts";
import { hasWords, type Row, simplified, spread } from "../sheet.ts";
import { type Column, holdsWrittenDates, holdsYears } from "./columns.ts";
import type { Section } from "./sections.ts";

/** Columns that share their dates. A section has several blocks if its tables stand side by side. */
export interface Block {
  /** One column; or the year, the month or quarter, and perhaps the day. Under an axis, what that lacks. */
  dates: Column[];
  others: Column[];
}

const isPeriod = ({ kind }: Column): boolean => kind === "month" || kind === "quarter";
const isValue = (column: Column | undefined): boolean => column?.kind === "value";
const varies = ({ sample }: Column): boolean => sample.some((cell) => cell !== sample[0]);

const isBorder = (column: Column | undefined): boolean => column?.kind === "empty" && !column.heading;

/** The columns of dates. Bare numbers without a heading that says so count only where dates would stand. */
function dateColumns(columns: Column[]): Column[] {
  const certain = columns.filter(({ kind }) => kind === "date");
  const main = certain.filter(
    (column) =>
      (varies(column) || holdsYears(column)) &&
      (!isSideDateWord(column.heading) ||
        (isBorder(columns[column.index - 1]) && isValue(columns[column.index + 1]))),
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
  // Beside written dates, a mere count of days may be a statistics package's copy of them.
  const isCalendar = ({ heading, sample }: Column): boolean =>
    simplified(heading).split(/[ \d]/).some(isDateWord) ||
    (sample.length > 7 &&
      (!holdsWrittenDates(first) || sample.every((cell) => /^(?:1[89]|20)(?:\d\d)+\b/.test(cell))));
  const opensBlock = (column: Column): boolean => {
    const [left, right] = [columns[column.index - 1], columns[column.index + 1]];
    const isApart = (left?.kind ?? "empty") === "empty" || column.heading === first.heading;
    return column.isRegular === true && isValue(right) && left !== first && (isApart || isCalendar(column));
  };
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
function describes(later: Column[], earlier: Column[], rows: Row[], isApart: boolean): boolean {
  const sample = [...rows.slice(0, 100), ...spread(rows.slice(100), 200)];
  const dated = sample.filter(({ cells }) => cells[earlier[0].index]);
  // Beyond an empty column they must be a part of the earlier date.
  const fits = ({ cells }: Row): unknown =>
    cells[later[0].index] && (!isApart || cells[earlier[0].index].includes(cells[later[0].index]));
  if (later[0].heading === earlier[0].heading || !dated.every(fits)) return false;
  return distinctCount(dated, later) < 0.7 * distinctCount(dated, earlier);
}

/** Shares the columns out among their dates: each goes to the nearest on its left, unless values come first. */
export function findBlocks(columns: Column[], { rows }: Section): Block[] {
  const dated = new Set(dateColumns(columns));
  const values = columns.filter((column) => isValue(column) && !dated.has(column));
  // Dates that each bear the name of a series, as "Oil date" does, are its own wherever they stand.
  const named = (dated.size === values.length && dated.size < 100 ? values : []).map((value) => ({
    dates: [...dated].filter(({ heading }) => hasWords(heading, simplified(value.heading))),
    others: [value],
  }));
  const isPaired = named.length > 1 && named.every(({ dates }) => dates.length === 1);
  if (isPaired && !columns.some(({ kind }) => kind === "text" || kind === "month")) return named;
  // The stretches of columns between values, and which of them have dates.
  const stretches: Column[][] = [[]];
  for (const column of columns) {
    if (isValue(column) && !dated.has(column)) stretches.push([]);
    else stretches[stretches.length - 1].push(column);
  }
  const isDated = (column: Column): boolean => dated.has(column);
  const withDates = stretches.filter((stretch) => stretch.some(isDated));
  const found: Column[][] = [];
  for (const stretch of withDates) {
    const dates = bestDates(stretch.filter(isDated), withDates.length > 1 ? stretch : columns, rows);
    const isApart = stretch.some((column) => isBorder(column) && column.index < dates[0].index);
    if (found.length === 0 || !describes(dates, found[found.length - 1], rows, isApart)) found.push(dates);
  }
  if (found.length === 0 || values.length === 0) return [];
  const places = found.map((dates) => dates[0].index);
  const valuesLead =
    values[0].index < places[0] && values[values.length - 1].index < places[places.length - 1];
  const starts = places.map((place, at) => {
    if (at === 0) return 0;
    // An empty column between two tables is their border, unless it is a series without values.
    const between = columns.slice(places[at - 1] + 1, place);
    const gap = between.findLast(
      (column, i) => isBorder(column) && (valuesLead || between.slice(0, i).some(isValue)),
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
