import { SymbolKind } from 'vscode-languageserver-types';
import type { Project } from '../../project/project';
import { declarationsOf } from '../../project/query-vars/declarations';
import { fitsKnownPart } from '../../project/unresolved';
import { computedUses } from '../../project/query-vars/reads';
import { publicQueryVarsOf, rewriteSettingsOf } from '../../project/rewrite/table';
import { writtenRulesOf } from '../../project/rewrite/written-rules';
import { ALL_CORE_VARS } from '../../rewrite/analysis/core-vars';
import { contains, type Location } from '../../text/location';
import { shortLocation } from '../../text/markdown';
import type { NameKind } from '../names/name-kind';
import { occurrencesOf, varAt } from './occurrences';

export const queryVarNames: NameKind = {
  label: 'query var',
  symbolKind: SymbolKind.Variable,
  nameAt: varAt,
  declarations: (project, name) =>
    declarationsOf(project, name).map(({ name, spelling, call }) => ({ name, location: spelling ?? call.location })),
  uses: (project, name) => occurrencesOf(project, name).map(({ location }) => location),
  spellings: (project, name) => [...spellingsOf(project, name), ...tagSpellingsOf(project, name)],
  renameObstacle(project, name, newName) {
    const reason =
      obstacleIn(project, name) ??
      (newName === undefined || newName === name ? undefined : obstacleTo(project, newName));
    return reason && `The query var "${name}" cannot be renamed: ${reason}.`;
  },
};

function spellingsOf(project: Project, name: string): Location[] {
  const computed = computedUses(project).filter((use) => use.name === name);
  return [...declarationsOf(project, name), ...occurrencesOf(project, name), ...computed].flatMap(
    ({ spelling }) => spelling ?? [],
  );
}

/** A var that comes from `%city%` takes the tag with it, in structures, slugs and the code that fills links in. */
function tagSpellingsOf(project: Project, name: string): Location[] {
  const { files, layout, code } = project;
  const units = declarationsOf(project, name).flatMap(({ via, call }) =>
    via === 'tag' ? [layout.unitOf(call.location.uri)] : [],
  );
  if (units.length === 0) return [];
  const tag = `%${name}%`;
  const holders = files
    .ofKind('php')
    .filter((file) => units.includes(layout.unitOf(file.uri)) && file.text.includes(tag));
  return holders.flatMap(({ uri }) => {
    const file = code.file(uri);
    if (!file) return [];
    const found: Location[] = [];
    for (let at = file.text.indexOf(tag); at >= 0; at = file.text.indexOf(tag, at + 1)) {
      const string = file.pathAt(at + 1).at(-1);
      // Next to LIKE, the percent signs are SQL's.
      if (string?.kind !== 'string' || string.form === 'html' || /\bLIKE\b/i.test(string.value)) continue;
      found.push(file.locationOf({ start: at + 1, end: at + 1 + name.length }));
    }
    return found;
  });
}

function obstacleIn(project: Project, name: string): string | undefined {
  if (isCores(project, name)) return 'it belongs to WordPress';
  const declarations = declarationsOf(project, name);
  if (declarations.length === 0) return 'no code in the workspace is known to register it';
  for (const { via, owner, sharesName, spelling, call } of declarations) {
    const kind = via.replace('-', ' ');
    if (sharesName) return `it takes its name from the ${kind} "${owner}". Give that a query var of its own first`;
    if (via === 'post-type' || via === 'taxonomy') return `it is set in the arguments of the ${kind} "${owner}"`;
    if (via === 'tag' && rewriteSettingsOf(project).structure.includes(owner!))
      return `the site's permalink structure holds ${owner}`;
    if (!spelling) return `its name is computed at ${shortLocation(call.location)}`;
  }
  const computed =
    occurrencesOf(project, name).find(({ spelling }) => !spelling) ??
    computedUses(project).find((use) => !use.spelling && fitsKnownPart(name, use.name));
  if (computed) return `its name is computed at ${shortLocation(computed.location)}`;
  const spellings = spellingsOf(project, name);
  const shared = writtenRulesOf(project).find(({ regex }) =>
    regex.pieces.some(({ location }) =>
      spellings.some(({ uri, range }) => uri === location.uri && contains(location.range, range.start)),
    ),
  );
  return (
    shared && `the same text is part of the pattern at ${shortLocation(shared.location)}, so the URL would change too`
  );
}

function obstacleTo(project: Project, newName: string): string | undefined {
  if (!/^[A-Za-z_][\w-]*$/.test(newName))
    return 'a name holds only letters, digits, _ and -, and starts with a letter or _';
  if (isCores(project, newName)) return `"${newName}" belongs to WordPress`;
  return declarationsOf(project, newName).length > 0 ? `"${newName}" is already registered` : undefined;
}

function isCores(project: Project, name: string): boolean {
  return (
    publicQueryVarsOf(project).get(name)?.via === 'core' ||
    (ALL_CORE_VARS.has(name) && declarationsOf(project, name).length === 0)
  );
}
