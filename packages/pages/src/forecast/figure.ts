import { renderSvg, type Spec } from "@carryover/reporting";
import type { DisplayTable } from "@carryover/tables";
import { capitalised } from "@carryover/text";
import { chart, download, exhibit } from "../kit/article.ts";
import type { Html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";

// What the pages of a forecast and of an outlook share.

export interface Figure {
  id: string;
  title: string;
  spec: Spec;
  caption: string;
}

/** A figure with its still drawing, and a link to that under the name `stem`. */
export async function drawnFigure(
  stem: string,
  { id, title, spec, caption }: Figure,
): Promise<{ svg: string; shown: Html }> {
  const described = { ...spec, description: title };
  const svg = await renderSvg(described);
  const link = download(`${stem}-${id}`, "svg", svg);
  return { svg, shown: exhibit(id, title, chart(svg, JSON.stringify(described)), caption, link) };
}

/** A figure that only the reader's browser draws, once it is unfolded. A page can hold hundreds. */
export const liveFigure = ({ id, title, spec, caption }: Figure): Html =>
  exhibit(id, title, chart("", JSON.stringify({ ...spec, description: title })), caption, false);

export const tableOf = (label: string, table: DisplayTable): Html =>
  grid({ ...table, label, header: table.header.map(capitalised) });
