export type FileSummary = object;

export interface Sources {
  /** The current text, unsaved edits included. */
  text(uri: string): string | undefined;
}

export class Codebase {
  constructor(readonly sources: Sources) {}
}
