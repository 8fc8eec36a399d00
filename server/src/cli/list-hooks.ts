import { setImmediate } from 'node:timers/promises';
import type { Project } from '../project/project';
import type { HookAnswer } from '../protocol';
import type { Location } from '../text/location';
import type { Invocation, OpenedWorkspace } from './command';
import { columns, printable, styled } from './terminal';

/** Each hook that the workspace fires or listens to, with its own listeners. With a name, that hook in full. */
export async function listHooks(
  { project, request }: OpenedWorkspace,
  { operands: [, name], options, warn }: Invocation,
): Promise<{ data: unknown; text: string }> {
  const live = options.live === true;
  if (name !== undefined) {
    const { problems, ...hook } = await request('signpost/hook', { name, live });
    for (const { message } of problems) warn(message);
    return { data: [hook], text: inFull(project, hook, options.removals === true) };
  }
  const { names, problems } = await request('signpost/hooks', { live });
  for (const { message } of problems) warn(message);
  const hooks: Listed[] = [];
  for (const each of names) {
    const { kind, listeners: all, firedAt } = await request('signpost/hook', { name: each, live });
    const listeners = all.filter(({ source }) => source !== 'core').map((entry) => ({ ...entry, removal: undefined }));
    if (listeners.length > 0 || firedAt.some(({ uri }) => project.code.has(uri)))
      hooks.push({ name: each, kind, listeners, firedAt });
    // Lets go of the files that were parsed.
    await setImmediate();
  }
  return { data: hooks, text: hooks.map((hook) => inBrief(project, hook)).join('\n') };
}

type Listed = Pick<HookAnswer, 'name' | 'kind' | 'listeners' | 'firedAt'>;

function inBrief(project: Project, { name, kind, listeners, firedAt: [first, ...others] }: Listed): string {
  const fired = first && `${place(project, first)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const heading = `${styled('bold', name)}  ${styled('dim', [kind ?? 'not seen to fire', fired].filter(Boolean).join('  '))}`;
  return [heading, ...rowsOf(project, listeners)].join('\n');
}

function inFull(project: Project, hook: Omit<HookAnswer, 'problems'>, withRemovals: boolean): string {
  const { name, kind, summary, parameters, listeners, firedAt } = hook;
  const rows = rowsOf(project, listeners).map((row, index) => {
    const { reason, removal } = listeners[index]!;
    const notes = [reason, withRemovals && removal].filter(Boolean).join('\n');
    return notes ? `${row}\n${printable(notes).replace(/^/gm, '      ')}` : row;
  });
  return [
    `${styled('bold', name)}  ${kind ? printable(`${kind}( ${parameters.map((each) => `$${each.name}`).join(', ')} )`.replace('(  )', '()')) : 'not seen to fire'}`,
    ...(summary ? [printable(summary)] : []),
    ...firedAt.map((location) => styled('dim', `Fired in ${place(project, location)}`)),
    '',
    ...(rows.length > 0 ? rows : ['Nothing listens to it.']),
  ].join('\n');
}

function rowsOf(project: Project, listeners: HookAnswer['listeners']): string[] {
  const rows = listeners.map(({ priority, callback, owner, standing, location }) =>
    [`  ${priority ?? '?'}`, callback, owner, standing, location ? place(project, location) : ''].map((cell) =>
      cell.replaceAll('\n', ' '),
    ),
  );
  return rows.length > 0 ? columns(rows).split('\n') : [];
}

function place({ files }: Project, { uri, range }: Location): string {
  return `${files.displayPath(uri)}:${range.start.line + 1}`;
}
