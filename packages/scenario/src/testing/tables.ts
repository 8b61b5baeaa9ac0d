import { load } from "./files.ts";

/** A turn is a metre, so rpm and m/min are the same number. */
export const METRE = "mechanics: { circumference: 1 m },";

/** The rows of a profile, as seconds and rpm, and its warnings. Or else its errors, as text. */
export function profileOf(content, named = "t.csv", mechanics = METRE) {
  const text = `duration: 1 s\naxes:\n  line: { role: master, ${mechanics} broadcast: { profile: ${named} } }`;
  const plan = load({ "a.yaml": text, "t.csv": content, "t.xlsx": content });
  if (typeof plan === "string") return plan;
  const { timesUs, speedsRpm } = plan.axes[0].broadcast.profile;
  return { rows: timesUs.map((us, at) => [us / 1e6, Number(speedsRpm[at].toFixed(9))]), warnings: plan.warnings };
}

/** The segments of a CAM, as `in`, `out`, `offset` and interpolation, and its warnings. Or else its errors. */
export function camOf(named, content = "", mechanics = "") {
  const axes = `  line: { ${mechanics} role: master }\n  unit: { ${mechanics} role: slave, cam: ${named} }`;
  const plan = load({ "a.yaml": `duration: 1 s\naxes:\n${axes}`, "t.csv": content, "t.xlsx": content });
  if (typeof plan === "string") return plan;
  const rows = plan.axes[1].cam.map((each) => [
    each.in.counts,
    each.out.counts,
    each.offset.counts,
    each.interpolation,
  ]);
  return { rows, warnings: plan.warnings };
}
