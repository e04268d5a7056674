import { BlockList, isIP } from "node:net";
import { unescape as percentDecoded } from "node:querystring";
import { inputError } from "@carryover/errors";

export type Environment = Record<string, string | undefined>;

export interface WebProxy {
  /** The variable that names it. */
  variable: string;
  /** Its address, without credentials. */
  origin: string;
  /** The user and password, as Basic authentication encodes them. */
  credentials?: string;
  /** Each form of the password. */
  secrets: string[];
}

/** The first of these variables that is set. Lower case wins, as in curl. */
const firstSet = (env: Environment, names: string[]): string | undefined =>
  names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]?.trim());

function isInRange(address: string, range: string): boolean {
  const [start, bits] = range.split("/");
  const family = isIP(start) === 4 ? "ipv4" : "ipv6";
  if (!isIP(start) || !/^\d+$/.test(bits) || Number(bits) > (family === "ipv4" ? 32 : 128)) return false;
  const list = new BlockList();
  list.addSubnet(start, Number(bits), family);
  return list.check(address, family);
}

/** Whether an entry of NO_PROXY covers an address: `*`, a range, or a host with its subdomains and perhaps a port. */
function covers(entry: string, { hostname, port, protocol }: URL): boolean {
  const host = hostname.replace(/[[\]]/g, "");
  if (entry === "*" || entry === host) return true;
  if (entry.includes("/")) return isInRange(host, entry);
  const [, name, onlyPort] = /^\*?\.?(.*?)(?::(\d+))?$/.exec(entry) as string[];
  if (onlyPort && onlyPort !== (port || (protocol === "https:" ? "443" : "80"))) return false;
  return hostname === name || (!isIP(host) && hostname.endsWith(`.${name}`));
}

/** The proxy that the environment prescribes for an address. HTTP_PROXY stands in for HTTPS_PROXY, as in Node. */
export function proxyFor(url: URL, env: Environment): WebProxy | undefined {
  const variable = firstSet(env, url.protocol === "https:" ? ["https_proxy", "http_proxy"] : ["http_proxy"]);
  const exempt = env[firstSet(env, ["no_proxy"]) ?? "no_proxy"]?.toLowerCase().match(/[^\s,;]+/g) ?? [];
  if (!variable || exempt.some((entry) => covers(entry, url))) return undefined;

  // Split by hand: `URL` would take part of a password with a bare # or / for the host, which messages show.
  const parts = /^(?:([a-z\d]+):\/\/)?(?:([^:]*)(?::(.*))?@)?([^@]*)$/is.exec(String(env[variable]).trim());
  const [, scheme = "http", user, password = "", place] = parts ?? [];
  if (!place || !/^https?$/i.test(scheme) || !URL.canParse(`${scheme}://${place}`)) {
    throw inputError(
      `${variable} must be an http or https proxy, such as http://user:password@proxy.example.org:3128. Correct or unset it.`,
    );
  }
  const { origin } = new URL(`${scheme}://${place}`);
  if (!user) return { variable, origin, secrets: [] };
  const credentials = Buffer.from(percentDecoded(`${user}:${password}`)).toString("base64");
  const secrets = [credentials, password, percentDecoded(password)].filter(Boolean);
  return { variable, origin, credentials, secrets };
}

/** Lends a `fetch` that goes through the proxy, if there is one, and closes its connections afterwards. */
export async function withFetch<T>(
  proxy: WebProxy | undefined,
  work: (send: typeof fetch) => Promise<T>,
): Promise<T> {
  if (!proxy) return work(fetch);
  const undici = await import("undici");
  const token = proxy.credentials && `Basic ${proxy.credentials}`;
  // Proxies commonly allow CONNECT for https alone.
  const dispatcher = new undici.ProxyAgent({ uri: proxy.origin, token, proxyTunnel: false });
  const send: typeof undici.fetch = (url, init) => undici.fetch(url, { ...init, dispatcher });
  return work(send as typeof fetch).finally(() => dispatcher.destroy());
}
