// Values that the plugin silently reads as something else.
import { nearest } from '../../text/nearest';
import { isTruthy, toInteger, trim } from '../../menus/formatting/php-strings';
import { CONTAINERS } from '../../menus/markup';
import { parseSwitch } from '../read';
import { isLegacyId } from '../legacy/read';
import { LEGACY_TAG } from '../request';
import { CHECKPOINTS, CONDITIONS } from '../settings';
import * as values from '../values';
import { optionOf } from './catalogue';

export interface Fault {
  /** The word of a list that is at fault; absent when it is the whole value. */
  readonly word?: values.Word;
  readonly message: string;
  /** What was most likely meant, in place of the word or the value. */
  readonly meant?: string;
}

type Rule = (value: string, name: string) => Fault[];

const OFF = /^(?:false|no|off|none|null)$/i;
const ON = /^(?:1|true|yes|on)$/i;
const INTEGER = /^[+-]?\d+$/;

const isOn: Rule = (value, name) =>
  OFF.test(value) ? [{ message: `“${value}” turns ${name} on: only 0 or an empty value is off.`, meant: '0' }] : [];

const tagName: Rule = (value, name) => {
  if (/^[a-z][\w-]*$/i.test(trim(value))) return [];
  return [
    {
      message: `${name} takes only the name of an element, so “${value}” gives broken HTML.`,
      meant: /^\s*<(\w+)/.exec(value)?.[1],
    },
  ];
};

/** Refuses a value that `accepts` does not, and says what it `takes` and what happens `instead`. */
function whole(
  accepts: (value: string) => boolean,
  takes: string,
  instead: string,
  known: readonly string[] = [],
): Rule {
  return (value, name) => {
    if (accepts(value)) return [];
    return [{ message: `${name} takes ${takes}. With “${value}” ${instead}.`, meant: nearest(trim(value), known) }];
  };
}

function eachWord(
  accepts: (word: string) => boolean,
  takes: string,
  known: readonly string[] = [],
  pattern?: RegExp,
): Rule {
  return (value, name) =>
    values
      .placedWords(value, pattern)
      .filter(({ text }) => !accepts(text))
      .map((word) => ({
        word,
        message: `The plugin ignores “${word.text}”: ${name} takes ${takes}.`,
        meant: nearest(word.text, known) ?? unjoined(word.text, accepts),
      }));
}

/** `current+siblings` lacks its comma, and `siblings` its plus. */
function unjoined(word: string, accepts: (word: string) => boolean): string | undefined {
  const parts = word === 'siblings' ? ['+siblings'] : word.split(/(?=\+[a-z])|[;|]/);
  return parts.every(accepts) ? parts.join(',') : undefined;
}

function integer(least: number, takes: string): Rule {
  return (value, name) => {
    if (INTEGER.test(trim(value)) && toInteger(value) >= least) return [];
    return [
      { message: `${name} takes ${takes}. The plugin reads “${value}” as ${Math.max(least, toInteger(value))}.` },
    ];
  };
}

/** The second rule speaks only when the first has nothing to say. */
function orElse(first: Rule, second: Rule): Rule {
  return (value, name) => {
    const faults = first(value, name);
    return faults.length > 0 ? faults : second(value, name);
  };
}

function legacyWords(known: readonly string[], takes: string, alsoSwitch = false): Rule {
  const accepts = (word: string) => known.includes(word) || (alsoSwitch && ON.test(word));
  return orElse(alsoSwitch ? isOn : () => [], eachWord(accepts, takes, known, values.LEGACY_WORD));
}

const level = integer(1, 'a level, from 1');
const upward = integer(-Infinity, 'a level (1) or a number of levels up (-1)');
const levels = whole(
  (value) => values.parseLevels(value) !== undefined,
  'one level, as 2, 2+ or 2-',
  'it does nothing',
);
const picks = eachWord((word) => values.parsePick(word) !== undefined, 'the ids of menu items, as 23 or 23+');
const FALLBACK_WORDS = [...values.FALLBACK_TARGETS, '+siblings'];
const SWITCH_WORDS: readonly string[] = [...CONDITIONS, ...CHECKPOINTS];
const TITLE_WORDS = ['current', 'branch'].flatMap((source) => [source, `${source}-root`, `${source}-parent`]);

const SHARED: Readonly<Record<string, Rule>> = {
  depth: integer(0, 'a number of levels, or 0 for all'),
  container: whole(
    (value) => CONTAINERS.includes(trim(value)) || OFF.test(value),
    'div, nav or an empty value',
    'WordPress prints no container',
    CONTAINERS,
  ),
};

const CURRENT: Readonly<Record<string, Rule>> = {
  ...SHARED,
  level,
  items: picks,
  exclude: picks,
  ancestors: upward,
  ancestor_siblings: upward,
  include_level: levels,
  exclude_level: levels,
  widget: whole((value) => INTEGER.test(value) && toInteger(value) > 0, 'a widget’s number', 'no widget is loaded'),
  start_at: (value, name) =>
    whole(
      () => values.START_WORDS.has(value) || INTEGER.test(trim(value)),
      'a level (2), levels from the branch item (+1, -1), children, parent or root',
      toInteger(value) === 0 ? 'the output starts at the branch item' : `only the ${toInteger(value)} is read`,
      [...values.START_WORDS.keys()],
    )(value, name),
  start_mode: whole((value) => trim(value) === 'level', 'only the word level', 'it does nothing', ['level']),
  contains_current: (value, name) =>
    whole(
      () => values.oneOf(CHECKPOINTS, trim(value)) !== undefined,
      'menu, primary, secondary, inclusions or output',
      'the menu shows wherever the current item is',
      CHECKPOINTS,
    )(value, name).map((fault) => (ON.test(value) ? { ...fault, meant: 'output' } : fault)),
  fallback: orElse(
    eachWord(
      (word) => FALLBACK_WORDS.includes(word) || /^\d+$/.test(word),
      'current, parent or quit, +siblings and a depth',
      FALLBACK_WORDS,
    ),
    whole(
      (value) => values.parseFallback(value) !== undefined,
      'one of current, parent and quit',
      'there is no fallback',
    ),
  ),
  title_from: eachWord(
    (word) => (['current', 'branch'] as const).some((source) => values.parseTitleSource(word, source)),
    'current or branch, alone or with -parent, -root or a level',
    TITLE_WORDS,
  ),
  alternative: orElse(
    eachWord(
      (word) => SWITCH_WORDS.includes(word),
      `a condition (${CONDITIONS.join(', ')}) and a stage (${CHECKPOINTS.join(', ')})`,
      SWITCH_WORDS,
    ),
    whole(
      (value) => parseSwitch(value) !== undefined,
      'both a condition and a stage, as no-current,menu',
      'the alternative is never used',
    ),
  ),
};

const legacyFallback = legacyWords(['parent', 'siblings'], '1, parent or siblings', true);

const LEGACY: Readonly<Record<string, Rule>> = {
  ...SHARED,
  start_level: level,
  items: eachWord(isLegacyId, 'plain ids of menu items in this shortcode'),
  include: legacyWords(['parent', 'siblings', 'ancestors'], 'parent, siblings and ancestors'),
  title_from: legacyWords(['parent', 'current'], 'parent and current'),
  fallback_current: legacyFallback,
  fallback_parent: legacyFallback,
};

export function faultsOf(tag: string, name: string, value: string): Fault[] {
  const option = optionOf(tag, name);
  if (!option || !isTruthy(value)) return [];
  const byType = option.type === 'switch' ? isOn : option.type === 'tag' ? tagName : undefined;
  return (byType ?? (tag === LEGACY_TAG ? LEGACY : CURRENT)[name])?.(value, name) ?? [];
}
