import type { Engine } from '../engine';
import type { Codebase } from '../php';
import type { CoreHooks } from '../registry/hooks/core';
import type { HookLog } from '../registry/hooks/log';
import type { Registry } from '../registry/registry';
import type { CoreRoutes } from '../registry/rest/core';
import type { Layout } from '../registry/unit';
import type { Site } from '../site/site';
import type { LineIndex } from '../text/line-index';
import type { Location } from '../text/location';
import type { Config } from './config';

/**
 * `content` is HTML, Markdown, text or Twig, or a post opened as a document. `site` is an export or a snapshot.
 * `data` is a file in which a plugin keeps its settings. `metadata` is a `block.json` or a `theme.json`.
 */
export type FileKind = 'php' | 'content' | 'site' | 'data' | 'metadata' | 'config';

/** One version of a file. The object stands until the text changes, so it can key a `derived`. */
export interface SourceFile {
  readonly uri: string;
  readonly kind: FileKind;
  /** Whether the editor holds it. Its text may then differ from the disk's. */
  readonly open: boolean;
  /** Changes whenever the text does. */
  readonly stamp: string;
  /** Read on demand. Empty for a file that is unreadable or over the size limit. */
  readonly text: string;
  readonly lines: LineIndex;
}

/** A JavaScript file. The object stands until the file changes. */
export interface Script {
  readonly uri: string;
  read(): string;
}

export interface Files {
  /** False once any has changed. `ofKind` and the project's `code` then throw `OutdatedSnapshot`. */
  readonly isCurrent: boolean;
  /** Rises when any file under a root changes on disk, indexed or not. */
  readonly diskVersion: number;
  get(uri: string): SourceFile | undefined;
  /** Sorted by URI. */
  ofKind(kind: FileKind): readonly SourceFile[];
  /** These two ask the disk, about what is not indexed. */
  scriptsUnder(folder: string): readonly Script[];
  existsOnDisk(uri: string): boolean;
  /** The documents that the editor holds. */
  opened(): readonly SourceFile[];
  /** Relative to its root, with forward slashes. */
  displayPath(uri: string): string;
}

/** Something wrong with an input itself, such as a cut-off export or a file over a limit. */
export interface InputProblem {
  readonly code: 'config/invalid' | 'input/skipped' | 'input/damaged' | 'input/several-sites';
  readonly message: string;
  readonly location: Location;
}

/** WordPress's own hooks and REST routes, which are loaded when they are first needed. */
export interface CoreHookSupply {
  readonly hooks: CoreHooks;
  readonly routes: CoreRoutes;
  /** Loads the hooks ahead, giving way to requests. */
  prepare(): Promise<void>;
}

/** All that is known at one moment. Each change makes a new one that shares the unchanged parts. */
export interface Project {
  /** Folder URIs. Together they are one site. */
  readonly roots: readonly string[];
  readonly config: Config;
  readonly layout: Layout;
  readonly files: Files;
  readonly code: Codebase;
  readonly registry: Registry;
  /** What each active plugin and theme does with hooks as it starts, in load order. */
  readonly hookLogs: readonly HookLog[];
  readonly core: CoreHookSupply;
  readonly site: Site;
  readonly engine: Engine;
  readonly problems: readonly InputProblem[];
  /** The URL chosen with "Preview as This Page". */
  readonly previewUrl?: string;
  /** Files and folders on the disk that are taken not to exist, on the earlier side of a comparison. */
  readonly withheld?: readonly string[];
  /** Made of the open documents alone, to answer a hover or a completion while a large workspace is being indexed. */
  readonly partial?: boolean;
  /** A plugin that is slow to read has changed, and its part of the registry is what it was, moved and retyped. */
  readonly draft?: boolean;
}
