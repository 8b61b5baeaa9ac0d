import type { Entry } from "../input/tree.ts";
import { LIMITS } from "../limits.ts";
import { Misread } from "../values/decimal.ts";
import { quote } from "../wording.ts";
import { described, entriesOf, type Reader, scalarReader } from "./reader.ts";
import { oneOrList, word } from "./scalars.ts";
import { orNull } from "./schema/schema.ts";

// These two keys are read, and taken out, before the rest of a scenario is: see `reuse/`.

const base = scalarReader(word.schema, "machine.yaml", (written, node) =>
  written.includes("${")
    ? new Misread("`extends` cannot use `define`, to which the bases add.", "Write the path, or use `--set extends=`.")
    : node,
);

export const EXTENDS = oneOrList(base, described(base, orNull));

/** Any letter beyond ASCII will do, as a schema's pattern cannot name them. */
const NAME = String.raw`^[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff-]{0,${LIMITS.nameLength - 1}}$`;
const ENTRIES = entriesOf({ schema: () => ({}), read: (node) => node }, NAME);

export const DEFINE: Reader<Entry[]> = {
  schema: ENTRIES.schema,
  read(node, log) {
    const entries = ENTRIES.read(node, log);
    const pattern = new RegExp(NAME);
    for (const { key } of entries?.filter((entry) => !pattern.test(entry.key.text)) ?? []) {
      const hint = `Use up to ${LIMITS.nameLength} letters, digits, \`_\` and \`-\`, and start with a letter.`;
      log.error(key, `${quote(key.text)} cannot be a name of \`define\`.`, hint);
    }
    return entries;
  },
};
