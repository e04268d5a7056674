// The steps of update.mjs that are not processes. The build makes them one module that a script can load.
export { withLocalFolder } from "@carryover/artifacts";
export { CarryoverError, computationError, inputError } from "@carryover/errors";
export { hashesUnder, land } from "./landing.ts";
export { pullRequestBody } from "./pull-request.ts";
export { newsIn, shippedTableFrom } from "./shipped-table.ts";
