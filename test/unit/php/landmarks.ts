// The calls, declarations and plain strings of a file with their offsets, as each of two parsers has them.
import { Engine } from 'php-parser';
import { PhpFile, shortName, walk } from '../../../server/src/php';

const reference = new Engine({ ast: { withPositions: true } });
const DECLARATIONS = ['function', 'method', 'class', 'interface', 'trait', 'enum'];

/** php-parser leaves some escapes undecoded, so only strings that have none are compared by value. */
const stringMark = (start, raw, value) => `${start} string ${raw.length} ${raw.includes('\\') ? '' : value}`;

export function referenceLandmarks(text) {
  const marks = [];
  const visit = (node) => {
    if (typeof node !== 'object' || node === null) return;
    const { kind, what, name } = node;
    if (kind === 'call' && what.kind === 'name') marks.push(`${what.loc.start.offset} call ${what.name}`);
    if (
      kind === 'call' &&
      /lookup$/.test(what.kind) &&
      what.offset?.kind === 'identifier' &&
      !what.parenthesizedExpression
    )
      marks.push(`method ${what.offset.name}`);
    if (kind === 'eval') marks.push(`${node.loc.start.offset} call eval`);
    if (kind === 'new') marks.push(`${node.loc.start.offset} new`);
    if (DECLARATIONS.includes(kind) && name) marks.push(`${name.loc.start.offset} ${kind} ${name.name}`);
    if (
      kind === 'string' &&
      /^['"]/.test(node.raw) &&
      text.startsWith(node.raw, node.loc.start.offset) &&
      text[node.loc.start.offset] === node.raw.at(-1)
    ) {
      marks.push(stringMark(node.loc.start.offset, node.raw, node.value));
    }
    if (kind === 'declare') return;
    const isTemplate = kind === 'encapsed' && node.type !== 'offset';
    const children = Object.entries(isTemplate ? node.value.filter((part) => part.expression.kind !== 'string') : node);
    for (const [key, child] of children) if (key !== 'loc' && key !== 'attrGroups') visit(child);
  };
  visit(reference.parseCode(text, 'a.php'));
  return marks.sort();
}

export function ownLandmarks(text) {
  const marks = [];
  const file = new PhpFile('file:///a.php', text);
  walk(file.statements, (node) => {
    const { kind, start, form, name } = node;
    if (kind === 'call' && node.callee.kind === 'name') marks.push(`${start} call ${file.textOf(node.callee)}`);
    if ((kind === 'methodCall' || kind === 'staticCall') && typeof name === 'string') marks.push(`method ${name}`);
    if (kind === 'new') marks.push(`${start} new`);
    if (DECLARATIONS.includes(form) && name !== 'class@anonymous')
      marks.push(`${node.nameSpan.start} ${form} ${shortName(name)}`);
    if (kind === 'string' && (form === 'single' || form === 'double') && node.content.start > start)
      marks.push(stringMark(start, file.textOf(node), node.value));
  });
  return marks.sort();
}
