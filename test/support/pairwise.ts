// Chooses a few combinations in which every two choices from different dimensions meet at least once.

export function pairwiseCover<Choice>(dimensions: Choice[][]): Choice[][] {
  const all = dimensions.reduce<number[][]>(
    (rows, choices) => rows.flatMap((row) => choices.map((_, pick) => [...row, pick])),
    [[]],
  );
  const pairsOf = (row: number[]) =>
    row.flatMap((pick, at) => row.slice(0, at).map((other, from) => `${from}=${other} ${at}=${pick}`));
  const missing = new Set(all.flatMap(pairsOf));
  const gain = (row: number[]) => pairsOf(row).filter((pair) => missing.has(pair)).length;
  const cover: Choice[][] = [];
  while (missing.size > 0) {
    const best = all.reduce((left, right) => (gain(right) > gain(left) ? right : left));
    for (const pair of pairsOf(best)) missing.delete(pair);
    cover.push(best.map((pick, at) => dimensions[at][pick]));
  }
  return cover;
}
