import { type ColumnType, rowCount, type Table } from "@carryover/tables";

const fits: Record<ColumnType, (cell: unknown) => boolean> = {
  float: (cell) => typeof cell === "number",
  int: Number.isSafeInteger,
  text: (cell) => typeof cell === "string",
  bool: (cell) => typeof cell === "boolean",
};

/** Throws unless every cell is missing or of its column's type, since storing it would change it. */
export function checkCells(table: Table): void {
  const rows = rowCount(table);
  table.columns.forEach(({ name, type }, column) => {
    const cells = table.values[column];
    const where = `Column ${name} of table ${table.name}`;
    if (cells?.length !== rows) throw new Error(`${where} must have ${rows} values; got ${cells?.length}.`);
    const isValid = fits[type];
    for (let row = 0; row < rows; row++) {
      if (cells[row] === null || isValid(cells[row])) continue;
      throw new Error(`${where} must hold ${type} values; row ${row + 1} has ${cells[row]}.`);
    }
  });
}
