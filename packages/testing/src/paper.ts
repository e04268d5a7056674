import { join } from "node:path";
import { checkout } from "./folders.ts";

/** A data folder that is never refreshed, and gives `paperRate`. */
export const paperVintage: string = join(checkout, "packages/testing/paper-vintage");

/** The paper's estimate of the gross annual real rate, as an independent implementation computes it. */
export const paperRate = { mean: 1.00623060682516, persistence: 0.940726269972884, sd: 0.0300205871358766 };

/** The paper's calibration of economic activity. */
export const paperActivity = { persistence: 0.52, sensitivity: 0.95 };
