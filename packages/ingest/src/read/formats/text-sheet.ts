import { parse } from "csv-parse/sync";
import { requireWithin } from "../../limits.ts";
import { isDateLike } from "../cells/date-text.ts";
import { isDateWord } from "../cells/heading-words.ts";
import { isMissing, isNumberLike } from "../cells/number-text.ts";
import { cleanCell, type Row, type Sheet, spread } from "../sheet.ts";
import { decodeText } from "./decode.ts";

/** In order of preference. Two spaces stand for any longer run, and one for any run at all. */
const delimiters = ["\t", ";", ",", "|", "  ", " "];

const isValue = (cell: string): boolean => isNumberLike(cell) || isMissing(cell);

function splitLine(line: string, delimiter: string): string[] {
  if (delimiter === " ") return line.match(/"[^"]*"|\S+/g) ?? [];
  if (delimiter === "  ") return line.trim().split(/\s{2,}/);
  // Most lines have no quoted delimiter, and splitting them is many times quicker than parsing.
  const pieces = line.split(delimiter);
  if (pieces.every((piece) => /^(?:[^"]*|"[^"]*")$/.test(piece))) return pieces;
  try {
    return parse(line, { delimiter, relax_quotes: true, trim: true })[0] ?? [];
  } catch {
    // A stray quote in a note is harmless; in a value it is reported when the value is read.
    return pieces;
  }
}

/** The delimiter under which most of a sample of lines hold a date and a value, or a run of values. */
function findDelimiter(lines: string[]): string {
  const sample = spread(lines, 150).map((line) => line.slice(0, 2000));
  const scores = delimiters.map((delimiter) => {
    const rows = sample
      .filter((line) => delimiter.startsWith(" ") || line.includes(delimiter))
      .map((line) => splitLine(line, delimiter));
    return rows.filter((raw) => {
      if (raw.length < 2) return false;
      const cells = raw.map(cleanCell);
      const date = cells.findIndex(isDateLike);
      if (date >= 0 && cells.some((cell, at) => at !== date && isValue(cell))) return true;
      // Tabs and semicolons are seldom anything else, so with them a label and a value are enough.
      if ("\t;".includes(delimiter) && cells.some(isNumberLike)) return true;
      return cells.filter((cell) => isNumberLike(cell) || isDateLike(cell)).length > 2;
    }).length;
  });
  const best = Math.max(...scores);
  if (best === 0)
    return delimiters.find((delimiter) => sample.every((line) => line.includes(delimiter))) ?? ",";
  // A note may happen to split well at spaces, so a small lead does not outrank the order of preference.
  return delimiters[
    scores.findIndex((score) => score > 0 && score >= Math.min(0.7 * best, Math.max(2, best - 4)))
  ];
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

/** How many lines the record at `start` takes: more than one if a quoted heading or note has line breaks. */
function recordLength(lines: string[], start: number, delimiter: string): number {
  if (count(lines[start], '"') % 2 === 0) return 1;
  for (let end = start + 1; end < Math.min(lines.length, start + 20); end++) {
    if (count(lines[end], '"') % 2 === 1) return end - start + 1;
    if (isDateLike(cleanCell(lines[end].split(delimiter, 1)[0]))) break;
  }
  return 1;
}

/** Mends the two kinds of text whose first line does not stand cell for cell above the data. */
function alignHeading(rows: Row[], delimiter: string): void {
  const [heading, first, second] = rows.map(({ cells }) => cells);
  if (!second) return;
  // Eurostat packs its dimensions into one cell: "freq,unit,geo\TIME_PERIOD".
  if (delimiter === "\t" && /\\time(_period)?$/i.test(heading[0])) {
    heading[0] = heading[0].replace(/\\\w+$/, "");
    for (const row of rows) row.cells = [...row.cells[0].split(",", 50), ...row.cells.slice(1)];
    return;
  }
  // R writes no heading above the names of its rows.
  const isShort = second.length === heading.length + 1 && second.at(-1) !== "" && !isDateLike(heading[0]);
  const isNumbered = first[0] === "1" && second[0] === "2";
  const isDated = delimiter.startsWith(" ") && isDateLike(second[0]) && !isDateWord(heading[0]);
  if (isShort && (isNumbered || isDated)) heading.unshift("");
}

/** Spaces hide an empty cell. Puts those of a short row under the cells of a whole row that end where they do. */
function restoreBlanks(rows: Row[], lines: string[], source: string): void {
  const endsOf = ({ line, cells }: Row): number[] => {
    let end = 0;
    return cells.map((cell) => {
      end = lines[line - 1].indexOf(cell, end) + cell.length;
      return end;
    });
  };
  const data = rows.filter(({ cells }) => isDateLike(cells[0]) && cells.slice(1).every(isValue));
  if (data.length === 0) return;
  const whole = endsOf(data.reduce((wide, row) => (row.cells.length > wide.cells.length ? row : wide)));
  requireWithin(source, "cells", whole.length * data.length);
  for (const row of data) {
    if (row.cells.length === whole.length || !lines[row.line - 1].includes("   ")) continue;
    const byEnd = new Map(endsOf(row).map((end, at) => [at === 0 ? whole[0] : end, row.cells[at]]));
    const placed = whole.map((end) => byEnd.get(end) ?? "");
    if (placed.filter(Boolean).length === row.cells.length) row.cells = placed;
  }
}

/** Reads delimited or space-aligned text. */
export function textSheet(bytes: Uint8Array, source: string, name?: string): Sheet {
  const text = decodeText(bytes, source);
  requireWithin(source, "rows", count(text, "\n"));
  const lines = text.split("\n");
  const delimiter = findDelimiter(lines.filter((line) => /\d/.test(line)));
  if (!delimiter.startsWith(" ")) requireWithin(source, "cells", count(text, delimiter));
  const rows: Row[] = [];
  let cellCount = 0;
  for (let at = 0, length = 1; at < lines.length; at += length) {
    length = recordLength(lines, at, delimiter);
    const cells = splitLine(lines.slice(at, at + length).join(" "), delimiter).map(cleanCell);
    cellCount += cells.length;
    requireWithin(source, "columns", cells.findLastIndex(Boolean) + 1);
    requireWithin(source, "cells", cellCount);
    if (cells.some(Boolean)) rows.push({ line: at + 1, cells });
  }
  if (delimiter.startsWith(" ")) restoreBlanks(rows, lines, source);
  alignHeading(rows, delimiter);
  return { source, name, delimiter, rows };
}
