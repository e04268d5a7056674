/** The part of NLopt's WebAssembly port that the search uses. The package ships no types. */
export interface Nlopt {
  ready: Promise<void>;
  HEAPF64: { buffer: ArrayBufferLike };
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

/** Under Node the port takes over the handling of the whole program's uncaught errors. Returns what undoes that. */
function watchErrorHandlers(): () => void {
  const emitter = (globalThis as { process?: unknown }).process as Emitter | undefined;
  const events = ["uncaughtException", "unhandledRejection"];
  const before = new Set(events.flatMap((event) => emitter?.listeners(event) ?? []));
  return () => {
    for (const event of events) {
      for (const listener of emitter?.listeners(event) ?? [])
        if (!before.has(listener)) emitter?.off(event, listener);
    }
  };
}

/** Notes each WebAssembly memory that is made until the returned function is called. */
function watchMemories(made: WebAssembly.Memory[]): () => void {
  const { Memory } = WebAssembly;
  WebAssembly.Memory = class extends Memory {
    constructor(descriptor: WebAssembly.MemoryDescriptor) {
      super(descriptor);
      made.push(this);
    }
  };
  return () => {
    WebAssembly.Memory = Memory;
  };
}

/**
 * Loads NLopt, once. The port reads points through a view of its memory that it takes at the start, and which dies
 * when the memory first grows, some 100,000 searches later. It is given a view that follows the memory instead.
 */
export async function loadNlopt(): Promise<Nlopt> {
  const memories: WebAssembly.Memory[] = [];
  const watches = [watchErrorHandlers(), watchMemories(memories)];
  let nlopt: Nlopt;
  try {
    // @ts-expect-error The package has no declarations.
    nlopt = (await import("nlopt-js")).default;
    await nlopt.ready;
  } finally {
    for (const stop of watches) stop();
  }
  nlopt.HEAPF64 = memories.find(({ buffer }) => buffer === nlopt.HEAPF64.buffer) ?? nlopt.HEAPF64;
  return nlopt;
}
