/** P(|T| > t) for Student's t with whole degrees of freedom (Abramowitz and Stegun, 26.7.3 and 26.7.4). */
export function studentTwoTail(t: number, degrees: number): number {
  const squaredCos = degrees / (degrees + t * t);
  const sin = Math.abs(t) / Math.sqrt(degrees + t * t);
  const isOdd = degrees % 2 === 1;
  let total = 0;
  let term = isOdd ? Math.sqrt(squaredCos) : 1;
  for (let power = Number(isOdd); power <= degrees - 2; power += 2) {
    total += term;
    term *= (squaredCos * (power + 1)) / (power + 2);
  }
  const inside = isOdd ? (2 / Math.PI) * (Math.asin(sin) + sin * total) : sin * total;
  return Math.max(0, 1 - inside);
}
