import { dedent } from "./cli.ts";

/**
 * A line at a steady 1,000 mm/s from 0.5 s, when it has gone 250 mm. A motor turn is 100 mm of `roll1` and `roll2`, and
 * `bare` has no mechanics. `rest` is more top-level keys.
 */
export function machine(rest = "", duration = "3 s") {
  const line = `
    duration: ${duration}
    axes:
      line: { role: master, mechanics: { circumference: 500 mm }, broadcast: { speed: 60 m/min, accel: 2 m/s2 } }
      roll:
        count: 2
        role: slave
        mechanics: { gear: "4:1", circumference: 400 mm }
        follow: { ratio: surface, accel: 10 m/s2 }
      bare: { role: slave, follow: { accel: 3000 rpm/s } }
    signals:
      slip: velocity - line.lineSpeed
      far: line.linePosition > 1 m
    `;
  return dedent(line) + dedent(rest);
}
