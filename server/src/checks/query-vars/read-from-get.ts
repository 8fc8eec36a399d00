import { groupBy } from '../../base/collections';
import { derived } from '../../base/derived';
import { type Node, type PhpFile, textOf, walk } from '../../php';
import type { Project, SourceFile } from '../../project/project';
import { declarationsOf } from '../../project/query-vars/declarations';
import { readsOf, usesIn } from '../../project/query-vars/reads';
import { functionNameOf } from '../../project/query-vars/syntax';
import { varsInTarget } from '../../project/query-vars/targets';
import { writtenRulesOf } from '../../project/rewrite/written-rules';
import { ALL_CORE_VARS } from '../../rewrite/analysis/core-vars';
import { contains, type Location } from '../../text/location';
import type { Check, Finding } from '../check';
import { isAdminOnly } from '../rewrite/admin-only';
import { momentOf } from '../rewrite/moments';
import { pathTo } from '../rewrite/statements';
import { readAsVar, type RequestAccess } from './read-as-var';

interface Filled {
  readonly name: string;
  /** The rule or endpoint that fills it. */
  readonly location: Location;
}

/** Words that mark code which no rule runs for, in its path, its name or its text. */
const OFF_THE_FRONT = /[Aa]dmin|[Aa]jax|AJAX|(?:(?<![a-z])rest|Rest|REST)(?![a-z])|nonce|wp_send_json/;

/** A key that is spelled out, or starts like a constant. */
const KEY = /(?:\$_(?:GET|REQUEST)\s*\[|INPUT_GET\s*,)\s*(?:['"]([^'"]*)|[\w\\]|\$this->)/g;

const filledByUnit = derived((project: Project) => {
  const byRules = writtenRulesOf(project)
    .filter(({ placed }) => placed)
    .flatMap(varsInTarget)
    .filter(({ value }) => value.includes('$matches['));
  const byEndpoints = declarationsOf(project).flatMap(({ name, via, call }) =>
    via === 'endpoint' ? [{ name, location: call.location }] : [],
  );
  const filled: Filled[] = [...byRules, ...byEndpoints].filter(({ name }) => !ALL_CORE_VARS.has(name));
  return groupBy(filled, ({ location }) => project.layout.unitOf(location.uri));
});

export const readFromGet: Check = {
  id: 'query-var/read-from-get',
  severity: 'warning',
  summary: 'A read from $_GET of a var that a rule fills.',
  appliesTo: ['php'],
  slow: true,
  run(project, file) {
    const { code, layout } = project;
    if (!['_GET', '_REQUEST', 'INPUT_GET'].some((name) => code.mentions(file.uri, name))) return [];
    // Another plugin's parameter of the same name is likely a different thing.
    const filled = filledByUnit(project).get(layout.unitOf(file.uri)) ?? [];
    const path = file.uri.slice(layout.unitOf(file.uri)?.root.length);
    if (filled.length === 0 || OFF_THE_FRONT.test(path)) return [];
    const { text } = file;
    const mayRead = [...text.matchAll(KEY)].some(
      ([, word]) => word === undefined || filled.some(({ name }) => name === word),
    );
    const php = mayRead && code.file(file.uri);
    if (!php) return [];
    const nameOf = ({ key }: Access) =>
      key.kind === 'string' ? key.value : key.kind === 'variable' ? undefined : textOf(code.evaluate(php, key));
    return [...groupBy(accessesIn(php), nameOf)].flatMap(([name, accesses]) => {
      const source = filled.find((each) => each.name === name);
      const reads = source ? accesses.filter(({ isWrite }) => !isWrite) : [];
      return reads.flatMap((read) =>
        inRead(
          project,
          file,
          php,
          read,
          source!,
          accesses.filter(({ owner }) => owner === read.owner),
        ),
      );
    });
  },
};

interface Access extends RequestAccess {
  readonly isWrite: boolean;
  /** The function that it stands in. */
  readonly owner: Node | undefined;
}

function accessesIn(file: PhpFile): Access[] {
  const accesses: Access[] = [];
  walk(file.statements, (node, parent) => {
    const key = keyOf(file, node);
    if (!key) return;
    const isWrite = parent?.kind === 'unset' || (parent?.kind === 'assign' && parent.target === node);
    accesses.push({
      node,
      key,
      isWrite,
      owner: file.pathAt(node.start + 1).findLast(({ kind }) => kind === 'function'),
    });
  });
  return accesses;
}

function keyOf(file: PhpFile, node: Node): Access['key'] | undefined {
  if (node.kind === 'index') return /^\$_(?:GET|REQUEST)$/.test(file.textOf(node.base)) ? node.index : undefined;
  if (node.kind !== 'call' || functionNameOf(node) !== 'filter_input') return undefined;
  const [source, key] = node.args;
  return source && file.textOf(source).endsWith('INPUT_GET') ? key?.value : undefined;
}

/** Under `if ( isset( $_GET['other'] ) )`, where no rule fills `other`, the URL is known to have a query string. */
function isBehindRealParameter(project: Project, file: PhpFile, path: readonly Node[]): boolean {
  const filled = filledByUnit(project).get(project.layout.unitOf(file.uri)) ?? [];
  const isReal = (node: Node): boolean => {
    const key = keyOf(file, node);
    if (key) return key.kind === 'string' && !filled.some(({ name }) => name === key.value);
    if (node.kind === 'isset') return node.values.some(isReal);
    if (node.kind === 'unary' && node.operator === '!' && node.operand.kind === 'unary')
      return node.operand.operator === 'empty' && isReal(node.operand.operand);
    const needsBoth = node.kind === 'binary' && ['&&', 'and', '==', '==='].includes(node.operator);
    return needsBoth && (isReal(node.left) || isReal(node.right));
  };
  return path.some(
    (node, at) => node.kind === 'if' && !node.otherwise.some((each) => each === path[at + 1]) && isReal(node.test),
  );
}

function inRead(
  project: Project,
  file: SourceFile,
  php: PhpFile,
  { node, key, owner: fn }: Access,
  source: Filled,
  together: readonly Access[],
): Finding[] {
  const location = php.locationOf(node);
  const place = pathTo(project, location);
  const { path } = place;
  const scope = fn ?? { start: 0, end: php.text.length };
  const className = path.findLast((each) => each.kind === 'class')?.name ?? '';
  const moments = project.registry.timingsAt(location).map(momentOf);
  if (moments.some((moment) => moment === 'admin' || moment === 'api') || isAdminOnly(place)) return [];

  const { range } = php.locationOf(scope);
  const inScope = (place: Location | undefined) => place?.uri === file.uri && contains(range, place.range.start);
  const onAPage =
    (moments.length > 0 && moments.every((moment) => moment === 'page')) ||
    (fn && project.registry.shortcodes.some(({ callback }) => inScope(callback?.declaration)));
  if (!onAPage && OFF_THE_FRONT.test(className + php.textOf(scope))) return [];
  if (moments.length === 0 && !onAPage && php.text.includes('register_rest_route')) return [];
  const properReads = readsOf(project, source.name);
  // Code that reads the var too, or copies the parameter into it, serves both forms of the URL.
  const here = usesIn(project, file).filter(({ name }) => name === source.name);
  if (here.some(({ role, location }) => role !== 'link' && inScope(location))) return [];
  if (isBehindRealParameter(project, php, path)) return [];

  const early = moments.some((moment) => moment !== 'page' && moment !== 'unknown');
  // It may be a real parameter if the author reads the var properly elsewhere, if it can come from a form, or if the
  // code may run off a page. One such doubt is not enough to excuse it.
  const mayBePosted = php.textOf(node).startsWith('$_REQUEST');
  const isSure = [properReads.length === 0, !mayBePosted, onAPage || !fn].filter(Boolean).length >= 2;
  const replacement = `get_query_var( ${php.textOf(key)} )`;
  return [
    {
      range: location.range,
      message: `A rule puts "${source.name}" into the query vars, not into $_GET, so this is empty on the pretty URL. Read it with ${replacement}${early ? ', on parse_query or later' : ''}.`,
      severity: isSure ? undefined : 'hint',
      related: [{ location: source.location, message: 'Filled here.' }],
      fixes: early ? [] : readAsVar(project.code, php, together),
    },
  ];
}
