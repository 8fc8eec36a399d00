// Runs a callback with its inputs marked, and notes what becomes of them.
import {
  alternativesOf,
  type Block,
  Call,
  either,
  type Expression,
  includeFile,
  NULL,
  type Observer,
  pathOfUri,
  type PhpFile,
  Scope,
  str,
  textOf,
  toArray,
  unknown,
  type Value,
} from '../../../php';
import { Buffers } from './buffers';
import { CONTENT, hasText, type Input, type Inputs } from './inputs';

/** An expression that is joined to other text, printed or returned, while it holds inputs and no markup. */
export interface Insertion {
  readonly node: Expression;
  readonly file: PhpFile;
  readonly inputs: readonly Input[];
}

/** The URI of a theme's file, by its path in the theme. */
export type ThemeFiles = (path: string) => string | undefined;

const anyOf = (names: string) => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

const KEEPS = anyOf(`[lr]?trim (?:mb_)?strto(?:lower|upper) ucfirst ucwords stripslashes wp_unslash strval nl2br wpautop
  html_entity_decode htmlspecialchars_decode (?:raw)?urldecode shortcode_unautop`);
const EXPANDS = anyOf('do_shortcode apply_shortcodes');
const STRIPS = anyOf('sanitize_text(?:area)?_field strip_tags wp_strip_all_tags wp_kses_post');
const ESCAPES = anyOf('esc_(?:html|attr|textarea) htmlspecialchars htmlentities');
/** They say nothing of whether a value is one of those allowed. */
const TESTS_NOTHING = anyOf(`esc_\\w+ sanitize_\\w+ wp_kses\\w* absint intval floatval v?s?printf implode join explode
  strlen is_(?:string|array|null) str_replace (?:raw)?urlencode (?:wp_)?json_encode call_user_func compact`);
const ARRANGES = anyOf('shortcode_atts wp_parse_args extract array_merge array_change_key_case is_array count');
const COMPARISON = /^(?:[=!]==?|<>|[<>]=?)$/;
const MAY_CHANGE_INPUTS = /sanit|valid|escap|clean|pars|prepar|normal|filter|check|att[rs]|default/i;
const MARKUP = /[<>"']/;
const DEEPEST_ASIDE = 3;
const MOST_ASIDES = 20;

export class Tracer implements Observer {
  readonly followsIncludes = true;
  readonly buffers = new Buffers();
  readonly insertions = new Map<Expression, Insertion>();
  /** The inputs that are compared, looked up, or given to code that is not followed. Any of that may validate them. */
  readonly tested = new Set<string>();
  /** Whether shortcodes are run on anything. */
  expands = false;
  /** Whether the content is changed on its way, as by code that takes stray paragraph tags out. */
  tidiesContent = false;
  /** Whether inputs may have been changed where they stand, unseen. */
  isBlind = false;
  private readonly values = new Map<Expression, Value>();
  private readonly roles = new Map<Expression, 'printed' | 'returned' | 'switched'>();
  private readonly assigned = new Map<string, Value>();
  private asides = 0;

  constructor(
    private readonly inputs: Inputs,
    private readonly themeFiles: ThemeFiles,
  ) {}

  statement: Observer['statement'] = (node, file) => {
    if (node.kind === 'echo') for (const value of node.values) this.roles.set(value, 'printed');
    else if (node.kind === 'return' && node.value) this.roles.set(node.value, 'returned');
    else if (node.kind === 'switch') this.roles.set(node.subject, 'switched');
    else if (node.kind === 'foreach') this.doubtReplaced(node.body, file);
  };

  index(_base: Value, key: Value): void {
    this.test(key);
  }

  value(node: Expression, value: Value, file: PhpFile): void {
    this.values.set(node, value);
    const role = this.roles.get(node);
    if (role === 'switched') this.test(value);
    else if (role) this.insert([node], file);
    if (role === 'printed') this.buffers.print(value);

    if (node.kind === 'assign') this.assigned.set(file.textOf(node.target), value);
    if (node.kind === 'template') this.insert(node.parts, file);
    else if (node.kind === 'assign' && node.operator === '.=') this.insert([node.value], file);
    else if (node.kind === 'match') this.test(this.values.get(node.subject));
    else if (node.kind === 'binary' && node.operator === '.') this.insert([node.left, node.right], file);
    else if (node.kind === 'binary' && COMPARISON.test(node.operator)) {
      const sides = [this.values.get(node.left), this.values.get(node.right)];
      const isBlank = (side?: Value) => side?.kind === 'null' || side?.kind === 'bool' || textOf(side) === '';
      if (!sides.some(isBlank)) for (const side of sides) this.test(side);
    }
  }

  call(call: Call): Value | undefined {
    const { args, target, machine } = call;
    if (!target) return this.builtIn(call, call.name.toLowerCase());
    const matters =
      args.some((arg) => arg.kind === 'object' || this.inputs.anywhereIn(arg).length > 0) ||
      MAY_CHANGE_INPUTS.test(target.node.name) ||
      /\bob_/.test(target.file.textOf(target.node));
    const isFollowed = matters || (machine.stack.length <= DEEPEST_ASIDE && ++this.asides <= MOST_ASIDES);
    return isFollowed ? undefined : unknown(`${call.name}()`);
  }

  private builtIn(call: Call, name: string): Value | undefined {
    const { args } = call;
    const [first = NULL, second = NULL] = args;
    const holdsInput = this.inputs.within(first).length > 0;
    if (name.startsWith('ob_')) return this.buffers.call(name);
    if (/^(?:locate|load)_template$|^get_template_part$/.test(name)) return this.template(call, name);
    if (EXPANDS.test(name)) {
      this.expands = true;
      // An input inside another shortcode is that one's to escape.
      return hasText(first, /\[/) ? unknown(`${name}()`) : first;
    }
    if (name === 'apply_filters') {
      this.expands ||= /content|text|excerpt/.test(textOf(first) ?? 'content');
      for (const arg of args) this.handOver(arg);
      if (this.inputs.anywhereIn(second).length === 0) return undefined;
      // A listener may be what escapes a single value. None is expected to do that for finished HTML.
      return hasText(second, /</) ? second : unknown('a filter');
    }
    if (holdsInput && KEEPS.test(name)) {
      this.tidiesContent ||= /autop/.test(name);
      return first;
    }
    if (holdsInput && (STRIPS.test(name) || ESCAPES.test(name)))
      return alternativesOf(first)
        .map((option) => this.treated(option, name))
        .reduce(either);

    if (/^s?printf$/.test(name) && call.direct) return this.formatted(call, name === 'printf');
    this.isBlind ||= name.startsWith('array_walk') && this.inputs.anywhereIn(first).length > 0;
    if (ARRANGES.test(name)) return undefined;
    for (const arg of args) {
      if (!TESTS_NOTHING.test(name)) this.test(arg);
      this.handOver(arg);
    }
    return undefined;
  }

  /** Each argument's inputs are marked anew, so that a place in the format leads back to its own argument. */
  private formatted({ resolved, given, node, frame, file, machine }: Call, prints: boolean): Value {
    const renewed = (value: Value) => {
      const input = this.inputs.at(value);
      return input ? this.inputs.valueFor({ ...input }) : value;
    };
    const values = given.values.map((value) => alternativesOf(value).map(renewed).reduce(either));
    for (const [at, { value }] of node.args.entries()) this.insertValue(value, values[at], file);
    const text =
      machine.library.functions.get('sprintf')!(new Call(resolved, { ...given, values }, node, frame, true)) ?? NULL;
    if (prints) this.buffers.print(text);
    return prints ? unknown('printf()') : text;
  }

  private treated(value: Value, by: string): Value {
    const input = this.inputs.at(value);
    if (!input) return value.kind === 'unknown' ? unknown(`${by}()`) : value;
    if (input.treatment === 'escaped') return value;
    return this.inputs.valueFor({ name: input.name, treatment: ESCAPES.test(by) ? 'escaped' : 'stripped', by });
  }

  private template({ args, machine }: Call, name: string): Value | undefined {
    const [first = NULL, second = NULL, third = NULL] = args;
    const named = toArray(first).values().map(textOf);
    const [slug] = named;
    const paths = name === 'get_template_part' ? [`${slug}-${textOf(second)}.php`, `${slug}.php`] : named;
    const uri =
      name === 'load_template'
        ? machine.symbols.uriAt(slug ?? '')
        : paths.map((path) => path && this.themeFiles(path)).find(Boolean);
    if (!uri) return undefined;
    if (name === 'locate_template') return str(pathOfUri(uri));
    const scope = new Scope(machine.store.now, true);
    scope.define('args', third);
    includeFile(uri, machine, scope);
    return NULL;
  }

  private insert(nodes: readonly Expression[], file: PhpFile): void {
    for (const node of nodes) this.insertValue(node, this.values.get(node), file);
  }

  private insertValue(node: Expression, value: Value | undefined, file: PhpFile): void {
    const held = this.inputs.within(value);
    if (held.length === 0 || hasText(value!, MARKUP)) return;
    this.insertions.set(node, { node, file, inputs: [...(this.insertions.get(node)?.inputs ?? []), ...held] });
  }

  private test(value: Value | undefined): void {
    if (value && !hasText(value, /</)) for (const { name } of this.inputs.within(value)) this.tested.add(name);
  }

  /** Evaluation allows for a loop that never runs, which the code may have ruled out. */
  private doubtReplaced(body: Block, file: PhpFile): void {
    for (const statement of body) {
      const made = statement.kind === 'expression' ? statement.expression : undefined;
      if (made?.kind === 'assign' && made.operator === '=') this.test(this.assigned.get(file.textOf(made.target)));
    }
  }

  private handOver(value: Value): void {
    if (this.inputs.anywhereIn(value).some(({ name }) => name === CONTENT)) this.tested.add(CONTENT);
  }
}
