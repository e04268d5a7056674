import { alignsRight, type DisplayTable } from "@carryover/tables";
import { latexText } from "./latex-text.ts";
import type { Label, TableExhibit } from "./model.ts";

const latexOf = (label: Label): string => (typeof label === "string" ? latexText(label) : label.latex);

function groupLines(groups: NonNullable<DisplayTable<Label>["groups"]>): string[] {
  let end = 0;
  const rules = groups.map(({ label, span }) => {
    end += span;
    return label ? `\\cmidrule(lr){${end - span + 1}-${end}}` : "";
  });
  const cells = groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${latexText(label)}}`);
  return [`${cells.join(" & ")} \\\\`, rules.join("")];
}

/** A panel's title widens no column, and wraps at the width of the text. */
const heading = (title: string): string =>
  `\\rlap{\\parbox[t]{\\linewidth}{\\raggedright\\itshape\\strut ${latexText(title)}\\strut}}`;

/**
 * Only TeX knows the document's font and width, so it measures the rows, and takes a smaller size while they are too
 * wide. `\resizebox` would ask every document for another package.
 */
const fitting = (alignment: string): string[] => [
  `\\def\\coFit#1{\\sbox0{\\begin{tabular}{@{}${alignment}@{}}\\coRows\\end{tabular}}%`,
  "  \\ifdim\\wd0>\\linewidth\\fontsize{#1}{\\the\\dimexpr#1pt*6/5\\relax}\\selectfont\\fi}",
  "\\coFit9\\coFit8\\coFit7\\coFit6\\coFit5% Smaller type, if the rows need it",
];

function panelLines({ title, groups, header, rows }: DisplayTable<Label>, columns: number): string[] {
  const line = (cells: readonly Label[]): string => `${cells.map(latexOf).join(" & ")} \\\\`;
  return [
    ...(title ? [`\\multicolumn{${columns}}{@{}l}{${heading(title)}} \\\\[2pt]`] : []),
    ...(groups ? groupLines(groups) : []),
    line(header),
    "\\midrule",
    ...rows.map(line),
  ];
}

/** A `table` float as wide as the text, to `\input` in a document that loads booktabs. `name` gives `\label{tab:NAME}`. */
export function toLatex({ title, panels, notes }: TableExhibit, name?: string): string {
  const columns = Math.max(...panels.map(({ header }) => header.length));
  const alignment = Array.from({ length: columns }, (_, column) =>
    alignsRight(panels[0], column) ? "r" : "l",
  ).join("");
  const note = `\\par\\smallskip\\parbox{\\linewidth}{Notes: ${notes.map(latexOf).join(" ")}}`;
  const lines = [
    "% Needs \\usepackage{booktabs}.",
    "\\begin{table}[htbp]",
    `\\caption{${latexText(title)}}${name ? `\\label{tab:${name.replace(/[^a-z\d-]/gi, "-")}}` : ""}`,
    "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{2pt}",
    "\\def\\coRows{%",
    "\\toprule",
    panels.map((panel) => panelLines(panel, columns).join("\n")).join("\n\\midrule\n"),
    "\\bottomrule}",
    ...fitting(alignment),
    `\\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}${alignment}@{}}\\coRows\\end{tabular*}`,
    ...(notes.length > 0 ? [note] : []),
    "\\end{table}",
  ];
  return `${lines.join("\n")}\n`;
}
