/** The first few items, and how many more there are. */
export const listed = (items: readonly string[], shown = 3): string =>
  items.slice(0, shown).join(", ") + (items.length > shown ? ` and ${items.length - shown} more` : "");
