/** Offsets into the text that was searched. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Attribute extends Span {
  /** As the callback gets it: in lower case, or the index of a positional attribute. */
  readonly name: string;
  /** As the callback gets it: without quotes and backslash escapes. */
  readonly value: string;
  /** Absent for a positional attribute. */
  readonly nameSpan?: Span;
  /** Inside the quotes. */
  readonly valueSpan: Span;
  readonly quoted: boolean;
}

/** Spans from the opening `[` to the last `]`, less any doubled bracket around it. */
export interface Shortcode extends Span {
  readonly tag: string;
  /** `[tag a="b"]` */
  readonly opener: Span;
  readonly nameSpan: Span;
  /** Between the name and the opener's `]` or `/]`. */
  readonly attributeSpan: Span;
  /** Ends in `/]`. */
  readonly selfClosing: boolean;
  /** `[/tag]`. What it encloses runs from the opener's end to its start. */
  readonly closer?: Span;
  /** Written `[[tag]]`, so that WordPress prints it and does not run it. */
  readonly escaped: boolean;
  /** The shortcode that encloses it. It then runs only if that one's callback calls `do_shortcode`. */
  readonly parent?: Shortcode;
}

/** The registered tags, in the order of their registration. A `Set` or a `Map` will do. */
export interface Tags {
  has(tag: string): boolean;
  keys(): Iterable<string>;
}
