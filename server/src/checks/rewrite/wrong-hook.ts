import { shortName } from '../../php';
import type { Project } from '../../project/project';
import type { RewriteCall } from '../../registry/registry';
import { functionsOn, withCallers } from '../../registry/boot/callers';
import { isAdminOnly } from './admin-only';
import { momentOf, type Moment, whenInWords } from './moments';
import { moveToInit } from './move-to-init';
import { type Fault, phpCheck } from './rule-check';
import { callsByFile, callsBySubject, subjectOf } from './rule-sources';
import { pathTo } from './statements';

const LOST_AT_NEXT_FLUSH = 'WordPress rebuilds the rules from what the flushing request has added, so';

const HOOKED_IN_TIME = /\badd_action\s*\(\s*['"](?:init|wp_loaded|after_setup_theme)['"][^;{]*/g;

const OUTCOMES: Partial<Record<Moment, string>> = {
  bootstrap: '$wp_rewrite does not exist yet, so PHP stops with a fatal error.',
  routing: 'The rules have been read by then, and saving the permalink settings never runs this, so it is not stored.',
  page: 'The URL has been matched by then, and saving the permalink settings never runs this, so it is not stored.',
  admin: `${LOST_AT_NEXT_FLUSH} a flush from the front end, cron or WP-CLI loses it.`,
  api: `${LOST_AT_NEXT_FLUSH} saving the permalink settings loses it.`,
  activation: `${LOST_AT_NEXT_FLUSH} the next flush loses it.`,
};

export const wrongHook = phpCheck(
  {
    id: 'rewrite/wrong-hook',
    severity: 'warning',
    summary: 'A rule added too early, too late, or on some requests only.',
  },
  (project, uri) =>
    (callsByFile(project.registry.rewriteCalls).get(uri) ?? []).flatMap((call) => inCall(project, call)),
);

function inCall(project: Project, call: RewriteCall): Fault[] {
  const subject = subjectOf(call);
  if (!subject || call.kind === 'post-type' || call.kind === 'taxonomy') return [];
  const isGuarded =
    call.dormant &&
    isAdminOnly(pathTo(project, call.location)) &&
    project.registry.timingsAt(call.location).some((timing) => momentOf(timing) === 'setup');
  const moment = isGuarded ? 'admin' : momentOf(call.timing);
  const outcome = OUTCOMES[moment];
  if (!outcome) return [];
  // .htaccess is written only from the admin.
  if (call.kind === 'external-rule' && moment === 'admin') return [];
  const twins = callsBySubject(project.registry.rewriteCalls).get(subject) ?? [];
  const excused =
    moment === 'bootstrap'
      ? !call.certain || call.dormant
      : twins.some(({ timing, dormant }) => !(isGuarded && dormant) && ['setup', 'unknown'].includes(momentOf(timing)));
  if (excused || (moment === 'activation' && isAlsoHooked(project, call))) return [];
  const when = `${moment === 'bootstrap' ? '' : 'only '}${isGuarded ? 'in the admin' : whenInWords(call.timing)}`;
  const also = isGuarded ? ' of every request' : moment === 'activation' ? ' as well' : '';
  return [
    {
      location: call.location,
      message: `This adds ${subject} ${when}. ${outcome} Add it on init${also}.`,
      fixes: also ? [] : moveToInit(project, call),
    },
  ];
}

/** Reading may have missed the way to a hook, or taken a branch that leaves the call out, so the text has the last word. */
function isAlsoHooked(project: Project, { location }: RewriteCall): boolean {
  const { file, path } = pathTo(project, location);
  const around = functionsOn(path).at(-1);
  const hooked = new Set(file.text.match(HOOKED_IN_TIME)?.flatMap((call) => call.split(/\W+/).slice(2)));
  return around !== undefined && withCallers(around, file).some(({ name }) => hooked.has(shortName(name)));
}
