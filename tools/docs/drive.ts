import { formatParameter, PARAMETERS, type ParameterInfo, REGISTERS, SIGNALS } from "@ctsync/axis-node";
import { FORMULA_FUNCTIONS } from "@ctsync/scenario";
import { code, page, table } from "./markdown.ts";

function rangeOf({ min, max, decimals }: Pick<ParameterInfo, "min" | "max" | "decimals">): string {
  const [least, most] = [min, max].map((raw) => (raw / 10 ** decimals).toFixed(decimals));
  return max === 2 ** 31 - 1 ? "32-bit" : `${least} to ${most}`;
}

export function parametersPage(): string {
  const name = (id: number): string => code(`#${formatParameter(id)}`);
  return page(
    "Drive parameters",
    "These act on the model or show its state. Speeds are in rpm, or in hertz on an open-loop drive. A program " +
      "cannot write an input, but a scenario can. Any other parameter of menus 0 to 22 and 80 to 91 only keeps " +
      "what is written to it, with a warning.",
    table(
      ["Parameter", "Meaning", "Range", "Access"],
      Object.values(PARAMETERS).map((info) => [name(info.id), info.name, rangeOf(info), info.access]),
    ),
    "## Registers",
    "Storage for programs. In DPL, menus 70 to 75 are also `_P0%` to `_U99%`.",
    table(
      ["From", "To", "Range"],
      REGISTERS.map(({ first, last, format }) => [name(first), name(last), rangeOf(format)]),
    ),
  );
}

export function signalsPage(): string {
  return page(
    "Signals",
    "What a check, a trace or a live client can read of an axis. Cycle k starts at k × period. Its sample is taken " +
      "after its POS1, and carries that start time. [Formulas](../formulas.md#units) says how units are converted.",
    table(
      ["Signal", "Unit", "Meaning"],
      [
        ...SIGNALS.map(({ name, unit, summary }) => [code(name), unit, summary]),
        ["`apc.130`", "", "Any [read parameter](read-parameters.md), by number or alias"],
        ["`pr.18.11`", "", "Any [drive parameter](drive-parameters.md), with its decimal point"],
        ["`var.Count%`", "", "A variable of the program, or an element such as `var.Table%[3]`"],
      ],
    ),
    "## Functions",
    "What a [formula](../formulas.md) can call.",
    table(
      ["Function", "Gives"],
      Object.values(FORMULA_FUNCTIONS).map(({ usage, summary }) => [code(usage), summary]),
    ),
  );
}
