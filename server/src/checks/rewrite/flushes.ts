import { callSitesIn, type Span } from '../../php';
import type { Project } from '../../project/project';
import type { ObservedCall, Registry, RewriteCall } from '../../registry/registry';
import { isTruthy } from '../../rewrite/arguments';
import { locationKey } from '../../text/location';
import { memoize } from '../../text/memoize';
import { type Moment, momentOf, whenInWords } from './moments';
import { type Fault, phpCheck } from './rule-check';
import { callsBySubject, subjectOf } from './rule-sources';
import { ownStatement, pathTo } from './statements';

const REQUESTS: Partial<Record<Moment, string>> = {
  bootstrap: 'every request',
  setup: 'every request',
  routing: 'every page view',
  page: 'every page view',
};

const flushesIn = memoize((calls: Registry['calls']) => calls.filter(({ name }) => name === 'flush_rewrite_rules'));

export const flushEveryRequest = phpCheck(
  { id: 'rewrite/flush-every-request', severity: 'warning', summary: 'A flush of the rules on every request.' },
  function* (project, uri) {
    for (const { location, timing, certain, conditional, dormant } of flushesIn(project.registry.calls)) {
      if (location.uri !== uri || !certain || conditional || dormant) continue;
      const moment = momentOf(timing);
      const requests =
        REQUESTS[moment] ?? (whenInWords(timing) === 'on admin_init' ? 'every admin request' : undefined);
      if (!requests) continue;
      const place = pathTo(project, location);
      const statement = ownStatement(place);
      const cost =
        moment === 'bootstrap'
          ? '$wp_rewrite does not exist yet, so nothing is flushed'
          : 'WordPress rebuilds and stores all the rules each time, which is slow';
      // Without braces, removing the body of an `if` would hand the `if` to the next statement.
      const removable =
        statement && !place.path.some((node) => node.kind === 'if' || node.kind === 'loop' || node.kind === 'foreach');
      yield {
        location,
        message: `This flush runs ${whenInWords(timing)}, so on ${requests}. ${cost}. Flush once: on activation, or when a stored version changes.`,
        fixes: removable
          ? [
              {
                title: 'Remove the flush',
                edits: [{ location: place.file.locationOf(withItsLine(place.file.text, statement)), newText: '' }],
              },
            ]
          : [],
      };
    }
  },
);

export const flushBeforeRegister = phpCheck(
  {
    id: 'rewrite/flush-before-register',
    severity: 'warning',
    summary: "An activation hook that flushes before the plugin's rules are added.",
  },
  (project, uri) =>
    flushesIn(project.registry.calls)
      .filter(({ location, timing }) => location.uri === uri && timing.kind === 'activation')
      .flatMap((flush) => leftOutBy(project, flush)),
);

function leftOutBy(project: Project, flush: ObservedCall): Fault[] {
  const { layout, registry } = project;
  const unit = layout.unitOf(flush.location.uri);
  const isOwn = ({ location }: Pick<ObservedCall, 'location'>) => layout.unitOf(location.uri) === unit;
  const isAddedFirst = (call: RewriteCall) =>
    callsBySubject(registry.rewriteCalls)
      .get(subjectOf(call))!
      .some(({ timing, order }) => timing.kind === 'activation' && order < flush.order);
  const missing = registry.rewriteCalls.filter(
    (call) =>
      isOwn(call) &&
      call.certain &&
      !call.dormant &&
      momentOf(call.timing) === 'setup' &&
      makesRules(call) &&
      !isAddedFirst(call),
  );
  if (!missing[0] || flushesAgain(project, flush)) return [];
  const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
  return [
    {
      location: flush.location,
      message: `A plugin is activated after init has run, so this flush stores the rules without ${subjectOf(missing[0])}${others}, and those URLs give a 404 until the next flush. Call the code that adds them first.`,
      related: missing.slice(0, 5).map(({ location }) => ({ location, message: 'Not added before the flush.' })),
    },
  ];
}

/** Many plugins flush once more on a later request, when they find a rule missing or a flag set. */
function flushesAgain({ code, layout, registry }: Project, flush: ObservedCall): boolean {
  const unit = layout.unitOf(flush.location.uri);
  const uris = new Set(['flush_rewrite_rules', 'flush_rules'].flatMap((name) => code.filesMentioning(name)));
  const files = [...uris].flatMap(
    (uri) => (layout.unitOf(uri) === unit && !uri.endsWith('/uninstall.php') && code.file(uri)) || [],
  );
  return files.some((file) =>
    callSitesIn(file, ['flush_rewrite_rules', '->flush_rules']).some(({ node }) => {
      const location = file.locationOf(node);
      const runs = flushesIn(registry.calls).filter((call) => locationKey(call.location) === locationKey(location));
      if (runs.some(({ timing, order }) => timing.kind === 'activation' && order > flush.order)) return true;
      const timings = [...runs.map(({ timing }) => timing), ...registry.timingsAt(location)];
      return timings.length === 0 || timings.some((timing) => !momentOf(timing).endsWith('activation'));
    }),
  );
}

function makesRules(call: RewriteCall): boolean {
  if (call.kind !== 'post-type' && call.kind !== 'taxonomy')
    return call.kind !== 'tag' && subjectOf(call) !== undefined;
  const { args } = call;
  const setting = (name: string, otherwise: boolean) =>
    name in args ? args[name] !== undefined && isTruthy(args[name]) : otherwise;
  return setting('rewrite', true) && setting('publicly_queryable', setting('public', call.kind === 'taxonomy'));
}

/** Widens a statement that stands alone on its line to the whole line. */
function withItsLine(text: string, { start, end }: Span): Span {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end))?.[0];
  return rest && text.slice(lineStart, start).trim() === ''
    ? { start: lineStart, end: end + rest.length }
    : { start, end };
}
