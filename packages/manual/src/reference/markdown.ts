/** Plain text as Markdown that shows it as it is. Flags become code. */
export const prose = (text: string): string =>
  text.replace(/[\\*_<>|[\]]/g, "\\$&").replace(/(?<![\w-])--[a-z]+(?:-[a-z]+)*/g, "`$&`");

/** Code in a table's cell. */
export const code = (text: string): string => `\`${text.replaceAll("|", "\\|")}\``;

export const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** A whole page, with a note of the source to edit in its place. */
export const generatedPage = (title: string, source: string, blocks: string[]): string =>
  `${[`# ${title}`, `<!-- Generated from ${source} by npm run docs. -->`, ...blocks.filter(Boolean)].join("\n\n")}\n`;
