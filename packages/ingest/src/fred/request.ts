import { CarryoverError } from "@carryover/errors";
import { attempt, type Json } from "./attempt.ts";
import type { Connection } from "./connection.ts";

/** Waits double from half a second. Three take 3.5 s, and seven outlast the minute over which FRED counts requests. */
const mostWaits = { fault: 3, rateLimit: 7 };
/** In seconds: the longest Retry-After that is obeyed, and how long a silent connection is borne. */
const [longestWait, longestSilence] = [90, 60];

/** One page of a series, with a bounded number of attempts. */
export async function requestPage(
  connection: Connection,
  id: string,
  query: Record<string, string>,
): Promise<Json> {
  const url = new URL(connection.url);
  url.search = String(
    new URLSearchParams({ series_id: id, api_key: connection.key, file_type: "json", ...query }),
  );
  const waits = { fault: 0, rateLimit: 0 };
  let silence = 0;
  for (let count = 1; ; count++) {
    const outcome = await attempt(url, connection);
    if ("json" in outcome) return outcome.json;
    const { kind, advice = "", retryAfter } = outcome;
    const reason = outcome.reason.replace(/\.$/, "");
    const failure = (remark: string): Error =>
      new CarryoverError(
        kind === "input" ? "input" : "computation",
        `Could not download ${id}: ${reason}. No file was changed. ${remark}`.trim(),
      );
    if (kind === "input" || kind === "lasting") throw failure(advice);
    const cause = kind === "rate-limit" ? "rateLimit" : "fault";
    const seconds = retryAfter ?? 2 ** waits[cause] / 2;
    if (seconds > longestWait) throw failure(`FRED asks you to try again in ${seconds} s.`);
    if (kind === "silence") silence += connection.timeout;
    if (waits[cause]++ === mostWaits[cause] || silence >= longestSilence)
      throw failure(`Gave up after ${count} attempt${count > 1 ? "s" : ""}; try again later. ${advice}`);
    const purpose = kind === "rate-limit" ? "waiting up to a minute for the rate limit to pass, and " : "";
    connection.progress(`${id}: ${reason}; ${purpose}trying again in ${seconds} s.`);
    await connection.wait(seconds);
  }
}
