import { derived } from '../../base/derived';
import { isSameData } from '../../base/same-data';
import type { HandlerEntry, TemplateEntry } from '../../protocol';
import { type Chain, PAGE_HOOKS } from '../../registry/virtual-pages';
import { encodePath } from '../../rewrite/analysis/alphabet';
import { exampleSubjects } from '../../rewrite/analysis/examples';
import { targetOf, varsByGroup } from '../../rewrite/analysis/target';
import { compileRegex, compileRule } from '../../rewrite/pcre';
import type { ParsedRequest } from '../../rewrite/request/parse-request';
import type { Rule } from '../../rewrite/setup';
import type { TableRule } from '../../rewrite/table/rule';
import { pathOfRegex, withSlashes } from '../../routers/display-path';
import { passes, type PathTest, type TestedRequest, type VarTest } from '../../routers/request-test';
import type { Location } from '../../text/location';
import type { Project } from '../project';
import { exampleUrlsOf, urlOfPath } from '../rewrite/reach';
import { parseRequestOf, prettyRuleTableOf, publicQueryVarsOf, rewriteSettingsOf } from '../rewrite/table';
import { displayPathOfRule } from './addresses';
import { chosenTemplate } from './templates';
import { chainsIn } from './virtual-page-chains';

/** A page that code makes by hand, as one chain: URL, query vars, handler and template. */
export interface VirtualPage {
  /** Below the home URL, for display: `/members/{member_id}/`, or `/?form=…` when no rule fills the var. */
  readonly path: string;
  /** A URL that reaches it, as a path from the host's root. */
  readonly url?: string;
  /** The rule that fills the vars. A handler that compares the request's path needs none. */
  readonly rule?: Rule;
  readonly vars: readonly string[];
  readonly hook: string;
  readonly handler: HandlerEntry;
  readonly template?: TemplateEntry;
  /** Where the handler tests the request. */
  readonly location: Location;
}

/** Vars that lead to content, so that a test of one alone makes no page. */
const OF_CONTENT = ['core', 'post-type', 'taxonomy'];
const HOLD_A_SLUG = ['pagename', 'name'];

export const virtualPagesOf = derived((project: Project): readonly VirtualPage[] =>
  chainsIn(project).flatMap((chain) => {
    const rules = rulesFilling(project, chain);
    return (rules.length > 0 ? rules : [undefined]).flatMap((rule) => {
      const page = pageOf(project, chain, rule);
      if (!page) return [];
      const findUrl = derived((snapshot: Project) =>
        likelyUrls(snapshot, chain, rule).find((url) => reaches(snapshot, url, chain)),
      );
      // Finding a URL costs many requests, and most readers show few of the pages.
      return {
        ...page,
        get url() {
          return findUrl(project);
        },
      };
    });
  }),
);

/** Whether a file holds or hooks a handler that may make a page. Reads no code. */
export function hasPageHandlers({ registry }: Project, uri: string): boolean {
  return registry.hooks.some(
    ({ hook, callback, location }) =>
      PAGE_HOOKS.includes(hook.text) && (location.uri === uri || callback.declaration?.uri === uri),
  );
}

/** The chains that a URL sets off, in the order of their hooks. `queryVars` are what the request leaves. */
export function matchVirtualPages(
  project: Project,
  url: string,
  queryVars: Readonly<Record<string, unknown>>,
): readonly VirtualPage[] {
  const chains = chainsIn(project);
  if (chains.length === 0) return [];
  const parsed = parseRequestOf(project, url);
  const request = { ...testedRequest(parsed), queryVars };
  const winner = parsed.match?.rule;
  const passed = chains.filter(({ tests }) => tests.every((test) => passes(test, request)));
  // Of one handler's chains, the one that asks the most is the branch that this request takes.
  const narrowest = passed.filter(
    (chain) =>
      !passed.some(({ handler, tests }) => isSameData(handler, chain.handler) && tests.length > chain.tests.length),
  );
  return narrowest.flatMap((chain) => {
    const page = pageOf(project, chain, winner && fills(winner, ownVarTests(project, chain)) ? winner : undefined);
    return page ? { ...page, url } : [];
  });
}

function pageOf(project: Project, chain: Chain, rule: TableRule | undefined): VirtualPage | undefined {
  const { hook, handler, templates } = chain;
  const vars = ownVarTests(project, chain);
  const telling = pathTestOf(chain) ?? vars[0] ?? slugTestOf(chain);
  // With no URL of its own, a var that is merely read makes no page.
  if (!telling || (telling.kind === 'var' && !chain.responds && !rule && rulesFilling(project, chain).length === 0))
    return undefined;
  const names = [...new Set(vars.map(({ name }) => name))];
  const values = valuesOf(vars);
  let path = `/?${names.map((name) => `${name}=${values.get(name) ?? '…'}`).join('&')}`;
  if (telling.kind === 'path')
    path = belowHome(
      project,
      pathOfRegex(telling.regex, () => undefined),
    );
  else if (rule) path = displayPathOfRule(rule, values);
  else if (vars.length === 0) path = withSlashes(telling.value!);
  return {
    path,
    rule,
    vars: names,
    hook,
    handler,
    template: chosenTemplate(project, templates),
    location: telling.location,
  };
}

function pathTestOf({ tests }: Chain): PathTest | undefined {
  return tests.find((test) => test.kind === 'path');
}

function slugTestOf({ tests }: Chain): VarTest | undefined {
  return tests.filter((test) => test.kind === 'var').find(({ name, value }) => value && HOLD_A_SLUG.includes(name));
}

function ownVarTests(project: Project, { tests }: Chain): VarTest[] {
  const known = publicQueryVarsOf(project);
  return tests
    .filter((test) => test.kind === 'var')
    .filter(({ name }) => !OF_CONTENT.includes(known.get(name)?.via ?? 'core'));
}

function valuesOf(tests: readonly VarTest[]): Map<string, string> {
  return new Map(tests.flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]])));
}

/** An endpoint or a permastruct makes many rules of one page, so the shortest stands for them. */
function rulesFilling(project: Project, chain: Chain): TableRule[] {
  const tests = ownVarTests(project, chain);
  if (tests.length === 0) return [];
  const rules = prettyRuleTableOf(project).rules.filter((rule) => rule.location && fills(rule, tests));
  const written = rules.filter(({ origin }) => origin.kind === 'rule' || origin.kind === 'filter');
  return written.length > 0 ? written : rules.sort((a, b) => a.regex.text.length - b.regex.text.length).slice(0, 1);
}

function fills(rule: TableRule, tests: readonly VarTest[]): boolean {
  if (tests.length === 0 || !tests.every(({ name }) => rule.query.text.includes(name))) return false;
  const { parameters } = targetOf(rule);
  return tests.every((test) =>
    parameters.some(
      ({ name, value }) => name === test.name && (value.includes('$matches[') || value === (test.value ?? value)),
    ),
  );
}

function likelyUrls(project: Project, chain: Chain, rule: TableRule | undefined): string[] {
  const vars = ownVarTests(project, chain);
  const values = valuesOf(vars);
  const query = [...new Set(vars.map(({ name }) => `${name}=${encodeURIComponent(values.get(name) ?? '1')}`))].join(
    '&',
  );
  const path = pathTestOf(chain);
  const pattern = path
    ? compileRegex(path.regex.replace(/^\^?\\?\/|\\?\/\??\$?$/g, '')).pattern
    : rule && compileRule(rule.regex.text).pattern;
  const choices = Object.fromEntries([...values].map(([name, value]) => [name, [value]]));
  const paths = pattern
    ? exampleSubjects(pattern, rule && varsByGroup(rule), choices).map(encodePath)
    : [slugTestOf(chain)?.value ?? ''];
  const urls = paths.flatMap((each) => [urlOfPath(project, each), `/${each}/`, `/${each}`]);
  return [...(rule ? exampleUrlsOf(project, rule) : []), ...urls, `${urlOfPath(project, '')}?${query}`];
}

function reaches(project: Project, url: string, { tests }: Chain): boolean {
  const request = testedRequest(parseRequestOf(project, url));
  return tests.every((test) => passes(test, request));
}

function testedRequest({ address, subject, queryVars }: ParsedRequest): TestedRequest {
  return { uri: address.query ? `${address.path}?${address.query}` : address.path, request: subject.path, queryVars };
}

function belowHome(project: Project, path: string): string {
  const home = `/${rewriteSettingsOf(project).homePath}/`;
  return path.startsWith(home) ? path.slice(home.length - 1) : path;
}
