import type { Comparison, Move, TableChange } from "@carryover/pipelines";
import type { Cell, DisplayTable } from "@carryover/tables";
import { listed } from "@carryover/text";

/** The most revised quarters that are shown. A pull request's body has a limit. */
const shownRevisions = 12;
const longestText = 80;

const rateUnits: Record<string, string> = { mean: " (gross annual)", sd: " (of the gross rate)" };

function shown(cell: Cell, digits = 6): string {
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : +cell.toPrecision(digits));
  const letters = [...String(cell ?? "none")];
  return letters.length > longestText ? `${letters.slice(0, longestText).join("")}…` : letters.join("");
}

/** Both sides, with as many digits as it takes to tell them apart. */
function sides({ before, after }: Move): [string, string] {
  const digits = [6, 8, 10, 12].find((count) => shown(before, count) !== shown(after, count)) ?? 17;
  return [shown(before, digits), shown(after, digits)];
}

const arrow = (move: Move): string =>
  Object.is(move.before, move.after) ? shown(move.after) : sides(move).join(" → ");

const change = ({ before, after }: Move): string =>
  typeof before === "number" && typeof after === "number"
    ? `${after > before ? "+" : ""}${shown(after - before, 3)}`
    : "";

function extent({ status, changedRows, addedRows, removedRows, ...table }: TableChange): string {
  if (status !== "changed") return `table ${status}, with ${changedRows}`;
  const counts = { altered: changedRows - addedRows - removedRows, added: addedRows, removed: removedRows };
  const columns = { added: table.addedColumns, removed: table.removedColumns };
  return [
    ...Object.entries(counts).flatMap(([how, count]) => (count > 0 ? `${count} ${how}` : [])),
    ...Object.entries(columns).flatMap(([how, names]) =>
      names.length > 0 ? `columns ${how}: ${listed(names)}` : [],
    ),
  ].join("; ");
}

const section = (title: string, header: string[], rows: string[][]): DisplayTable => ({
  title,
  header,
  rows: rows.map((row) => header.map((_, column) => row[column] ?? "")),
  textColumns: header.length,
});

/** A comparison as titled tables. One with nothing to say is left out. */
export function diffSections({ inputs, settings, estimates, verdicts, tables }: Comparison): DisplayTable[] {
  const revisions = inputs.flatMap(({ series, revised }) => [
    ...revised.slice(0, shownRevisions).map((move) => [series, move.quarter, ...sides(move), change(move)]),
    ...(revised.length > shownRevisions ? [[series, `${revised.length - shownRevisions} more`]] : []),
  ]);
  return [
    section(
      "Inputs",
      ["series", "last date", "observations", "new quarters", "lost quarters", "revised"],
      inputs.map((input) => [
        input.series,
        ...[input.lastDate, input.observations].map(arrow),
        ...[input.addedQuarters, input.removedQuarters].map((quarters) => listed(quarters) || "none"),
        String(input.revised.length || "none"),
      ]),
    ),
    section("Revised quarterly means", ["series", "quarter", "before", "after", "change"], revisions),
    section(
      "Settings",
      ["key", "before", "after"],
      settings.map((move) => [move.key, ...sides(move)]),
    ),
    section(
      "Estimates",
      ["variant", "of", "before", "after", "change"],
      estimates.map((move) => [
        move.variant,
        move.name + (rateUnits[move.name] ?? ""),
        ...sides(move),
        change(move),
      ]),
    ),
    section(
      "Verdicts",
      ["check", "before", "after", "published", "computed"],
      verdicts.map((move) => [move.id, ...sides(move), shown(move.published), arrow(move.computed)]),
    ),
    section(
      "Tables",
      ["table", "rows", "largest change", "where", "values"],
      tables.map(({ largest, ...table }) => [
        table.name,
        extent({ largest, ...table }),
        ...(largest
          ? [change(largest), [largest.column, largest.row].filter(Boolean).join(" at "), arrow(largest)]
          : []),
      ]),
    ),
  ].filter(({ rows }) => rows.length > 0);
}
