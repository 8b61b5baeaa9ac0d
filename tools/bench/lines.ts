import { beside, scratch } from "./measure.ts";

export const MASTER = { role: "master", broadcast: { speed: "700 rpm", accel: "1000 rpm/s" } };
export const FOLLOW = { accel: "5000 rpm/s" };

/** JSON is YAML. */
export function scenario(name: string, data: object): string {
  return scratch(`${name}.yaml`, JSON.stringify(data));
}

interface Line {
  readonly [key: string]: unknown;
  readonly checks: readonly object[];
}

/** Servo axes in digital lock on a jittery bus, with a repeater after every 16. */
export function lockedLine(axes: number, master: object = {}, slave: object = {}): Line {
  const repeaters = Array.from({ length: axes / 16 - 1 }, (_, index) => `unit${16 * index + 15}`);
  return {
    duration: "1 h",
    bus: { length: "200 m", jitter: "1 us", ...(repeaters.length > 0 && { repeaters }) },
    axes: {
      line: { ...MASTER, follow: FOLLOW, ...master },
      unit: {
        count: axes - 1,
        role: "slave",
        follow: { ...FOLLOW, ratio: "7:3" },
        clock: { drift: "50 ppm" },
        ...slave,
      },
    },
    checks: [
      { signal: "locked", equals: 1, from: "2 s" },
      { signal: "followingError", within: 20, from: "2 s" },
    ],
  };
}

/** The same line, with every axis on a DPL program. */
export function programmedLine(): object {
  const program = (name: string): string => beside(`../../scenarios/programs/${name}.dpl`);
  const master = { broadcast: undefined, program: program("virtual-master"), set: { "18.11": 700, "18.31": 1 } };
  const slave = { follow: undefined, program: program("slave"), set: { "18.11": 7, "18.12": 3 } };
  return lockedLine(16, master, slave);
}
