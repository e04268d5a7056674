import {
  advice,
  inputError,
  inTermsOf,
  joinMessages,
  message,
  messageOf,
  option,
  partsOf,
  requireInRange,
} from "@carryover/errors";
import { expect, test } from "vitest";

const raise = advice("gridMax", message`Raise ${option("gridMax")}.`);
const warning = message`Stocks reach ${7}. ${raise} Keep ${option("from")} later.`;
const terms = (names) => (name) => names[name];

test("a message is plain text in the library's words", () => {
  expect(warning).toBe("Stocks reach 7. Raise gridMax. Keep `from` later.");
});

test("a front door renames options, and drops or replaces advice that it cannot follow", () => {
  expect(inTermsOf(warning, terms({ gridMax: "numerics.gridMax" }))).toBe(
    "Stocks reach 7. Raise numerics.gridMax. Keep `from` later.",
  );
  expect(inTermsOf(warning, terms({ from: "--from" }))).toBe("Stocks reach 7. Keep --from later.");
  expect(inTermsOf(warning, terms({}), terms({ gridMax: "Store less." }))).toBe(
    "Stocks reach 7. Store less. Keep `from` later.",
  );
});

test("a user's text stays as it is, even where it spells an option", () => {
  const [file, value] = ["`from` gridMax.toml", "gridMax"];
  expect(inTermsOf(message`${file}: ${option("from")} is ${value}.`, () => "--it")).toBe(
    "`from` gridMax.toml: --it is gridMax.",
  );
});

test("a message keeps its parts inside another, and through JSON", () => {
  const parts = JSON.parse(JSON.stringify(partsOf(joinMessages([message`Cell 3: ${warning}`, raise]))));
  expect(inTermsOf(messageOf(["Sent: ", ...parts]), terms({ from: "--from" }))).toBe(
    "Sent: Cell 3: Stocks reach 7. Keep --from later.",
  );
});

test("an error has the options that it is about", () => {
  expect(inputError(warning).options).toEqual(["gridMax", "from"]);
  const about = (...options) => expect.objectContaining({ options });
  expect(() => requireInRange("horizon", -1, { min: 0 })).toThrow(about("horizon"));
  expect(() => requireInRange("seasons[2]", -1, { min: 0 })).toThrow(about("seasons"));
  expect(() => requireInRange(message`Each step of ${option("ratePath")}`, "a")).toThrow(about("ratePath"));
  expect(() => requireInRange("The number of prices", "a")).toThrow(about());
});
