import { callSitesIn } from '../../php';
import type { Project } from '../../project/project';
import type { ObservedCall, RewriteCall } from '../../registry/registry';
import { isTruthy } from '../../rewrite/arguments';
import { locationKey } from '../../text/location';
import { momentOf } from './moments';
import { type Fault, phpCheck } from './rule-check';
import { callsBySubject, flushesIn, subjectOf } from './rule-sources';
import { pathTo } from './statements';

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
  if (!missing[0] || flushesAgain(project, flush) || missing.some((call) => mayCallFirst(project, flush, call)))
    return [];
  const others = missing.length > 1 ? ` and ${missing.length - 1} more` : '';
  return [
    {
      location: flush.location,
      message: `A plugin is activated after init has run, so this flush stores the rules without ${subjectOf(missing[0])}${others}, and those URLs give a 404 until the next flush. Call the code that adds them first.`,
      related: missing.slice(0, 5).map(({ location }) => ({ location, message: 'Not added before the flush.' })),
    },
  ];
}

/** An object that cannot be worked out may be the one with the rules, if the method called on it has the right name. */
function mayCallFirst(project: Project, flush: ObservedCall, { location }: RewriteCall): boolean {
  const adder = pathTo(project, location).path.findLast((node) => node.kind === 'function');
  const { file, path, span } = pathTo(project, flush.location);
  const activator = path.findLast((node) => node.kind === 'function');
  if (adder?.form !== 'method' || !activator) return false;
  return callSitesIn(file, [`->${adder.name}`]).some(
    ({ node }) => activator.start < node.start && node.end <= span.start,
  );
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
