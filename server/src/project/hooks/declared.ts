// From a declaration back to the hooks that it listens to.
import { lasting } from '../../base/derived';
import { shortName } from '../../php';
import { LISTENED } from '../../registry/hooks/api';
import { type HookCall, hookCallsIn } from '../../registry/hooks/calls';
import { matches } from '../../registry/hooks/names';
import { callbackArgumentOf } from '../../registry/hooks/written';
import type { Project } from '../project';
import { declaredFunctionOf, type Listener } from './listener';
import { startUpListenersOf } from './listeners';
import { loggedListenersCalling, loggedListenersIn } from './logged';
import { filesComputing } from './scanned';
import { listenersAddedBy } from './written';

/** The rest of a call that adds a listener, and the classes whose objects it may be given. */
const LEADS_TO_A_CALLBACK = /\badd_(?:action|filter)\s*\(([^;{]{0,300})|\b(?:new|extends)\s+([\w\\]+)/g;
/** Each costs the parsing of a file. */
const MOST_OTHER_FILES = 30;

/** The listeners whose callbacks a file declares. Those that start-up did not reach are sought in its own plugin or theme. */
export function listenersDeclaredIn(project: Project, uri: string): Listener[] {
  const { code } = project;
  const functions = code.namesIn(uri, 'function').map(shortName);
  const classes = code.namesIn(uri, 'class').map(shortName);
  const logged = [
    ...loggedListenersIn(project, uri),
    ...functions.flatMap((name) => loggedListenersCalling(project, name)),
  ];
  const written = [...addCallsIn(project, uri), ...callsElsewhere(project, uri, [...functions, ...classes])];
  const mayBeHere = ({ callable: { declaration } }: Listener) => (declaration?.uri ?? uri) === uri;
  return [...new Set([...logged, ...written.flatMap((call) => listenersAddedBy(call, project))])]
    .filter(mayBeHere)
    .filter((each) => each.callable.declaration || declaredFunctionOf(project, each)?.file.uri === uri);
}

/** The listeners of a hook whose function or method has a name. Parses only the files that hold both. */
export function listenersCalling(project: Project, hook: string, name: string, uri: string): Listener[] {
  const { code } = project;
  const word = ` ${shortName(name).toLowerCase()} `;
  const holders = [...code.filesNaming(LISTENED, hook), ...filesComputing(project, LISTENED, hook, uri)];
  const unreached = [...new Set(holders)]
    .filter((each) => ` ${wordsIn(project, each)} `.includes(word))
    .flatMap((each) => addCallsIn(project, each))
    .filter((call) => matches(call.shape, hook) && ` ${lastWordOf(call)} ` === word)
    .flatMap((call) => listenersAddedBy(call, project))
    .filter((each) => each.hook === hook && !each.moment);
  return [...startUpListenersOf(project, hook), ...unreached].filter(({ callable }) => callable.name === name);
}

/** Of its callback as it is written, in lower case. */
function lastWordOf(call: HookCall): string {
  const callback = callbackArgumentOf(call);
  return /\w+(?=\W*$)/.exec(callback ? call.file.textOf(callback).slice(-100) : '')?.[0].toLowerCase() ?? '';
}

export function addCallsIn({ code }: Project, uri: string): HookCall[] {
  const file = code.mentions(uri, 'add_action') || code.mentions(uri, 'add_filter') ? code.file(uri) : undefined;
  return file ? hookCallsIn(file).filter(({ role }) => role === 'add') : [];
}

/** Calls in other files whose callback has a name that this file declares. */
function callsElsewhere(project: Project, uri: string, declared: readonly string[]): HookCall[] {
  const root = project.layout.unitOf(uri)?.root;
  if (root === undefined || declared.length === 0) return [];
  const filesByWord = filesByWordIn(project, root);
  const others = new Set(declared.flatMap((word) => filesByWord.get(word) ?? []).filter((other) => other !== uri));
  const file = others.size > 0 ? project.code.file(uri) : undefined;
  const nodes = file ? [...file.functions, ...file.classes.flatMap(({ methods }) => methods)] : [];
  const names = new Set(nodes.map(({ name }) => shortName(name).toLowerCase()));
  const isNamed = (call: HookCall) => names.has(lastWordOf(call));
  return [...new Set([...names].flatMap((name) => filesByWord.get(name) ?? []))]
    .filter((other) => others.has(other))
    .slice(0, MOST_OTHER_FILES)
    .flatMap((other) => addCallsIn(project, other).filter(isNamed));
}

const filesByWordIn = lasting((project: Project, root: string) => {
  const files = new Map<string, string[]>();
  for (const uri of hookingFiles(project).split('\n')) {
    for (const word of uri.startsWith(root) ? wordsIn(project, uri).split(' ') : [])
      if (!files.get(word)?.push(uri)) files.set(word, [uri]);
  }
  return files;
});

// These two are texts, so that an edit which leaves them the same spares the map.
const hookingFiles = lasting(({ code }: Project) =>
  [...new Set([...code.filesMentioning('add_action'), ...code.filesMentioning('add_filter')])].join('\n'),
);

const wordsIn = lasting(({ files }: Project, uri: string) => {
  const stretches = [...(files.get(uri)?.text ?? '').matchAll(LEADS_TO_A_CALLBACK)];
  const text = stretches.map(([, call, type]) => type ?? call!.slice(call!.indexOf(','))).join(' ');
  return [...new Set(text.toLowerCase().match(/[a-z_]\w*/g))].join(' ');
});
