/** The value in the middle. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs something three times, and gives the median of each figure. A shared machine pauses and changes its speed. */
export async function medianOfThree<T extends Record<keyof T, number>>(run: () => Promise<T>): Promise<T> {
  const runs = [await run(), await run(), await run()];
  const figures = Object.keys(runs[0]) as (keyof T)[];
  return Object.fromEntries(figures.map((key) => [key, median(runs.map((each) => each[key]))])) as T;
}
