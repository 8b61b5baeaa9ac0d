import { sum } from "./events.ts";
import { type Evidence, estimateOf } from "./interval.ts";

export interface Claim extends Evidence {
  readonly group: string;
  /** It is the ordinary part of its group, where the others are small parts that were set aside. */
  readonly isBulk: boolean;
}

/**
 * Shares out some more draws. Three aims have an equal say, as any one alone would starve a class:
 * - to look at every class and window, however rare;
 * - to lower the upper limit, which the most frequent events set even if none of them has failed;
 * - to raise the lower limit, which only events that have failed can do.
 */
export function allocate(claims: readonly Claim[], draws: number): number[] {
  const ifOpen = (score: (claim: Claim) => number): number[] =>
    claims.map((claim) => (claim.exact === undefined ? score(claim) : 0));
  // Neyman's rule: in proportion to weight times standard deviation.
  const deviation = ({ draws, failedDraws }: Claim): number =>
    Math.sqrt((failedDraws + 1) * (draws - failedDraws + 1)) / (draws + 2);
  const even = ifOpen(({ group, isBulk }) => {
    const peers = claims.filter((other) => other.group === group && other.isBulk === isBulk);
    return 1 / peers.length;
  });
  const upper = ifOpen((claim) => claim.weight * deviation(claim));
  const lower = ifOpen((claim) => (estimateOf(claim) > 0 ? claim.weight * deviation(claim) : 0));
  const aims = [even, upper, sum(lower) > 0 ? lower : upper].map((aim) => aim.map((score) => score / sum(aim)));
  const shares = claims.map((_, at) => sum(aims.map((aim) => aim[at])));

  const given = claims.map(() => 0);
  const open = [...claims.keys()].filter((at) => claims[at].exact === undefined);
  // One that has had nothing comes before any other.
  const need = (at: number): number => shares[at] / Math.max(1e-12, claims[at].draws + given[at]);
  for (let left = draws; left > 0 && open.length > 0; left--) {
    given[open.reduce((best, at) => (need(at) > need(best) ? at : best))]++;
  }
  return given;
}
