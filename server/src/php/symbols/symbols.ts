import type { ClassNode, FunctionNode, Node } from '../syntax/ast';
import type { PhpFile } from '../syntax/file';
import { shortName } from '../syntax/names';
import type { SymbolIndex } from './file-index';
import { normalisePath } from './paths';
import { DeclaredFunction, PhpClass } from './php-class';
import { symbolKey, type SymbolKind } from './summary';

interface Visibility {
  /** Whether declarations in a file count. */
  sees(uri: string): boolean;
  /** Whether a class has a model that stands in for any copy of it in the workspace. */
  isModelled(className: string): boolean;
}

/** Finds declarations for one evaluation. A name keeps the meaning that it first had, as in a PHP request. */
export class Symbols {
  readonly files = new Map<string, PhpFile | undefined>();
  private readonly functions = new Map<string, DeclaredFunction | undefined>();
  private readonly classNodes = new Map<string, { node: ClassNode; file: PhpFile } | undefined>();
  private readonly classesByName = new Map<string, PhpClass>();
  private readonly classes = new Map<ClassNode, PhpClass | undefined>();

  constructor(
    private readonly index: SymbolIndex,
    private readonly visibility: Visibility,
    /** Each key that was looked up in the index, with the answer. */
    readonly dependencies = new Map<string, string>(),
  ) {}

  lookUp(key: string): readonly string[] {
    const answer = this.index.lookUp(key);
    this.dependencies.set(key, answer.join('\n'));
    return answer;
  }

  file(uri: string): PhpFile | undefined {
    if (!this.files.has(uri)) {
      this.lookUp(`text ${uri}`);
      this.files.set(uri, this.index.file(uri));
    }
    return this.files.get(uri);
  }

  /** For a search through files that are not run. */
  textOf(uri: string): string {
    this.lookUp(`text ${uri}`);
    return (this.files.get(uri) ?? this.index.file(uri))?.text ?? '';
  }

  /** The files under a folder, or the one file, in which a watched name occurs. */
  mentioning(name: string, root: string): readonly string[] {
    return this.lookUp(`mention ${name.toLowerCase()}\n${root}`);
  }

  uriAt(path: string): string | undefined {
    return this.lookUp(`path ${normalisePath(path)}`)[0];
  }

  /** The PHP files in a folder, and the folders that hold any. */
  namesIn(folder: string): readonly string[] {
    return this.lookUp(`folder ${normalisePath(folder)}`);
  }

  /** The files that may declare a name, nearest to `from` first. */
  candidates(kind: SymbolKind, name: string, from = ''): string[] {
    const uris = this.lookUp(symbolKey(kind, name)).filter((uri) => this.visibility.sees(uri));
    return uris.sort((a, b) => Number(isTestCode(a)) - Number(isTestCode(b)) || shared(b, from) - shared(a, from));
  }

  /** Makes a declaration the meaning of its name, unless the name has one. */
  declare(node: FunctionNode | ClassNode, file: PhpFile): void {
    const key = node.name.toLowerCase();
    if (node.kind === 'class') this.classNodes.set(key, this.classNodes.get(key) ?? { node, file });
    else this.functions.set(key, this.functions.get(key) ?? new DeclaredFunction(node, file));
  }

  findFunction(name: string, from?: string): DeclaredFunction | undefined {
    const key = name.toLowerCase();
    if (!this.functions.has(key)) {
      const found = this.search('function', key, from, (file) => file.functions);
      this.functions.set(key, found && new DeclaredFunction(found.node, found.file));
    }
    return this.functions.get(key);
  }

  findClass(name: string, from?: string): PhpClass | undefined {
    const known = this.classesByName.get(name);
    if (known) return known;
    const key = name.replace(/^\\/, '').toLowerCase();
    if (this.visibility.isModelled(key)) return undefined;
    if (!this.classNodes.has(key))
      this.classNodes.set(
        key,
        this.search('class', key, from, (file) => file.classes),
      );
    const found = this.classNodes.get(key);
    const type = found && this.classOf(found.node, found.file);
    if (type) this.classesByName.set(name, type);
    return type;
  }

  alias(name: string, { node, file }: PhpClass): void {
    this.classNodes.set(name.toLowerCase(), { node, file });
  }

  /** Undefined only for a class that is met again while it is being linked: one that extends itself. */
  classOf(node: ClassNode, file: PhpFile): PhpClass | undefined {
    if (!this.classes.has(node)) {
      this.classes.set(node, undefined);
      this.classes.set(node, new PhpClass(node, file, (name) => this.findClass(name, file.uri)));
    }
    return this.classes.get(node);
  }

  /** The classes that extend one, directly or not. */
  subclassesOf(base: PhpClass): PhpClass[] {
    const direct = this.candidates('subclass', shortName(base.name)).flatMap((uri) => {
      const file = this.file(uri);
      const nodes = file?.classes.filter(({ parent }) => parent?.resolved.toLowerCase() === base.name.toLowerCase());
      return nodes?.flatMap((node) => this.classOf(node, file!) ?? []) ?? [];
    });
    return direct.filter(({ parent }) => parent === base).flatMap((child) => [child, ...this.subclassesOf(child)]);
  }

  /** The innermost function on a path from `PhpFile.pathAt`. */
  functionOn(path: readonly Node[], file: PhpFile): DeclaredFunction | undefined {
    const node = path.findLast((each) => each.kind === 'function');
    const owner = node && path.slice(0, path.indexOf(node)).findLast((each) => each.kind === 'class');
    return node && new DeclaredFunction(node, file, owner && this.classOf(owner, file));
  }

  private search<Declaration extends FunctionNode | ClassNode>(
    kind: Declaration['kind'],
    key: string,
    from: string | undefined,
    listed: (file: PhpFile) => readonly Declaration[],
  ): { node: Declaration; file: PhpFile } | undefined {
    const matches = (node: Node): node is Declaration =>
      node.kind === kind && node.name.toLowerCase() === key && (node.kind === 'class' || node.form === 'function');
    for (const uri of this.candidates(kind, key, from)) {
      const file = this.file(uri);
      const node = file && (listed(file).find(matches) ?? nestedDeclaration(file, kind, key, matches));
      if (node) return { node, file };
    }
    return undefined;
  }
}

/** One that is declared inside a function. */
function nestedDeclaration<Found extends Node>(
  file: PhpFile,
  keyword: string,
  name: string,
  matches: (node: Node) => node is Found,
): Found | undefined {
  const written = new RegExp(`${keyword}[\\s&]+${shortName(name).replace(/\W/g, '\\$&')}\\b`, 'gi');
  return [...file.text.matchAll(written)].flatMap(({ index }) => file.pathAt(index + 1)).find(matches);
}

export function isTestCode(uri: string): boolean {
  return /\/(?:tests?|specs?|stubs?|phpunit)\/|[-.]stubs?\.php$/i.test(uri);
}

function shared(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
