import { CarryoverError, inputError } from "@carryover/errors";
import { unzipSync } from "fflate";
import { limits, megabytes, overLimit } from "../limits.ts";

const damaged = (source: string): CarryoverError =>
  inputError(`${source} is a damaged or encrypted zip. Download it again, or unpack it and name the file.`);

function unzip(bytes: Uint8Array, source: string, filter: Parameters<typeof unzipSync>[1]) {
  try {
    return unzipSync(bytes, filter);
  } catch (error) {
    throw error instanceof CarryoverError ? error : damaged(source);
  }
}

/** The names in a zip. One that would unpack beyond the limits is refused before any of it is unpacked. */
export function memberNames(bytes: Uint8Array, source: string): string[] {
  const names: string[] = [];
  let total = 0;
  unzip(bytes, source, {
    filter({ name, originalSize }) {
      total += originalSize;
      if (total > limits.unpackedBytes)
        throw overLimit(source, `${megabytes(limits.unpackedBytes)} unpacked`);
      if (names.push(name) > limits.archiveMembers) throw overLimit(source, `${limits.archiveMembers} files`);
      return false;
    },
  });
  return names;
}

export const isZippedWorkbook = (names: string[]): boolean =>
  names.some((name) => /^(xl[/\\]workbook\.(xml|bin)|content\.xml)$/i.test(name));

/** The members that may hold data, by name. Notes and the hidden files that macOS adds are left out. */
export function dataMembers(bytes: Uint8Array, source: string): [name: string, bytes: Uint8Array][] {
  const isData = (name: string): boolean =>
    /\.(csv|tsv|txt|xlsx?|ods)$/i.test(name) && !/(^|[/\\])(\.[^./\\]|~\$|__MACOSX|readme)/i.test(name);
  return Object.entries(unzip(bytes, source, { filter: ({ name }) => isData(name) }));
}
