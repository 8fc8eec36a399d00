import { derived } from '../../base/derived';
import { callSitesIn, type CallNode, type Expression, textOf, unknown, walk, writtenNames } from '../../php';
import type { Rule } from '../../rewrite/setup';
import { pageByPath, postById, postsOfType } from '../../site/lookup';
import type { Post, Site } from '../../site/site';
import type { Project, SourceFile } from '../project';
import { type Mention, mentionsInArguments, mentionsInQuery, mentionsInValue, type TypedMentions } from './mentions';
import {
  type ArgumentsFunction,
  LIST_FUNCTIONS,
  PAGE_PATH,
  POST_FUNCTIONS,
  QUERY_FUNCTIONS,
  RULE_ARGUMENTS,
} from './parameters';

export interface PageReference extends Mention {
  /** Undefined when it is unknown, or may be several. */
  readonly postType: string | undefined;
  /** The rule whose target it is in. */
  readonly rule?: Rule;
}

const namesAPageQuery = derived((file: SourceFile) => /['"&?](?:pagename|page_id)['"=]/.test(file.text));

/** Those that must name a page for the code to work. */
export function bindingPageReferencesIn(project: Project, file: SourceFile): PageReference[] {
  const queries = mentioned(project, file, QUERY_FUNCTIONS);
  return [
    ...inArguments(project, file, [
      ...mentioned(project, file, LIST_FUNCTIONS),
      ...(queries.length > 0 && namesAPageQuery(file) ? queries : []),
    ]),
    ...inPathLookups(project, file),
    ...inRules(project, file),
  ].filter(({ parameter }) => parameter.consequence);
}

export const pageReferencesIn = derived((project: Project, file: SourceFile): readonly PageReference[] => [
  ...inArguments(project, file, mentioned(project, file, [...LIST_FUNCTIONS, ...QUERY_FUNCTIONS])),
  ...inPathLookups(project, file),
  ...inRules(project, file),
  ...inPostFunctions(project, file),
]);

export function idOf({ text, parameter }: PageReference): number | undefined {
  return parameter.form !== 'path' && /^\s*[1-9]\d*\s*$/.test(text) ? Number(text) : undefined;
}

/** The post that it names. For an id, that may be of another type than is asked for. */
export function referentOf(site: Site, reference: PageReference): Post | undefined {
  const { text, parameter, postType = 'page' } = reference;
  const id = idOf(reference);
  if (id !== undefined) return postById(site, id);
  if (text === '' || parameter.form === 'id') return undefined;
  const found = pageByPath(site, text, postType);
  if (found || parameter.form === 'path') return found;
  return postsOfType(site, 'page').find(({ slug, title }) => slug === text || title === text);
}

function mentioned(
  { code }: Project,
  { uri }: SourceFile,
  functions: readonly ArgumentsFunction[],
): ArgumentsFunction[] {
  return functions.filter(({ name }) => code.mentions(uri, name.replace('new ', '')));
}

function inArguments({ code }: Project, { uri }: SourceFile, functions: readonly ArgumentsFunction[]): PageReference[] {
  return functions.flatMap(({ name, parameter, keys }) =>
    code.callsIn(uri, [name]).flatMap((call) => {
      const [value, written] = [call.argument(0, parameter), writtenArgument(call.node, 0, parameter)];
      return value && written ? mentionsInArguments(value, keys, call.file, written).flatMap(typed) : [];
    }),
  );
}

function inPathLookups({ code }: Project, { uri }: SourceFile): PageReference[] {
  const calls = code.mentions(uri, 'get_page_by_path') ? code.callsIn(uri, ['get_page_by_path']) : [];
  return calls.flatMap((call) => {
    const [value, type] = [call.argument(0, 'page_path'), call.argument(2, 'post_type')];
    const mentions = mentionsInValue(
      value ?? unknown('nothing'),
      PAGE_PATH,
      call.file,
      writtenOrMissing(call.node, 0, 'page_path'),
    );
    return typed({ mentions, postType: type ? textOf(type) : '' });
  });
}

/** A target may be written in another file than the call, so every rule is asked. */
function inRules({ registry }: Project, { uri }: SourceFile): PageReference[] {
  return (rulesByFile(registry.rewriteCalls).get(uri) ?? []).flatMap((rule) =>
    typed(mentionsInQuery(rule.query, RULE_ARGUMENTS, uri)).map((reference) => ({ ...reference, rule })),
  );
}

const rulesByFile = derived((calls: Project['registry']['rewriteCalls']) => {
  const files = new Map<string, Rule[]>();
  for (const call of calls) {
    if (call.kind !== 'rule' || !call.rule.queryComplete || !/page(?:name|_id)=/.test(call.rule.query.text)) continue;
    for (const uri of new Set(call.rule.query.pieces.map(({ location }) => location.uri))) {
      files.set(uri, [...(files.get(uri) ?? []), call.rule]);
    }
  }
  return files;
});

/** These are everywhere and nearly always take a variable, so only arguments without one are worked out. */
function inPostFunctions({ code }: Project, { uri }: SourceFile): PageReference[] {
  const names = [...POST_FUNCTIONS.keys()].filter((name) => code.mentions(uri, name));
  const file = names.length > 0 ? code.file(uri) : undefined;
  return (file ? callSitesIn(file, names) : []).flatMap(({ node }) => {
    const parameter = writtenNames(node).flatMap((name) => POST_FUNCTIONS.get(name.toLowerCase()) ?? [])[0]!;
    const written = writtenOrMissing(node, parameter.position ?? 0, 'post');
    if (!isConstant(written)) return [];
    return typed({ mentions: mentionsInValue(code.evaluate(file!, written), parameter, file!, written), postType: '' });
  });
}

function typed({ mentions, postType }: TypedMentions): PageReference[] {
  const type = postType === '' ? 'page' : postType === 'any' ? undefined : postType;
  return mentions.map((mention) => ({ ...mention, postType: type }));
}

function writtenArgument({ args }: CallNode, position: number, name: string): Expression | undefined {
  return args.find((arg, index) => (arg.name ? arg.name === name : index === position))?.value;
}

/** An argument that is not typed yet stands before the closing parenthesis. */
function writtenOrMissing(node: CallNode, position: number, name: string): Expression {
  return writtenArgument(node, position, name) ?? { kind: 'missing', start: node.end - 1, end: node.end - 1 };
}

function isConstant(expression: Expression): boolean {
  let constant = true;
  walk(expression, ({ kind }) => (constant &&= kind !== 'variable' && kind !== 'call'));
  return constant;
}
