/** A hash of all of a row's cells, in 53 bits. */
export function fingerprintOf(cells: readonly string[]): number {
  const text = cells.map((cell) => cell.trim()).join("\n");
  let high = 0x811c9dc5;
  let low = 0x9e3779b1;
  for (let i = 0; i < text.length; i++) {
    high = Math.imul(high ^ text.charCodeAt(i), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(i), 0x85ebca6b) ^ (low >>> 13);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
