// Where PHP names a post type or a taxonomy.
import { type PhpFile, type Span, type StringNode, textOf } from '../../php';
import { functionName } from '../../shortcodes/php-runs';
import type { Location } from '../../text/location';
import { locate } from '../../text/sourced-text';
import type { Project } from '../project';
import { typeCallsOf, type TypeKind } from './registrations';
import { type TypeSlot, typeSlotsOf } from './slots';

export interface TypeMention extends Span {
  readonly kind: TypeKind;
  readonly name: string;
}

/** In a query string, a rule's target or a link. */
const IN_A_QUERY = /(?<=^|[?&;])(post_type|taxonomy)=([\w-]*)/dg;

/** The name that is written out at an offset. It is empty where one is yet to be typed. */
export function typeMentionAt(file: PhpFile, offset: number): TypeMention | undefined {
  const path = file.pathAt(offset);
  const string = path.at(-1);
  if (string?.kind !== 'string') return undefined;
  const whole = path.flatMap(typeSlotsOf).filter(({ expression }) => expression === string);
  return [...whole.flatMap(writtenIn), ...inQueryString(file, string)].find(
    ({ start, end }) => start <= offset && offset <= end,
  );
}

/** Written out, or by way of the constant that it is registered with. This reads every PHP file's text. */
export function usesOfType(project: Project, kind: TypeKind, name: string): Location[] {
  const { code, files } = project;
  const constants = constantsHolding(project, kind, name);
  const words = new RegExp(
    [`['"=]${name.replace(/\W/g, '\\$&')}(?![\\w-])`, ...constants.map((each) => `\\b${each}\\b`)].join('|'),
    'g',
  );
  const registering = typeCallsOf(project, kind, name).flatMap((call) => locate(call.name) ?? []);
  return files.ofKind('php').flatMap(({ uri, text }) => {
    const offsets = Array.from(text.matchAll(words), ({ index }) => index + 1);
    const file = offsets.length > 0 ? code.file(uri) : undefined;
    if (!file) return [];
    const isDeclaration = ({ start }: Span) =>
      registering.some((each) => each.uri === uri && file.offsetAt(each.range.start) === start);
    const throughConstant = (offset: number): Span | undefined =>
      file
        .pathAt(offset)
        .flatMap(typeSlotsOf)
        .find(
          ({ kind: own, expression }) =>
            own === kind &&
            (expression.kind === 'constant' || expression.kind === 'classConstant') &&
            expression.start <= offset &&
            offset <= expression.end &&
            textOf(code.evaluate(file, expression)) === name,
        )?.expression;
    return offsets.flatMap((offset) => {
      const written = typeMentionAt(file, offset);
      const span = written?.kind === kind && written.name === name ? written : throughConstant(offset);
      return span && !isDeclaration(span) ? file.locationOf(span) : [];
    });
  });
}

function constantsHolding(project: Project, kind: TypeKind, name: string): string[] {
  return typeCallsOf(project, kind, name).flatMap((call) => {
    const written = locate(call.name);
    const file = written && project.code.file(written.uri);
    const names = (file?.pathAt(file.offsetAt(written!.range.start)) ?? []).flatMap((node) => {
      if (node.kind === 'field' || node.kind === 'binding') return node.name;
      const defined = node.kind === 'call' && functionName(node) === 'define' ? node.args[0]?.value : undefined;
      return defined?.kind === 'string' ? defined.value : [];
    });
    return names.flatMap((each) => /\w+$/.exec(each) ?? []);
  });
}

function writtenIn({ kind, expression }: TypeSlot): TypeMention[] {
  const isName = expression.kind === 'string' && /^[\w-]*$/.test(expression.value);
  return isName ? [{ kind, name: expression.value, ...expression.content }] : [];
}

function inQueryString(file: PhpFile, { content }: StringNode): TypeMention[] {
  return Array.from(file.textOf(content).matchAll(IN_A_QUERY), ({ 1: key, 2: name = '', indices }) => ({
    kind: key === 'taxonomy' ? 'taxonomy' : 'post-type',
    name,
    start: content.start + indices![2]![0],
    end: content.start + indices![2]![1],
  }));
}
