import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { isCall } from '../../php';
import type { Project } from '../../project/project';
import { usesIn, type VarUse } from '../../project/query-vars/reads';
import type { Registry } from '../../registry/registry';
import { locationKey } from '../../text/location';
import type { Check, Finding } from '../check';
import { type Moment, momentOf, whenInWords } from '../rewrite/moments';
import { pathTo } from '../rewrite/statements';

const OUTCOMES: Partial<Record<Moment, string>> = {
  bootstrap: '$wp_query does not exist yet, so PHP stops with a fatal error. Read it',
  setup: 'The URL has not been parsed yet, so it is always empty. Read it',
  routing: 'The main query is not set up yet, so it is always empty. Read $wp->query_vars here, or read it',
};

const READS_MAIN_QUERY = /get_query_var|\$wp(?:_query)?->(?:get\s*\(|query(?:_vars)?\s*\[)/;
/** Code may run the main query ahead of its time. */
const RUNS_THE_QUERY = /(?<![\w$>:])(?:wp|query_posts)\s*\(|\$wp->(?:main|query_posts)\s*\(/;

const runsByPlace = derived((calls: Registry['calls']) => groupBy(calls, ({ location }) => locationKey(location)));

export const readTooEarly: Check = {
  id: 'query-var/read-too-early',
  severity: 'warning',
  summary: 'A read of a query var before the main query exists.',
  appliesTo: ['php'],
  run(project, file) {
    const mayRead = ['get_query_var', 'wp_query', 'query_vars'].some((name) => project.code.mentions(file.uri, name));
    const uses = mayRead && READS_MAIN_QUERY.test(file.text) ? usesIn(project, file) : [];
    const setHere = new Set(uses.flatMap(({ name, role }) => (role === 'write' ? name : [])));
    const reads = uses.filter(({ name, viaFunction, global }) => (viaFunction || global) && !setHere.has(name));
    return [...new Map(reads.map((use) => [locationKey(use.location), use])).values()].flatMap((use) =>
      inRead(project, use),
    );
  },
};

function inRead(project: Project, { location: key, global }: VarUse): Finding[] {
  const { registry } = project;
  const { file, path, span } = pathTo(project, key);
  const location = file.locationOf(
    path.findLast((node) => (isCall(node) || node.kind === 'index') && node.start < span.start)!,
  );
  const scope = path.findLast((node) => node.kind === 'function');
  if (RUNS_THE_QUERY.test(file.text.slice(scope?.start, span.start))) return [];
  const runs = runsByPlace(registry.calls).get(locationKey(location)) ?? [];
  const timings = [...runs.map(({ timing }) => timing), ...registry.timingsAt(location)];
  const isEarly = (moment: Moment) =>
    global ? moment === 'setup' || (moment === 'routing' && global === 'wp_query') : moment in OUTCOMES;
  const [first] = timings;
  if (!first || !timings.map(momentOf).every(isEarly)) return [];
  const moment = momentOf(first);
  // Start-up was followed, so a call that it did not make is in a branch for some other occasion.
  if (!global && moment !== 'routing' && runs.every(({ dormant }) => dormant)) return [];
  const message = `This ${global ? `reads $${global}` : 'get_query_var() runs'} ${whenInWords(first)}. ${OUTCOMES[moment]} on template_redirect, or on any hook from parse_query on.`;
  return [{ range: location.range, message }];
}
