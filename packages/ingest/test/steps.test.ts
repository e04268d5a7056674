import { expect, test } from "vitest";
import { onCalendar, periodValues, stepMeans } from "../src/index.ts";
import { read, refusal } from "./samples.ts";

const changes = { frequency: "irregular", dates: ["2019-12-11", "2020-01-31", "2020-02-20", "2020-11-05"] };

test.each([
  ["newest first", "Date Changed,Rate\n05 Nov 20,1\n20 Feb 20,2\n31 Jan 20,3\n11 Dec 19,4"],
  ["under a year", "Year,Date,Deposit facility\n2019,11 Dec.,4\n2020,31 Jan.,3\n,20 Feb.,2\n,5 Nov.,1"],
  ["as ranges", "Date,Target\n2019-12-11,3.5-4.5\n2020-01-31,2.5-3.5\n2020-02-20,1.5-2.5\n2020-11-05,1"],
])("a policy rate is dated by its changes, %s", async (_, text) => {
  expect(await read(text)).toMatchObject({ ...changes, values: [4, 3, 2, 1] });
});

test("each value counts in a period's mean for as long as it held", async () => {
  const series = await read(changes.dates.map((date, at) => `${date},${4 - at}`).join("\n"), {
    isRate: true,
  });
  const means = [(4 * 30 + 3 * 20 + 2 * 41) / 91, 2, 2, (2 * 35 + 57) / 92];
  const near = (values) => values.map((value) => expect.closeTo(value, 8));
  expect(periodValues(onCalendar(series, { isRate: true, until: "2021-03-31" }), 4)).toMatchObject({
    periods: ["2020Q1", "2020Q2", "2020Q3", "2020Q4", "2021Q1"],
    values: near([...means, 1]),
    gaps: [],
  });
  // An announced path is zero before its first date.
  expect(stepMeans(series, 4)).toEqual({ first: "2019Q4", values: near([(4 * 21) / 92, ...means]) });
  expect(() => onCalendar(series)).toThrow(expect.objectContaining(refusal(/only a rate may have/)));
});

test("changes that are dated by the month hold for whole months", async () => {
  const series = await read("Month,Policy rate\n2019-01,3\n2019-08,6\n2019-09,9\n2020-06,0\n2020-07,1");
  expect(periodValues(onCalendar(series, { isRate: true }), 4).values).toEqual([3, 3, 6, 9, 9, 6]);
});

test("a monthly rate with a hole stays monthly", async () => {
  const text = "Date,Rate\n2020-01-01,1\n2020-02-01,2\n2020-03-01,3\n2020-06-01,4\n2020-07-01,5";
  expect((await read(text, { isRate: true })).frequency).toBe("monthly");
});
