import type { HandlerEntry, TemplateEntry } from '../protocol';
import type { Rule } from '../rewrite/setup';
import type { Location } from '../text/location';
import type { Project } from './project';

/** A page that code makes by hand, as one chain: URL, query vars, handler and template. */
export interface VirtualPage {
  /** Below the home URL, for display: `/members/{member_id}/`, or `/?form=…` when no rule fills the var. */
  readonly path: string;
  /** A URL that reaches it, as a path from the host's root. */
  readonly url?: string;
  /** The rule that fills the vars. A handler that compares the request's path needs none. */
  readonly rule?: Rule;
  readonly vars: readonly string[];
  readonly hook: string;
  readonly handler: HandlerEntry;
  readonly template?: TemplateEntry;
  /** Where the handler tests the request. */
  readonly location: Location;
}

export function virtualPagesOf(_project: Project): readonly VirtualPage[] {
  return [];
}

/** The chains that a URL sets off, in the order of their hooks. `queryVars` are what the request leaves. */
export function matchVirtualPages(
  _project: Project,
  _url: string,
  _queryVars: Readonly<Record<string, unknown>>,
): readonly VirtualPage[] {
  return [];
}
