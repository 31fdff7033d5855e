/** A pure function of numbers that keeps its last few results. */
export function rememberingLast<Numbers extends readonly number[], Result>(
  most: number,
  compute: (...numbers: Numbers) => Result,
): (...numbers: Numbers) => Result {
  const kept = new Map<string, Result>();
  return (...numbers) => {
    const key = numbers.join();
    const result = kept.get(key) ?? compute(...numbers);
    kept.delete(key);
    kept.set(key, result);
    if (kept.size > most) kept.delete([...kept.keys()][0]);
    return result;
  };
}
