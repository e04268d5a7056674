import { computationError } from "@carryover/errors";
import { isIsoDate } from "../calendar.ts";
import { limits } from "../limits.ts";
import type { Connection } from "./connection.ts";
import { requestPage } from "./request.ts";

const pageSize = 100_000;
const mostPages = 1000;

/** Every observation of a series, as CSV in FRED's layout. `vintage` asks for it as known on that date. */
export async function downloadSeries(connection: Connection, id: string, vintage?: string): Promise<string> {
  // Nothing of the answer is quoted, so that nothing it echoes can reach a log.
  const faulty = (problem: string): Error =>
    computationError(`Could not download ${id}: ${problem}. No file was changed. Try again later.`);
  const period: Record<string, string> = vintage ? { realtime_start: vintage, realtime_end: vintage } : {};
  const lines: string[] = [];
  let total: number | undefined;
  let lastDate = "";
  for (let page = 0; total === undefined || lines.length < total; page++) {
    const query = { ...period, limit: String(pageSize), offset: String(lines.length) };
    const { count, observations } = await requestPage(connection, id, query);
    if (typeof count !== "number" || !Array.isArray(observations))
      throw faulty("the answer has no observations");
    if (count > limits.rows || page >= mostPages) throw faulty("the answer is far longer than the series");
    if (total !== undefined && count !== total) throw faulty("the series changed between two pages");
    total = count;
    if (observations.length === 0)
      throw faulty(`the answer stops after ${lines.length} of ${total} observations`);
    for (const observation of observations) {
      const [date, value] = [String(observation?.date), String(observation?.value)];
      if (!isIsoDate(date) || !/^(\.|-?\d{1,15}(\.\d{1,15})?)$/.test(value)) {
        throw faulty(`observation ${lines.length + 1} is not a date and a number`);
      }
      if (date <= lastDate) throw faulty(`${date} is repeated or out of order`);
      lastDate = date;
      lines.push(`${date},${value === "." ? "" : value}\n`);
    }
  }
  return `observation_date,${id}\n${lines.join("")}`;
}
