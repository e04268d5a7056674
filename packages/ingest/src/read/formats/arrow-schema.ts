import { DataType, type Field, tableFromIPC } from "apache-arrow";

/** A schema with a type too new for Arrow's library is passed over, since Parquet's own is enough to read the file. */
function fieldsOf(encoded: string): Field[] {
  try {
    return tableFromIPC(Buffer.from(encoded, "base64")).schema.fields;
  } catch {
    return [];
  }
}

/** The time zone or the pandas frequency of each column, from the Arrow schema that a Parquet file holds in base 64. */
export function arrowDateNotes(encoded: string): Map<string, { frequency?: string; timeZone?: string }> {
  return new Map(
    fieldsOf(encoded).map(({ name, type, metadata }) => {
      const isPeriod = metadata.get("ARROW:extension:name") === "pandas.period";
      const frequency = isPeriod
        ? JSON.parse(String(metadata.get("ARROW:extension:metadata"))).freq
        : undefined;
      return [name, { frequency, timeZone: (DataType.isTimestamp(type) && type.timezone) || undefined }];
    }),
  );
}
