import type { Position } from 'vscode-languageserver-types';
import type { Scaffold } from './routers';

/** A shortcode as text, or the place of a use, an `add_shortcode` call or a callback. */
export type ConversionSource = { content: string } | { uri: string; position: Position };

/** `navigation` and `filter` replace a `[cmwizard]`, and a `navigation` needs no file. */
export type ConversionKind = 'block' | 'navigation' | 'filter';

/** A shortcode and its block, each as the content of a post. */
export interface BlockComparison {
  shortcode: string;
  block: string;
  shortcodeHtml: string;
  blockHtml: string;
  /** `typography`: but for quotes, dashes and the like. `varies`: the shortcode differs from itself. */
  verdict: 'same' | 'empty' | 'typography' | 'varies' | 'different' | 'failed';
  /** Why it failed. */
  problem?: string;
}

export interface Conversion extends Scaffold {
  kind: ConversionKind;
  /** What to write in place of the shortcode. */
  markup: string;
  /** Whether `edits` put it there. */
  isPlaced: boolean;
  /** Of a block. None where PHP may not run. */
  comparisons: BlockComparison[];
}

export interface ConversionRequests {
  /** Refuses with the reason when the shortcode cannot be converted. Null when there is none at that place. */
  'signpost/conversionKind': { params: { source: ConversionSource }; result: ConversionKind | null };
  'signpost/convertShortcode': { params: { source: ConversionSource; root?: string }; result: Conversion };
}
