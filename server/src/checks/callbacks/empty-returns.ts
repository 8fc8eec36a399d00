import {
  type Block,
  type Codebase,
  type DeclaredFunction,
  type Expression,
  isCall,
  type Statement,
  walk,
} from '../../php';
import { calleeOf } from '../../registry/callee';
import { isKnown } from '../../registry/known-names';

const EXITS = /^(?:wp_die|wp_send_json(?:_success|_error)?|wp_nonce_ays)$/i;
const RUNS_OTHER_CODE = /^(?:call_user_func(?:_array)?|do_action|load_template|trigger_error)$/i;
const MAX_DEPTH = 2;

export interface EmptyReturns {
  /** Each `return;` that can be reached. */
  readonly statements: readonly Statement[];
  /** Whether its closing brace can be reached. */
  readonly fallsOffEnd: boolean;
}

/** The ways in which a function surely can give back nothing. A path that ends in code that may exit is not one. */
export function emptyReturnsOf(code: Codebase, declared: DeclaredFunction): EmptyReturns {
  const flow = new Flow(code, declared, 0);
  const fallsOffEnd = flow.passes(declared.node.body, true);
  return isOpaque(declared) ? { statements: [], fallsOffEnd: false } : { statements: flow.bare, fallsOffEnd };
}

function isOpaque({ node }: DeclaredFunction): boolean {
  let opaque = node.bodySpan === undefined;
  walk(node.body, ({ kind }) => {
    opaque ||= kind === 'goto' || kind === 'yield' || kind === 'missing';
    return kind !== 'function';
  });
  return opaque;
}

class Flow {
  readonly bare: Statement[] = [];
  returns = false;
  /** For each loop or switch that is being read, whether a `break` leaves it. */
  private readonly broken: boolean[] = [];

  constructor(
    private readonly code: Codebase,
    private readonly declared: DeclaredFunction,
    private readonly depth: number,
  ) {}

  /** Whether control can run off the end. `last` says that nothing more would be done after it. */
  passes(body: Block, last: boolean): boolean {
    return body.every((statement, at) => {
      const next = body[at + 1];
      return this.passesStatement(statement, next ? next.kind === 'return' && !next.value : last);
    });
  }

  private passesStatement(statement: Statement, last: boolean): boolean {
    switch (statement.kind) {
      case 'return':
        this.returns = true;
        if (!statement.value) this.bare.push(statement);
        return false;
      case 'expression':
        return !this.mayExit(statement.expression, last);
      case 'if':
        if (isTrue(statement.test)) return this.passes(statement.then, last);
        return [this.passes(statement.then, last), this.passes(statement.otherwise, last)].includes(true);
      case 'block':
        return this.passes(statement.body, last);
      case 'try': {
        const arms = [statement.body, ...statement.catches.map(({ body }) => body)];
        return arms.map((body) => this.passes(body, last)).includes(true) && this.passes(statement.finally, false);
      }
      case 'switch':
        return this.breakable(() => {
          const ends = statement.cases.map(({ body }) => this.passes(body, false));
          return ends.at(-1) !== false || statement.cases.every(({ test }) => test);
        });
      case 'foreach':
      case 'loop':
        return this.breakable(() => {
          const repeats = this.passes(statement.body, false);
          if (statement.kind === 'foreach') return true;
          return statement.test !== undefined && !isTrue(statement.test) && (repeats || !statement.bodyFirst);
        });
      case 'break':
        if (statement.levels <= this.broken.length) this.broken[this.broken.length - statement.levels] = true;
        return false;
      default:
        return statement.kind !== 'continue';
    }
  }

  private breakable(passes: () => boolean): boolean {
    this.broken.push(false);
    const passed = passes();
    return this.broken.pop()! || passed;
  }

  /** Code that cannot be seen is given the benefit of the doubt only where it is the last thing done. */
  private mayExit(expression: Expression, last: boolean): boolean {
    if (expression.kind === 'exit' || (expression.kind === 'unary' && expression.operator === 'throw')) return true;
    if (expression.kind === 'include' || expression.kind === 'match') return last;
    if (!isCall(expression) || expression.kind === 'new') return false;
    const callee = calleeOf(this.code, expression, this.declared.file, this.declared.owner);
    if (callee && this.depth < MAX_DEPTH) {
      const inner = new Flow(this.code, callee, this.depth + 1);
      return callee.node.bodySpan ? !inner.passes(callee.node.body, last) && !inner.returns : last;
    }
    if (expression.kind !== 'call' || expression.callee.kind !== 'name') return last;
    const name = expression.callee.fallback ?? expression.callee.resolved;
    return EXITS.test(name) || (last && (RUNS_OTHER_CODE.test(name) || !isKnown('function', name)));
  }
}

function isTrue(test: Expression): boolean {
  return test.kind === 'number'
    ? test.value !== 0
    : test.kind === 'constant' && /(?:^|\\)true$/i.test(test.name.resolved);
}
