/** The part of NLopt's WebAssembly port that the search uses. The package ships no types. */
export interface Nlopt {
  ready: Promise<void>;
  Algorithm: { LN_NELDERMEAD: unknown };
  Optimize: new (
    algorithm: unknown,
    dimensions: number,
  ) => {
    setMinObjective(objective: (point: Float64Array) => number, relativeTolerance: number): void;
    setMaxeval(evaluations: number): void;
    optimize(start: number[]): unknown;
  };
}

interface Emitter {
  listeners(event: string): unknown[];
  off(event: string, listener: unknown): void;
}

/** Loads NLopt. Under Node it takes over the handling of the whole program's uncaught errors, which is undone. */
export async function loadNlopt(): Promise<Nlopt> {
  const { process: host } = globalThis as { process?: unknown };
  const emitter = host as Emitter | undefined;
  const events = ["uncaughtException", "unhandledRejection"];
  const before = new Set(events.flatMap((event) => emitter?.listeners(event) ?? []));
  // @ts-expect-error The package has no declarations.
  const nlopt: Nlopt = (await import("nlopt-js")).default;
  for (const event of events) {
    for (const listener of emitter?.listeners(event) ?? [])
      if (!before.has(listener)) emitter?.off(event, listener);
  }
  await nlopt.ready;
  return nlopt;
}
