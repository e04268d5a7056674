import { latexText } from "./latex-text.ts";
import type { Label, PresentationTable, TablePanel } from "./model.ts";

const latexOf = (label: Label): string => (typeof label === "string" ? latexText(label) : label.latex);

function groupLines(groups: NonNullable<TablePanel["groups"]>): string[] {
  let end = 0;
  const rules = groups.map(({ label, span }) => {
    end += span;
    return label ? `\\cmidrule(lr){${end - span + 1}-${end}}` : "";
  });
  const cells = groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${latexText(label)}}`);
  return [`${cells.join(" & ")} \\\\`, rules.join("")];
}

function panelLines({ title, groups, header, rows }: TablePanel, columns: number): string[] {
  const line = (cells: Label[]): string => `${cells.map(latexOf).join(" & ")} \\\\`;
  return [
    ...(title ? [`\\multicolumn{${columns}}{@{}l}{\\rlap{\\textit{${latexText(title)}}}} \\\\[2pt]`] : []),
    ...(groups ? groupLines(groups) : []),
    line(header),
    "\\midrule",
    ...rows.map(line),
  ];
}

/** A `table` float as wide as the text, to `\input` in a document that loads booktabs. `name` gives `\label{tab:NAME}`. */
export function toLatex({ title, textColumns, panels, notes }: PresentationTable, name?: string): string {
  const columns = Math.max(...panels.map(({ header }) => header.length));
  const alignment = "l".repeat(textColumns) + "r".repeat(columns - textColumns);
  const note = `\\par\\smallskip\\parbox{\\linewidth}{Notes: ${notes.map(latexOf).join(" ")}}`;
  const lines = [
    "% Needs \\usepackage{booktabs}.",
    "\\begin{table}[htbp]",
    `\\caption{${latexText(title)}}${name ? `\\label{tab:${name.replace(/[^a-z\d-]/gi, "-")}}` : ""}`,
    "\\smallskip\\footnotesize\\setlength{\\tabcolsep}{2pt}",
    `\\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}${alignment}@{}}`,
    "\\toprule",
    panels.map((panel) => panelLines(panel, columns).join("\n")).join("\n\\midrule\n"),
    "\\bottomrule",
    "\\end{tabular*}",
    ...(notes.length > 0 ? [note] : []),
    "\\end{table}",
  ];
  return `${lines.join("\n")}\n`;
}
