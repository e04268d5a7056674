import { alignsRight } from "@carryover/tables";
import { plainText } from "../charts/spec.ts";
import { colors } from "../charts/theme.ts";
import { type Label, type TableExhibit, textOf } from "../presentation/model.ts";
import { loadFont, textWidth } from "./font.ts";
import { svgToPdf } from "./pdf.ts";
import { escaped } from "./stable-svg.ts";

/** In CSS pixels. A table is as wide as a figure, unless its columns need more. */
const [usualWidth, margin, fontSize, lineHeight, gutter] = [688, 8, 11, 17, 12];

type Measure = (label: Label) => number;

/** The right edge of each column. Spare room is shared equally. */
function columnEdges({ panels }: TableExhibit, measure: Measure): number[] {
  const lines = panels.flatMap(({ header, rows }) => [header, ...rows]);
  const count = Math.max(...lines.map(({ length }) => length));
  const widths = Array.from({ length: count }, (_, column) =>
    Math.max(...lines.map((cells) => measure(cells[column] ?? ""))),
  );
  const spare = usualWidth - 2 * margin - widths.reduce((sum, width) => sum + width);
  const gap = Math.max(gutter, spare / Math.max(1, count - 1));
  let edge = margin - gap;
  return widths.map((width) => {
    edge += gap + width;
    return Math.round(edge);
  });
}

function wrapped(text: string, width: number, measure: Measure): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function tableSvg(table: TableExhibit, measure: Measure): string {
  const edges = columnEdges(table, measure);
  const right = Math.max(usualWidth - margin, ...edges);
  const leftOf = (column: number): number => (column === 0 ? margin : edges[column - 1] + gutter);
  const parts: string[] = [];
  let y = margin;
  const text = (label: Label, x: number, anchor = "start"): void => {
    const content = escaped(plainText(textOf(label))).replace(
      /(?<=\p{Script=Greek})_(\p{Lu})$/u,
      '<tspan dy="2" font-size="8">$1</tspan>',
    );
    parts.push(`<text x="${x}" y="${y + 12}" text-anchor="${anchor}">${content}</text>`);
  };
  const rule = (weight: number, from = margin, to = right): void => {
    parts.push(`<path d="M${from},${y}H${to}" stroke="${colors.ink}" stroke-width="${weight}"/>`);
  };
  const paragraph = (words: string): void => {
    for (const line of wrapped(words, right - margin, measure)) {
      text(line, margin);
      y += lineHeight;
    }
  };
  const row = (cells: readonly Label[]): void => {
    cells.forEach((cell, column) => {
      if (!alignsRight(table.panels[0], column)) text(cell, leftOf(column));
      else text(cell, edges[column], "end");
    });
    y += lineHeight;
  };
  const divider = (weight: number): void => {
    y += 3;
    rule(weight);
    y += 3;
  };

  paragraph(table.title);
  table.panels.forEach(({ title, groups, header, rows }, index) => {
    divider(index === 0 ? 1 : 0.5);
    if (title) paragraph(title);
    let first = 0;
    const runs = (groups ?? []).map(({ label, span }) => {
      first += span;
      return { label, from: leftOf(first - span), to: edges[first - 1] };
    });
    const named = runs.filter(({ label }) => label);
    for (const { label, from, to } of named) text(label, (from + to) / 2, "middle");
    if (named.length > 0) y += lineHeight;
    for (const { from, to } of named) rule(0.4, from, to);
    row(header);
    divider(0.5);
    rows.forEach(row);
  });
  divider(1);
  if (table.notes.length > 0) paragraph(`Notes: ${table.notes.map(textOf).join(" ")}`);
  const size = `width="${right + margin}" height="${y + margin}" viewBox="0 0 ${right + margin} ${y + margin}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><g font-size="${fontSize}" fill="${colors.ink}">${parts.join("")}</g></svg>`;
}

/** A table as a vector PDF of its own size, in the font of the figures. */
export async function renderTablePdf(table: TableExhibit): Promise<Uint8Array> {
  const font = await loadFont();
  return svgToPdf(tableSvg(table, (label) => fontSize * textWidth(font, textOf(label))));
}
