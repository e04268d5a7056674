import { inputError } from "@carryover/errors";

/** FRED's terms ask every application that uses its API to show this. */
export const fredNotice =
  "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.";

/** How to reach FRED. */
export interface Connection {
  /** The address of `series/observations`. */
  url: URL;
  key: string;
  /** For each request, in seconds. */
  timeout: number;
  progress(message: string): void;
  wait(seconds: number): Promise<void>;
}

const byHand = (folder: string): string =>
  [
    `Or download these as CSV by hand, and save them in ${folder} as DGS1.csv, CPIAUCNS.csv and TB3MS.csv:`,
    ...["DGS1", "CPIAUCNS", "TB3MS"].map((id) => `  https://fred.stlouisfed.org/series/${id}`),
  ].join("\n");

/** The key and address in `FRED_API_KEY` and `CARRYOVER_FRED_URL`. No message repeats either of them. */
export function fredAccess(
  env: Record<string, string | undefined>,
  folder: string,
): Pick<Connection, "url" | "key"> {
  const key = env.FRED_API_KEY?.trim() ?? "";
  const getKey = "Get a free key at https://fredaccount.stlouisfed.org/apikeys and put it in that variable.";
  if (key === "") throw inputError(`FRED_API_KEY is not set. ${getKey}\n${byHand(folder)}`);
  if (!/^[a-z0-9]{32}$/.test(key)) {
    throw inputError(`FRED_API_KEY must be 32 lower-case letters and digits. ${getKey}\n${byHand(folder)}`);
  }
  const base = env.CARRYOVER_FRED_URL?.trim() || "https://api.stlouisfed.org";
  const url = URL.canParse(base) ? new URL(base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw inputError(
      "CARRYOVER_FRED_URL must be an http or https address without a password. Correct or unset it.",
    );
  }
  url.pathname = `${url.pathname.replace(/(\/fred)?\/*$/, "")}/fred/series/observations`;
  return { url, key };
}

/** Text from the network, fit for a message: servers and proxies may echo the address, key and all. */
export const withoutKey = (text: string, key: string): string =>
  text.replace(new RegExp(key, "gi"), "[key]").replace(/\s+/g, " ").trim().slice(0, 300);
