import { isCall } from '../../php';
import { usesIn } from '../../project/query-var-reads';
import type { Registry } from '../../registry/registry';
import { groupBy } from '../../site/lookup';
import { locationKey } from '../../text/location';
import { memoize } from '../../text/memoize';
import type { Check } from '../check';
import { type Moment, momentOf, whenInWords } from '../rewrite/moments';
import { pathTo } from '../rewrite/statements';

const OUTCOMES: Partial<Record<Moment, string>> = {
  bootstrap: '$wp_query does not exist yet, so PHP stops with a fatal error. Read it',
  setup: 'The URL has not been parsed yet, so it always gives its default. Read it',
  routing: 'The main query is not set up yet, so it always gives its default. Read $wp->query_vars here, or read it',
};

const runsByPlace = memoize((calls: Registry['calls']) => groupBy(calls, ({ location }) => locationKey(location)));

export const readTooEarly: Check = {
  id: 'query-var/read-too-early',
  severity: 'warning',
  summary: 'A call of get_query_var() before the main query exists.',
  appliesTo: ['php'],
  *run(project, file) {
    const { code, registry } = project;
    const uses = code.mentions(file.uri, 'get_query_var') ? usesIn(project, file) : [];
    for (const use of new Map(uses.map((each) => [locationKey(each.location), each])).values()) {
      if (!use.viaFunction || uses.some(({ name, role }) => role === 'write' && name === use.name)) continue;
      const { file: php, path, span } = pathTo(project, use.location);
      const location = php.locationOf(path.findLast((node) => isCall(node) && node.start < span.start)!);
      const runs = runsByPlace(registry.calls).get(locationKey(location)) ?? [];
      const timings = [...runs.map(({ timing }) => timing), ...registry.timingsAt(location)];
      const [first] = timings;
      if (!first || timings.some((timing) => !OUTCOMES[momentOf(timing)])) continue;
      // Start-up was followed, so a call that it did not make is in a branch for some other occasion.
      if (momentOf(first) !== 'routing' && runs.every(({ dormant }) => dormant)) continue;
      yield {
        range: location.range,
        message: `This get_query_var() runs ${whenInWords(first)}. ${OUTCOMES[momentOf(first)]} on template_redirect, or on any hook from parse_query on.`,
      };
    }
  },
};
