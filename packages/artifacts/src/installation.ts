import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { jsonObjectIn } from "./files/read.ts";
import { hashOfJson } from "./hash.ts";

function* foldersFrom(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersFrom(dirname(folder));
}

/** The folder and version of the `carryover` package, whether a checkout or an installed copy. */
export function installation(): { root: string; version: string } {
  for (const root of foldersFrom(dirname(fileURLToPath(import.meta.url)))) {
    const { name, version } = jsonObjectIn(join(root, "package.json"));
    if (name === "carryover") return { root, version: String(version) };
  }
  throw new Error("The carryover package has no package.json.");
}

interface Library {
  name: string;
  version: string;
  folder: string;
  needs: string[];
}

/** The libraries as they are bundled or installed. An override or a stale install can make them differ from those declared. */
export class InstalledLibraries {
  private readonly from: string;
  private readonly bundled: Record<string, unknown>;
  private readonly byPlace = new Map<string, Library | undefined>();
  private readonly stamps = new Map<string, string>();

  constructor(from: string) {
    this.from = from;
    this.bundled = jsonObjectIn(join(from, "bundled.json"));
  }

  /** The copy that Node would load. */
  private find(name: string, from: string): Library | undefined {
    for (const parent of foldersFrom(from)) {
      const place = join(parent, "node_modules", name);
      if (!this.byPlace.has(place)) {
        const { version, dependencies } = existsSync(place) ? jsonObjectIn(join(place, "package.json")) : {};
        const needs = Object.keys(dependencies ?? {});
        this.byPlace.set(
          place,
          version ? { name, version: String(version), folder: realpathSync.native(place), needs } : undefined,
        );
      }
      if (this.byPlace.get(place)) return this.byPlace.get(place);
    }
    return undefined;
  }

  version(name: string): string {
    return String(this.bundled[name] ?? this.find(name, this.from)?.version ?? "absent");
  }

  /** The versions of all that a library depends on. Any bundled one may depend on any other. */
  private reachedFrom(name: string): string[] {
    if (name in this.bundled) return Object.entries(this.bundled).map((library) => library.join("@"));
    const reached = new Set([this.find(name, this.from)]);
    for (const library of reached)
      for (const other of library?.needs ?? []) reached.add(this.find(other, (library as Library).folder));
    return [...new Set([...reached].map((library) => `${library?.name}@${library?.version}`))];
  }

  /** A library's version, with a hash of those. */
  stamp(name: string): string {
    if (!this.stamps.has(name))
      this.stamps.set(name, `${this.version(name)}+${hashOfJson(this.reachedFrom(name).sort()).slice(0, 8)}`);
    return this.stamps.get(name) as string;
  }
}
