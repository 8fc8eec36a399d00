import type { Location } from 'vscode-languageserver-types';
import type { PageEntry, Preview, PreviewParams } from '../../../server/src/protocol';

/** What the user has set in the panel. */
export type Choices = Pick<PreviewParams, 'user' | 'attributes' | 'menu' | 'scripts'>;

export interface PreviewState {
  /** Changes with the subject, so that the page can drop what was typed for the last one. */
  readonly subjectKey: string;
  readonly follows: boolean;
  readonly busy: boolean;
  /** What WordPress is doing, once that has taken a while. */
  readonly doing?: string;
  /** The user has stopped WordPress, so nothing is asked of it until they say so. */
  readonly stopped?: boolean;
  /** The last answer. It stays while the next is on its way. */
  readonly preview?: Preview;
  readonly failure?: string;
  readonly pages: readonly PageEntry[];
}

export type PreviewMessage =
  | { readonly kind: 'choose'; readonly choices: Choices }
  /** Without a URL, goes back to the subject's own page. */
  | { readonly kind: 'visit'; readonly url?: string }
  | { readonly kind: 'stop' | 'start' | 'download' }
  | { readonly kind: 'follow'; readonly follows: boolean }
  | { readonly kind: 'reveal'; readonly location: Location }
  | { readonly kind: 'copy'; readonly text: string };
