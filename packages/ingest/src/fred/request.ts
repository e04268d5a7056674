import { computationError, inputError } from "@carryover/errors";
import { limits, megabytes } from "../limits.ts";
import { type Connection, withoutKey } from "./connection.ts";

const attempts = 4;
/** In seconds. FRED counts requests by the minute. */
const longestWait = 90;

type Json = Record<string, unknown>;

interface Failure {
  reason: string;
  /** `input` is the user's to correct, `lasting` will not pass, and `passing` is worth another attempt. */
  kind: "input" | "lasting" | "passing";
  retryAfter?: number;
}

async function bodyOf(response: Response): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  const reader = response.body?.getReader();
  let size = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    size += part.value.length;
    if (size > limits.fileBytes) return reader?.cancel().then(() => undefined);
    chunks.push(part.value);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Whatever the content type says, since FRED's errors come under several. */
function jsonIn(body: string): Json | undefined {
  try {
    const value: unknown = JSON.parse(body);
    return typeof value === "object" && value !== null ? (value as Json) : undefined;
  } catch {
    return undefined;
  }
}

/** Retry-After holds seconds or a date. */
function secondsToWait(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

async function attempt(url: URL, timeout: number): Promise<{ json: Json } | Failure> {
  let response: Response;
  let body: string | undefined;
  try {
    // Following a redirect could hand the key to another host.
    response = await fetch(url, {
      redirect: "manual",
      signal: AbortSignal.timeout(Math.ceil(timeout * 1000)),
    });
    body = await bodyOf(response);
  } catch (error) {
    const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const detail = cause?.code ?? cause?.message ?? message;
    const reason = /Timeout|Abort/.test(name)
      ? `timed out after ${timeout} s`
      : `the connection failed (${detail})`;
    return { kind: "passing", reason };
  }
  if (body === undefined)
    return { kind: "lasting", reason: `the answer is over ${megabytes(limits.fileBytes)}` };
  const json = jsonIn(body);
  const status = typeof json?.error_code === "number" ? json.error_code : response.status;
  if (status === 200) return json ? { json } : { kind: "passing", reason: "the answer is not complete JSON" };
  const message = json?.error_message ?? /message="([^"]*)"/.exec(body)?.[1];
  const reason = `status ${status}${typeof message === "string" ? `, ${message}` : ""}`;
  if (status === 400) return { kind: "input", reason };
  const passes = status >= 500 || [408, 423, 429].includes(status);
  return {
    kind: passes ? "passing" : "lasting",
    reason,
    retryAfter: secondsToWait(response.headers.get("retry-after")),
  };
}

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
  for (let count = 1; ; count++) {
    const outcome = await attempt(url, connection.timeout);
    if ("json" in outcome) return outcome.json;
    const reason = withoutKey(outcome.reason, connection.key).replace(/\.$/, "");
    const failed = `Could not download ${id}: ${reason}. No file was changed.`;
    if (outcome.kind === "input")
      throw inputError(`${failed} Check FRED_API_KEY, and --vintage if you gave one.`);
    if (outcome.kind === "lasting")
      throw computationError(`${failed} Check CARRYOVER_FRED_URL, or try again later.`);
    const seconds = outcome.retryAfter ?? 2 ** (count - 1) / 2;
    if (seconds > longestWait)
      throw computationError(`${failed} FRED asks you to try again in ${seconds} s.`);
    if (count === attempts)
      throw computationError(`${failed} Gave up after ${attempts} attempts; try again later.`);
    connection.progress(`${id}: ${reason}; trying again in ${seconds} s.`);
    await connection.wait(seconds);
  }
}
