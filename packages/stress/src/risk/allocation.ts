import { sum } from "./events.ts";
import { type Evidence, estimateOf } from "./interval.ts";

export interface Claim extends Evidence {
  readonly group: string;
  /** It is the ordinary part of its group, where the others are small parts that were set aside. */
  readonly isBulk: boolean;
}

/** A group's record counts for as much as this many of a window's own draws. */
const GROUP_DRAWS = 200;

/**
 * Shares out some more draws. Three aims have an equal say, as any one alone would starve a class:
 * - to look at every class and window, however rare;
 * - to lower the upper limit, which the most frequent events set even if none of them has failed;
 * - to raise the lower limit, which only events that have failed can do.
 */
export function allocate(claims: readonly Claim[], draws: number): number[] {
  const ifOpen = (score: (claim: Claim) => number): number[] =>
    claims.map((claim) => (claim.exact === undefined ? score(claim) : 0));
  const even = ifOpen(({ group, isBulk }) => {
    const peers = claims.filter((other) => other.group === group && other.isBulk === isBulk);
    return 1 / peers.length;
  });
  // Neyman's rule: in proportion to weight times standard deviation.
  const neyman = (claim: Claim, leastShare: number): number => {
    const share = Math.max(leastShare, likelyShare(claim, claims));
    return claim.weight * Math.sqrt(share * Math.max(1 - share, 1 / (claim.draws + 2)));
  };
  const upper = ifOpen((claim) => neyman(claim, 1 / (claim.draws + 2)));
  const lower = ifOpen((claim) => neyman(claim, 0));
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

/**
 * The share of it that fails, leaning on the rest of its group. If each window's draws followed its own luck, chance
 * failures would be watered down and chance passes would stand, and the figure would come out low.
 */
function likelyShare({ group, draws, failedDraws }: Claim, claims: readonly Claim[]): number {
  const peers = claims.filter((other) => other.group === group && other.exact === undefined);
  const ofGroup = sum(peers.map(estimateOf)) / sum(peers.map(({ weight }) => weight));
  return (failedDraws + GROUP_DRAWS * ofGroup) / (draws + GROUP_DRAWS);
}
