function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

/** The three names that are most like a word. */
export function nearest(word: string, names: readonly string[]): string[] {
  const short = word.slice(0, 24);
  // Counting shared pairs of letters thins a thousand names out within a tick, which the exact distance could not.
  const pairs = Array.from({ length: Math.max(short.length - 1, 1) }, (_, index) => short.slice(index, index + 2));
  const likely: { name: string; score: number }[] = [];
  for (const name of names) {
    let shared = name[0] === short[0] ? 1 : 0;
    for (const pair of pairs) if (name.includes(pair)) shared++;
    if (shared > pairs.length / 4) likely.push({ name, score: shared / (name.length + short.length) });
  }
  // Everyday names often differ from an id only in these ways.
  const guesses = [`${short}_block`, `${short.slice(0, -1)}_block`];
  const ranked = likely
    .sort((a, b) => b.score - a.score)
    .slice(0, 16)
    .map(({ name, score }) => ({ name, distance: editDistance(short, name) - 4 * score }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ name }) => name);
  const longer = names.filter((name) => name.startsWith(`${short}_`));
  return [...new Set([...guesses.filter((guess) => names.includes(guess)), ...longer, ...ranked])].slice(0, 3);
}
