// AssemblyScript, compiled to WebAssembly by the build. Arguments of type usize are byte addresses.
// Every kernel but the benchmark's `multiplyAdds` has a TypeScript twin, which runs where WebAssembly does not, and a
// test that compares the two.
export { addOutput, applyRule, drawStates, sumTable } from "./advance-paths";
export { carryLaw } from "./carry-law";
export { factorBand } from "./factor-band";
export { invertRule } from "./invert-rule";
export { linearStep } from "./linear-step";
export { multiplyAdds } from "./multiply-adds";
export { productByRows, productInPlace } from "./sparse-product";
export { toeplitzProduct } from "./toeplitz-product";
