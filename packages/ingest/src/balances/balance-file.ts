import { CarryoverError, inputError, message, option } from "@carryover/errors";
import { readSheets } from "../read/formats/container.ts";
import { columnName } from "../read/layout/keys.ts";
import type { ReadOptions } from "../read/options.ts";
import { checked, listingOf, refusingInRole } from "../read/read-series.ts";
import { candidatesIn, labelAt } from "../read/select.ts";
import type { Candidate } from "../read/selection/candidates.ts";
import { listOf, matchesOf, namesOf, withoutMinor } from "../read/selection/choose.ts";
import { groupBy, preferring, type Sheet, simplified, tidied } from "../read/sheet.ts";
import type { Series } from "../series.ts";
import { type Doubt, sumOf } from "./sum.ts";
import { type BalanceLine, namesBeginningStocks, rankAs } from "./usual-names.ts";

/** How to find one line of a balance sheet in a file. */
export interface LineSelection extends Pick<ReadOptions, "column" | "where" | "decimal"> {
  /** A name that all the lines share, such as their commodity. */
  sharedColumn?: string;
  /** A column of a long table, such as Country, over which to add up. */
  sum?: string;
  /** Whether the file was given for this line, whose series then need not bear a usual name. */
  isOwnFile: boolean;
}

export interface FoundLine {
  series: Series;
  /** What was taken, in the file's words. */
  label: string;
  /** Whether it is a sum, and the doubts that arise from that. */
  isSum: boolean;
  doubts: Doubt[];
}

/** A file that is parsed once, for any of its lines. */
export interface BalanceFile {
  /** Throws unless one series, or one sum, fits. */
  read(line: BalanceLine, selection: LineSelection): FoundLine;
  /** Whether any series has a usual name for the line. */
  has(line: BalanceLine, selection: LineSelection): boolean;
}

const titles = { production: "production", stocks: "ending stocks", area: "area" } as const;

/** A name may be spread over several headings, as "Stocks" above "Ending". */
const allNames = (candidate: Candidate): string[] => [
  ...namesOf(candidate),
  candidate.names.join(" "),
  ...candidate.notes,
];

/** The series that best fit a line: by the names that the user gave, and then by the usual ones. */
function fitting(
  all: Candidate[],
  line: BalanceLine,
  { column, sharedColumn, isOwnFile }: LineSelection,
): Candidate[] {
  const ranks = new Map(all.map((candidate) => [candidate, rankAs(line, allNames(candidate))]));
  const isUsual = (candidate: Candidate): boolean => ranks.get(candidate) !== Infinity;
  let left: Candidate[];
  if (column === undefined) {
    left = isOwnFile ? preferring(withoutMinor(all), isUsual) : withoutMinor(all).filter(isUsual);
    if (sharedColumn !== undefined) left = matchesOf(left, sharedColumn);
  } else {
    const labelled = all.filter(({ label }) => [label, labelAt(label, "annual")].includes(column.trim()));
    left = labelled.length > 0 ? labelled : matchesOf(all, column);
    const shared = new Set(sharedColumn === undefined ? [] : matchesOf(left, sharedColumn));
    left = preferring(left, (candidate) => shared.has(candidate));
  }
  const best = left.reduce((least, candidate) => Math.min(least, Number(ranks.get(candidate))), Infinity);
  return left.filter((candidate) => ranks.get(candidate) === best);
}

function refuseBeginningStocks(candidates: Candidate[], fileName: string): void {
  const name = candidates.flatMap(allNames).find(namesBeginningStocks);
  if (name !== undefined) {
    throw inputError(
      message`${fileName} has "${name}", but a calibration needs ending stocks: what is left after each year's harvest has been used. Name those with ${option("column")}, or move each year's beginning stocks to the year before and rename them.`,
    );
  }
}

function yearlySeries(candidate: Candidate, options: ReadOptions): Series {
  const [finest, ...others] = listingOf(candidate, options).map(({ series }) => series);
  if (finest instanceof CarryoverError) throw finest;
  for (const series of [finest, ...others])
    if (!(series instanceof CarryoverError) && series.frequency === "annual") return series;
  throw inputError(
    `${finest.source} has ${finest.frequency} values of "${candidate.label}". A balance sheet needs one for each marketing year.`,
  );
}

/** What a series has in a column of its table. */
function cellOf({ table, rows }: Candidate, name: string): string | undefined {
  const column = table.others.find((other) => simplified(columnName(table, other)) === simplified(name));
  return column && tidied(rows[0].cells[column.index]);
}

function readLine(
  all: Candidate[],
  fileName: string,
  line: BalanceLine,
  selection: LineSelection,
  options: ReadOptions,
): FoundLine {
  const { column, sharedColumn, sum } = selection;
  const found = fitting(all, line, selection);
  if (line === "stocks")
    refuseBeginningStocks(found.length === 0 && !(column ?? sharedColumn) ? all : found, fileName);
  if (found.length === 0) {
    const named = column ?? sharedColumn;
    const wanted = named === undefined ? "under a usual name" : `that matches "${named}"`;
    throw inputError(
      message`${fileName} has no series of ${titles[line]} ${wanted}. Name one with ${option("column")}:${listOf(withoutMinor(all))}`,
    );
  }
  const names = found.map((candidate) => (sum === undefined ? undefined : cellOf(candidate, sum)));
  const isSum = !names.includes(undefined) && new Set(names).size === found.length;
  if (isSum) {
    const members = found.map((candidate, at) => ({
      name: String(names[at]),
      series: yearlySeries(candidate, options),
    }));
    const { series, doubts } = sumOf(members, titles[line]);
    const [{ names: headings, keys }] = found;
    const shared = keys.filter((key) =>
      found.every((other) => other.keys.some((own) => String(own) === String(key))),
    );
    const heading = [...headings, ...shared.map((key) => key.join("="))].join(", ") || titles[line];
    return {
      series: checked(series, options),
      label: `${heading}, summed over ${found.length} values of ${sum}`,
      isSum,
      doubts,
    };
  }
  if (found.length === 1)
    return {
      series: checked(yearlySeries(found[0], options), options),
      label: found[0].label,
      isSum,
      doubts: [],
    };
  // Of a sum, one member is enough to show what else tells the series apart.
  const alike = [...groupBy(found, (_, at) => names[at]).values()].find((group) => group.length > 1) ?? found;
  const isSummable = sum === undefined && found.every(({ keys }) => keys.length > 0);
  const remedy = isSummable
    ? message`, or add them up with ${option("sum")}`
    : sum !== undefined && names.includes(undefined)
      ? `, since it has no column "${sum}" to add up over`
      : "";
  throw inputError(
    message`${fileName} has ${alike.length} series that could be the ${titles[line]}. Name one with ${option("column")}${remedy}:${listOf(alike)}`,
  );
}

/** Opens a file of a balance sheet. Messages name the options of each line, such as `stocksColumn`. */
export async function openBalanceFile(bytes: Uint8Array, fileName: string): Promise<BalanceFile> {
  const sheets: Sheet[] = await readSheets(bytes, fileName);
  const byConditions = new Map<string, Candidate[]>();
  function candidatesWhere(where: readonly string[] = []): Candidate[] {
    const key = JSON.stringify(where);
    const all = byConditions.get(key) ?? candidatesIn(sheets, fileName, { where });
    byConditions.set(key, all);
    return all;
  }
  return {
    read: (line, selection) =>
      refusingInRole(line, () => {
        const options = { decimal: selection.decimal, role: line, isByMarketingYear: true };
        return readLine(candidatesWhere(selection.where), fileName, line, selection, options);
      }),
    has: (line, selection) => fitting(candidatesWhere(selection.where), line, selection).length > 0,
  };
}
