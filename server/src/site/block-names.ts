const NOTEWORTHY = /<!--\s+wp:([a-z][\w-]*\/[a-z][\w-]*|block|navigation|pattern|template-part)\s/g;

/** The distinct blocks, as written, that are not core's or that bring in other markup. */
export function blockNamesIn(content: string): string[] {
  return [...new Set(Array.from(content.matchAll(NOTEWORTHY), ([, name]) => name!))];
}
