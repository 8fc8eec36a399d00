import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { FIRED, type HookKind } from '../../registry/hooks/api';
import { hookCallsIn, hookCallsNaming } from '../../registry/hooks/calls';
import type { HookParameter } from '../../registry/hooks/docblock';
import { type Firing, firingOf } from '../../registry/hooks/firing';
import { coreMatches, isPattern, isTelling, matches, weightOf } from '../../registry/hooks/names';
import { hooksNamedBy } from '../../registry/hooks/written';
import type { Project } from '../project';
import { filesComputing, patternsMatching } from './scanned';

/** What a hook is, from the firing that tells most. */
export interface Hook {
  readonly kind: HookKind;
  readonly firing: Firing;
  readonly isCore: boolean;
  readonly parameters: readonly HookParameter[];
}

/** A hook's docs are looked for in no more files than these. */
const MOST_FILES_FOR_DOCS = 6;

/** `save_post_*` is surely WordPress's, and `edit_*` may be anyone's. */
const WEIGHT_OF_A_SURE_PATTERN = 16;

const corePatterns = derived((names: ReadonlySet<string>) => [...names].filter(isPattern));

/** Where a hook is fired: by its name, or failing that, by the computed names that fit it best. */
export function firingsOf(project: Project, name: string): Firing[] {
  if (project.core.hooks.names.has(name)) return namedFiringsOf(project, name);
  const computed = filesComputing(project, FIRED, name).flatMap((uri) => computedFiringsIn(project, uri));
  const exact = [...namedFiringsOf(project, name), ...computed.filter(({ hook }) => hook === name)];
  return exact.length > 0 ? exact : bestFitting([...coreFitting(project, name), ...fitting(computed, name)]);
}

/** Whether every firing of a hook passes a test. False too where code that is not here may fire it, or nothing does. */
export function isAlwaysFiredSo(project: Project, name: string, test: (firing: Firing) => boolean): boolean {
  const { code, core } = project;
  const isCore = core.hooks.names.has(name);
  const patterns = isCore ? [] : corePatternsFor(project, name);
  const files = code.filesNaming(FIRED, name);
  const isSure = isCore || files.length > 0 || patterns.some((each) => weightOf(each) >= WEIGHT_OF_A_SURE_PATTERN);
  return (
    isSure &&
    !isPattern(name) &&
    [name, ...patterns].every((each) => core.hooks.firingsOf(each).every(test)) &&
    files.every((uri) => firingsNaming(project, name, uri).every(test)) &&
    // The scan also lists what comments name.
    (isCore || patterns.length > 0 || namedFiringsOf(project, name).length > 0) &&
    (isCore || !patternsMatching(project, FIRED, name).some(isTelling))
  );
}

/** Those that spell the name out, WordPress's first. */
function namedFiringsOf(project: Project, name: string): Firing[] {
  const own = project.code.filesNaming(FIRED, name).flatMap((uri) => firingsNaming(project, name, uri));
  return [...project.core.hooks.firingsOf(name), ...own];
}

/** Reads few files. Names that are wholly computed are worked out only in the plugin or theme of `uri`. */
export function hookNamed(project: Project, name: string, uri?: string): Hook | undefined {
  const core = project.core.hooks.firingsOf(name);
  if (core.length > 0) return hookOf(core, true);
  const own: Firing[] = [];
  for (const holder of project.code.filesNaming(FIRED, name).slice(0, MOST_FILES_FOR_DOCS))
    if (!own.some(({ doc }) => doc)) own.push(...firingsNaming(project, name, holder));
  if (own.length > 0) return hookOf(own, false);
  const ofCore = coreFitting(project, name);
  const best = bestFitting([...ofCore, ...computedFitting(project, name, uri, weightOf(ofCore[0]?.hook ?? ''))]);
  return best[0] && hookOf(best, ofCore.includes(best[0]));
}

/** Whether a name that WordPress or the workspace computes may be this one, going by the scan alone. */
export function mayBeComputed(project: Project, name: string): boolean {
  return corePatternsFor(project, name).length > 0 || patternsMatching(project, FIRED, name).some(isTelling);
}

/** The firings in a file whose name is not a plain string, under each name or pattern that it may have. */
export const computedFiringsIn = lasting((project: Project, uri: string): Firing[] => {
  const file = project.code.file(uri);
  const calls = file ? hookCallsIn(file).filter(({ role, name }) => role === 'fire' && name.kind !== 'string') : [];
  return detached(calls.flatMap((call) => hooksNamedBy(project.code, call).map((hook) => firingOf(call, hook))));
});

const firingsNaming = lasting((project: Project, name: string, uri: string): Firing[] => {
  const file = project.code.file(uri);
  const calls = file ? hookCallsNaming(file, name).filter(({ role }) => role === 'fire') : [];
  return detached(calls.map((call) => firingOf(call)));
});

/** Of the patterns above a weight, only the heaviest is looked into. */
function computedFitting(project: Project, name: string, uri: string | undefined, weight: number): Firing[] {
  const [heaviest] = patternsMatching(project, FIRED, name).sort((a, b) => weightOf(b) - weightOf(a));
  const root = uri && project.layout.unitOf(uri)?.root;
  const isBetter = heaviest !== undefined && isTelling(heaviest) && weightOf(heaviest) > weight;
  const nearby = root && weight === 0 ? filesComputing(project, FIRED, name, root) : [];
  const uris = isBetter ? project.code.filesNaming(FIRED, heaviest) : nearby;
  return fitting(
    uris.slice(0, MOST_FILES_FOR_DOCS).flatMap((each) => computedFiringsIn(project, each)),
    name,
  );
}

function corePatternsFor({ core }: Project, name: string): string[] {
  return corePatterns(core.hooks.names).filter((pattern) => coreMatches(pattern, name));
}

function coreFitting(project: Project, name: string): Firing[] {
  const patterns = corePatternsFor(project, name);
  const most = Math.max(...patterns.map(weightOf));
  return patterns.flatMap((pattern) => (weightOf(pattern) === most ? project.core.hooks.firingsOf(pattern) : []));
}

function fitting(firings: readonly Firing[], name: string): Firing[] {
  return firings.filter(({ hook }) => hook === name || (isTelling(hook) && matches(hook, name)));
}

function bestFitting(firings: readonly Firing[]): Firing[] {
  const most = firings.reduce((weight, { hook }) => Math.max(weight, weightOf(hook)), 0);
  return firings.filter(({ hook }) => weightOf(hook) === most);
}

export function hookOf(firings: readonly Firing[], isCore = false): Hook {
  const firing = firings.find(({ doc }) => doc) ?? firings[0]!;
  const documented = firing.doc?.parameters ?? [];
  const parameters = firing.passes?.map((name, index) => documented[index] ?? { name }) ?? documented;
  return { kind: firing.kind, firing, isCore, parameters };
}
