import type { Stage } from "@carryover/artifacts";

/** A stage graph under construction. It knows which result tables each stage makes. */
export class Graph {
  private readonly byName = new Map<string, Stage>();
  private readonly made = new Map<string, string[]>();

  /** Adds a stage, unless one of that name is there, and returns the name. `makes` lists its result tables. */
  add(stage: Stage, makes: { name: string }[] = []): string {
    if (!this.byName.has(stage.name)) {
      this.byName.set(stage.name, stage);
      this.made.set(
        stage.name,
        makes.map(({ name }) => name),
      );
    }
    return stage.name;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  get stages(): Stage[] {
    return [...this.byName.values()];
  }

  /** The stages that make any of these result tables; with no argument, those that make any at all. */
  makers(tables?: readonly string[]): string[] {
    return [...this.made]
      .filter(([, made]) => made.some((name) => tables?.includes(name) ?? true))
      .map(([name]) => name);
  }
}
