import { groupBy } from '../../base/collections';
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import { isSameData } from '../../base/same-data';
import { alternativesOf, knownPartOf, type PhpFile, sourcedOf } from '../../php';
import type { Location } from '../../text/location';
import type { SourcedText } from '../../text/sourced-text';
import type { Project, SourceFile } from '../project';
import { spellingOf } from '../rewrite/written-rules';
import { declarationsOf } from './declarations';
import { filesReadingVars, filesUsingVars, mayUseVars, outlineOf, queryCallbacksIn } from './files';
import { findAccesses, type PlacedAccess } from './syntax';

/** A place in PHP that reads or sets a query var. */
export interface VarUse extends Omit<PlacedAccess, 'key'> {
  /** With `…` for what could not be worked out. */
  readonly name: string;
  /** The name, or the expression that gives it. */
  readonly location: Location;
  /** Where the name is spelled out: there, or in a constant. */
  readonly spelling?: Location;
}

export function usesIn(project: Project, file: SourceFile): readonly VarUse[] {
  return mayUseVars(project, file.uri) ? usesWithin(project, file) : [];
}

const usesWithin = lasting((project: Project, file: SourceFile) => {
  const php = project.code.file(file.uri);
  return php ? detached(accessesIn(project, php).flatMap((access) => usesBy(project, php, access))) : [];
});

/** Registrations change with most edits, and this part of them seldom. */
const receiversIn = lasting(queryCallbacksIn, isSameData);

const namesByUnit = derived((project: Project) => {
  const byUnit = groupBy(declarationsOf(project), ({ call }) => project.layout.unitOf(call.location.uri));
  return new Map(
    [...byUnit].map(([unit, declarations]) => [unit, ` ${declarations.map(({ name }) => name).join(' ')} `]),
  );
});

export function usesOf(project: Project, name: string): VarUse[] {
  return search(project, name, filesUsingVars(project), (file) => outlineOf(file).keys.includes(` ${name} `));
}

export function readsOf(project: Project, name: string): VarUse[] {
  return search(project, name, filesReadingVars(project)).filter(({ role }) => role === 'read');
}

/** The uses in every file that computes a name, whichever plugin it is in. That takes a while on a large site. */
export function computedUses(project: Project, mentioning?: string): VarUse[] {
  return filesReadingVars(project)
    .filter((file) => (!mentioning || project.code.mentions(file.uri, mentioning)) && outlineOf(file).computes)
    .flatMap((file) => usesIn(project, file));
}

/** Computed names are costly, so they are worked out only in a plugin that registers the var, or in a theme. */
function search(
  project: Project,
  name: string,
  files: readonly SourceFile[],
  alsoIn?: (file: SourceFile) => boolean,
): VarUse[] {
  const word = ` ${name} `;
  const mayCompute = ({ uri }: SourceFile) => {
    const unit = project.layout.unitOf(uri);
    return unit?.kind !== 'plugin' || namesByUnit(project).get(unit)?.includes(word);
  };
  return files
    .filter((file) => {
      const { accessed, computes } = outlineOf(file);
      return (
        accessed.includes(word) ||
        (computes && mayCompute(file)) ||
        alsoIn?.(file) ||
        queryCallbacksIn(project, file.uri).some(({ receives }) => receives === 'vars')
      );
    })
    .flatMap((file) => usesIn(project, file).filter((use) => use.name === name));
}

export function accessesIn(project: Project, file: PhpFile): PlacedAccess[] {
  const callbacks = receiversIn(project, file.uri);
  return findAccesses(
    file,
    new Map(callbacks.map(({ declaration, receives }) => [project.code.functionOf(declaration)?.node, receives])),
  );
}

function usesBy({ code }: Project, file: PhpFile, { key, ...rest }: PlacedAccess): VarUse[] {
  const spelled = (value: SourcedText) => ({
    name: value.text,
    spelling: spellingOf(value, { start: 0, end: value.text.length }),
  });
  if (key.kind === 'string')
    return [{ ...rest, ...spelled(file.sourced(key)), location: file.locationOf(key.content) }];
  return alternativesOf(code.evaluate(file, key)).flatMap((value) => {
    const known = sourcedOf(value);
    const name = known ? spelled(known) : { name: knownPartOf(value) ?? '…' };
    return name.name === '…' ? [] : [{ ...rest, ...name, location: file.locationOf(key) }];
  });
}
