import { addCallsIn } from '../../project/hooks/declared';
import { computedFiringsIn, mayBeComputed } from '../../project/hooks/firings';
import { filesComputing } from '../../project/hooks/scanned';
import { isSpelledOutside } from '../../project/hooks/strings';
import type { Project } from '../../project/project';
import { FIRED } from '../../registry/hooks/api';
import { type HookCall, nameLocationOf } from '../../registry/hooks/calls';
import { isTelling, matches } from '../../registry/hooks/names';
import { type Fault, phpCheck } from '../rewrite/rule-check';
import { isOwnPrefix } from './own-prefix';
import { slipFor } from './slips';

export const unknownHook = phpCheck(
  { id: 'hook/unknown', severity: 'warning', summary: 'A listener on a hook that nothing fires.', slow: true },
  (project, uri, { hints = true }) => addCallsIn(project, uri).flatMap((call) => faultOf(project, call, hints) ?? []),
);

/** WordPress puts these names together elsewhere than where it fires them, or fires them for every hook. */
const BUILT_BY_WORDPRESS =
  /^all$|^(?:toplevel|\w+)_page_|^(?:de)?activate_|^uninstall_|^(?:edit_)?(?:post|comment|link|term|user)_\w+$|_per_page$/;

function faultOf(project: Project, call: HookCall, hints: boolean): Fault | undefined {
  const { name: written, shape: name, file, isWrapper } = call;
  if (written.kind !== 'string' || name === '' || isWrapper || mayBeFired(project, name)) return undefined;
  const meant = slipFor(project, name, file.uri);
  if (!meant && !(hints && isOwnPrefix(project, name, file.uri))) return undefined;
  if (mayBeFiredIndirectly(project, name, file.uri)) return undefined;
  const location = nameLocationOf(call);
  if (!meant) {
    const message = `Nothing in this workspace fires ${name}, so this listener may never run.`;
    return { location, message, severity: 'hint' };
  }
  return {
    location,
    message: `Nothing fires ${name}, so this listener never runs. Did you mean ${meant}?`,
    fixes: /^[\w./-]+$/.test(meant) ? [{ title: `Change to ${meant}`, edits: [{ location, newText: meant }] }] : [],
  };
}

function mayBeFired(project: Project, name: string): boolean {
  return (
    project.code.filesNaming(FIRED, name).length > 0 ||
    project.core.hooks.names.has(name) ||
    BUILT_BY_WORDPRESS.test(name) ||
    mayBeComputed(project, name)
  );
}

/** Cron, a queue or a helper fires the name that it is given, and a name may be made of constants. */
function mayBeFiredIndirectly(project: Project, name: string, uri: string): boolean {
  const root = project.layout.unitOf(uri)?.root ?? uri;
  return (
    [name, ...partsOf(name)].some((each) => isSpelledOutside(project, each, root)) ||
    project.hookLogs.some(({ firings }) => firings.has(name)) ||
    filesComputing(project, FIRED, name, root).some((each) =>
      computedFiringsIn(project, each).some(({ hook }) => isTelling(hook) && matches(hook, name)),
    )
  );
}

/** What a helper may be given of a name: all but its first word, or a start of two words or more. */
function partsOf(name: string): string[] {
  const words = name.split(/(?<=[_/-])/);
  const starts = words.map((_, count) => words.slice(0, count).join('')).slice(2);
  return words.length > 2 ? [words.slice(1).join(''), ...starts] : [];
}
