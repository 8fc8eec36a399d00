import { fromPlain, PhpArray, type PhpObject, toArray, toPlain, unknown, type Value } from '../../php';
import { rewriteProperties } from '../../rewrite/settings';
import type { Arguments } from '../../rewrite/setup';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Run } from '../recogniser';
import { REWRITE } from './rewrite-facts';
import { ruleOf } from './rules';

const RULE_LISTS = new Map([
  ['extra_rules_top', 'top'],
  ['extra_rules', 'bottom'],
  ['non_wp_rules', 'external'],
] as const);
const UNLISTED = [
  'rules',
  'extra_permastructs',
  'endpoints',
  'rewritecode',
  'rewritereplace',
  'queryreplace',
  'matches',
];

export function initialPropertiesOf(run: Run): Arguments {
  return rewriteProperties({ permalink_structure: run.option('permalink_structure') ?? '' });
}

/** The global `$wp_rewrite`. What code assigns to its properties is recorded. */
export function rewriteObject(run: Run): PhpObject {
  const object = run.newObject('WP_Rewrite');
  for (const [name, value] of Object.entries(initialPropertiesOf(run))) object.define(name, fromPlain(value));
  for (const name of [...UNLISTED, ...RULE_LISTS.keys()])
    object.define(name, PhpArray.from([], unknown(`$wp_rewrite->${name}`)));
  object.watcher = (name, value, location) => {
    if (name === 'extra_permastructs') recordPermastructs(run, object.get(name), value, location);
    else if (!UNLISTED.includes(name) && !recordRules(run, name, object.get(name), value, location)) {
      run.record(location, REWRITE, { kind: 'property', name, value: toPlain(value) });
    }
  };
  return object;
}

function changedEntries(before: Value | undefined, after: Value) {
  const old = toArray(before ?? new PhpArray());
  return toArray(after)
    .entries()
    .filter(({ key, value }) => old.entry(key)?.value !== value);
}

function recordRules(run: Run, property: string, before: Value | undefined, after: Value, where: Location): boolean {
  const list = [...RULE_LISTS].find(([name]) => name === property)?.[1];
  for (const { key, value } of list ? changedEntries(before, after) : []) {
    run.eachName(where, 'rule', key, (regex) => {
      const rule = ruleOf(run, regex, value, locate(regex.sourced) ?? where);
      const change =
        list === 'external'
          ? ({ kind: 'external-rule', rule } as const)
          : ({ kind: 'rule', rule, after: list! } as const);
      run.record(rule.location!, REWRITE, change);
    });
  }
  return list !== undefined;
}

function recordPermastructs(run: Run, before: Value | undefined, after: Value, where: Location): void {
  for (const { key, value } of changedEntries(before, after)) {
    const structure = toArray(value).get('struct');
    if (key.kind !== 'string' || structure?.kind !== 'string') continue;
    const args = { ...argumentsOf(value), with_front: false };
    run.record(where, REWRITE, { kind: 'permastruct', name: key.text, structure: structure.sourced, args });
  }
}

export function argumentsOf(value: Value): Arguments {
  const plain = toPlain(value);
  return typeof plain === 'object' && plain !== null ? ({ ...plain } as Arguments) : {};
}
