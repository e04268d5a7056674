import type { Product } from "@carryover/artifacts";
import { CarryoverError, message } from "@carryover/errors";

/** A side result that the data or the model cannot support is left out with a warning, and the replication goes on. */
export async function optional(what: string, work: () => Product | Promise<Product>): Promise<Product> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    return { warnings: [message`${what} is left out. ${error.message}`] };
  }
}
