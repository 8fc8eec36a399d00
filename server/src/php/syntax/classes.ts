import type { ArgumentNode, ClassNode, Field, FieldRole, FunctionNode, Name, Span, TraitRule, TypeNode } from './ast';
import { expression } from './expressions';
import { modifierList, namedFunction, propertyHooks, typeNode } from './functions';
import { argumentList } from './operands';
import type { Parser } from './parser';

interface Members {
  readonly traits: Name[];
  readonly traitRules: TraitRule[];
  readonly fields: Field[];
  readonly methods: FunctionNode[];
}

const FORMS = new Set(['class', 'interface', 'trait', 'enum']);
const CLASS_MODIFIERS = new Set(['abstract', 'final', 'readonly']);

export function startsClass(p: Parser): boolean {
  return (FORMS.has(p.word) || CLASS_MODIFIERS.has(p.word)) && p.peek().has('name');
}

export function classDeclaration(p: Parser): ClassNode | undefined {
  const { start } = p;
  const modifiers = modifierList(p);
  if (!FORMS.has(p.word)) return undefined;
  const form = p.word as ClassNode['form'];
  p.next();
  const nameSpan = { start: p.start, end: p.end };
  const name = p.names.qualify(p.identifier());
  if (p.take(':')) typeNode(p);
  return classRest(p, start, { form, name, nameSpan, modifiers });
}

export function anonymousClass(p: Parser): { class: ClassNode; args: ArgumentNode[]; reference: boolean } {
  const nameSpan: Span = { start: p.start, end: p.end };
  p.next();
  const call = argumentList(p);
  return {
    ...call,
    class: classRest(p, nameSpan.start, { form: 'class', name: 'class@anonymous', nameSpan, modifiers: [] }),
  };
}

function classRest(
  p: Parser,
  start: number,
  { form, name, nameSpan, modifiers }: Pick<ClassNode, 'form' | 'name' | 'nameSpan' | 'modifiers'>,
): ClassNode {
  const extended = p.take('extends') ? classNames(p) : [];
  const implemented = p.take('implements') ? classNames(p) : [];
  const isInterface = form === 'interface';
  const members: Members = { traits: [], traitRules: [], fields: [], methods: [] };
  if (p.take('{')) {
    while (!p.is('}') && !p.has('end') && !(p.is('class') && startsClass(p))) {
      const before = p.start;
      member(p, members);
      if (p.start === before && !p.take(';')) p.skipStray();
    }
    p.context.unbalanced ||= !p.is('}');
    p.expect('}');
  } else p.recover();
  return {
    kind: 'class',
    start,
    end: p.previousEnd,
    form,
    name,
    nameSpan,
    modifiers,
    namespace: p.names.namespace,
    parent: isInterface ? undefined : extended[0],
    interfaces: isInterface ? extended : implemented,
    traits: members.traits,
    traitRules: members.traitRules,
    fields: members.fields,
    methods: members.methods,
  };
}

function classNames(p: Parser): Name[] {
  return p.list(() => p.name('class'));
}

function member(p: Parser, members: Members): void {
  p.skipAttributes();
  const { start } = p;
  const modifiers = modifierList(p);
  if (p.is('function'))
    members.methods.push(namedFunction(p, start, 'method', modifiers), ...p.promotedHooks.splice(0));
  else if (p.take('use')) traitUse(p, members);
  else if (p.take('case')) members.fields.push(field(p, 'case', undefined));
  else if (p.take('const')) {
    const type = p.peek().is('=') ? undefined : typeNode(p);
    members.fields.push(...p.list(() => field(p, 'constant', type)));
  } else if (modifiers.length > 0) {
    const type = typeNode(p);
    if (!p.has('variable')) return p.recover();
    members.fields.push(...p.list(() => field(p, modifiers.includes('static') ? 'static' : 'property', type)));
    members.methods.push(...propertyHooks(p, members.fields.at(-1)!.name));
  }
}

function field(p: Parser, role: FieldRole, type: TypeNode | undefined): Field {
  const { start } = p;
  const name = p.variableName() || p.identifier();
  const value = p.take('=') ? expression(p) : undefined;
  return { kind: 'field', start, end: p.previousEnd, name, role, type, value };
}

function traitUse(p: Parser, members: Members): void {
  members.traits.push(...classNames(p));
  if (!p.take('{')) return;
  while (p.has('name')) {
    const trait = p.peek().is('::') ? p.name('class').resolved : undefined;
    p.take('::');
    const method = p.identifier();
    const excluded = p.take('insteadof') ? classNames(p).map(({ resolved }) => resolved) : [];
    if (p.take('as')) modifierList(p);
    members.traitRules.push({ trait, method, excluded, alias: p.identifier() || undefined });
    p.take(';');
  }
  p.take('}');
}
