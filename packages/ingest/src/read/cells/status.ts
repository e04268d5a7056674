/** How a file marks a value that is not final. A provisional value counts as an estimate. */
export type Status = "estimate" | "projection";

const projection =
  "f|fc|f['’]?cast|fcst|forecasts?|proj(?:ected|ections?)?|outlook|pr[eé]vis(?:[aã]o|i[oó]n)|prognose";
const estimate =
  "e|p|s|est(?:im(?:ated?|ates|ativa|ation|aci[oó]n)?)?|prel(?:im(?:inary)?)?|prov(?:isional)?";

/** The source of a pattern for any word or letter that gives a status. */
export const statusWord = `(?:${projection}|${estimate})`;

const anyOf = (words: string): RegExp =>
  new RegExp(String.raw`(?<![\p{L}'’])(?:${words})(?![\p{L}'’])`, "iu");
const [saysProjection, saysEstimate] = [anyOf(projection), anyOf(estimate)];

/** The status that a mark, a flag or a footnote gives: `Proj.`, `2025f`, `ep`, `Estimated value`. */
export function statusIn(text: string): Status | undefined {
  // Eurostat runs its flags together, and each letter counts.
  const words = /^[bdefpsu]{2,3}$/.test(text) ? [...text].join(" ") : text.slice(0, 100);
  return saysProjection.test(words) ? "projection" : saysEstimate.test(words) ? "estimate" : undefined;
}

const statusOnly = new RegExp(String.raw`^[([]?${statusWord}\.?[)\]]?$`, "i");

/** Whether a cell says nothing but a status, as under the years of a balance sheet. */
export const isStatus = (cell: string): boolean => statusOnly.test(cell);

// The World Bank's [YR1960] and R's (a) are marks too. No status follows a letter without a space.
const lastMark = new RegExp(
  String.raw`(?: ?\*+| \d\d?/| ?\(?[¹²³⁴-⁹†‡]\)?|(?<=\d) ?[([](?!q[1-4])\w{1,6}[)\]]|(?:(?<=\d)|,? ) ?[([]?(?:r|${statusWord})\.?[)\]]?)$`,
  "i",
);

const firstMark = new RegExp(String.raw`^(?=\p{L}{3})${statusWord}\.? (?=\d)`, "iu");

/** A date or a period without the marks around it: those of footnotes, estimates and revisions. */
export function withoutMarks(cell: string): string {
  let text = /^\d/.test(cell) ? cell : cell.replace(firstMark, "");
  for (let count = 0; count < 3 && !/\d$/.test(text); count++) text = text.replace(lastMark, "");
  return text;
}
