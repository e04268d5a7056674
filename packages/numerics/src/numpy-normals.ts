/** The standard normals of NumPy's legacy `RandomState(seed)`: MT19937 under Marsaglia's polar method. */
export async function numpyNormals(seed: number): Promise<() => number> {
  // Loaded on demand: it takes a tenth of a second, and few runs need it.
  const { default: mt19937 } = await import("@stdlib/random-base-mt19937");
  // The library's declarations leave out `normalized`, which gives 53-bit uniforms as NumPy does.
  const { normalized: uniform } = mt19937.factory({ seed }) as unknown as { normalized(): number };
  let spare: number | undefined;
  return () => {
    const ready = spare;
    spare = undefined;
    if (ready !== undefined) return ready;
    for (;;) {
      const u = 2 * uniform() - 1;
      const v = 2 * uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1 || radius === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      spare = u * factor;
      return v * factor;
    }
  };
}
