import { CarryoverError, inputError } from "@carryover/errors";
import { type Environment, proxyFor, type WebProxy } from "./proxy.ts";

/** FRED's terms ask every application that uses its API to show this. */
export const fredNotice =
  "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.";

/** How to reach FRED. */
export interface Connection {
  /** The address of `series/observations`. */
  url: URL;
  key: string;
  proxy?: WebProxy;
  /** For each request, in seconds. */
  timeout: number;
  progress(message: string): void;
  wait(seconds: number): Promise<void>;
}

/** Does work that needs FRED. Whatever stops it, the error also tells how to do without. */
export async function orByHand<T>(
  folder: string,
  ids: readonly string[],
  work: () => T | Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    const lines = [
      error.message,
      `Or download ${ids.length > 1 ? "each of these" : "this"} as CSV by hand, and save it in ${folder} under its id, such as ${ids[0]}.csv:`,
      ...ids.map((id) => `  https://fred.stlouisfed.org/series/${id}`),
    ];
    throw new CarryoverError(error.code, lines.join("\n"));
  }
}

/** The key and address in `FRED_API_KEY` and `CARRYOVER_FRED_URL`, and any proxy. No message repeats a value. */
export function fredAccess(env: Environment): Pick<Connection, "url" | "key" | "proxy"> {
  const key = env.FRED_API_KEY?.trim() ?? "";
  const getKey = "Get a free key at https://fredaccount.stlouisfed.org/apikeys and put it in that variable.";
  if (key === "") throw inputError(`FRED_API_KEY is not set. ${getKey}`);
  if (!/^[a-z0-9]{32}$/.test(key))
    throw inputError(`FRED_API_KEY must be 32 lower-case letters and digits. ${getKey}`);
  const base = env.CARRYOVER_FRED_URL?.trim() || "https://api.stlouisfed.org";
  const url = URL.canParse(base) ? new URL(base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw inputError(
      "CARRYOVER_FRED_URL must be an http or https address without a password. Correct or unset it.",
    );
  }
  url.pathname = `${url.pathname.replace(/(\/fred)?\/*$/, "")}/fred/series/observations`;
  return { url, key, proxy: proxyFor(url, env) };
}

/** Text from the network, fit for a message: servers and proxies may echo the request, secrets and all. */
export const withoutSecrets = (text: string, { key, proxy }: Connection): string =>
  (proxy?.secrets ?? [])
    .reduce(
      (rest, secret) => rest.replaceAll(secret, "[password]"),
      text.replace(new RegExp(key, "gi"), "[key]"),
    )
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, 300);
