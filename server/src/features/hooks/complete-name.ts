import { type CompletionItem, CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { escapedAt, type EventKind } from '../../php';
import { hookCallAround } from '../../project/hooks/at-position';
import { hookNamed, hookOf } from '../../project/hooks/firings';
import { scannedNames } from '../../project/hooks/scanned';
import type { Project } from '../../project/project';
import { FIRED_AS, type HookKind, LISTENED } from '../../registry/hooks/api';
import type { CoreHooks } from '../../registry/hooks/core';
import { isPattern, isTelling, shownName } from '../../registry/hooks/names';
import { type Cursor, MAX_COMPLETIONS } from '../feature';
import { describeHook } from './describe';

const MOST_RANKED = 2_000;
const SCANNED_AS: Readonly<Record<HookKind, readonly EventKind[]>> = {
  action: [FIRED_AS.action],
  filter: [FIRED_AS.filter],
};

/** Short names first, since a name is often the start of longer ones. One text is much quicker to search than a list. */
function offered(names: readonly string[]): string {
  const lengths = [
    ...groupBy(
      names.filter((name) => !isPattern(name) || isTelling(name)),
      ({ length }) => length,
    ),
  ];
  return ['', ...lengths.sort(([a], [b]) => a - b).map(([, same]) => same.sort().join('\n')), ''].join('\n');
}

const coreNames = derived((core: CoreHooks, kind: HookKind) => offered(core.namesOf(kind)));
const ownNames = derived(offered);
const asSet = derived((names: readonly string[]) => new Set(names));

/** The hooks of the call's kind. Those of the other come after them, as WordPress lets either function take both. */
export function completeHookName({ project, file, position }: Cursor): CompletionItem[] {
  const call = file.kind === 'php' ? hookCallAround(project, file.uri, position) : undefined;
  if (call?.name.kind !== 'string') return [];
  const { content, value } = call.name;
  const offset = call.file.offsetAt(position);
  if (offset < content.start || offset > content.end) return [];
  const typed = call.file.text.slice(content.start, offset);
  // A string that is not closed yet runs to the end of its line.
  const span = {
    start: content.start,
    end: offset + /^[\w./\\-]*/.exec(call.file.text.slice(offset, content.end))![0].length,
  };
  const { range } = call.file.locationOf(span);
  const kinds: HookKind[] = call.kind === 'action' ? ['action', 'filter'] : ['filter', 'action'];
  const found = new Map<string, string>();
  for (const { name, detail } of candidates(project, kinds, typed.toLowerCase())) {
    // What is being typed in a firing is a name that is fired, too.
    if (!found.has(name) && !(call.role === 'fire' && name === value)) found.set(name, detail);
    if (found.size === MAX_COMPLETIONS) break;
  }
  const escaped = (text: string) => (/^[\w*./-]*$/.test(text) ? text : (escapedAt(call.file, span, text) ?? text));
  return [...found].map(([name, detail], index) => ({
    label: shownName(name),
    kind: CompletionItemKind.Event,
    detail,
    sortText: String(index).padStart(3, '0'),
    filterText: isPattern(name) ? name.replaceAll('*', '') : undefined,
    ...(isPattern(name) && { insertTextFormat: InsertTextFormat.Snippet }),
    textEdit: { range, newText: isPattern(name) ? snippetOf(escaped(name)) : escaped(name) },
    data: { hook: name },
  }));
}

/** Sorts the names ahead of the first completion. */
export function prepareHookNames(project: Project, kind: HookKind): void {
  candidates(project, [kind], '').next();
}

/** Docs are read for the one item that is in focus. */
export function documentHookName(project: Project, item: CompletionItem): CompletionItem | undefined {
  const name: unknown = item.data?.hook;
  if (typeof name !== 'string') return undefined;
  const core = project.core.hooks.firingsOf(name);
  const hook = core.length > 0 ? hookOf(core, true) : hookNamed(project, name);
  return hook && { ...item, documentation: { kind: MarkupKind.Markdown, value: describeHook(hook).join('\n\n') } };
}

/** Best first: those that start so, of which those that the workspace already listens to, then those that hold it. */
function* candidates(
  project: Project,
  kinds: readonly HookKind[],
  typed: string,
): Generator<{ name: string; detail: string }> {
  const listened = asSet(scannedNames(project, LISTENED));
  for (const kind of typed === '' ? kinds.slice(0, 1) : kinds) {
    const lists = [
      { names: coreNames(project.core.hooks, kind), detail: `WordPress ${kind}` },
      { names: ownNames(scannedNames(project, SCANNED_AS[kind])), detail: kind },
    ];
    const holding = (text: string, most: number) =>
      lists.flatMap(({ names, detail }) => linesHolding(names, text, most).map((name) => ({ name, detail })));
    const starting = holding(`\n${typed}`, MOST_RANKED);
    yield* starting.filter(({ name }) => listened.has(name));
    yield* starting;
    if (typed !== '') yield* holding(typed, MAX_COMPLETIONS);
  }
}

function linesHolding(lines: string, text: string, most: number): string[] {
  const found: string[] = [];
  for (
    let at = lines.indexOf(text);
    at >= 0 && at < lines.length - 1 && found.length < most;
    at = lines.indexOf(text, at)
  ) {
    const start = lines.lastIndexOf('\n', at) + 1;
    at = lines.indexOf('\n', start);
    found.push(lines.slice(start, at));
  }
  return found;
}

function snippetOf(pattern: string): string {
  let place = 0;
  return pattern.replace(/[$}\\]/g, '\\$&').replace(/\*/g, () => `\${${++place}}`);
}
