import { basename } from "node:path";
import { CarryoverError, inputError, inTermsOf, message, option } from "@carryover/errors";
import {
  type BalanceFile,
  type BalanceLine,
  type FoundLine,
  type LineSelection,
  openBalanceFile,
  readInputFile,
} from "@carryover/ingest";
import type { NamedFile } from "../prices/read-files.ts";

/** Each line has a file of its own, or else that of `balance`, whose selection applies to all three. */
export interface BalanceFiles extends NamedFile<"balance" | BalanceLine> {
  sum?: string;
}

export interface ReadLine extends FoundLine {
  path: string;
}

export interface Balance {
  production: ReadLine;
  stocks: ReadLine;
  area?: ReadLine;
  /** Of an area that was found and not used. */
  warnings: string[];
}

const columnOf = (condition: string): string => condition.split("=")[0].trim().toLowerCase();

function selectionFor(files: BalanceFiles, line: BalanceLine): LineSelection {
  const own = files[`${line}Where`] ?? [];
  // A line's own condition on a column takes the place of the shared one.
  const shared = (files.balanceWhere ?? []).filter(
    (condition) => !own.map(columnOf).includes(columnOf(condition)),
  );
  return {
    column: files[`${line}Column`],
    sharedColumn: files.balanceColumn,
    where: [...shared, ...own],
    decimal: files[`${line}Decimal`] ?? files.balanceDecimal,
    sum: files.sum,
    isOwnFile: files[line] !== undefined,
  };
}

/** Reads production, ending stocks and any area. A file that holds several of them is read once. */
export async function readBalance(files: BalanceFiles): Promise<Balance> {
  const opened = new Map<string, BalanceFile>();
  async function open(path: string): Promise<BalanceFile> {
    const file = opened.get(path) ?? (await openBalanceFile(readInputFile(path), basename(path)));
    opened.set(path, file);
    return file;
  }
  async function read(line: BalanceLine): Promise<ReadLine> {
    const path = files[line] ?? files.balance;
    if (path === undefined)
      throw inputError(
        message`No file was given for the ${line}. Name it with ${option(line)}, or the whole balance sheet with ${option("balance")}.`,
      );
    const file = await open(path);
    try {
      return { ...file.read(line, selectionFor(files, line)), path };
    } catch (error) {
      if (!(error instanceof CarryoverError) || files[`${line}Where`] || line === "area") throw error;
      // The rows that production needs are most likely those that the stocks need too.
      throw inputError(inTermsOf(error.message, (name) => (name === `${line}Where` ? "balanceWhere" : name)));
    }
  }

  const [production, stocks] = [await read("production"), await read("stocks")];
  if (files.sum !== undefined && !production.isSum && !stocks.isSum)
    throw inputError(
      message`${production.series.source} has no column "${files.sum}" for ${option("sum")} to add up over.`,
    );
  const lines = { production, stocks, warnings: [] };
  if (files.area ?? files.areaColumn ?? files.areaWhere ?? files.areaDecimal)
    return { ...lines, area: await read("area") };
  if (files.balance === undefined || !(await open(files.balance)).has("area", selectionFor(files, "area")))
    return lines;

  // Nobody asked for the area, so a doubt about it does not stop the run.
  const unused = (why: string): Balance => ({
    ...lines,
    warnings: [message`The area is not used. ${why}`],
  });
  try {
    const area = await read("area");
    const [own, ...others] = [area, production, stocks].map(({ series }) => series.source);
    if (area.path !== production.path || others[0] !== others[1] || own === others[0])
      return { ...lines, area };
    return unused(
      message`"${area.label}" is on another sheet, and may be another market's. To use it, name it with ${option("areaColumn")}.`,
    );
  } catch (error) {
    if (error instanceof CarryoverError) return unused(error.message);
    throw error;
  }
}
