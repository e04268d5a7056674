import { requireInRange } from "@carryover/errors";

/** A reproducible stream of random numbers, drawn a block at a time. */
export interface RandomStream {
  /** Fills `out` with uniforms strictly between 0 and 1. */
  uniforms(out: Float64Array): void;
  /** Fills `out` with standard normals that lie within ± `truncation`. */
  normals(out: Float64Array, truncation?: number): void;
}

/** Spreads a seed over 128 bits with the finaliser of MurmurHash3. */
function seedState(seed: number): Int32Array {
  return Int32Array.from([1, 2, 3, 4], (word) => {
    let z = (seed + Math.imul(word, 0x9e3779b9)) | 0;
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return z ^ (z >>> 16);
  });
}

/** Blackman and Vigna's xoshiro128++. */
function fillUniforms(state: Int32Array, out: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < out.length; i++) {
    const mixed = (a + d) | 0;
    out[i] = (((((mixed << 7) | (mixed >>> 25)) + a) | 0) + 2147483648.5) / 4294967296;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
  state[0] = a;
  state[1] = b;
  state[2] = c;
  state[3] = d;
}

/** Marsaglia's polar method on pairs of uniforms. Returns how far `out` is then filled. */
function polar(uniforms: Float64Array, truncation: number, out: Float64Array, from: number): number {
  let filled = from;
  for (let i = 0; i < uniforms.length && filled < out.length; i += 2) {
    const u = 2 * uniforms[i] - 1;
    const v = 2 * uniforms[i + 1] - 1;
    const radius = u * u + v * v;
    if (radius >= 1) continue;
    const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
    if (Math.abs(u * factor) <= truncation) out[filled++] = u * factor;
    if (Math.abs(v * factor) <= truncation && filled < out.length) out[filled++] = v * factor;
  }
  return filled;
}

export function randomStream(seed: number): RandomStream {
  const state = seedState(requireInRange("seed", seed, { integer: true, min: 0, max: 2 ** 32 - 1 }));
  const scratch = new Float64Array(128);
  return {
    uniforms: (out) => fillUniforms(state, out),
    normals(out, truncation = Infinity) {
      for (let filled = 0; filled < out.length; ) {
        fillUniforms(state, scratch);
        filled = polar(scratch, truncation, out, filled);
      }
    },
  };
}

/** A stream whose blocks have the mirror images of their first half as their second, for half the work. */
export function antithetic(random: RandomStream): RandomStream {
  const firstHalf = (out: Float64Array): Float64Array => out.subarray(0, out.length - (out.length >> 1));
  return {
    uniforms(out) {
      random.uniforms(firstHalf(out));
      mirror(out, 1);
    },
    normals(out, truncation) {
      random.normals(firstHalf(out), truncation);
      mirror(out, 0);
    },
  };
}

function mirror(out: Float64Array, total: number): void {
  for (let low = 0, high = out.length - 1; low < high; low++, high--) out[high] = total - out[low];
}
