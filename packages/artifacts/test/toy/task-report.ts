import { withDatabase } from "@carryover/artifacts";

export async function run({ tables, files }) {
  const [{ total }] = await withDatabase(tables, (query) => query("SELECT sum(value) AS total FROM numbers"));
  const figures = Object.values(files).map((bytes) => new TextDecoder().decode(bytes).trim());
  return { files: { "index.html": `total ${total}; ${figures.join("; ")}` } };
}
