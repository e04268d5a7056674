import { basename } from "node:path";
import { CarryoverError } from "@carryover/errors";
import { type ListedSeries, readEverySeries, readSeries, type Series } from "@carryover/ingest";
import type { PriceFiles } from "../prices/read-files.ts";

/** Which series of a file get an outlook: those of `column`, or `all`, or else the only one. */
export interface CommodityChoice extends Omit<PriceFiles, "column"> {
  column?: readonly string[];
  all?: boolean;
}

/** A series under a name that no other has, or the reason for which it cannot be read. */
export interface Commodity {
  name: string;
  series: Series | CarryoverError;
}

type Listed = Pick<ListedSeries, "label" | "series">;

const nameOf = ({ label, series }: Listed): string =>
  series instanceof CarryoverError ? label : series.name || label;

export const isCoarse = ({ frequency }: Series): boolean =>
  frequency === "quarterly" || frequency === "annual";

const isSameSeries = (a: Listed["series"], b?: Listed["series"]): boolean =>
  !(a instanceof CarryoverError || b instanceof CarryoverError) &&
  a.name === b?.name &&
  a.source === b.source &&
  String(a.values) === String(b.values);

/** Leaves out the deflator, and the quarterly or annual means that a file gives beside a finer series. */
function pricesAmong(every: ListedSeries[], deflator?: Series): ListedSeries[] {
  const identity = (one: ListedSeries): string => JSON.stringify([nameOf(one), one.keys]);
  const isSummary = ({ series }: Listed): boolean => !(series instanceof CarryoverError) && isCoarse(series);
  const finer = new Set(every.filter((one) => !isSummary(one)).map(identity));
  return every.filter(
    (one) => !isSameSeries(one.series, deflator) && !(isSummary(one) && finer.has(identity(one))),
  );
}

async function chosenSeries(
  choice: CommodityChoice,
  bytes: Uint8Array,
  deflator?: Series,
): Promise<Listed[]> {
  const { column: columns = [], all, where, decimal } = choice;
  const fileName = basename(choice.prices);
  const every = all || columns.length > 1 ? await readEverySeries(bytes, fileName, { where, decimal }) : [];
  if (all) return pricesAmong(every, deflator);
  const chosen: Listed[] = [];
  for (const column of columns.length > 0 ? columns : [undefined]) {
    // Each reading parses the file again, which a series that is named in full can do without.
    const named = every.filter((one) => nameOf(one).toLowerCase() === column?.trim().toLowerCase());
    const one =
      named.length === 1
        ? named[0]
        : {
            label: column ?? fileName,
            series: await readSeries(bytes, fileName, { column, where, decimal }),
          };
    if (!chosen.some(({ series }) => series === one.series || isSameSeries(series, one.series)))
      chosen.push(one);
  }
  return chosen;
}

/** Reads the chosen series, each once. Those that share a name go by their labels. */
export async function readCommodities(
  choice: CommodityChoice,
  bytes: Uint8Array,
  deflator?: Series,
): Promise<Commodity[]> {
  const chosen = await chosenSeries(choice, bytes, deflator);
  const names = chosen.map(nameOf);
  return chosen.map(({ label, series }, at) => ({
    name: names.indexOf(names[at]) === names.lastIndexOf(names[at]) ? names[at] : label,
    series,
  }));
}
