import { usesIn, usesOf } from '../../project/query-var-reads';
import type { Registry } from '../../registry/registry';
import { groupBy } from '../../site/lookup';
import { contains, locationKey } from '../../text/location';
import { memoize } from '../../text/memoize';
import { type Moment, momentOf, whenInWords } from '../rewrite/moments';
import { phpCheck } from '../rewrite/rule-check';

const OUTCOMES: Partial<Record<Moment, string>> = {
  bootstrap: '$wp_query does not exist yet, so PHP stops with a fatal error. Read it on template_redirect',
  setup: 'The URL has not been parsed yet, so it always gives its default. Read it on template_redirect',
  routing:
    'The main query is not set up yet, so it always gives its default. Read $wp->query_vars here, or read it on template_redirect',
};

const readsByFile = memoize((calls: Registry['calls']) =>
  groupBy(
    calls.filter(({ name }) => name === 'get_query_var'),
    ({ location }) => location.uri,
  ),
);

export const readTooEarly = phpCheck(
  {
    id: 'query-var/read-too-early',
    severity: 'warning',
    summary: 'A call of get_query_var() before the main query exists.',
  },
  function* (project, uri) {
    const reads = readsByFile(project.registry.calls).get(uri) ?? [];
    for (const runs of groupBy(reads, ({ location }) => locationKey(location)).values()) {
      const { location, timing } = runs[0]!;
      const outcome = OUTCOMES[momentOf(timing)];
      const timings = [...runs.map((run) => run.timing), ...project.registry.timingsAt(location)];
      if (!outcome || timings.some((each) => !OUTCOMES[momentOf(each)]) || runs.every(({ dormant }) => dormant))
        continue;
      const name = usesIn(project, project.files.get(uri)!).find((use) =>
        contains(location.range, use.location.range.start),
      )?.name;
      if (
        name !== undefined &&
        usesOf(project, name).some(({ role, location }) => role === 'write' && location.uri === uri)
      )
        continue;
      yield {
        location,
        message: `This get_query_var() runs ${whenInWords(timing)}. ${outcome}, or on any hook from parse_query on.`,
      };
    }
  },
);
