// The files in parquet/ were written by pandas 3.0's `to_parquet`, from the values below with a missing February.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contentOf, read, refusal } from "./samples.ts";

const file = (name) => readFileSync(new URL(`parquet/${name}.parquet`, import.meta.url));

test.each([["tokyo-float32-zstd"], ["periods-gzip"], ["long-snappy", ["item=Corn"]]])(
  "reads %s",
  async (name, where) => {
    expect(contentOf(await read(file(name), { where }))).toEqual({
      frequency: "monthly",
      dates: ["2000-01-01", "2000-03-01", "2000-04-01"],
      values: [65.66, 1.116, 917],
    });
  },
);

test("a small file that holds too many rows is refused", async () => {
  await expect(read(file("too-many-rows"))).rejects.toMatchObject(refusal(/500,000 rows/));
});
