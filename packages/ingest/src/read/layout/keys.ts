import { advice, message, option } from "@carryover/errors";
import { isCodeWord, isDateWord, isRemarkWord, isValueWord } from "../cells/heading-words.ts";
import { isPartOfYear, isPlainPeriod } from "../cells/period-text.ts";
import { groupBy, quoted, type Row, tidied } from "../sheet.ts";
import type { Column } from "./columns.ts";
import type { Table } from "./tables.ts";

/** How the rows of a long table fall into series. */
export interface Keys {
  groups: Row[][];
  /** The columns that are the same along each series, and differ between some. */
  all: Column[];
  /** The fewest of those that tell the series apart. */
  fewest: Column[];
  warnings: string[];
}

/** A number for each row, the same for rows that are alike so far, and how many numbers there are. */
interface Partition {
  ids: number[];
  size: number;
}

function refined({ ids }: Partition, keyAt: (at: number) => string | number): Partition {
  const numbers = new Map<string, number>();
  const next = ids.map((id, at) => {
    const key = `${id} ${keyAt(at)}`;
    return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  });
  return { ids: next, size: numbers.size };
}

const whole = (rows: Row[]): Partition => ({ ids: rows.map(() => 0), size: 1 });

const split = (partition: Partition, rows: Row[], columns: Column[]): Partition =>
  refined(partition, (at) => columns.map(({ index }) => rows[at].cells[index] ?? "").join("\n"));

/** Drops each column in turn that the others make needless: codes before names, and regions before markets. */
function fewestOf(columns: Column[], rows: Row[]): Column[] {
  const order = columns.toSorted((a, b) => Number(isCodeWord(b.heading)) - Number(isCodeWord(a.heading)));
  const rest = [whole(rows)];
  for (const column of order.toReversed()) rest.unshift(split(rest[0], rows, [column]));
  let kept = whole(rows);
  const needed = order.filter((column, at) => {
    if (refined(kept, (row) => rest[at + 1].ids[row]).size === rest[0].size) return false;
    kept = split(kept, rows, [column]);
    return true;
  });
  return columns.filter((column) => needed.includes(column));
}

export const columnName = ({ heading }: Table, { index }: Column): string =>
  tidied(heading?.cells[index]) || `column ${index + 1}`;

/** Warns of a label that changes for good between two dates: two series may stand end to end. */
function spliceWarnings(table: Table, rows: Row[], labels: Column[]): string[] {
  return labels
    .flatMap((column) => {
      const labelled = rows.filter(({ cells }) => cells[column.index] && cells[table.dates[0].index]);
      const changes = labelled.filter(
        ({ cells }, at) => at > 0 && cells[column.index] !== labelled[at - 1].cells[column.index],
      );
      const count = new Set(labelled.map(({ cells }) => cells[column.index])).size;
      if (count < 2 || changes.length >= count || labelled.length < Math.max(3 * count, 0.9 * rows.length))
        return [];
      const [name, { line, cells }] = [columnName(table, column), changes[0]];
      const remedy = advice("where", message`To take a part, use ${option("where")}.`);
      return message`${table.sheet.source}, line ${line}: ${quoted(name)} changes to ${quoted(cells[column.index])}, and all the rows are read as one series. ${remedy}`;
    })
    .slice(0, 1);
}

/** Splits rows by their labels if some dates come more than once, and by remarks or grades if that is not enough. */
export function findKeys(table: Table, rows: Row[]): Keys {
  const { dates, others, axis } = table;
  const values = others.filter(({ kind }) => kind === "value");
  const measured = axis ? values.filter(({ index }) => axis.dates.has(index)) : values;
  const distinct = ({ index }: Column): number => new Set(rows.map(({ cells }) => cells[index] ?? "")).size;
  // Under whole dates each row is a series. Elsewhere a cell that is new in most rows is no label.
  const mostValues = dates.length === 0 ? rows.length : rows.length / 2;
  const couldTell = (column: Column): boolean => distinct(column) > 1 && distinct(column) <= mostValues;
  const texts = others
    .filter(({ kind }) => kind !== "value" && kind !== "empty" && kind !== "day")
    .filter(couldTell);
  const isLabel = ({ kind, heading }: Column): boolean =>
    dates.length === 0 ||
    (kind === "text" && !isRemarkWord(heading) && !isDateWord(heading.replace(/.?code$/i, "")));
  const labels = texts.filter(isLabel);

  // A row without a date shares it with no other.
  const byDate = split(
    refined(whole(rows), (at) => (dates.length === 0 || rows[at].cells[dates[0].index] ? -1 : at)),
    rows,
    dates,
  );
  const byValue = byDate.size < rows.length ? split(byDate, rows, measured) : byDate;
  const clashes = ({ ids }: Partition): number =>
    refined(byValue, (at) => ids[at]).size - refined(byDate, (at) => ids[at]).size;
  // The USDA lists stocks by quarter among production by year. They share no date, but they do share the years.
  const sharesYears = (part: Column): boolean =>
    part.sample.some((cell) => isPartOfYear(cell) && !isPlainPeriod(cell)) &&
    labels.some(
      (label) =>
        distinct(label) < distinct(part) &&
        split(whole(rows), rows, [dates[0], label]).size > 1.5 * distinct(dates[0]),
    );
  const isLong =
    dates.slice(1, 2).some(sharesYears) ||
    dates.length === 0 ||
    labels.some(({ heading }) => /^freq(?:uency)?$/i.test(heading)) ||
    (byDate.size < rows.length && split(byDate, rows, labels).size > byDate.size);
  const all = isLong ? [...labels] : [];
  let partition = split(whole(rows), rows, all);
  let left = byValue.size > byDate.size ? clashes(partition) : 0;
  const tryKey = (column: Column): void => {
    if (left === 0) return;
    const next = split(partition, rows, [column]);
    const remaining = clashes(next);
    if (remaining === left) return;
    [partition, left] = [next, remaining];
    all.push(column);
  };

  for (const column of texts) if (!isLabel(column)) tryKey(column);
  for (const column of axis ? [] : values.slice(0, -1)) {
    const isGrade = !isValueWord(column.heading) && column.sample.every((cell) => /^\d+$/.test(cell));
    if (left > rows.length / 10 && isGrade && distinct(column) <= rows.length / 4) tryKey(column);
  }
  // Rows under whole dates are never merged, even if nothing but their place tells them apart.
  const groups =
    dates.length === 0 ? rows.map((row) => [row]) : [...groupBy(rows, (_, at) => partition.ids[at]).values()];
  const firsts = groups.map(([first]) => first);
  const warnings = groups.length === 1 && dates.length > 0 ? spliceWarnings(table, rows, labels) : [];
  return { groups, all, fewest: fewestOf(all, firsts), warnings };
}
