import { derived } from '../../base/derived';
import { detached } from '../../base/detached';
import { shortName } from '../../php';
import { type Edit, moved } from '../../text/edit';
import type { Location } from '../../text/location';
import type { Callable } from './callable';
import type { LoggedHooking } from './hooking';

/**
 * A site's start-up adds ten thousand listeners, and few are ever asked for. As objects they would take 20 MB, so they
 * are one text, with a `Row` of JSON on each line, and what many of them share is listed apart.
 */
export interface PackedHookings {
  readonly rows: string;
  readonly files: readonly string[];
  /** Each is the JSON of what a row lacks: its standing, and when it is added. */
  readonly contexts: readonly string[];
}

/** A place is `@`, its file's position in `files`, and its range. */
type Row = [
  hook: string,
  shortName: string,
  callable: [form: Callable['form'], name: string, className: string | null],
  priority: number | null,
  acceptedArguments: number | null,
  context: number,
  ...places: (string | null)[],
];

export function packed(entries: Iterable<LoggedHooking>): PackedHookings {
  const [files, contexts] = [new Numbering(), new Numbering()];
  const lines = Array.from(entries, (entry) => lineOf(entry, files, contexts));
  return { rows: ['', ...lines, ''].join('\n'), files: detached(files.items), contexts: contexts.items };
}

export function hookingsOn(all: PackedHookings, hook: string): LoggedHooking[] {
  return keysOf(all).hooks.has(hook) ? holding(all, `\n[${JSON.stringify(hook)},`) : [];
}

/** `name` is short, and in lower case. */
export function hookingsCalling(all: PackedHookings, name: string): LoggedHooking[] {
  return keysOf(all).names.has(name) ? holding(all, `,${JSON.stringify(name)},[`) : [];
}

/** Those that are added, named or declared in a file. */
export function hookingsIn(all: PackedHookings, uri: string): LoggedHooking[] {
  const at = all.files.indexOf(uri);
  return at < 0 ? [] : holding(all, `,"@${at} `);
}

export function hooksIn(all: PackedHookings): ReadonlySet<string> {
  return keysOf(all).hooks;
}

/** The same object when no place moves. */
export function movedHookings(all: PackedHookings, edit: Edit): PackedHookings {
  const at = all.files.indexOf(edit.before.uri);
  const move = (_whole: string, place: string) => `,"${placeOf(moved(locationOf(place, all.files), edit), at)}"`;
  const rows = at < 0 ? all.rows : all.rows.replace(new RegExp(`,"(@${at}(?: \\d+){4})"`, 'g'), move);
  return rows === all.rows ? all : { ...all, rows };
}

class Numbering {
  private readonly numbers = new Map<string, number>();

  get items(): string[] {
    return [...this.numbers.keys()];
  }

  of(item: string): number {
    if (!this.numbers.has(item)) this.numbers.set(item, this.numbers.size);
    return this.numbers.get(item)!;
  }
}

function lineOf(entry: LoggedHooking, files: Numbering, contexts: Numbering): string {
  const { hook, callable, priority = null, acceptedArguments = null, location, hookAt, nameAt, ...context } = entry;
  const { form, name, className = null, declaration } = callable;
  const row: Row = [
    hook,
    shortName(name).toLowerCase(),
    [form, name, className],
    priority,
    acceptedArguments,
    contexts.of(JSON.stringify(context)),
    ...[location, declaration, hookAt, nameAt].map((each) => (each ? placeOf(each, files.of(each.uri)) : null)),
  ];
  return JSON.stringify(row);
}

function entryOf(line: string, { files, contexts }: PackedHookings): LoggedHooking {
  const [hook, , [form, name, className], priority, acceptedArguments, context, ...places] = JSON.parse(line) as Row;
  const [location, declaration, hookAt, nameAt] = places.map((each) => (each ? locationOf(each, files) : undefined));
  return {
    hook,
    callable: { form, name, className: className ?? undefined, declaration },
    priority: priority ?? undefined,
    acceptedArguments: acceptedArguments ?? undefined,
    location,
    hookAt,
    nameAt,
    ...JSON.parse(contexts[context]!),
  };
}

function placeOf({ range: { start, end } }: Location, file: number): string {
  return `@${file} ${start.line} ${start.character} ${end.line} ${end.character}`;
}

function locationOf(place: string, files: readonly string[]): Location {
  const [file = 0, line = 0, character = 0, endLine = 0, endCharacter = 0] = place.slice(1).split(' ').map(Number);
  return { uri: files[file]!, range: { start: { line, character }, end: { line: endLine, character: endCharacter } } };
}

/** The entries whose lines hold a text. */
function holding(all: PackedHookings, text: string): LoggedHooking[] {
  const { rows } = all;
  const entries: LoggedHooking[] = [];
  for (let at = rows.indexOf(text); at >= 0; at = rows.indexOf(text, at)) {
    const start = rows.lastIndexOf('\n', at) + 1;
    at = rows.indexOf('\n', start);
    entries.push(entryOf(rows.slice(start, at), all));
  }
  return entries;
}

const ROW_START = /\n(\["(?:[^"\\]|\\.)*","(?:[^"\\]|\\.)*")/g;

/** Spares most searches. */
const keysOf = derived(({ rows }: PackedHookings) => {
  const pairs = Array.from(rows.matchAll(ROW_START), ([, start]) => JSON.parse(`${start}]`) as [string, string]);
  return { hooks: new Set(pairs.map(([hook]) => hook)), names: new Set(pairs.map(([, name]) => name)) };
});
