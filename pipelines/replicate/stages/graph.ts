import type { Stage } from "@carryover/artifacts";
import { overlap, type TablePart } from "@carryover/tables";

/** A stage graph under construction. It knows which result tables each stage makes. */
export class Graph {
  private readonly byName = new Map<string, Stage>();
  private readonly made = new Map<string, TablePart[]>();

  /** Adds a stage, unless one of that name is there, and returns the name. `makes` lists its results. */
  add(stage: Stage, makes: TablePart[] = []): string {
    if (!this.byName.has(stage.name)) {
      this.byName.set(stage.name, stage);
      this.made.set(stage.name, makes);
    }
    return stage.name;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  get stages(): Stage[] {
    return [...this.byName.values()];
  }

  /** The stages that make any of these results; with no argument, those that make any at all. */
  makers(reads?: readonly TablePart[]): string[] {
    return [...this.made]
      .filter(([, made]) => made.some((part) => reads?.some((read) => overlap(part, read)) ?? true))
      .map(([name]) => name);
  }
}
