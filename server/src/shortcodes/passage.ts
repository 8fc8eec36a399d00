import type { PhpFile } from '../php';
import type { Post } from '../site/site';
import type { SourcedText } from '../text/sourced-text';
import type { Span } from './shortcode';

/** One text in which shortcodes may stand: a post, a content file, a PHP string. */
export interface Passage {
  /** The text to search. It has the offsets of `source`, a `HOLE` for what is computed, and no brackets of other languages. */
  readonly text: string;
  readonly source: SourcedText;
  readonly origin:
    /** A post or a template, which WordPress is expected to run. */
    | 'content'
    /** An argument of `do_shortcode`. */
    | 'call'
    /** Text about shortcodes: a readme, the HTML of a settings screen. */
    | 'prose'
    /** Any other PHP string. */
    | 'string';
  /** Whether it is all that WordPress gets, so that an opener or a closer cannot be elsewhere. */
  readonly whole: boolean;
  /** Markdown or plain text, which may be an article about shortcodes whatever its name. */
  readonly plain?: boolean;
  readonly post?: Post;
  /** The file, where the text is made of PHP's strings. */
  readonly php?: PhpFile;
  /** The parts that show code or speak of the past, and so are not checked. */
  examples(): readonly Span[];
  /** The quote that needs a backslash at an offset, where the text is itself inside quotes. */
  delimiterAt?(offset: number): string | undefined;
}
