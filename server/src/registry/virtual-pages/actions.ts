import { type Block, type DeclaredFunction, type Expression, isCall, type Statement, textOf, walk } from '../../php';
import type { RequestTest } from '../../routers/request-test';
import type { Template } from '../../routers/route';
import { ALWAYS, anyOf, both, type Condition, conditionOf, equality } from './conditions';
import { calledScope, functionCall, type Scope, scopeOf, valueOf } from './scope';
import { templatesIn, templatesNamedBy } from './templates';

/** The hooks on which a page is made by hand, in the order in which they run. */
export const PAGE_HOOKS: readonly string[] = [
  'parse_request',
  'the_posts',
  'wp',
  'template_redirect',
  'template_include',
];

export interface Hooked {
  readonly hook: string;
  readonly function: DeclaredFunction;
}

/** Something that a handler does only for requests that pass the tests. */
export interface Action {
  readonly hooked: Hooked;
  readonly tests: readonly RequestTest[];
  readonly templates: readonly Template[];
}

interface Context {
  readonly scope: Scope;
  /** Absent in code that runs ahead of the page hooks, where all that counts is adding one. */
  readonly hooked?: Hooked;
  /** Whether what the code returns becomes the template. */
  readonly choosesTemplate: boolean;
}

/** Walks handlers, keeping track of what the request must be like for each statement to run. */
export class ActionReader {
  readonly actions: Action[] = [];
  /** The callbacks that are hooked only for some requests. They are read where they are hooked. */
  readonly guarded = new Set<DeclaredFunction['node']>();

  read(scope: Scope, hooked?: Hooked): void {
    this.block(scope.body, ALWAYS, { scope, hooked, choosesTemplate: hooked?.hook === 'template_include' });
  }

  private block(body: Block, entered: Condition, context: Context): void {
    let condition = entered;
    for (const statement of body) {
      this.statement(statement, condition, context);
      if (statement.kind !== 'if' || leaves(statement.then) === leaves(statement.otherwise)) continue;
      condition = both(condition, conditionOf(statement.test, leaves(statement.otherwise), context.scope));
    }
  }

  private statement(statement: Statement, condition: Condition, context: Context): void {
    const { scope } = context;
    switch (statement.kind) {
      case 'if':
        this.expression(statement.test, condition, context, false);
        this.block(statement.then, both(condition, conditionOf(statement.test, true, scope)), context);
        if (statement.otherwise.length === 0) return;
        return this.block(statement.otherwise, both(condition, conditionOf(statement.test, false, scope)), context);
      case 'switch': {
        let labels: Condition[] = [];
        for (const { test, body } of statement.cases) {
          labels.push(test ? equality(statement.subject, test, scope) : ALWAYS);
          this.block(body, both(condition, anyOf(labels)), context);
          if (body.length > 0) labels = [];
        }
        return;
      }
      case 'foreach':
      case 'loop':
      case 'try':
      case 'block':
        return this.block(statement.body, condition, context);
      case 'expression':
        return this.expression(statement.expression, condition, context, true);
      case 'echo':
        return this.act(condition, context, () => []);
      case 'return':
        return statement.value && this.returned(statement.value, condition, context);
      default:
    }
  }

  private returned(value: Expression, condition: Condition, context: Context): void {
    const { scope, choosesTemplate } = context;
    if (value.kind === 'ternary' && value.then) {
      this.returned(value.then, both(condition, conditionOf(value.test, true, scope)), context);
      this.returned(value.otherwise, both(condition, conditionOf(value.test, false, scope)), context);
    } else if (value.kind === 'match') {
      for (const arm of value.arms) {
        const labels = arm.tests?.map((test) => equality(value.subject, test, scope)) ?? [];
        this.returned(arm.value, both(condition, anyOf(labels)), context);
      }
    } else if (!changesNothing(value, scope)) {
      this.expression(value, condition, context, true);
      if (choosesTemplate) this.act(condition, context, () => templatesIn(value, scope));
    }
  }

  /** `acts` is false for a test, which counts only for the templates that it loads. */
  private expression(expression: Expression, condition: Condition, context: Context, acts: boolean): void {
    const { scope, hooked, choosesTemplate } = context;
    if (acts) this.act(condition, context, () => []);
    walk(expression, (node) => {
      if (node.kind === 'assign' && choosesTemplate)
        this.act(condition, context, () => templatesIn(node.value, scope), false);
      if (node.kind === 'include' || node.kind === 'call')
        this.act(condition, context, () => templatesNamedBy(node, scope), false);
      if (node.kind === 'call') this.hooking(node, condition, context);
      return node.kind !== 'function';
    });
    const follows = acts && isCall(expression) && expression.kind !== 'new' && (hooked || isTelling(condition));
    const called = follows ? calledScope(expression, scope) : undefined;
    if (called) this.block(called.body, condition, { ...context, scope: called });
  }

  private hooking(call: Expression, condition: Condition, { scope, hooked }: Context): void {
    const { name = '', args: [hookName, callback] = [] } = functionCall(call) ?? {};
    if (!/^add_(?:action|filter)$/.test(name) || !hookName || !callback || !isTelling(condition)) return;
    const hook = textOf(valueOf(hookName, scope)) ?? '';
    const found = PAGE_HOOKS.includes(hook) && scope.code.resolveCallable(valueOf(callback, scope), scope.file.uri);
    if (!found || found.kind !== 'found' || found.function.node === scope.function?.node || scope.depth > 2) return;
    this.guarded.add(found.function.node);
    const context = {
      scope: scopeOf(scope.code, found.function, scope.depth + 1),
      hooked: hooked ?? { hook, function: found.function },
      choosesTemplate: hook === 'template_include',
    };
    this.act(condition, context, () => []);
    this.block(context.scope.body, condition, context);
  }

  private act(condition: Condition, { hooked }: Context, findTemplates: () => Template[], anyway = true): void {
    if (!hooked || !isTelling(condition)) return;
    const templates = findTemplates();
    if (!anyway && templates.length === 0) return;
    for (const tests of condition) if (tests.length > 0) this.actions.push({ hooked, tests, templates });
  }
}

/** `return $template;` and `return false;` are how a handler stands aside. */
function changesNothing(returned: Expression, scope: Scope): boolean {
  if (returned.kind === 'constant') return true;
  return (
    returned.kind === 'variable' && (scope.function?.node.parameters.some(({ name }) => name === returned.name) ?? true)
  );
}

function isTelling(condition: Condition): boolean {
  return condition.some((tests) => tests.length > 0);
}

function leaves(body: Block): boolean {
  const last = body.at(-1);
  return last?.kind === 'return' || (last?.kind === 'expression' && last.expression.kind === 'exit');
}
