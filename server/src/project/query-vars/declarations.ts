import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import type { Registry, RewriteCall } from '../../registry/registry';
import type { PublicVar } from '../../rewrite/table/public-vars';
import { type Location, locationKey } from '../../text/location';
import { type SourcedText, unsourced } from '../../text/sourced-text';
import type { Project } from '../project';
import { spellingOf } from '../rewrite/written-rules';
import { unresolvedThatMayBe } from '../unresolved';

/** One registration of a public query var. */
export interface VarDeclaration {
  readonly name: string;
  readonly via: Exclude<PublicVar['via'], 'core'>;
  /** The tag, endpoint, post type or taxonomy that brings it. */
  readonly owner?: string;
  readonly call: RewriteCall;
  /** Where the name is spelled out. Absent when it is computed, or is an argument among others. */
  readonly spelling?: Location;
  /** True when that spelling also names the endpoint, post type or taxonomy. */
  readonly sharesName: boolean;
}

const declarationsFor = derived((calls: Registry['rewriteCalls']) => {
  const all = calls.flatMap((call) => declarationBy(call) ?? []).filter(({ name }) => name !== '');
  const distinct = new Map(
    all.map((each) => [`${each.name} ${locationKey(each.spelling ?? each.call.location)}`, each]),
  );
  return {
    all: [...distinct.values()],
    byName: groupBy(distinct.values(), ({ name }) => name),
    byFile: groupBy(distinct.values(), ({ spelling, call }) => (spelling ?? call.location).uri),
  };
});

/** All that the code makes, whenever it runs: `publicQueryVarsOf` has only those of a front-end request. */
export function declarationsOf(project: Project, name?: string): readonly VarDeclaration[] {
  const { all, byName } = declarationsFor(project.registry.rewriteCalls);
  return name === undefined ? all : (byName.get(name) ?? []);
}

/** Those whose name is spelled out in a file, or else whose call is there. */
export function declarationsIn(project: Project, uri: string): readonly VarDeclaration[] {
  return declarationsFor(project.registry.rewriteCalls).byFile.get(uri) ?? [];
}

const declarationBy = derived((call: RewriteCall): VarDeclaration | undefined => {
  const from = (
    via: VarDeclaration['via'],
    value: SourcedText,
    owner?: string,
    start = 0,
    end = value.text.length,
  ) => ({
    name: value.text.slice(start, end),
    via,
    owner,
    call,
    spelling: spellingOf(value, { start, end }),
    sharesName: via !== 'tag' && 'name' in call && value === call.name && owner !== undefined,
  });
  switch (call.kind) {
    case 'query-var':
      return from(call.via, call.name);
    case 'tag':
      return call.addsQueryVar && call.query === ''
        ? from('tag', call.tag, call.tag.text, 1, call.tag.text.length - 1)
        : undefined;
    case 'endpoint':
      return call.queryVar
        ? from('endpoint', call.queryVar === true ? call.name : call.queryVar, call.name.text)
        : undefined;
    case 'post-type':
    case 'taxonomy': {
      const { query_var: given = true, public: isPublic, publicly_queryable: queryable = isPublic } = call.args;
      // A post type is private unless it says otherwise, and a taxonomy is public.
      const stated = 'publicly_queryable' in call.args || 'public' in call.args;
      const viewable = stated ? queryable === undefined || Boolean(queryable) : call.kind === 'taxonomy';
      if (!given || !viewable) return undefined;
      return from(
        call.kind,
        typeof given === 'string' && given !== call.name.text ? unsourced(given) : call.name,
        call.name.text,
      );
    }
    default:
      return undefined;
  }
});

const SOURCES_OF_VARS: readonly string[] = ['query-var', 'post-type', 'taxonomy', 'route'];

/** Whether code that cannot be followed, or is not in the workspace, may register a var that a file uses. */
export function mayBeRegisteredUnseen(project: Project, name: string, uri: string): boolean {
  const { layout } = project;
  const unit = layout.unitOf(uri);
  const parent = unit?.headers.Template;
  if (unit?.headers['Requires Plugins']?.split(',').some((slug) => !hasUnit(layout, slug))) return true;
  if (parent && !hasUnit(layout, parent)) return true;
  return unresolvedThatMayBe(project, SOURCES_OF_VARS, name, (other) => other === unit) !== undefined;
}

function hasUnit({ units }: Project['layout'], slug: string): boolean {
  return units.some((unit) => unit.slug === slug.trim());
}
