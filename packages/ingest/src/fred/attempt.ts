import { limits, megabytes } from "../limits.ts";
import { type Connection, withoutSecrets } from "./connection.ts";
import { type WebProxy, withFetch } from "./proxy.ts";

export type Json = Record<string, unknown>;

export interface Failure {
  /** Fit for a message. */
  reason: string;
  /** `input` is the user's to correct, and `lasting` will not pass. The others are worth another attempt. */
  kind: "input" | "lasting" | "passing" | "silence" | "rate-limit";
  advice?: string;
  /** In seconds. */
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

const nameOf = ({ origin, variable }: WebProxy): string => `the proxy ${origin} in ${variable}`;

const mayPass = (status: number): boolean => status >= 500 || [408, 423, 429].includes(status);

function proxyFailure(status: number, proxy: WebProxy, { host }: URL): Failure {
  if (mayPass(status)) return { kind: "passing", reason: `${nameOf(proxy)} answered with status ${status}` };
  const reason = `${nameOf(proxy)} refused the request with status ${status}`;
  if (status !== 407)
    return {
      kind: "lasting",
      reason,
      advice: `Ask its administrator to allow ${host}, or list that in NO_PROXY.`,
    };
  const advice = proxy.credentials
    ? `Check the user and password in ${proxy.variable}; only Basic authentication is supported.`
    : `Give ${proxy.variable} a user and password, as in http://user:password@host:port.`;
  return { kind: "input", reason, advice };
}

function connectionFailure(error: Error, connection: Connection): Failure {
  const { url, proxy, timeout } = connection;
  let root: NodeJS.ErrnoException = error;
  while (root.cause instanceof Error) root = root.cause;
  // undici gives a proxy's status only in its message.
  const status = /^Proxy .*\((\d{3})\)/.exec(root.message)?.[1];
  if (proxy && status) return proxyFailure(Number(status), proxy, url);
  const route = `the connection${proxy ? ` through ${nameOf(proxy)}` : ""}`;
  const advice = proxy ? `Check ${proxy.variable}.` : "If your network needs a proxy, set HTTPS_PROXY.";
  if (/Timeout|Abort/.test(error.name))
    return { kind: "silence", reason: `${route} timed out after ${timeout} s`, advice };
  const detail = withoutSecrets(typeof root.code === "string" ? root.code : root.message, connection);
  const reason = `${route} failed (${detail})`;
  if (!/CERT|UNABLE_TO_VERIFY/.test(detail)) return { kind: "passing", reason, advice };
  return {
    kind: "lasting",
    reason,
    advice: "If your network inspects https, name the file of its certificate in NODE_EXTRA_CA_CERTS.",
  };
}

async function outcomeOf(response: Response, connection: Connection): Promise<{ json: Json } | Failure> {
  const { url, proxy } = connection;
  const body = await bodyOf(response);
  if (body === undefined)
    return { kind: "lasting", reason: `the answer is over ${megabytes(limits.fileBytes)}` };
  const json = jsonIn(body);
  const status = typeof json?.error_code === "number" ? json.error_code : response.status;
  if (status === 200) return json ? { json } : { kind: "passing", reason: "the answer is not complete JSON" };
  const message = json?.error_message ?? /message="([^"]*)"/.exec(body)?.[1];
  // FRED explains its refusals. Outside a tunnel, one that is not explained comes from the proxy.
  if (proxy && url.protocol === "http:" && status === 403 && message === undefined)
    return proxyFailure(status, proxy, url);
  const reason = `status ${status}${typeof message === "string" ? `, ${withoutSecrets(message, connection)}` : ""}`;
  if (status === 400)
    return { kind: "input", reason, advice: "Check FRED_API_KEY, and --vintage if you gave one." };
  if (!mayPass(status))
    return { kind: "lasting", reason, advice: "Check CARRYOVER_FRED_URL, or try again later." };
  const retryAfter = secondsToWait(response.headers.get("retry-after"));
  return { kind: status === 429 && retryAfter === undefined ? "rate-limit" : "passing", reason, retryAfter };
}

/** One request: its JSON, or what went wrong. */
export const attempt = (url: URL, connection: Connection): Promise<{ json: Json } | Failure> =>
  withFetch(connection.proxy, (send) =>
    // Following a redirect could hand the key to another host.
    send(url, { redirect: "manual", signal: AbortSignal.timeout(Math.ceil(connection.timeout * 1000)) })
      .then((response) => outcomeOf(response, connection))
      .catch((error) => connectionFailure(error, connection)),
  );
