import { harmless, UniqueNames } from "@ctsync/output";

interface Suite {
  readonly name: string;
  readonly file: string;
  readonly cases: readonly { readonly name: string }[];
}

/**
 * GitLab keeps only the first of the cases that share a key, and follows a case's history by its key. So a name that is
 * taken in its own suite is numbered, one that is taken in an earlier suite gains its file, and no other changes.
 */
export function withUniqueCases<T extends Suite>(suites: readonly T[]): T[] {
  const numbered = suites.map((suite) => {
    const names = new UniqueNames((taken, count) => `${taken} (${count})`);
    return { ...suite, cases: suite.cases.map((each) => ({ ...each, name: names.claim(harmless(each.name)) })) };
  });
  if (suites.length === 1) return numbered;
  const reserved = new Set(numbered.flatMap((suite) => suite.cases.map(({ name }) => keyOf(suite, name))));
  const given = new Set<string>();
  const claim = (suite: Suite, name: string): string => {
    let unique = name;
    if (given.has(keyOf(suite, name))) {
      while (reserved.has(keyOf(suite, unique))) unique = `${unique} (${suite.file})`;
    }
    reserved.add(keyOf(suite, unique));
    given.add(keyOf(suite, unique));
    return unique;
  };
  return numbered.map((suite) => ({
    ...suite,
    cases: suite.cases.map((each) => ({ ...each, name: claim(suite, each.name) })),
  }));
}

/** GitLab joins the suite's name, the class name and the case's name. Here the first two are the same. */
function keyOf(suite: Suite, caseName: string): string {
  return harmless(`${suite.name}_${suite.name}_${caseName}`);
}
