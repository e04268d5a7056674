/**
 * A table as a reader sees it, in a terminal, a page or a document: its numbers are written out with the digits that
 * they deserve. A `Table`, by contrast, holds data. `Content` is whatever the format can show in a cell.
 */
export interface DisplayTable<Content = string> {
  title?: string;
  /** Headings over runs of columns, from the first column on. An empty label leaves its run bare. */
  groups?: readonly { label: string; span: number }[];
  header: readonly Content[];
  rows: readonly (readonly Content[])[];
  /** How many leading columns hold words. The others hold numbers, and align right. Default 1. */
  textColumns?: number;
}

export const alignsRight = (
  { textColumns = 1 }: Pick<DisplayTable, "textColumns">,
  column: number,
): boolean => column >= textColumns;
