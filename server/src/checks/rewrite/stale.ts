import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { mayBeRestructured } from '../../project/content-types/registrations';
import type { Project } from '../../project/project';
import { storedRuleTableOf } from '../../project/rewrite/stored';
import { ruleTableOf } from '../../project/rewrite/table';
import { standingOf } from '../../registry/standing';
import type { Unit } from '../../registry/unit';
import type { RewriteStep } from '../../rewrite/setup';
import { isWritten, mayBeFiltered, type TableRule } from '../../rewrite/table/rule';
import { itemsOf } from '../../site/option-values';
import type { Options } from '../../site/site';
import { type Location, locationKey } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Check } from '../check';
import type { Fault } from './rule-check';
import { flushesIn } from './rule-sources';

/** The rules of these views change with every new feed, whoever adds it. */
const SIDE_VIEW = /[?&](?:feed|embed|tb|cpage|attachment)=/;

export const stale: Check = {
  id: 'rewrite/stale',
  severity: 'warning',
  summary: 'A rule or slug in the code that the rules stored in the dump lack, so that a flush is due.',
  appliesTo: ['php', 'data'],
  slow: true,
  run: (project, { uri }) =>
    project.site.database
      ? (faultsOf(project).get(uri) ?? []).map(({ location: { range }, ...finding }) => ({ ...finding, range }))
      : [],
};

const faultsOf = derived((project: Project): ReadonlyMap<string, readonly Fault[]> => {
  const stored = storedRuleTableOf(project);
  if (!stored) return new Map();
  const flushed = ruleTableOf(project);
  const targets = new Map(stored.rules.map(({ regex, query }) => [regex.text, query.text]));
  const missing = flushed.rules.filter(({ regex, query, queryComplete, certain }) => {
    const target = targets.get(regex.text);
    return certain && (target === undefined || (queryComplete && target !== query.text));
  });
  const gaps = [...flushed.gaps, ...stored.gaps];
  const faults = causesOf(missing, project.registry.rewrites.steps)
    .filter(({ registration }) => awaitsAFlush(project, registration))
    .map(({ location, subject, rule }): Fault => {
      const isInDoubt = mayBeFiltered(gaps, rule) || (rule.section === 'permastruct' && mayBeRestructured(project));
      const state = targets.has(rule.regex.text) ? 'have another target for' : 'lack';
      const message =
        `The site's stored rules ${state} ${subject}, so its URLs do not work as written until the next flush. ` +
        'Save Settings → Permalinks or run "wp rewrite flush", then refresh the dump.';
      return { location, message, severity: isInDoubt ? 'hint' : undefined };
    });
  return groupBy(faults, ({ location }) => location.uri);
});

interface Cause {
  /** The call. */
  readonly registration: Location;
  /** The part of it to mark. */
  readonly location: Location;
  readonly subject: string;
  readonly rule: TableRule;
}

/** One for each registration. */
function causesOf(missing: readonly TableRule[], steps: readonly RewriteStep[]): Cause[] {
  const own = missing.filter((rule) => rule.location && (isWritten(rule) || !SIDE_VIEW.test(rule.query.text)));
  const direct = [...groupBy(own, ({ location }) => locationKey(location!)).values()].map(([first]): Cause => {
    const rule = first!;
    const registration = rule.location!;
    const step = steps.find(({ location }) => locationKey(location) === locationKey(registration));
    const name = step && 'name' in step && typeof step.name !== 'string' ? step.name : rule.regex;
    const written = locate(name);
    const owner = isWritten(rule) ? '' : ` of the ${rule.origin.kind.replace('-', ' ')} “${rule.origin.name}”`;
    const location = written?.uri === registration.uri ? written : registration;
    return { registration, location, rule, subject: `the rule ${rule.regex.text}${owner}` };
  });
  const throughCore = steps.flatMap((step) => {
    const word = step.kind === 'feed' ? step.name : step.kind === 'property' && step.value;
    if (typeof word !== 'string' || !word || !step.certain) return [];
    const rule = missing.find(({ location, regex }) => !location && regex.text.split(/[/|()]/).includes(word));
    const subject = `the ${step.kind === 'feed' ? 'feed' : 'base'} “${word}”`;
    return rule ? { registration: step.location, location: step.location, rule, subject } : [];
  });
  return [...direct, ...throughCore];
}

/** Not if the next request flushes, as routers do by themselves, nor if the dump's site never ran the code. */
function awaitsAFlush({ layout, registry, site }: Project, registration: Location): boolean {
  const unit = layout.unitOf(registration.uri);
  const flushes = flushesIn(registry.calls).some((call) => {
    const { standing } = standingOf(call);
    return standing === 'certain' || (standing === 'uncertain' && layout.unitOf(call.location.uri) === unit);
  });
  const isRoute = registry.routes.some(({ location }) => locationKey(location) === locationKey(registration));
  return !flushes && !isRoute && unit !== undefined && runsInSite(unit, site.options);
}

function runsInSite({ kind, slug, entries }: Unit, options: Options): boolean {
  if (kind === 'theme') return slug === options.stylesheet || slug === options.template;
  const fileName = (path: string) => path.slice(path.lastIndexOf('/') + 1);
  const listed = itemsOf(options.active_plugins).map((file) => fileName(String(file)));
  return kind !== 'plugin' || entries.some((uri) => listed.includes(fileName(uri)));
}
