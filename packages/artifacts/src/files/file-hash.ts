import { createHash } from "node:crypto";
import { closeSync, lstatSync, openSync, readSync, statSync } from "node:fs";
import { inputError } from "@carryover/errors";
import { codeOf } from "./read.ts";

/** What stands in for the hash of something that is there and cannot be read: a locked file, or a broken link. */
export const unreadable = "unreadable";

/** The SHA-256 of a file of any size, or undefined if nothing is there. */
export function hashOfFile(path: string): string | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  try {
    if (!statSync(path).isFile())
      throw inputError(
        `${path} is a folder or a device, and a file must go there. Move it, or name another.`,
      );
    const [hash, buffer, descriptor] = [
      createHash("sha256"),
      Buffer.allocUnsafe(1 << 16),
      openSync(path, "r"),
    ];
    try {
      for (let length = 1; length > 0; hash.update(buffer.subarray(0, length)))
        length = readSync(descriptor, buffer);
    } finally {
      closeSync(descriptor);
    }
    return hash.digest("hex");
  } catch (error) {
    if (["ENOENT", "ELOOP", "EBUSY", "EACCES", "EPERM"].includes(codeOf(error))) return unreadable;
    throw error;
  }
}
