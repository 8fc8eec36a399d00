import { type FileSummary, Summariser } from '../php';
import { SCANNED_CALLS } from './hooks/api';
import { RECOGNISERS } from './recognisers';

export const HOOKED_TRIGGERS: readonly string[] = RECOGNISERS.flatMap(({ hookedTriggers = [] }) => hookedTriggers);
export const TRIGGERS: readonly string[] = [
  ...new Set(RECOGNISERS.flatMap(({ triggers = [] }) => triggers)),
  ...HOOKED_TRIGGERS,
];

const ASKED = [...RECOGNISERS.flatMap(({ watches = [] }) => watches), ...TRIGGERS];
const NAMES = ASKED.filter((name) => !name.endsWith('*'));
const PREFIXES = ASKED.filter((name) => name.endsWith('*')).map((name) => name.slice(0, -1));
const LOWER_CASE_NAMES = new Set(NAMES.map((name) => name.toLowerCase()));

/** Whether a scan notes where a name occurs. */
export function isWatched(name: string): boolean {
  return LOWER_CASE_NAMES.has(name.toLowerCase()) || PREFIXES.some((prefix) => name.startsWith(prefix));
}

/** Finds these of the triggers. One pattern for them all would take several times as long. */
export function patternOf(triggers: readonly string[]): RegExp {
  return new RegExp(`\\b(?:${triggers.map((name) => name.replace(/\W/g, '\\$&')).join('|')})\\b`, 'gi');
}

export const TRIGGER_PATTERN = patternOf(TRIGGERS);

/** Made when first needed, as a start from the cache may scan nothing. */
let summariser: Summariser | undefined;

/** One cheap pass over a PHP file. Pure: it runs on any thread, and is cached. */
export function summarise(text: string): FileSummary {
  summariser ??= new Summariser(NAMES, PREFIXES, SCANNED_CALLS);
  return summariser.summarise(text);
}
