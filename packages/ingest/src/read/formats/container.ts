import { inputError } from "@carryover/errors";
import { requireFileSize, requireWithin } from "../../limits.ts";
import type { Sheet } from "../sheet.ts";

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, at) => bytes[at] === byte);

async function sheetsIn(bytes: Uint8Array, source: string, member?: string): Promise<Sheet[]> {
  requireFileSize(source, bytes.length);
  if (bytes.length === 0 && member === undefined)
    throw inputError(`${source} is empty. Download or save it again.`);
  const workbook = async (): Promise<Sheet[]> =>
    (await import("./workbook.ts")).workbookSheets(bytes, source);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1)) return workbook();
  if (startsWith(bytes, 0x50, 0x41, 0x52, 0x31, 0x15)) {
    return [await (await import("./parquet.ts")).parquetSheet(bytes, source)];
  }
  if (!startsWith(bytes, 0x50, 0x4b) || bytes[2] > 8) {
    return [(await import("./text-sheet.ts")).textSheet(bytes, source, member)];
  }
  const { dataMembers, isZippedWorkbook, memberNames, requireUnpackedSize } = await import("./archive.ts");
  const names = memberNames(bytes, source);
  requireUnpackedSize(bytes, source);
  if (isZippedWorkbook(names)) return workbook();
  if (member !== undefined) throw inputError(`${source} is a zip inside a zip. Unpack it first.`);
  const sheets: Sheet[] = [];
  for (const [path, contents] of dataMembers(bytes, source)) {
    const name = path.replace(/^.*[/\\]/, "").replace(/\.\w+$/, "");
    const found = await sheetsIn(contents, `${source}/${path}`, name);
    sheets.push(...found.map((sheet) => ({ ...sheet, name })));
    requireWithin(
      source,
      "rows",
      sheets.reduce((sum, { rows }) => sum + rows.length, 0),
    );
  }
  return sheets;
}

/** The grids in a file. The bytes decide what kind it is, whatever the extension says. */
export async function readSheets(bytes: Uint8Array, fileName: string): Promise<Sheet[]> {
  const isGzipped = startsWith(bytes, 0x1f, 0x8b);
  return sheetsIn(isGzipped ? (await import("./archive.ts")).gunzipped(bytes, fileName) : bytes, fileName);
}
