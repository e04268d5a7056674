import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { runCarryover, scratchFolder } from "@carryover/testing";
import { expect, onTestFinished, test } from "vitest";

const key = "abcdef0123456789abcdef0123456789";

test("without a key, it says how to get one and where the files are", async () => {
  const cwd = scratchFolder();
  const { status, stderr } = await runCarryover(["fetch"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/FRED_API_KEY is not set.*apikeys.*series\/DGS1/s);
  expect(readdirSync(cwd)).toEqual([]);
});

test("a malformed key or address is refused without repeating the key", async () => {
  for (const [FRED_API_KEY, pattern] of [
    [`${key}x`, /32 lower-case/],
    [key, /CARRYOVER_FRED_URL must be/],
  ]) {
    const { status, stderr } = await runCarryover(["fetch"], { env: { FRED_API_KEY } });
    expect([status, pattern.test(stderr), stderr.includes(key)]).toEqual([2, true, false]);
  }
});

function answer(request, response, count) {
  const observations = Array.from({ length: count }, (_, at) => ({
    date: new Date(Date.UTC(2000, at)).toISOString().slice(0, 10),
    value: (request.url.includes("CPIAUCNS") ? 100 + at : 4 + Math.sin(at / 5)).toFixed(2),
  }));
  response.end(JSON.stringify({ count, observations }));
}

async function portOf(server) {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  return server.address().port;
}

test("https goes through a proxy's tunnel, to a server whose certificate must be trusted", {
  tags: "slow",
}, async ({ skip }) => {
  const cwd = scratchFolder();
  const request =
    "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=mock -addext subjectAltName=DNS:localhost";
  if (spawnSync("openssl", request.split(" "), { cwd }).status !== 0)
    skip("openssl is needed for a certificate");
  const pem = (name) => readFileSync(join(cwd, `${name}.pem`));
  const port = await portOf(
    createSecureServer({ key: pem("key"), cert: pem("cert") }, (...exchange) => answer(...exchange, 24)),
  );
  const tunnels = [];
  const proxy = createServer().on("connect", ({ url, headers }, socket) => {
    tunnels.push([url, atob(headers["proxy-authorization"].slice(6))]);
    const far = connect(port, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
    for (const [from, to] of [
      [socket, far],
      [far, socket],
    ])
      from.on("error", () => to.destroy()).pipe(to);
  });
  const https_proxy = `ann:sesame@127.0.0.1:${await portOf(proxy)}`;
  const env = {
    FRED_API_KEY: key,
    CARRYOVER_FRED_URL: `https://localhost:${port}`,
    https_proxy,
    no_proxy: "",
    NO_PROXY: "",
  };

  const distrusted = await runCarryover(["fetch"], { cwd, env });
  expect(distrusted).toMatchObject({ status: 1, stderr: expect.stringContaining("NODE_EXTRA_CA_CERTS") });
  const { status, stdout } = await runCarryover(["fetch"], {
    cwd,
    env: { ...env, NODE_EXTRA_CA_CERTS: "cert.pem" },
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining("CPIAUCNS: 24 observations")]);
  expect(tunnels).toEqual(Array(4).fill([`localhost:${port}`, "ann:sesame"]));
});

test("what is fetched from a mock is what estimate then reads", async () => {
  let count = 120;
  const port = await portOf(createServer((...exchange) => answer(...exchange, count)));
  const env = { FRED_API_KEY: key, CARRYOVER_FRED_URL: `http://127.0.0.1:${port}/fred/`, no_proxy: "*" };
  const options = { cwd: scratchFolder(), env };

  const first = await runCarryover(["fetch"], options);
  expect(first.stdout).toContain("DGS1: 120 observations to 2009-12-01; 120 new, 0 revised");
  expect(first.stderr).toContain("This product uses the FRED® API but is not endorsed or certified");
  count = 123;
  const second = await runCarryover(["fetch", "--json"], options);
  expect(JSON.parse(second.stdout).series[0]).toMatchObject({ new: 3, revised: [] });
  count = 60;
  expect(await runCarryover(["fetch"], options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("shorter"),
  });

  const sample = ["--expectations", "ex-post", "--from", "earliest", "--to", "latest"];
  const { stdout } = await runCarryover(["estimate", "--json", ...sample], options);
  expect(JSON.parse(stdout)).toMatchObject({ from: "2000Q1", to: "2009Q1" });
});
