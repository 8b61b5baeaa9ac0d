/** The largest value across the columns less the smallest, row by row. One NaN makes its row NaN. */
export function measureSpread(columns: readonly Float64Array[], into: Float64Array): Float64Array {
  for (let row = 0; row < into.length; row++) {
    let lowest = columns[0][row];
    let highest = lowest;
    for (let i = 1; i < columns.length; i++) {
      const value = columns[i][row];
      if (value < lowest) lowest = value;
      else if (value > highest || Number.isNaN(value)) highest = value;
    }
    into[row] = highest - lowest;
  }
  return into;
}

/** The column that lies farthest from the mean in a row. Of two that tie, the later: the first is the datum. */
export function findOutlier(columns: readonly Float64Array[], row: number): number {
  const first = columns[0][row];
  let sum = 0;
  for (let i = 0; i < columns.length; i++) {
    if (Number.isNaN(columns[i][row])) return i;
    sum += columns[i][row] - first;
  }
  let outlier = 0;
  let farthest = 0;
  for (let i = 0; i < columns.length; i++) {
    const distance = Math.abs(columns[i][row] - first - sum / columns.length);
    if (distance < farthest) continue;
    farthest = distance;
    outlier = i;
  }
  return outlier;
}
