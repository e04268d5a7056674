import { isDateLike, isYear } from "../cells/date-text.ts";
import { isDateWord } from "../cells/heading-words.ts";
import { isMissing, isNumberLike } from "../cells/number-text.ts";
import { isPartOfYear, parsePeriod } from "../cells/period-text.ts";
import { quoted, type Row, simplified } from "../sheet.ts";
import { type Axis, axisAt } from "./axis.ts";

/** Titles and headings, and the rows under them. A sheet has several if its tables are stacked. */
export interface Section {
  head: Row[];
  rows: Row[];
  axis?: Axis;
  warnings: string[];
}

/** A row that starts with figures is data, however badly they are written. So is a period whose values are all missing. */
function hasFigures({ cells }: Row): boolean {
  if (/^\d\P{L}{5}/u.test(cells[0]) || cells.some((cell) => isDateLike(cell) || isNumberLike(cell)))
    return true;
  const texts = cells.filter((cell) => !isMissing(cell));
  return (
    texts.length === 1 &&
    (isPartOfYear(texts[0]) || (cells[0] === "" && parsePeriod(texts[0])?.month !== undefined))
  );
}

function isObservation({ cells }: Row): boolean {
  const date = cells.findIndex(isDateLike);
  return date >= 0 && cells.some((cell, at) => at !== date && isNumberLike(cell));
}

const isLone = ({ cells }: Row): boolean => cells.findIndex(Boolean) === cells.findLastIndex(Boolean);
const isHeading = (row: Row): boolean => !isLone(row) && row.cells.some(isDateWord);

/** Cuts the rows wherever text or an axis follows data. */
function pieces(rows: Row[]): Section[] {
  const found: Section[] = [{ head: [], rows: [], warnings: [] }];
  // A block of titles may have figures, and even one row that looks like an observation.
  let observations = 0;
  let axis: Axis | undefined;
  for (const [at, row] of rows.entries()) {
    const own = axisAt(rows, at, axis?.needsYear === false);
    const isText = own !== undefined || (!hasFigures(row) && (!axis || isLone(row) || isHeading(row)));
    let piece = found[found.length - 1];
    if (isText && piece.rows.length > 0) {
      if (found.length > 1 || observations > (axis ? 0 : 1)) {
        piece = { head: [], rows: [], warnings: [] };
        found.push(piece);
      } else for (const title of piece.rows.splice(0)) piece.head.push(title);
    }
    if (own || (isText && !piece.axis && isHeading(row))) {
      axis = own;
      piece.axis = own;
    }
    (isText ? piece.head : piece.rows).push(row);
    if (!isText && observations < 2 && (axis ? row.cells.some(isNumberLike) : isObservation(row)))
      observations++;
  }
  return found.filter((piece) => piece.rows.length > 0);
}

/** What a row of text says, whatever it calls the dates. */
const wording = ({ cells }: Row): string => simplified(cells.filter((cell) => !isDateWord(cell)).join(" "));

/** A row without its values: its labels, and its date or the parts of that. */
const stub = ({ cells }: Row): string =>
  cells
    .filter(
      (cell, at) =>
        at === 0 ||
        (cell && !isNumberLike(cell)) ||
        isYear(cell) ||
        (/^\d\d?$/.test(cell) && at < cells.length - 1),
    )
    .join("\n");

/**
 * The sections of a sheet. Text among the rows starts one if it has new headings, or if the rows after it repeat
 * dates from before it. Otherwise it is a note, or the top of another page.
 */
export function findSections(rows: Row[], source: string): Section[] {
  const sections: Section[] = [];
  let [said, stubs] = [new Set<string>(), new Set<string>()];
  const all = pieces(rows);
  if (all.length === 1) return all;
  for (const piece of all) {
    const last = sections.at(-1);
    const news = piece.head.filter((row) => !said.has(wording(row)));
    const ownStubs = piece.rows.map(stub);
    const isNew = news.some((row) => row === piece.axis?.row || isHeading(row));
    if (last && !isNew && !(news.length > 0 && ownStubs.some((text) => stubs.has(text)))) {
      // A note passes in silence. Headings do not, nor a subtitle where the first rows have one too.
      const isHeaded = !piece.head.every(isLone) || last.head.slice(-1).some(isLone);
      if (news.length > 0 && last.warnings.length === 0 && isHeaded && piece.rows.some(isObservation)) {
        const place = `${source}, line ${news[0].line}`;
        const text = quoted(news[0].cells.find(Boolean) ?? "");
        last.warnings.push(`${place}: the rows before and after ${text} are read as one table.`);
      }
      const subtitle = piece.head.findLast(isLone)?.cells.find(Boolean);
      for (const row of piece.rows) last.rows.push({ ...row, subtitle });
    } else {
      // A title alone keeps the headings that are in force.
      const isTitle = last && piece.head.every(isLone);
      const kept = isTitle ? last.head.slice(-12).filter((row) => !isLone(row)) : [];
      const head = [...kept, ...piece.head];
      sections.push({ ...piece, head, axis: isTitle ? last.axis : piece.axis });
      [said, stubs] = [new Set(head.map(wording)), new Set()];
    }
    for (const text of ownStubs) stubs.add(text);
  }
  return sections;
}
