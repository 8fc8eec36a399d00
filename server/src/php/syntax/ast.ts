/** Offsets into the file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Of<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** `resolved` is fully qualified, with no leading backslash. An unqualified function or constant may be `fallback`. */
export type Name = Of<'name', { resolved: string; fallback: string | undefined }>;

/** A string with no variables, one literal stretch of a template, or inline HTML. `content` is inside the quotes. */
export type StringNode = Of<'string', { value: string; form: StringForm; content: Span; indent: number }>;
export type StringForm = 'single' | 'double' | 'heredoc' | 'nowdoc' | 'html';

export type Variable = Of<'variable', { name: string | Expression }>;
export type ArrayItem = Of<'item', { key?: Expression; value: Expression; byReference: boolean; spread: boolean }>;
export type ArrayNode = Of<'array', { items: readonly ArrayItem[] }>;
export type ArgumentNode = Of<'argument', { name?: string; value: Expression; spread: boolean }>;
export type Index = Of<'index', { base: Expression; index?: Expression }>;
export type Property = Of<'property', { object: Expression; name: string | Expression }>;
export type StaticProperty = Of<'staticProperty', { class: Name | Expression; name: string | Expression }>;
export type Assignment = Of<'assign', { target: Expression; operator: string; value: Expression }>;
/** The operator is empty for syntax that is not known here. */
export type Binary = Of<'binary', { left: Expression; operator: string; right: Expression }>;
export type MatchArm = Of<'arm', { tests?: readonly Expression[]; value: Expression }>;

/** `reference` is the first-class callable syntax, `f(...)`. */
interface Arguments {
  args: readonly ArgumentNode[];
  reference: boolean;
}

export type CallNode =
  | Of<'call', { callee: Name | Expression } & Arguments>
  | Of<'methodCall', { object: Expression; name: string | Expression } & Arguments>
  | Of<'staticCall', { class: Name | Expression; name: string | Expression } & Arguments>
  | Of<'new', { class: Name | Expression | ClassNode } & Arguments>;

export type Expression =
  | StringNode
  | Variable
  | ArrayNode
  | Index
  | Property
  | StaticProperty
  | Assignment
  | Binary
  | CallNode
  | Of<'template', { parts: readonly Expression[] }>
  | Of<'number', { value: number; float: boolean }>
  /** Also `true`, `false`, `null` and the magic constants. */
  | Of<'constant', { name: Name }>
  | Of<'classConstant', { class: Name | Expression; name: string | Expression }>
  | Of<'closure', { function: FunctionNode }>
  /** `!`, `-`, `+`, `~`, `@`, `clone`, `print`, `empty`, `throw`, and casts such as `(int)`. */
  | Of<'unary', { operator: string; operand: Expression }>
  | Of<'update', { operator: string; prefix: boolean; target: Expression }>
  | Of<'ternary', { test: Expression; then?: Expression; otherwise: Expression }>
  | Of<'instanceof', { value: Expression; class: Name | Expression }>
  | Of<'isset', { values: readonly Expression[] }>
  | Of<'include', { once: boolean; path: Expression }>
  | Of<'exit', { value?: Expression }>
  | Of<'yield', { key?: Expression; value?: Expression; from: boolean }>
  | Of<'match', { subject: Expression; arms: readonly MatchArm[] }>
  /** A hole in `list()`, a shell command, or what is not typed yet. */
  | Of<'missing'>;

export type Block = readonly Statement[];
export type Case = Of<'case', { test?: Expression; body: Block }>;
export type Catch = Of<'catch', { types: readonly Name[]; variable?: string; body: Block }>;
export type Binding = Of<'binding', { name: string; value?: Expression }>;
export type Foreach = Of<
  'foreach',
  { subject: Expression; key?: Expression; value: Expression; byReference: boolean; body: Block }
>;
/** `for`, `while` and `do`. */
export type Loop = Of<
  'loop',
  { init: readonly Expression[]; test?: Expression; step: readonly Expression[]; body: Block; bodyFirst: boolean }
>;

export type Statement =
  | Foreach
  | Loop
  | FunctionNode
  | ClassNode
  | Of<'expression', { expression: Expression }>
  /** Also `<?=` and inline HTML. */
  | Of<'echo', { values: readonly Expression[] }>
  | Of<'return', { value?: Expression }>
  /** An `elseif` is an `if` that stands alone in `otherwise`. */
  | Of<'if', { test: Expression; then: Block; otherwise: Block }>
  | Of<'switch', { subject: Expression; cases: readonly Case[] }>
  | Of<'try', { body: Block; catches: readonly Catch[]; finally: Block }>
  | Of<'break' | 'continue', { levels: number }>
  | Of<'global' | 'static' | 'const', { bindings: readonly Binding[] }>
  | Of<'unset', { targets: readonly Expression[] }>
  | Of<'block', { body: Block }>
  | Of<'goto'>;

/** `names` are its members, resolved, with built-in types in lower case; `?T` has `null` among them. */
export type TypeNode = Of<'type', { names: readonly string[] }>;

export type Parameter = Of<
  'parameter',
  { name: string; type?: TypeNode; default?: Expression; byReference: boolean; variadic: boolean; promoted: boolean }
>;

export interface FunctionNode extends Span {
  readonly kind: 'function';
  readonly form: 'function' | 'method' | 'closure' | 'arrow';
  /** Fully qualified for a function, bare for a method, `$name::get` for a property's hook, `{closure}` otherwise. */
  readonly name: string;
  readonly nameSpan: Span;
  readonly namespace: string;
  /** In lower case: `static`, `abstract`, `private`. */
  readonly modifiers: readonly string[];
  readonly parameters: readonly Parameter[];
  /** With its parentheses. */
  readonly parametersSpan: Span;
  readonly uses: readonly { readonly name: string; readonly byReference: boolean }[];
  readonly returnType: TypeNode | undefined;
  /** With its braces. An abstract method has none. */
  readonly bodySpan: Span | undefined;
  /** Parsed when first read. An arrow function's is one `return`. */
  readonly body: Block;
}

/** A property, a class constant or an enum case. */
export type Field = Of<'field', { name: string; role: FieldRole; type?: TypeNode; value?: Expression }>;
export type FieldRole = 'property' | 'static' | 'constant' | 'case';

/** `use T { T::method as alias; }`, or with `excluded`, `T::method insteadof U`. */
export interface TraitRule {
  readonly trait: string | undefined;
  readonly method: string;
  readonly alias: string | undefined;
  readonly excluded: readonly string[];
}

export interface ClassNode extends Span {
  readonly kind: 'class';
  readonly form: 'class' | 'interface' | 'trait' | 'enum';
  /** Fully qualified, or `class@anonymous`. */
  readonly name: string;
  readonly nameSpan: Span;
  readonly namespace: string;
  readonly modifiers: readonly string[];
  readonly parent: Name | undefined;
  readonly interfaces: readonly Name[];
  readonly traits: readonly Name[];
  readonly traitRules: readonly TraitRule[];
  readonly fields: readonly Field[];
  /** With the hooks of its properties. */
  readonly methods: readonly FunctionNode[];
}

export type Node =
  | Expression
  | Statement
  | Name
  | ArrayItem
  | ArgumentNode
  | MatchArm
  | Case
  | Catch
  | Binding
  | TypeNode
  | Parameter
  | Field;

export function isCall(node: Node): node is CallNode {
  return node.kind === 'call' || node.kind === 'methodCall' || node.kind === 'staticCall' || node.kind === 'new';
}
