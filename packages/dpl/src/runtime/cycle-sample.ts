const MOST_KEPT = 16;

/** Counts the cycles in which something happens, and keeps the first and a few more that are evenly spread among them. */
export class CycleSample {
  count = 0;
  cycles: number[] = [];
  private stride = 1;

  add(cycle: number): void {
    if (this.count++ % this.stride !== 0) return;
    if (this.cycles.length === MOST_KEPT) {
      this.cycles = this.cycles.filter((_, nth) => nth % 2 === 0);
      this.stride *= 2;
    }
    this.cycles.push(cycle);
  }
}
