import type { AxisSheet, Call, CamSheet, GuardSheet } from "@ctsync/commissioning";
import { harmless } from "@ctsync/output";
import { indent, table } from "../terminal/layout.ts";
import { figure, nameAll } from "./figures.ts";

const VALUES_PER_LINE = 8;
const ARRAYS = { in: "CamIn%", out: "CamOut%", offset: "CamOffset%", interpolation: "CamShape%" } as const;

/** A program that only sets a drive up as its sheet says, or no lines if there is nothing to set. */
export function dplLines({ names, calls, cam, guard }: AxisSheet): string[] {
  if (calls.length === 0 && !cam) return [];
  const statements = [...table(calls.map(statement)), ...(cam ? loading(cam) : [])];
  const profile = calls.findIndex(({ command }) => command.startsWith("APCSetProfile"));
  if (profile >= 0 && calls.some(({ command }) => command.startsWith("APCSetCAM")))
    statements.splice(profile, 0, "// A CAM ignores these three. They are for a Stop, and for the other references.");
  const head = [`// ${harmless(nameAll(names))}`, ...(cam ? arrays(cam) : [])];
  return [...head, "Initial{", ...indent(statements), "}", ...(guard ? guarding(guard) : [])];
}

/** As comments, since POS0 is the user's own, and the set-up must compile with no other file. */
function guarding({ source }: GuardSheet): string[] {
  return [
    "// For the guard, copy frame-guard.dpl from the dist folder of ctsync-emulator, whose notes say more:",
    '//   $INCLUDE "frame-guard.dpl"',
    "// In POS0, take the line and its run bit from it, and not from the frame:",
    "//   (Ref1%, Ref2%, Control%, Status%) = CTSyncGetSlaveReferences()",
    `//   (Line%, Run%, Believed%, KnowsLine%) = _FrameGuard(Ref1%, Ref2%, Control%, Status%, ${source === "ref1" ? 1 : 2})`,
  ];
}

function statement({ command, argument, means }: Call): string[] {
  const text = `${command}(${argument ?? ""})`;
  return means ? [text, `// ${figure(means.value, 5)} ${means.unit}`] : [text];
}

function arrays(cam: CamSheet): string[] {
  return (Object.keys(ARRAYS) as (keyof typeof ARRAYS)[]).flatMap((column) => {
    const values = cam.arrays[column];
    const rows = Array.from({ length: Math.ceil(values.length / VALUES_PER_LINE) }, (_, row) =>
      values.slice(row * VALUES_PER_LINE, (row + 1) * VALUES_PER_LINE).join(", "),
    );
    if (rows.length === 1) return `CONST ${ARRAYS[column]} {${rows[0]}}`;
    return [
      `CONST ${ARRAYS[column]} {`,
      ...indent(rows.map((row, at) => (at < rows.length - 1 ? `${row},` : row))),
      "}",
    ];
  });
}

function loading({ arrays }: CamSheet): string[] {
  return [
    `APCCamInitialise(${Object.values(ARRAYS).join(", ")})`,
    "APCSetCAMInterpolationMode(-1)",
    "APCSetCAMStartIndex(0)",
    `APCSetCAMSize(${arrays.in.length})`,
  ];
}
