/** Where a commodity's stage leaves its result for the report. Any name gives a path of its own. */
export const resultFile = (name: string): string => `results/${Buffer.from(name).toString("hex")}`;
