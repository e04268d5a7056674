import { execFileSync, execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout, runCarryover, scratchFolder } from "@carryover/testing";
import { beforeAll, describe, expect, test } from "vitest";

// The settings of the npm that started the tests point at this workspace, and must not leak into the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|workspace))/i.test(name),
  ),
);
const shell = (command, cwd, settings = {}) =>
  execSync(command, {
    cwd,
    env: { ...env, ...settings },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

/** A repository with the working tree's sources, and nothing that is built or installed. */
function freshRepository() {
  const folder = scratchFolder();
  const files = shell("git ls-files --cached --others --exclude-standard -z", checkout).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(checkout, name)))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(join(checkout, file), join(folder, file));
  }
  shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm sources",
    folder,
  );
  return folder;
}

function tarball() {
  const folder = scratchFolder();
  shell(`npm pack --silent --pack-destination "${folder}"`, checkout);
  return pathToFileURL(join(folder, readdirSync(folder)[0])).href;
}

/** The code blocks of one language in the README and the docs, by page. Generated pages hold signatures, and not programs. */
function examples(language) {
  const pages = [
    "README.md",
    ...readdirSync(join(checkout, "docs"), { recursive: true })
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ].filter((page) => !readFileSync(join(checkout, page), "utf8").includes("<!-- Generated from"));
  const pattern = new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\`$`, "gm");
  return pages
    .map((page) => [
      page,
      [...readFileSync(join(checkout, page), "utf8").matchAll(pattern)].map(([, code]) => code),
    ])
    .filter(([, blocks]) => blocks.length > 0);
}

const gitUrl = () => `git+${pathToFileURL(freshRepository()).href}`;
const quietly = "--prefer-offline --no-audit --no-fund";

/** An empty project that depends on Carryover. */
function projectWith(specifier) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ type: "module", dependencies: { carryover: specifier } }),
  );
  return folder;
}

const projects = {};

describe.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (source, specifier) => {
  beforeAll(() => {
    projects[source] = projectWith(specifier());
    shell(`npm install --allow-git=all ${quietly}`, projects[source]);
  });

  test("carryover replicate runs in an empty folder and writes the committed ledger", async () => {
    expect(shell("npx --no-install carryover --version", projects[source])).toMatch(/^\d+\.\d+\.\d+/);
    const cwd = scratchFolder();
    const { status, stderr } = await runCarryover(["replicate"], {
      cwd,
      installation: join(projects[source], "node_modules/carryover"),
    });
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(cwd, "reports/replication.md"), "utf8")).toBe(
      readFileSync(join(checkout, "reports/replication.md"), "utf8"),
    );
  });

  test("a fit runs", async () => {
    const cwd = scratchFolder();
    const rows = Array.from(
      { length: 40 },
      (_, year) => `${1950 + year},${1 + 0.3 * Math.sin(year) ** 6 + 0.1 * Math.cos(3 * year)}`,
    );
    writeFileSync(join(cwd, "tin.csv"), ["year,tin", ...rows].join("\n"));
    const args = ["fit", "--prices", "tin.csv", "--real", "--rate", "2%", "--trend", "none", "--json"];
    const { status, stdout, stderr } = await runCarryover(args, {
      cwd,
      installation: join(projects[source], "node_modules/carryover"),
    });
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).logLikelihood).toBeGreaterThan(0);
  });

  test("the library and the JSON Schema can be imported", () => {
    const program = `import { createRequire } from "node:module"; import { solveScenario } from "carryover";
      console.log(String((await solveScenario()).thresholdPrice(50)), createRequire(import.meta.url)("carryover/scenario.schema.json").title);`;
    writeFileSync(join(projects[source], "use.js"), program);
    expect(node(["use.js"], projects[source])).toMatch(/^1\.41185\d* Carryover scenario/);
  });
});

test("npm 12, on Node 26, refuses the git URL until it is given --allow-git=all", () => {
  const tools = scratchFolder();
  // The package named node would fetch this one in an install script, which npm 12 does not run.
  const system = { darwin: process.arch === "arm64" ? "bin-darwin" : "darwin", win32: "win" }[
    process.platform
  ];
  const binary = `node-${system ?? process.platform}-${process.arch}`;
  writeFileSync(join(tools, "package.json"), "{}");
  shell(`npm install ${binary}@26.10.0 npm@12.2.3 --ignore-scripts ${quietly}`, tools);
  const folders = [`${binary}/bin`, ".bin"].map((name) => join(tools, "node_modules", name));
  const settings = { PATH: [...folders, process.env.PATH].join(delimiter), npm_config_allow_git: undefined };
  const project = projectWith(gitUrl());
  const run = (command) => shell(command, project, settings);

  expect(run("node --version && npm --version")).toMatch(/^v26\.[\s\S]*^12\./m);
  expect(() => run(`npm install ${quietly}`)).toThrow(/EALLOWGIT/);
  run(`npm install --allow-git=all ${quietly}`);
  run("npx --no-install carryover check");
  expect(readFileSync(join(project, "reports/replication.md"), "utf8")).toBe(
    readFileSync(join(checkout, "reports/replication.md"), "utf8"),
  );
});

describe("the docs' examples", () => {
  test.each(examples("ts"))("the TypeScript of %s, as one program, type-checks and runs", (page, blocks) => {
    const cwd = projects["npm pack"];
    const name = page.replace(/\W/g, "-");
    // The last lines show that the declarations are not merely `any`.
    const misuse =
      'import * as typed from "carryover";\n// @ts-expect-error\nexport const misuse = () => typed.linearDemand({ elasticity: "low" });';
    writeFileSync(join(cwd, `${name}.ts`), [...blocks, misuse].join("\n"));
    node(
      [
        join(checkout, "node_modules/typescript/bin/tsc"),
        "--strict",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        `${name}.ts`,
      ],
      cwd,
    );
    expect(node([`${name}.js`], cwd)).not.toMatch(/^$|NaN|undefined/);
  });

  test.each(examples("toml"))("the scenarios of %s solve", async (_, blocks) => {
    for (const block of blocks) {
      const cwd = scratchFolder();
      writeFileSync(join(cwd, "example.toml"), block);
      expect(await runCarryover(["moments", "example.toml"], { cwd })).toMatchObject({
        status: 0,
        stderr: "",
      });
    }
  });

  test.each(examples("console"))("the sessions of %s print what they show", (page, blocks) => {
    const cwd = join(projects["npm pack"], page.replace(/\W/g, "-"));
    mkdirSync(cwd);
    for (const step of blocks.join("").split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.split("\n");
      const typed = command.replace(/^carryover/, "npx --no-install carryover");
      const { status, stdout, stderr } = spawnSync(typed, { cwd, env, shell: true, encoding: "utf8" });
      const fails = shown.some((line) => line.startsWith("Error: "));
      expect(status !== 0, `${command}\n${stderr}`).toBe(fails);
      for (const line of shown) {
        const printed = /^(Warning|Error): /.test(line) ? stderr : stdout;
        for (const part of line.split("…")) expect(printed, command).toContain(part.trimEnd());
      }
    }
  });
});
