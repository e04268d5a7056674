import { optionsIn } from "./message.ts";

/**
 * Why something was refused or failed.
 * - `input`: a file, option or parameter is wrong.
 * - `no-equilibrium`: the parameters are valid one by one, but the model has no equilibrium.
 * - `computation`: valid input did not lead to a result.
 */
export type ErrorCode = "input" | "no-equilibrium" | "computation";

/** An expected failure. Its message says what went wrong, where, and what to do. */
export class CarryoverError extends Error {
  override readonly name = "CarryoverError";
  readonly code: ErrorCode;
  /** The options that the message is about, the chief one first. From `solveScenario`, they are keys of the scenario. */
  readonly options: readonly string[];

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
    this.options = optionsIn(message);
  }

  /** 1 for a failed computation, 2 for bad input. */
  get exitCode(): number {
    return this.code === "computation" ? 1 : 2;
  }
}

export const inputError = (message: string): CarryoverError => new CarryoverError("input", message);

export const computationError = (message: string): CarryoverError =>
  new CarryoverError("computation", message);
