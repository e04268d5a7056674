import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "@carryover/testing";
import { expect, test } from "vitest";
import { resultTables, toLatex } from "../src/index.ts";
import { synthetic, tableOf } from "./synthetic-results.ts";

const hasTex = spawnSync("kpsewhich", ["booktabs.sty"]).status === 0;

/** In 10 pt type, 13 of these columns are wider than the 390 pt of a 12 pt article. */
function tableWith(columns) {
  const row = Array(columns).fill("1.2345");
  const panels = [{ title: "A title that is too long for one line. ".repeat(4), header: row, rows: [row] }];
  const notes = [{ text: "", latex: "\\typeout{SIZE \\csname f@size\\endcsname}" }];
  return {
    title: "T",
    panels: panels.map((panel) => ({ ...panel, textColumns: 0 })),
    notes,
    data: tableOf({}),
  };
}

test.skipIf(!hasTex)(
  "pdflatex fits every table to a 12 pt article, in smaller type only where it must",
  () => {
    const cwd = scratchFolder();
    const tables = [...resultTables.map(({ build }) => build(synthetic)), tableWith(13), tableWith(3)];
    const body = tables.map((table) => toLatex(table)).join("\\clearpage\n");
    writeFileSync(
      join(cwd, "paper.tex"),
      `\\documentclass[12pt]{article}\\usepackage{booktabs}\\begin{document}\n${body}\\end{document}`,
    );
    const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-draftmode", "paper"], {
      cwd,
      encoding: "utf8",
    });
    expect(status, stdout).toBe(0);
    expect(stdout).not.toMatch(/Overfull|Warning/);
    expect(stdout.match(/SIZE \d+/g)).toEqual(["SIZE 9", "SIZE 10"]);
  },
);
