import { isSame } from "./vectors.ts";

/** The last few values of some kind, each by the numbers that it was made from. Neighbouring models often share them. */
export class Recent<Value> {
  private entries: { key: Float64Array; value: Value }[] = [];

  get(key: Float64Array, make: () => Value): Value {
    const found = this.entries.find((entry) => isSame(key, entry.key)) ?? { key: key.slice(), value: make() };
    this.entries = [found, ...this.entries.filter((entry) => entry !== found).slice(0, 11)];
    return found.value;
  }
}
