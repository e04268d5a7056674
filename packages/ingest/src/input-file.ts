import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { inputError } from "@carryover/errors";
import { requireFileSize } from "./limits.ts";

const reasons: Record<string, string> = {
  ENOENT: "does not exist. Check its name and folder.",
  ENOTDIR: "does not exist. Check its name and folder.",
  EISDIR: "is a folder. Name a file in it.",
  EACCES: "may not be read. Check its permissions.",
  EPERM: "may not be read. Check its permissions.",
  EBUSY: "is locked. Close the program that has it open.",
};

function readAll(descriptor: number, path: string): Uint8Array {
  requireFileSize(path, fstatSync(descriptor).size);
  // A pipe has no size to check beforehand.
  const chunks: Buffer[] = [];
  const buffer = Buffer.alloc(1 << 16);
  for (let total = 0; ; ) {
    const length = readSync(descriptor, buffer);
    if (length === 0) return Buffer.concat(chunks);
    total += length;
    requireFileSize(path, total);
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  }
}

/** The bytes of a file that the user named. One over the size limit is refused without being read. */
export function readInputFile(path: string): Uint8Array {
  try {
    const descriptor = openSync(path, "r");
    try {
      return readAll(descriptor, path);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    const reason = reasons[(error as NodeJS.ErrnoException).code ?? ""];
    throw reason ? inputError(`${path} ${reason}`) : error;
  }
}
