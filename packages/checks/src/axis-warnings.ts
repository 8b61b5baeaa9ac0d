const NAMES_IN_A_WARNING = 3;

export function listNames(names: readonly string[]): string {
  const others = names.length - NAMES_IN_A_WARNING;
  return `${names.slice(0, NAMES_IN_A_WARNING).join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

/** Takes each axis's warnings, by its index. Axes that run one program give the same ones, so each is told once. */
export function mergeWarnings(axes: readonly { name: string }[], warnings: readonly (readonly string[])[]): string[] {
  const namesByText = new Map<string, string[]>();
  warnings.forEach((texts, axis) => {
    for (const text of texts) namesByText.set(text, [...(namesByText.get(text) ?? []), axes[axis].name]);
  });
  return [...namesByText].map(([text, names]) => `${listNames(names)}: ${text}`);
}
