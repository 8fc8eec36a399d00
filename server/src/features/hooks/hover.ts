import { type Hook, hookNamed, hookOf } from '../../project/hooks/firings';
import { identityOf, type Listener } from '../../project/hooks/listener';
import {
  inFiringOrder,
  listenedHooksMatching,
  readListenersOf,
  startUpListenersOf,
} from '../../project/hooks/listeners';
import { settledBy } from '../../project/hooks/settled';
import { judgedListenersAddedBy } from '../../project/hooks/written';
import type { Project } from '../../project/project';
import { currentHooks } from '../../project/running/hooks';
import { LISTENED } from '../../registry/hooks/api';
import { firingOf } from '../../registry/hooks/firing';
import { isInside } from '../../registry/hooks/hooking';
import { isPattern, shownName } from '../../registry/hooks/names';
import { commandLink, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Cursor, MarkdownHover } from '../feature';
import { hookAt, type NamedHook } from './at-cursor';
import { describeHook } from './describe';
import { listenerTable } from './listener-table';

/** With more files than these that name a hook, a hover leaves out the calls that start-up did not reach. */
const MOST_FILES_PARSED = 3;
const MOST_NAMES = 8;

export function hoverOnHook(cursor: Cursor): MarkdownHover | undefined {
  const named = hookAt(cursor);
  if (!named) return undefined;
  const { project, file } = cursor;
  const { name, call, range } = named;
  const here = call?.role === 'fire' ? firingOf(call, name) : undefined;
  const known = here?.doc || isPattern(name) ? undefined : hookNamed(project, name, file.uri);
  const hook = known?.firing.doc || known?.isCore || !here ? known : hookOf([here]);
  const paragraphs = [
    ...(hook ? [...describeHook(hook), originOf(project, hook)] : [undescribed(name)]),
    ...(isPattern(name) ? namesFitting(project, name) : listenersOf(project, file.uri, named)),
  ];
  return { markdown: paragraphs.filter(Boolean).join('\n\n'), range };
}

function undescribed(name: string): string {
  const hook = inlineCode(shownName(name));
  return isPattern(name)
    ? `The hook ${hook}, whose name is computed.`
    : `Nothing in this workspace is seen to fire ${hook}.`;
}

function originOf({ layout, core }: Project, { kind, firing, isCore }: Hook): string {
  const { location, doc } = firing;
  const owner = isCore ? `WordPress ${core.hooks.version}` : location && layout.unitOf(location.uri)?.name;
  const what = `${kind === 'action' ? 'An action' : 'A filter'}${owner ? ` of ${escapeMarkdown(owner)}` : ''}`;
  return [what, doc?.since && `since ${escapeMarkdown(doc.since)}`, location && sourceLink(location)]
    .filter(Boolean)
    .join(' · ');
}

function namesFitting(project: Project, pattern: string): string[] {
  const names = listenedHooksMatching(project, pattern);
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return names.length > 0 ? [`Listened to as ${names.slice(0, MOST_NAMES).map(inlineCode).join(', ')}${more}.`] : [];
}

function listenersOf(project: Project, uri: string, { name, call }: NamedHook): string[] {
  const isWhole = project.code.filesNaming(LISTENED, name).length <= MOST_FILES_PARSED;
  const added = call?.role === 'add' ? judgedListenersAddedBy(call, project).filter(({ hook }) => hook === name) : [];
  const read = isWhole
    ? readListenersOf(project, name, uri)
    : inFiringOrder([...startUpListenersOf(project, name), ...added]);
  const live = currentHooks(project);
  const listeners = settledBy(live, name, read);
  const place = call?.role === 'add' ? call.file.locationOf(call.node) : undefined;
  const isCurrent = ({ location, hookAt }: Listener) =>
    place !== undefined && (isInside(place, location) || isInside(place, hookAt));
  const { markdown, shown } = listenerTable(project, listeners, isCurrent);
  const reason = listeners.find(isCurrent)?.reason;
  const all = isWhole ? `All ${plural(listeners.length, 'listener')}` : 'All listeners';
  return [
    isWhole && listeners.length === 0 ? 'Nothing listens to it.' : markdown,
    reason ? `This listener: ${escapeMarkdown(reason)}` : '',
    [
      !isWhole || shown < listeners.length ? commandLink(all, 'signpost.showHook', { name }) : '',
      listeners.length > 0
        ? commandLink('How do I remove this?', 'signpost.copyHookRemoval', {
            name,
            id: idOfCurrent(listeners, isCurrent),
          })
        : '',
      live && listeners.length > 0 ? 'Settled by running' : '',
    ]
      .filter(Boolean)
      .join(' · '),
  ];
}

function idOfCurrent(listeners: readonly Listener[], isCurrent: (listener: Listener) => boolean): string | undefined {
  const [current, ...others] = listeners.filter(isCurrent);
  return current && others.length === 0 ? identityOf(current) : undefined;
}
