import { commandsPage } from "./commands.ts";
import { libraryPage } from "./library.ts";
import { scenarioKeysPage } from "./scenario-keys.ts";

/** The text of each page that is generated from the source, by its path in the checkout. */
export const referencePages = async (): Promise<Record<string, string>> => ({
  "docs/reference/commands.md": commandsPage(),
  "docs/reference/scenario-keys.md": scenarioKeysPage(),
  "docs/reference/library.md": await libraryPage(),
});
