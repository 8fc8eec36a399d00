import type { Location, TextEdit } from 'vscode-languageserver-types';
import type { RunProblem } from './preview';
import type { FileChange } from './edits';

/** The kinds of file that hold a site: a SQL dump, a WXR export, or what a pull from the REST API wrote. */
export type ContentKind = 'dump' | 'export' | 'snapshot';

export interface PageEntry {
  id: number;
  /** 0 at the top, where a page whose parent is missing also goes. */
  parent: number;
  title: string;
  /** By its place in the tree, whatever the permalinks: `/about/team/`. */
  path: string;
  status: string;
  /** What a visitor would open. */
  url: string;
}

export interface PostDocument {
  /** The URI under which the content is opened. */
  uri: string;
  text: string;
  /** False for the sample site, and for a zipped or read-only source. */
  editable: boolean;
}

/** A change to an export or a snapshot. It holds only while the range still has `oldText`. */
export interface SourceEdit {
  location: Location;
  oldText: string;
  newText: string;
  /** The same, checked. */
  change: FileChange;
}

/** Edits to `signpost.json`, which may not exist yet. */
export interface ConfigEdit {
  uri: string;
  edits: TextEdit[];
}

export interface SiteEntry {
  kind: ContentKind;
  title: string;
  home: string;
  /** Relative to their root. */
  files: string[];
  uris: string[];
  inUse: boolean;
}

/** As VS Code's `http` settings of the same names. Without `proxy`, the environment's is used. */
export interface ProxySettings {
  proxy?: string;
  noProxy?: string[];
  proxyAuthorization?: string | null;
}

/** A pull that needs one of these fails with `{ retryWith }` as its error's data. */
export type PullConsent = 'allowPartial' | 'allowHttp';

export interface PullParams extends ProxySettings {
  url: string;
  /** With an application password. The server keeps neither. */
  credentials?: { user: string; password: string };
  /** Replaces a snapshot even if that has something which this pull lacks. */
  allowPartial?: boolean;
  /** Sends the password unencrypted to a host that resolves to this machine. */
  allowHttp?: boolean;
}

export interface PullResult {
  /** Of the snapshot. */
  uri: string;
  home: string;
  pages: number;
  /** Of every other type. */
  posts: number;
  terms: number;
  menus: number;
  /** What the site would not give, in words. */
  missing: string[];
}

export interface LinkEntry {
  /** As it is linked: a path from the host's root, with its query. */
  url: string;
  /** What that URL itself gives, where that is known. */
  status?: number;
  /** The last URL that it is redirected to. */
  redirect?: string;
  /** It is known to end in a 404. */
  dead: boolean;
  from: { label: string; location?: Location }[];
}

export interface PageRequests {
  /** With `live`, each is requested from WordPress, and so are the links of the pages that it renders. */
  'signpost/links': { params: { live?: boolean }; result: { links: LinkEntry[]; problems: RunProblem[] } };
  /** Parents come before their children, and siblings are in menu order. */
  'signpost/pages': { params: object; result: { pages: PageEntry[] } };
  /** A post by its id or its document's URI. */
  'signpost/postDocument': { params: { id: number } | { uri: string }; result: PostDocument };
  /** The edit that gives a post's document this text in its source. */
  'signpost/postEdit': { params: { uri: string; text: string }; result: SourceEdit };
  /** The page that a place in a document, an export or a snapshot belongs to. */
  'signpost/pageAt': { params: { location: Location }; result: PageEntry | null };
  /** PHP that lists the pages under one, to insert at a place. */
  'signpost/pageListCall': { params: { id: number; location?: Location }; result: { text: string } };
  'signpost/sites': { params: object; result: { sites: SiteEntry[] } };
  /** Makes these files the content. */
  'signpost/chooseSite': { params: { uris: string[] }; result: ConfigEdit };
  'signpost/pullSite': { params: PullParams; result: PullResult };
}
