import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver-types';
import { exampleUrlOf } from '../../project/content-types/addresses';
import { typeMentionAt } from '../../project/content-types/mentions';
import { TYPE_NOUNS, typeCallsOf, type TypeKind, typeNamed } from '../../project/content-types/registrations';
import type { Project } from '../../project/project';
import { contentTypesOf } from '../../project/rewrite/table';
import { functionName } from '../../shortcodes/php-runs';
import { readablePath } from '../../site/slugs';
import type { Cursor } from '../feature';

const REGISTERING = { 'post-type': 'register_post_type', taxonomy: 'register_taxonomy' };

/** The code's own come first, then those that only the content has, then core's. */
export function completeType({ project, file, position }: Cursor): CompletionItem[] {
  const php = file.kind === 'php' ? project.code.file(file.uri) : undefined;
  const mention = php && typeMentionAt(php, php.offsetAt(position));
  if (!php || !mention) return [];
  const { kind } = mention;
  const call = php.pathAt(mention.start).findLast((node) => node.kind === 'call');
  const isNewName = call && functionName(call) === REGISTERING[kind] && mention.end <= call.args[0]!.end;
  if (isNewName) return [];
  return [...namesOf(project, kind)].map((name) => {
    const isCores = typeNamed(project, kind, name)?.builtin === true;
    const isOwn = !isCores && typeCallsOf(project, kind, name).length > 0;
    const url = isOwn && typeNamed(project, kind, name)?.queryable ? exampleUrlOf(project, kind, name) : undefined;
    return {
      label: name,
      kind: CompletionItemKind.Struct,
      detail: `${isCores ? 'core ' : ''}${TYPE_NOUNS[kind]}${url ? `, ${readablePath(url)}` : ''}`,
      sortText: `${isOwn ? 0 : isCores ? 2 : 1}${name}`,
      textEdit: { range: php.locationOf(mention).range, newText: name },
    };
  });
}

function namesOf(project: Project, kind: TypeKind): Set<string> {
  const { postTypes, taxonomies } = contentTypesOf(project);
  const { posts, terms } = project.site;
  return new Set([
    ...typeCallsOf(project, kind).map(({ name }) => name.text),
    ...(kind === 'taxonomy' ? taxonomies : postTypes).keys(),
    ...(kind === 'taxonomy' ? terms.map(({ taxonomy }) => taxonomy) : posts.map(({ type }) => type)),
  ]);
}
