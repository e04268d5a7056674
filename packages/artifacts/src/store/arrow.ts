import { type Cell, type ColumnType, rowCount, type Table } from "@carryover/tables";
import type * as Arrow from "apache-arrow";
import { checkCells } from "../cells.ts";

let library: Promise<typeof Arrow> | undefined;
const loadArrow = (): Promise<typeof Arrow> => (library ??= import("apache-arrow"));

function bitmap(cells: Cell[], isSet: (cell: Cell) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(cells.length / 64) * 8);
  cells.forEach((cell, row) => {
    if (isSet(cell)) bits[row >> 3] |= 1 << (row % 8);
  });
  return bits;
}

/** Fills the buffers directly, so that the bytes depend on the cells alone. */
function encodeColumn(arrow: typeof Arrow, type: ColumnType, cells: Cell[]): Arrow.Data {
  const shape = {
    length: cells.length,
    nullCount: cells.filter((cell) => cell === null).length,
    nullBitmap: bitmap(cells, (cell) => cell !== null),
  };
  if (type === "bool")
    return arrow.makeData({ ...shape, type: new arrow.Bool(), data: bitmap(cells, Boolean) });
  if (type === "int") {
    const data = new BigInt64Array(cells.map((cell) => BigInt(cell ?? 0)));
    return arrow.makeData({ ...shape, type: new arrow.Int64(), data });
  }
  if (type === "float") {
    // NaN has many bit patterns; the constant has one.
    const data = new Float64Array(cells.map((cell) => (Number.isNaN(cell) ? Number.NaN : Number(cell))));
    return arrow.makeData({ ...shape, type: new arrow.Float64(), data });
  }
  const texts = cells.map((cell) => String(cell ?? "").replace(/\p{Surrogate}/gu, "\uFFFD"));
  const valueOffsets = new Int32Array(texts.length + 1);
  texts.forEach((text, row) => {
    valueOffsets[row + 1] = valueOffsets[row] + Buffer.byteLength(text);
  });
  const data = new TextEncoder().encode(texts.join(""));
  return arrow.makeData({ ...shape, type: new arrow.Utf8(), data, valueOffsets });
}

function decodeColumn(type: ColumnType, data: Arrow.Data): Cell[] {
  const { values, valueOffsets, length } = data;
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  const cellAt = {
    float: (row: number): Cell => values[row],
    int: (row: number): Cell => Number(values[row]),
    bool: (row: number): Cell => (values[row >> 3] & (1 << (row % 8))) !== 0,
    // Arrow's own decoder would drop a leading byte order mark.
    text: (row: number): Cell => bytes.toString("utf8", valueOffsets[row], valueOffsets[row + 1]),
  }[type];
  return Array.from({ length }, (_, row) => (data.getValid(row) ? cellAt(row) : null));
}

/** The table as an Arrow IPC file, with its name and descriptions in the metadata. */
export async function toArrow(table: Table): Promise<Uint8Array> {
  checkCells(table);
  const arrow = await loadArrow();
  const children = table.columns.map(({ type }, column) =>
    encodeColumn(arrow, type, Array.from(table.values[column])),
  );
  const fields = table.columns.map(
    ({ name, type, description }, column) =>
      new arrow.Field(name, children[column].type, true, new Map(Object.entries({ type, description }))),
  );
  const { name, description } = table;
  const schema = new arrow.Schema(fields, new Map(Object.entries({ name, description })));
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: rowCount(table), children });
  return arrow.tableToIPC(new arrow.Table(schema, new arrow.RecordBatch(schema, rows)), "file");
}

/** Reads what `toArrow` wrote. Every column comes back as a plain array. */
export async function fromArrow(bytes: Uint8Array): Promise<Table> {
  const { schema, batches } = (await loadArrow()).tableFromIPC(bytes);
  const columns = schema.fields.map(({ name, metadata }) => ({
    name,
    type: metadata.get("type") as ColumnType,
    description: metadata.get("description") ?? "",
  }));
  const data = batches.find(({ numRows }) => numRows > 0)?.data.children;
  return {
    name: schema.metadata.get("name") ?? "",
    description: schema.metadata.get("description") ?? "",
    columns,
    values: columns.map(({ type }, column) => (data ? decodeColumn(type, data[column]) : [])),
  };
}
