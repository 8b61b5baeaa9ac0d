/** The largest value across the columns less the smallest, row by row. One NaN makes its row NaN. */
export function measureSpread(columns: readonly Float64Array[], wraps: boolean, into: Float64Array): void {
  for (let row = 0; row < into.length; row++) {
    const first = columns[0][row];
    let lowest = offset(first, first, wraps);
    let highest = lowest;
    for (let i = 1; i < columns.length; i++) {
      const value = offset(columns[i][row], first, wraps);
      if (value < lowest) lowest = value;
      else if (value > highest || Number.isNaN(value)) highest = value;
    }
    into[row] = highest - lowest;
  }
}

/** The column that lies farthest from the mean in a row. Of two that tie, the later: the first is the datum. */
export function findOutlier(columns: readonly Float64Array[], wraps: boolean, row: number): number {
  const first = columns[0][row];
  let sum = 0;
  for (let i = 0; i < columns.length; i++) {
    if (Number.isNaN(columns[i][row])) return i;
    sum += offset(columns[i][row], first, wraps);
  }
  let outlier = 0;
  let farthest = 0;
  for (let i = 0; i < columns.length; i++) {
    const distance = Math.abs(offset(columns[i][row], first, wraps) - sum / columns.length);
    if (distance < farthest) continue;
    farthest = distance;
    outlier = i;
  }
  return outlier;
}

/** Two counters on either side of the 32-bit wrap lie close together. */
function offset(value: number, datum: number, wraps: boolean): number {
  return wraps ? (value - datum) | 0 : value - datum;
}
