import { createHash } from "node:crypto";

/** SHA-256, in hexadecimal. */
export const hashOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

export const hashOfJson = (value: unknown): string => hashOf(JSON.stringify(value));
