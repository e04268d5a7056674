import { constants, gunzipSync, inflateRawSync } from "node:zlib";
import { CarryoverError, inputError } from "@carryover/errors";
import { gzipSync, Unzip, unzipSync } from "fflate";
import { limits, megabytes, overLimit } from "../../limits.ts";

const damaged = (source: string): CarryoverError =>
  inputError(`${source} is a damaged or encrypted zip. Download it again, or unpack it and name the file.`);

const isTooLarge = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";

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

/** Measures what a zip really unpacks to, keeping none of it, because the sizes that it states may be wrong. */
export function requireUnpackedSize(bytes: Uint8Array, source: string): void {
  const members: Uint8Array[][] = [];
  /** Only gathers a member's bytes, for Node's inflater is many times as quick as fflate's. */
  class Gatherer {
    static compression = 8;
    ondata = (): void => {};
    private readonly place = members.push([]) - 1;

    push(chunk: Uint8Array): void {
      members[this.place].push(chunk);
    }
  }
  let room: number = limits.unpackedBytes;
  const stream = new Unzip((member) => {
    member.ondata = (_, stored) => {
      room -= stored?.length ?? 0;
    };
    member.start();
  });
  stream.register(Gatherer);
  try {
    for (let at = 0; at < bytes.length; at += 8192) stream.push(bytes.subarray(at, at + 8192));
    for (const chunks of members) {
      const options = { maxOutputLength: Math.max(room, 1), finishFlush: constants.Z_SYNC_FLUSH };
      room -= inflateRawSync(Buffer.concat(chunks), options).length;
    }
  } catch (error) {
    if (!isTooLarge(error)) throw damaged(source);
    room = -1;
  }
  if (room < 0) throw overLimit(source, `${megabytes(limits.unpackedBytes)} unpacked`);
}

/** fflate neither checks nor exposes a member's CRC-32, but gzip ends with the same four bytes. */
function hasChecksumOf(archive: Uint8Array, contents: Uint8Array): boolean {
  const checksum = gzipSync(contents, { level: 0 }).subarray(-8, -4);
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length).lastIndexOf(checksum) >= 0;
}

export const isZippedWorkbook = (names: string[]): boolean =>
  names.some((name) => /^(xl[/\\]workbook\.(xml|bin)|content\.xml)$/i.test(name));

/** The members that may hold data, by name. Notes and the hidden files that macOS adds are left out. */
export function dataMembers(bytes: Uint8Array, source: string): [name: string, bytes: Uint8Array][] {
  const isData = (name: string): boolean =>
    /\.(csv|tsv|txt|xlsx?|ods|parquet)$/i.test(name) &&
    !/(^|[/\\])(\.[^./\\]|~\$|__MACOSX|readme)/i.test(name);
  const members = Object.entries(unzip(bytes, source, { filter: ({ name }) => isData(name) }));
  if (!members.every(([, contents]) => hasChecksumOf(bytes, contents))) throw damaged(source);
  return members;
}

export function gunzipped(bytes: Uint8Array, source: string): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.fileBytes });
  } catch (error) {
    throw isTooLarge(error) ? overLimit(source, `${megabytes(limits.fileBytes)} unpacked`) : damaged(source);
  }
}
