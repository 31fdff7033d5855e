// Loops over long arrays in AssemblyScript, where two doubles share an instruction. They keep no state.
// Each takes addresses in bytes, from `heap` on.
export { dot } from "./dot";
export { fourier } from "./fourier";
export { largestSizes } from "./largest";
export { mediansOfSeven, runningGeometricMeans } from "./running";
export { addSinusoid, sinusoidSums } from "./sinusoids";

export function heap(): usize {
  return (__heap_base + 63) & ~63;
}
