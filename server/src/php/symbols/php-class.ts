import type { Location } from '../../text/location';
import type { ClassNode, Field, FieldRole, FunctionNode } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';

export class DeclaredFunction {
  constructor(
    readonly node: FunctionNode,
    readonly file: PhpFile,
    /** The class that `self` means in it. For a trait's method, that is the class that uses the trait. */
    readonly owner?: PhpClass,
  ) {}

  /** `my_function`, `Acme\Shop::render`, `{closure}` */
  get label(): string {
    return this.owner && this.node.form === 'method' ? `${this.owner.name}::${this.node.name}` : this.node.name;
  }

  /** Of its name, or of a closure's keyword. */
  get location(): Location {
    return this.file.locationOf(this.node.nameSpan);
  }
}

function isHook({ name }: FunctionNode): boolean {
  return name.startsWith('$');
}

export interface DeclaredField {
  readonly node: Field;
  readonly file: PhpFile;
  readonly owner: PhpClass;
}

/** A class, interface, trait or enum, linked to what it extends, implements and uses. */
export class PhpClass {
  readonly name: string;
  readonly parent: PhpClass | undefined;
  /** The names of its parent, its parent's parent and so on. The last may be outside the workspace. */
  readonly ancestors: readonly string[];
  /** False when an ancestor or a trait is outside the workspace, so that it may have more members. */
  readonly complete: boolean;
  /** Its own and its traits'. */
  readonly fields: readonly DeclaredField[];
  /** Whether any of its properties has a `get` or `set` hook. */
  readonly hasHooks: boolean;
  private readonly traits: readonly PhpClass[];
  /** By the name as it was asked for, with null for none. */
  private readonly found = new Map<string, DeclaredFunction | null>();
  private ownMethods: Map<string, DeclaredFunction> | undefined;
  private allInterfaces: string[] | undefined;
  private kinds: Set<string> | undefined;

  constructor(
    readonly node: ClassNode,
    readonly file: PhpFile,
    private readonly find: (name: string) => PhpClass | undefined,
  ) {
    this.name = node.name;
    this.parent = node.parent && find(node.parent.resolved);
    this.ancestors = node.parent ? [this.parent?.name ?? node.parent.resolved, ...(this.parent?.ancestors ?? [])] : [];
    const traits = (this.traits = node.traits.flatMap(({ resolved }) => find(resolved) ?? []));
    this.complete =
      (!node.parent || this.parent?.complete === true) &&
      traits.filter(({ complete }) => complete).length === node.traits.length;
    this.hasHooks = node.methods.some(isHook) || [this.parent, ...traits].some((other) => other?.hasHooks);
    this.fields = [
      ...traits.flatMap((trait) => trait.fields.map(({ node, file }) => ({ node, file, owner: this }))),
      ...node.fields.map((field) => ({ node: field, file, owner: this })),
    ];
  }

  private get methods(): Map<string, DeclaredFunction> {
    if (this.ownMethods) return this.ownMethods;
    const methods = (this.ownMethods = new Map<string, DeclaredFunction>());
    for (const trait of this.traits) this.useMethodsOf(trait);
    for (const node of this.node.methods)
      methods.set(node.name.toLowerCase(), new DeclaredFunction(node, this.file, this));
    return methods;
  }

  get instantiable(): boolean {
    return this.node.form === 'class' && !this.node.modifiers.includes('abstract');
  }

  /** The names of the interfaces that it and its ancestors implement. */
  get interfaces(): string[] {
    return (this.allInterfaces ??= this.collectInterfaces());
  }

  /** Whether it is, extends or implements the class of that name. */
  isA(name: string): boolean {
    this.kinds ??= new Set([this.name, ...this.ancestors, ...this.interfaces].map((each) => each.toLowerCase()));
    return this.kinds.has((name.startsWith('\\') ? name.slice(1) : name).toLowerCase());
  }

  findMethod(name: string): DeclaredFunction | undefined {
    let method = this.found.get(name);
    if (method === undefined)
      this.found.set(name, (method = this.methods.get(name.toLowerCase()) ?? this.parent?.findMethod(name) ?? null));
    return method ?? undefined;
  }

  methodNames(): string[] {
    const own = [...this.methods.values()].flatMap(({ node }) => (isHook(node) ? [] : node.name));
    return [...new Set([...own, ...(this.parent?.methodNames() ?? [])])];
  }

  findField(name: string, ...roles: FieldRole[]): DeclaredField | undefined {
    const own = this.fields.findLast(({ node }) => node.name === name && roles.includes(node.role));
    return own ?? this.parent?.findField(name, ...roles);
  }

  findConstant(name: string): DeclaredField | undefined {
    let field = this.findField(name, 'constant', 'case');
    for (const other of field ? [] : this.interfaces) field ??= this.find(other)?.findField(name, 'constant');
    return field;
  }

  private collectInterfaces(): string[] {
    // Stands while the list is made, so that interfaces that extend each other come to an end.
    this.allInterfaces = [];
    const own = this.node.interfaces.flatMap(({ resolved }) => [resolved, ...(this.find(resolved)?.interfaces ?? [])]);
    return [...new Set([...own, ...(this.parent?.interfaces ?? [])])];
  }

  private useMethodsOf(trait: PhpClass): void {
    for (const [key, { node, file }] of trait.methods) {
      const method = new DeclaredFunction(node, file, this);
      const rules = this.node.traitRules.filter((rule) => rule.method.toLowerCase() === key);
      if (node.bodySpan && !rules.some(({ excluded }) => excluded.includes(trait.name))) this.methods.set(key, method);
      for (const { alias, trait: from = trait.name } of rules) {
        if (alias && from === trait.name) this.methods.set(alias.toLowerCase(), method);
      }
    }
  }
}
