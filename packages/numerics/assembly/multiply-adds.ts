/** 24 · `rounds` independent multiply-adds in registers: the most that these kernels could get from the processor. */
export function multiplyAdds(rounds: i32, factor: f64): f64 {
  const scale = f64x2.splat(factor);
  let s0 = f64x2.splat(0);
  let s1 = f64x2.splat(1);
  let s2 = f64x2.splat(2);
  let s3 = f64x2.splat(3);
  let s4 = f64x2.splat(4);
  let s5 = f64x2.splat(5);
  let s6 = f64x2.splat(6);
  let s7 = f64x2.splat(7);
  let s8 = f64x2.splat(8);
  let s9 = f64x2.splat(9);
  let sa = f64x2.splat(10);
  let sb = f64x2.splat(11);
  for (let round = 0; round < rounds; round++) {
    s0 = multiplyAdd(s0, scale);
    s1 = multiplyAdd(s1, scale);
    s2 = multiplyAdd(s2, scale);
    s3 = multiplyAdd(s3, scale);
    s4 = multiplyAdd(s4, scale);
    s5 = multiplyAdd(s5, scale);
    s6 = multiplyAdd(s6, scale);
    s7 = multiplyAdd(s7, scale);
    s8 = multiplyAdd(s8, scale);
    s9 = multiplyAdd(s9, scale);
    sa = multiplyAdd(sa, scale);
    sb = multiplyAdd(sb, scale);
  }
  return f64x2.extract_lane(
    f64x2.add(f64x2.add(sumOf(s0, s1, s2, s3), sumOf(s4, s5, s6, s7)), sumOf(s8, s9, sa, sb)),
    0,
  );
}

function multiplyAdd(x: v128, scale: v128): v128 {
  return f64x2.add(f64x2.mul(x, scale), scale);
}

function sumOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
}
