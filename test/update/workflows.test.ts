import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { checkout, scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";

test("the lint target's own command fails on a slip in any of the workflows", () => {
  const cwd = scratchFolder();
  cpSync(join(checkout, ".github"), join(cwd, ".github"), { recursive: true });
  const slips = [
    ["ci", "runs-on: ${{ matrix.os", "runs-on: ${{ matrix.system", /"system" is not defined/],
    ["update", "if: needs.key.outputs.present", "if: secrets.FRED_API_KEY", /"secrets" is not allowed here/],
    ["pages", "needs: build", "needs: built", /"built" which does not exist/],
  ];
  for (const [name, right, wrong] of slips) {
    const path = join(cwd, `.github/workflows/${name}.yml`);
    writeFileSync(path, readFileSync(path, "utf8").replace(right, wrong));
  }
  const { command } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).nx.targets.lint;
  const { status, stdout } = spawnSync(command.split(" && ").at(-1), {
    cwd,
    shell: true,
    env: { ...process.env, PATH: `${join(checkout, "node_modules/.bin")}${delimiter}${process.env.PATH}` },
    encoding: "utf8",
  });
  expect(status).toBe(1);
  for (const [, , , message] of slips) expect(stdout).toMatch(message);
});

test("the update's workflow runs every month, and updates the data in the first of each quarter", () => {
  const text = readFileSync(join(checkout, ".github/workflows/update.yml"), "utf8");
  const schedules = text.match(/(?<=- cron: ").*(?=")/g);
  const monthsOf = (crons) => crons.flatMap((cron) => cron.split(" ")[3].split(",").map(Number));
  expect(new Set(monthsOf(schedules)).size).toBe(12);
  expect(monthsOf(schedules.filter((cron) => !text.includes(`schedule != '${cron}'`)))).toEqual([
    1, 4, 7, 10,
  ]);
});
