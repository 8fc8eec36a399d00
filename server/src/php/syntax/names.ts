export type NameUse = 'class' | 'function' | 'const';

const RELATIVE_CLASSES = new Set(['self', 'static', 'parent']);

/** A namespace and its imports. */
export class NameScope {
  private readonly imports: Record<NameUse, Map<string, string> | undefined> = {
    class: undefined,
    function: undefined,
    const: undefined,
  };

  constructor(readonly namespace: string) {}

  import(use: NameUse, name: string, alias = shortName(name)): void {
    (this.imports[use] ??= new Map()).set(importKey(use, alias), name.replace(/^\\/, ''));
  }

  qualify(name: string): string {
    return this.namespace ? `${this.namespace}\\${name}` : name;
  }

  /** `fallback` is the global function or constant that PHP tries next. */
  resolve(use: NameUse, written: string): { resolved: string; fallback: string | undefined } {
    const separator = written.indexOf('\\');
    if (separator >= 0) return { resolved: this.resolveQualified(written, separator), fallback: undefined };
    const imported = this.imports[use]?.get(importKey(use, written));
    if (imported) return { resolved: imported, fallback: undefined };
    if (use !== 'class') return { resolved: this.qualify(written), fallback: this.namespace ? written : undefined };
    const lower = written.toLowerCase();
    return { resolved: RELATIVE_CLASSES.has(lower) ? lower : this.qualify(written), fallback: undefined };
  }

  private resolveQualified(written: string, separator: number): string {
    const head = written.slice(0, separator);
    const rest = written.slice(separator + 1);
    if (head === '') return rest;
    if (head.toLowerCase() === 'namespace') return this.qualify(rest);
    const imported = this.imports.class?.get(importKey('class', head));
    return imported ? `${imported}\\${rest}` : this.qualify(written);
  }
}

export function shortName(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

function importKey(use: NameUse, alias: string): string {
  return use === 'const' ? alias : alias.toLowerCase();
}
