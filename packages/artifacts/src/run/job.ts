import { CarryoverError, type ErrorCode, messageOf, type Part, partsOf } from "@carryover/errors";
import type { Entry } from "../store/store.ts";

/** What a worker thread needs to run a stage. It reads and writes the store by itself. */
export interface Job {
  name: string;
  key: string;
  task: string;
  /** The build's stamp when the run began. */
  code: string;
  parameters: unknown;
  sources: Record<string, Uint8Array>;
  inputs: Entry[];
  cache: string;
  build: string;
  /** The name of the broadcast channel for progress. */
  channel: string;
}

/** An error as plain data: cloning one between threads loses its class and code. */
export interface Failure {
  name: string;
  message: Part[];
  stack?: string;
  code?: string;
}

export type Outcome = { entry: Entry; seconds: number } | { failure: Failure };

export function toFailure(error: unknown): Failure {
  const { name, message, stack, code }: NodeJS.ErrnoException =
    error instanceof Error ? error : new Error(String(error));
  return { name, message: partsOf(message), stack, code };
}

export function fromFailure({ name, message: parts, stack, code }: Failure): Error {
  const message = messageOf(parts);
  if (name === "CarryoverError") return new CarryoverError(code as ErrorCode, message);
  return Object.assign(new Error(message), { name, stack }, code === undefined ? {} : { code });
}
