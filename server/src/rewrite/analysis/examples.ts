import type { Pattern } from '../pcre';
import { descendantsOf } from '../pcre/syntax';
import { encodePath, isPath } from './alphabet';
import { searchPaths } from './path-search';
import { Sampler } from './sampler';

const WORDS = ['example', '42', '2024', 'abc', 'en', 'ABC'];
const MAX_BRANCHES = 4;

/** Values that read well for a var, by its name. */
const WORDS_BY_NAME: readonly (readonly [RegExp, readonly string[]])[] = [
  [/year/, ['2024']],
  [/month/, ['05']],
  [/day$/, ['17']],
  [/^c?page$|paged|_page$/, ['2']],
  [/(^|_)id$|^p$/, ['42']],
  [/lang|locale/, ['en']],
  [/^rest_route$/, ['wp/v2/posts']],
];

/**
 * Paths that the pattern matches, the plainest first: URL-encoded, with no slash at either end.
 * `varNames` tells what each group is for, so that a year looks like one.
 */
export function examplePaths(pattern: Pattern, varNames: ReadonlyMap<number, string> = new Map()): string[] {
  return exampleSubjects(pattern, varNames).map(encodePath);
}

/** The same in bytes, as the matcher takes them. `values` offers texts for vars, by name. */
export function exampleSubjects(
  pattern: Pattern,
  varNames: ReadonlyMap<number, string> = new Map(),
  values: Readonly<Record<string, readonly string[]>> = {},
): string[] {
  const offered = new Map(Object.entries(values));
  const wordsByGroup = new Map(
    [...varNames].map(([group, name]) => [
      group,
      offered.get(name) ?? WORDS_BY_NAME.find(([test]) => test.test(name))?.[1] ?? [],
    ]),
  );
  const widest = descendantsOf(pattern.tree).reduce(
    (most, node) => (node.kind === 'alternation' ? Math.max(most, node.branches.length) : most),
    1,
  );
  const samples = new Set<string>();
  for (let branch = 0; branch < Math.min(widest, MAX_BRANCHES); branch++) {
    for (const optional of [false, true]) {
      const sample = new Sampler({ optional, branch, words: WORDS, wordsByGroup }).sample(pattern.tree);
      samples.add(sample.replace(/\/+/g, '/').replace(/^\/|\/$/g, ''));
    }
  }
  const matches = (path: string) => isPath(path) && pattern.match(path).kind === 'match';
  const examples = [...samples].filter(matches);
  if (examples.length > 0) return examples;
  const search = searchPaths({ matching: pattern });
  return search.kind === 'found' && matches(search.path) ? [search.path] : [];
}
