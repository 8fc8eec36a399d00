import { posix } from 'node:path';
import { type Call, type PhpString, sourcedOf, textOf, toArray, type Value } from '../../php';
import type { Handler, Template } from '../../routers/route';
import type { SourcedText } from '../../text/sourced-text';
import { type Phase, phaseOf } from '../boot/lifecycle';
import type { Run } from '../recogniser';

/** An entry of an array of options, unless that is null or cannot be told. */
export function optionOf(options: Value | undefined, key: string): Value | undefined {
  const value = options?.kind === 'array' ? options.get(key) : undefined;
  return value?.kind === 'null' ? undefined : value;
}

/** Whether an array of options is known to hold nothing but what it lists. */
export function isExact(options: Value | undefined): boolean {
  return options === undefined || (options.kind === 'array' && options.exact);
}

/** The strings of a list, or the one string. */
export function textsOf(value: Value | undefined): string[] {
  return value
    ? toArray(value)
        .values()
        .flatMap((item) => textOf(item) ?? [])
    : [];
}

export function namedEntries(value: Value | undefined): { key: PhpString; value: Value }[] {
  const entries = value?.kind === 'array' ? value.entries() : [];
  return entries.flatMap(({ key, value }) => (key.kind === 'string' ? [{ key, value }] : []));
}

/** The pattern, if it is known. If not, the route is listed as unresolved. */
export function patternOf(value: Value | undefined, call: Call, run: Run): SourcedText | undefined {
  if (value?.kind !== 'string') run.unresolved(call, 'route', value);
  return sourcedOf(value);
}

/** `position` is the argument that holds the callable, perhaps deep inside. */
export function callbackOf(value: Value, call: Call, position: number, run: Run): Handler['callback'] {
  return run.callback(value, call.locationOf(position));
}

export function templateAt(path: string): Template {
  return posix.isAbsolute(path) ? { kind: 'file', path: posix.normalize(path) } : { kind: 'theme', path };
}

/** Whether the running code surely comes after a priority of one of WordPress's start-up hooks. */
export function runsAfter({ circumstances: { moment } }: Run, phase: Phase, priority: number): boolean {
  if (moment.phase === phaseOf('not known')) return false;
  return moment.phase > phaseOf(phase) || (moment.phase === phaseOf(phase) && moment.priority > priority);
}
