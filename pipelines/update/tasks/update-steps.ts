// The steps of update.mjs that are not processes. A script can load only what is built, and the build takes this folder.
export { withLocalFolder } from "@carryover/artifacts";
export { CarryoverError, computationError, inputError } from "@carryover/errors";
export { hashesUnder, land } from "../landing.ts";
export { pullRequestBody } from "../pull-request.ts";
export { newsIn, shippedTableFrom } from "../shipped-table.ts";
