import type { Render } from '../../shortcodes';
import type { Signature } from '../../shortcodes/signature';
import type { Project } from '../project';
import type { Visitor } from '../urls/queried';

/** A plugin whose shortcodes Signpost renders itself, with neither the plugin nor the engine. */
export interface Simulator {
  /** For display. */
  readonly plugin: string;
  /** Its folder's name. */
  readonly slug: string;
  readonly tags: ReadonlySet<string>;
  signatureOf(tag: string): Signature;
  /** One for each page, as a page may keep count of what it printed. With no `url`, no page is current. */
  rendererFor(project: Project, url: string | undefined, visitor: Visitor): Renderer;
}

export interface Renderer {
  /** The callback of all of its tags. */
  readonly render: Render;
  /** What could not be worked out so far, so that the site may show something else. */
  problems(): readonly string[];
}
