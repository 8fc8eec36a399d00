import fs from 'node:fs';
import path from 'node:path';
import { Pacer } from '../base/pacer';
import type { CoreHookSupply } from '../project/project';
import { type CoreHooks, CoreSource, CoreTable } from '../registry/hooks/core';
import type { HookDoc } from '../registry/hooks/docblock';
import { RegistryReader } from '../registry/reader';
import type { CoreRoutes } from '../registry/rest/core';
import type { Layout } from '../registry/unit';
import { scanFile } from './code/scan';
import { bundledRoutes, coreRoutesIn } from './core-routes';
import { readSource } from './disk/read-source';
import { childUri, pathOf } from './disk/uri';

const CORE_FOLDERS = ['wp-admin', 'wp-includes'];
/** Large, and with no PHP that concerns hooks. */
const PASSED_OVER = /^(?:js|css|images|fonts|sodium_compat|ID3|SimplePie|PHPMailer)$/;
/** A copy of WordPress that fires fewer is a part of one, or a stub. */
const FEWEST_HOOKS = 500;

/** WordPress's hooks: from the workspace's own copy, which is scanned when they are first needed, or else bundled. */
export class CoreHookLoader implements CoreHookSupply {
  private loaded?: CoreHooks;
  private scanning?: Generator<void, CoreHooks>;
  private loadedRoutes?: CoreRoutes;
  private docs?: Readonly<Record<string, HookDoc>>;

  /** `docsFile` has the docs of the bundled table. */
  constructor(
    private readonly core: Layout['core'],
    private readonly docsFile: string | undefined,
  ) {}

  get hooks(): CoreHooks {
    while (!this.loaded) this.step();
    return this.loaded;
  }

  get routes(): CoreRoutes {
    return (this.loadedRoutes ??= (this.core && coreRoutesIn(this.core.root)) ?? bundledRoutes());
  }

  async prepare(): Promise<void> {
    for (const pacer = new Pacer(); !this.loaded; this.step()) if (pacer.due) await pacer.rest();
  }

  private step(): void {
    const { done, value } = (this.scanning ??= this.load()).next();
    if (done) this.loaded ??= value;
  }

  private *load(): Generator<void, CoreHooks> {
    const source = this.core && (yield* readCore(this.core));
    return source && source.names.size >= FEWEST_HOOKS ? source : new CoreTable((name) => this.docOf(name));
  }

  private docOf(name: string): HookDoc | undefined {
    const { docsFile } = this;
    this.docs ??= docsFile && fs.existsSync(docsFile) ? JSON.parse(fs.readFileSync(docsFile, 'utf8')) : {};
    return Object.hasOwn(this.docs!, name) ? this.docs![name] : undefined;
  }
}

/** Yields after each file. */
export function* readCore({ root, version }: NonNullable<Layout['core']>): Generator<void, CoreSource> {
  const sizes = new Map<string, number>();
  const reader = new RegistryReader({ text: (uri) => readSource({ path: pathOf(uri), size: sizes.get(uri)! }).text });
  for (const uri of phpFilesOf(root, true)) {
    const scanned = scanFile(pathOf(uri));
    sizes.set(uri, scanned?.size ?? 0);
    yield reader.setFile(uri, scanned);
  }
  return new CoreSource(version, reader.code);
}

function* phpFilesOf(folder: string, isRoot = false): Generator<string> {
  for (const entry of entriesOf(pathOf(folder))) {
    const { name } = entry;
    const isWanted = isRoot ? CORE_FOLDERS.includes(name) : entry.isDirectory() && !PASSED_OVER.test(name);
    if (isWanted) yield* phpFilesOf(childUri(folder, name));
    else if (path.extname(name) === '.php' && (!isRoot || /^(?:wp-(?!config)|xmlrpc)/.test(name)))
      yield childUri(folder, name);
  }
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
