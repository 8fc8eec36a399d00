import type { Span } from '../../php';
import { locationKey } from '../../text/location';
import { fixOf, replacement } from '../fixing/edit';
import { type Moment, momentOf, whenInWords } from './moments';
import { phpCheck } from './rule-check';
import { flushesIn } from './rule-sources';
import { ownStatement, pathTo } from './statements';

const REQUESTS: Partial<Record<Moment, string>> = {
  bootstrap: 'every request',
  setup: 'every request',
  routing: 'every page view',
  page: 'every page view',
};

export const flushEveryRequest = phpCheck(
  { id: 'rewrite/flush-every-request', severity: 'warning', summary: 'A flush of the rules on every request.' },
  function* (project, uri) {
    const flushes = flushesIn(project.registry.calls);
    for (const { location, timing, certain, conditional, dormant } of flushes) {
      if (location.uri !== uri || !certain || conditional || dormant) continue;
      const moment = momentOf(timing);
      const requests = REQUESTS[moment];
      if (!requests) continue;
      const place = pathTo(project, location);
      const statement = ownStatement(place);
      const cost =
        moment === 'bootstrap'
          ? '$wp_rewrite does not exist yet, so nothing is flushed'
          : 'WordPress rebuilds and stores all the rules each time, which is slow';
      const isNeeded = flushes.some(
        (other) => other.timing.kind === 'activation' && locationKey(other.location) === locationKey(location),
      );
      // Without braces, removing the body of an `if` would hand the `if` to the next statement.
      const removable =
        statement &&
        !isNeeded &&
        !place.path.some((node) => node.kind === 'if' || node.kind === 'loop' || node.kind === 'foreach');
      yield {
        location,
        message: `This flush runs ${whenInWords(timing)}, so on ${requests}. ${cost}. Flush once: on activation, or when a stored version changes.`,
        fixes: removable
          ? fixOf('Remove the flush', replacement(place.file, withItsLine(place.file.text, statement), ''))
          : [],
      };
    }
  },
);

/** Widens a statement that stands alone on its line to the whole line. */
function withItsLine(text: string, { start, end }: Span): Span {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end))?.[0];
  return rest && text.slice(lineStart, start).trim() === ''
    ? { start: lineStart, end: end + rest.length }
    : { start, end };
}
