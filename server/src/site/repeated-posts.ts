import type { SiteSource, SourcePost, SourceProblem } from './source';
import { displayTitle } from './titles';

const MOST_REPORTED = 100;

/** The posts that are dropped for the id of an earlier, different one. The parts of an export may well overlap. */
export function repeatedPostProblems(sources: readonly SiteSource[]): SourceProblem[] {
  const kept = new Map<number, SourcePost>();
  const problems: SourceProblem[] = [];
  for (const post of sources.flatMap(({ posts }) => posts)) {
    const { id, type, location } = post;
    if (id === 0 || type === 'nav_menu_item') continue;
    const first = kept.get(id);
    if (!first) kept.set(id, post);
    else if (location && problems.length < MOST_REPORTED && differ(first, post))
      problems.push({
        location,
        message: `The ${type} “${displayTitle(post)}” is left out, since the ${first.type} “${displayTitle(first)}” has the same id, ${id}. Give it an id of its own.`,
      });
  }
  return problems;
}

function differ(a: SourcePost, b: SourcePost): boolean {
  const fields = ['type', 'slug', 'title', 'status', 'parent'] as const;
  return fields.some((field) => a[field] !== b[field]) || a.content().text !== b.content().text;
}
