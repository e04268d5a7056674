import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { checkout } from "@carryover/testing";

const ids = ["DGS1", "TB3MS", "CPIAUCNS"];

const nextQuarter = (quarter) => {
  const [year, number] = quarter.split("Q").map(Number);
  return number === 4 ? `${year + 1}Q1` : `${year}Q${number + 1}`;
};

/** The shipped table as `{ DGS1: { "1962Q1": 3.2, … }, … }`, with `more` quarters that repeat each series' last. */
export function shippedMeans(more = 0) {
  const rows = readFileSync(join(checkout, "data/quarterly.csv"), "utf8")
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(
    ids.map((id) => {
      const means = rows.filter(([series]) => series === id).map(([, quarter, mean]) => [quarter, +mean]);
      for (let added = 0; added < more; added++)
        means.push(means.at(-1).with(0, nextQuarter(means.at(-1)[0])));
      return [id, Object.fromEntries(means)];
    }),
  );
}

/** Monthly observations that have these quarterly means. They slope within a quarter, as steps would look like slips. */
export const observationsOf = (means) =>
  Object.entries(means).flatMap(([quarter, mean], at, all) => {
    const [year, number] = quarter.split("Q").map(Number);
    const slope = Number((((all[at + 1]?.[1] ?? mean) - (all[at - 1]?.[1] ?? mean)) / 6).toFixed(2));
    return [-1, 0, 1].map((month) => ({
      date: `${year}-${String(3 * number - 1 + month).padStart(2, "0")}-01`,
      value: (mean + month * slope).toFixed(3),
    }));
  });

/** A loopback FRED that serves `means`, except that the series named by `down` answers 503. */
export async function mockFred() {
  const server = createServer((request, response) => {
    const id = new URL(request.url, "http://127.0.0.1").searchParams.get("series_id");
    if (id === fred.down) return response.writeHead(503).end();
    const observations = observationsOf(fred.means[id]);
    response.end(JSON.stringify({ count: observations.length, observations }));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const fred = {
    means: shippedMeans(),
    down: "",
    env: {
      FRED_API_KEY: "abcdef0123456789abcdef0123456789",
      CARRYOVER_FRED_URL: `http://127.0.0.1:${server.address().port}`,
      no_proxy: "*",
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  return fred;
}
