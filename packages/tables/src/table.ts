export type ColumnType = "float" | "int" | "text" | "bool";

/** A value in a table. `null` is missing. */
export type Cell = number | string | boolean | null;

export interface Column {
  name: string;
  type: ColumnType;
  description: string;
}

/** A named, documented table, held by column. It is plain data, so it can cross threads. */
export interface Table {
  name: string;
  description: string;
  columns: Column[];
  /** One array for each of `columns`, all of one length. */
  values: ArrayLike<Cell>[];
}

/** A column's type and meaning. A type that ends in `?` may be missing. */
export type ColumnSpec = readonly [type: ColumnType | `${ColumnType}?`, description: string];

type CellTypes = { float: number; int: number; text: string; bool: boolean };
type CellOf<Type> = Type extends `${infer Base extends ColumnType}?`
  ? CellTypes[Base] | null
  : CellTypes[Type & ColumnType];

type Columns<Row> = { [Name in keyof Row]: ArrayLike<Row[Name]> };

/** The rows of a table that a stage makes or reads: all, or those with one of the listed values in each column. */
export interface TablePart {
  name: string;
  only?: Record<string, readonly Cell[] | undefined>;
}

/** Whether two parts can have a row in common. */
export const overlap = (one: TablePart, other: TablePart): boolean =>
  one.name === other.name &&
  Object.entries(one.only ?? {}).every(([column, cells]) =>
    cells?.some((cell) => other.only?.[column]?.includes(cell) ?? true),
  );

/** Builds and reads the tables of one layout. */
export interface Schema<Row> extends TablePart {
  description: string;
  columns: Column[];
  where(only: { [Name in keyof Row]?: readonly Row[Name][] }): TablePart;
  fromRows(rows: readonly Row[]): Table;
  fromColumns(columns: Columns<Row>): Table;
  /** The rows of every table of this layout among `tables`, in order. */
  rows(tables: readonly Table[]): Row[];
  /** The columns of the first table of this layout among `tables`, without a copy. */
  columnsOf(tables: readonly Table[]): Columns<Row>;
}

export type RowOf<S> = S extends Schema<infer Row> ? Row : never;

export const rowCount = (table: Table): number => table.values[0]?.length ?? 0;

/** The table's rows as objects keyed by column name. */
export function recordsOf(table: Table): Record<string, Cell>[] {
  return Array.from({ length: rowCount(table) }, (_, row) =>
    Object.fromEntries(table.columns.map(({ name }, column) => [name, table.values[column][row]])),
  );
}

export function defineTable<const Specs extends Record<string, ColumnSpec>>(
  name: string,
  description: string,
  specs: Specs,
): Schema<{ -readonly [Name in keyof Specs]: CellOf<Specs[Name][0]> }> {
  type Row = { -readonly [Name in keyof Specs]: CellOf<Specs[Name][0]> };
  const columns = Object.entries(specs).map(([column, [type, meaning]]) => ({
    name: column,
    type: type.replace("?", "") as ColumnType,
    description: meaning,
  }));
  const table = (valuesOf: (column: keyof Specs) => ArrayLike<unknown>): Table => ({
    name,
    description,
    columns,
    values: columns.map((column) => valuesOf(column.name) as ArrayLike<Cell>),
  });
  return {
    name,
    description,
    columns,
    where: (only) => ({ name, only: only as TablePart["only"] }),
    fromRows: (rows) => table((column) => rows.map((row) => row[column])),
    fromColumns: (values) => table((column) => values[column]),
    rows: (tables) => tables.filter((other) => other.name === name).flatMap(recordsOf) as Row[],
    columnsOf(tables) {
      const found = tables.find((other) => other.name === name);
      if (!found) throw new Error(`There is no table ${name} among the inputs.`);
      return Object.fromEntries(
        columns.map((column, index) => [column.name, found.values[index]]),
      ) as Columns<Row>;
    },
  };
}
