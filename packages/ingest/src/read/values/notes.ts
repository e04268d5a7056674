import { isNumberLike } from "../cells/number-text.ts";
import { type Status, statusIn } from "../cells/status.ts";
import { remembered, type Sheet, tidied } from "../sheet.ts";

/** The titles and footnotes of a sheet: its rows of text alone, with the commas that may have cut them into cells. */
export const notesOf: (sheet: Sheet) => string[] = remembered(({ rows }: Sheet) =>
  rows.flatMap(({ cells }) => {
    const texts = cells.some(isNumberLike) ? [] : cells.filter(Boolean);
    return texts.length === 0 || texts.length > 3 ? [] : tidied(texts.join(", "));
  }),
);

const footnotes = remembered((sheet: Sheet) => {
  const statuses = new Map<string, Status | undefined>();
  for (const note of notesOf(sheet)) {
    // Several may share a line: "1/ Estimated. 2/ Projected." The first words of each must give the status.
    for (const [, mark, words] of note.matchAll(
      /(?:^|\s)\(?(\d\d?\/|\*+|\(\w\)|[¹²³⁴-⁹†‡])[\s=:)]*(\p{L}{3,}(?: \p{L}{3,})?)/gu,
    ))
      statuses.set(mark, statusIn(words));
  }
  return statuses;
});

/** The status that a date's or a value's mark gives, by itself or through its footnote. */
export function statusOfMark(mark: string, sheet: Sheet): Status | undefined {
  if (mark === "") return undefined;
  const references = mark.match(/\d\d?\/|\*+|\(\w\)|[¹²³⁴-⁹†‡]/g) ?? [];
  return references.map((reference) => footnotes(sheet).get(reference)).find(Boolean) ?? statusIn(mark);
}
