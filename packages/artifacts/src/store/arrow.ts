import { type Cell, type ColumnType, rowCount, type Table } from "@carryover/tables";
import type * as Arrow from "apache-arrow";
import { checkCells } from "../cells.ts";

let library: Promise<typeof Arrow> | undefined;
const loadArrow = (): Promise<typeof Arrow> => (library ??= import("apache-arrow"));

function bitmap(cells: ArrayLike<Cell>, isSet: (cell: Cell) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(cells.length / 64) * 8);
  for (let row = 0; row < cells.length; row++) if (isSet(cells[row])) bits[row >> 3] |= 1 << (row % 8);
  return bits;
}

/** Fills the buffers directly, so that the bytes depend on the cells alone. Solutions have floats by the 100,000. */
function encodeColumn(arrow: typeof Arrow, type: ColumnType, cells: ArrayLike<Cell>): Arrow.Data {
  let nullCount = 0;
  for (let row = 0; row < cells.length; row++) if (cells[row] === null) nullCount++;
  const shape = { length: cells.length, nullCount, nullBitmap: bitmap(cells, (cell) => cell !== null) };
  if (type === "bool")
    return arrow.makeData({ ...shape, type: new arrow.Bool(), data: bitmap(cells, Boolean) });
  if (type === "int") {
    const data = BigInt64Array.from(cells, (cell) => BigInt(cell ?? 0));
    return arrow.makeData({ ...shape, type: new arrow.Int64(), data });
  }
  if (type === "float") {
    const data = new Float64Array(cells as ArrayLike<number>);
    // NaN has many bit patterns; the constant has one.
    for (let row = 0; row < data.length; row++) if (Number.isNaN(data[row])) data[row] = Number.NaN;
    return arrow.makeData({ ...shape, type: new arrow.Float64(), data });
  }
  const texts = Array.from(cells, (cell) => String(cell ?? "").replace(/\p{Surrogate}/gu, "\uFFFD"));
  const valueOffsets = new Int32Array(texts.length + 1);
  texts.forEach((text, row) => {
    valueOffsets[row + 1] = valueOffsets[row] + Buffer.byteLength(text);
  });
  const data = new TextEncoder().encode(texts.join(""));
  return arrow.makeData({ ...shape, type: new arrow.Utf8(), data, valueOffsets });
}

function decodeColumn(type: ColumnType, data: Arrow.Data): Cell[] {
  const { values, valueOffsets, length } = data;
  if (type === "float" && data.nullCount === 0) {
    const cells = new Array<number>(length);
    for (let row = 0; row < length; row++) cells[row] = values[row];
    return cells;
  }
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
  const children = table.columns.map(({ type }, column) => encodeColumn(arrow, type, table.values[column]));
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
