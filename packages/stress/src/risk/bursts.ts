import { type BitErrors, type Bursts, burstsPerCycle, drawIndex, Random } from "@ctsync/ctsync-bus";
import type { Plan } from "@ctsync/scenario";
import { type BurstClass, BurstOdds } from "./burst-odds.ts";
import type { EventSource, Events } from "./events.ts";
import { chanceOfArriving } from "./steady.ts";
import { frameAt, type Span } from "./survey.ts";

/** With `sum8`, the odds of a burst are a mean over this many frames, which is good to about 1%. */
const TYPICAL_FRAMES = 256;

/** The spans of one node that a burst can run on through. */
interface Spell {
  readonly bursts: Bursts;
  readonly spans: Span[];
}

export function burstEvents(spans: readonly Span[], errors: BitErrors, { periodUs, cycles }: Plan): Events {
  const bySetting = new Map<string, Spell[]>();
  for (const spell of spellsOf(spans)) {
    const key = `${spell.bursts.forUs} ${spell.bursts.bitErrorRate}`;
    if (!bySetting.get(key)?.push(spell)) bySetting.set(key, [spell]);
  }
  const sources: EventSource[] = [];
  let undetectedFrames = 0;
  for (const spells of bySetting.values()) {
    const odds = new BurstOdds(spells[0].bursts, periodUs, cycles, errors, typicalFrames(spells, errors));
    for (const spell of spells) {
      const { axis, burstsSinceUs } = spell.spans[0];
      const { endCycle } = spell.spans[spell.spans.length - 1];
      // A cycle reads what was sent in the one before, so the first is out of reach of bursts that it sets itself.
      const firstCycle = Math.max(spell.spans[0].firstCycle, Math.round(burstsSinceUs / periodUs) + 1);
      const starts = burstsPerCycle(spell.bursts, periodUs);
      const source = (name: BurstClass): EventSource => ({
        ...{ class: name, axis, firstCycle, endCycle, reachCycles: odds.cycles - 1, alike: false },
        chanceIn: (cycle) => starts * odds.fateWithin(endCycle - cycle)[name],
        draw(cycle, random) {
          const frames = framesOf(spell, cycle, cycle + odds.cycles);
          return odds.draw(name, frames, random).map(({ nth, fault }) => ({ axis, cycle: cycle + nth, fault }));
        },
      });
      sources.push(source("burst"), source("undetectedBurst"));
      for (const span of spell.spans.filter(({ intact }) => intact)) {
        for (let cycle = Math.max(firstCycle, span.firstCycle); cycle < span.endCycle; cycle++) {
          undetectedFrames +=
            starts * chanceOfArriving(span.noise) * odds.fateWithin(endCycle - cycle).undetectedFrames;
        }
      }
    }
  }
  return { sources, undetectedFrames };
}

function spellsOf(spans: readonly Span[]): Spell[] {
  const spells: Spell[] = [];
  for (const span of spans) {
    const { axis, firstCycle, burstsSinceUs, noise } = span;
    if (!noise.bursts) continue;
    const own = spells.at(-1)?.spans ?? [];
    const last = own.at(-1);
    if (last?.axis === axis && last.endCycle === firstCycle && last.burstsSinceUs === burstsSinceUs) own.push(span);
    else spells.push({ bursts: noise.bursts, spans: [span] });
  }
  return spells;
}

function framesOf({ spans }: Spell, firstCycle: number, endCycle: number): Uint8Array[] {
  return spans.flatMap((span) => {
    const from = Math.max(firstCycle, span.firstCycle);
    return Array.from({ length: Math.min(endCycle, span.endCycle) - from }, (_, nth) => frameAt(span, from + nth));
  });
}

/** Chosen at random, since frames at an even pitch may share their low bits. */
function typicalFrames(spells: readonly Spell[], { dependsOnFrame }: BitErrors): Uint8Array[] {
  const spans = spells.flatMap((spell) => spell.spans);
  const lengths = spans.map(({ firstCycle, endCycle }) => endCycle - firstCycle);
  const random = new Random(0, "risk", "typical frames");
  return Array.from({ length: dependsOnFrame ? TYPICAL_FRAMES : 1 }, () => {
    const at = drawIndex(lengths, random);
    return frameAt(spans[at], spans[at].firstCycle + random.below(lengths[at]));
  });
}
