// The two fixes for a callback that prints.
import { callSitesIn, type DeclaredFunction, type Expression, type Node, type PhpFile } from '../../php';
import type { Project } from '../../project/project';
import { locationKey } from '../../text/location';
import type { Fix } from '../check';
import { fixOf, insertion, replacement } from '../fixing/edit';
import { allowingReturn } from '../fixing/signatures';
import { insertionAtEnd, insertionAtStart, returnsIn, separatorBefore } from '../fixing/statements';

const RETURN_OUTPUT = 'return ob_get_clean();';

/** Only where the result is returned or kept: elsewhere the output would vanish. */
export function silence(file: PhpFile, call: Node): Fix[] {
  const path = file.pathAt(call.start + 1);
  const user = path.slice(0, path.indexOf(call)).findLast((node) => !passesTextOn(node));
  const isUsed = user?.kind === 'return' || user?.kind === 'assign';
  if (call.kind !== 'call' || !isUsed || /echo/.test(file.textOf(call))) return [];
  const title = 'Make it return its output';
  const args = call.args[0]?.value;
  if (!args) return fixOf(title, insertion(file, call.end - 1, " array( 'echo' => false ) "));
  if (args.kind !== 'array') {
    const quote = openingQuoteOf(file, args);
    return quote === undefined ? [] : fixOf(title, insertion(file, quote + 1, 'echo=0&'));
  }
  const [item] = args.items;
  return fixOf(title, item && insertion(file, item.start, `'echo' => false,${separatorBefore(file, item)}`));
}

function passesTextOn(node: Node): boolean {
  return ['argument', 'call', 'ternary'].includes(node.kind) || (node.kind === 'binary' && node.operator === '.');
}

function openingQuoteOf(file: PhpFile, text: Expression): number | undefined {
  if (text.kind === 'binary' && text.operator === '.') return openingQuoteOf(file, text.left);
  const isString = text.kind === 'string' || text.kind === 'template';
  return isString && /['"]/.test(file.text[text.start]!) ? text.start : undefined;
}

/** Only where the function has one way out. */
export function capture(project: Project, declared: DeclaredFunction): Fix[] {
  const { node, file } = declared;
  const [exit] = returnsIn(node.body);
  const returnsReference = /&\s*$/.test(file.text.slice(node.start, node.nameSpan.start));
  if ((exit && exit !== node.body.at(-1)) || returnsReference || /\bob_/.test(file.textOf(node))) return [];
  if (isWantedForPrinting(project, declared)) return [];
  const keyword = exit && { start: exit.start, end: exit.start + 'return'.length };
  // What it returned came after what it printed, and may itself print.
  const ending =
    keyword && !exit.value
      ? [replacement(file, keyword, RETURN_OUTPUT.slice(0, -1))]
      : [keyword ? replacement(file, keyword, 'echo') : [], insertionAtEnd(file, node, RETURN_OUTPUT)];
  const start = insertionAtStart(file, node, 'ob_start();');
  return fixOf('Capture the output and return it', allowingReturn(declared, 'string'), start, ...ending);
}

/** An action's callback, or a function whose own file calls it and drops the result, would print nothing any more. */
function isWantedForPrinting({ registry }: Project, { node, file, location }: DeclaredFunction): boolean {
  const key = locationKey(location);
  if (registry.hooks.some(({ callback: { declaration } }) => declaration && locationKey(declaration) === key))
    return true;
  if (node.form !== 'function' && node.form !== 'method') return false;
  const names = node.form === 'method' ? ['->', 'self::', 'static::'].map((via) => via + node.name) : [node.name];
  return callSitesIn(file, names).some((site) => site.path[site.path.indexOf(site.node) - 1]?.kind === 'expression');
}
