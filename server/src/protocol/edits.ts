import type { Location, Position, TextEdit } from 'vscode-languageserver-types';

/** Puts `bytes`, in base64, in the place of a file's bytes from `start` up to `end`. */
export interface BytePatch {
  start: number;
  end: number;
  bytes: string;
}

/** A checked change to one file, as edits to its text and, where that text is saved, to its bytes. */
export interface FileChange {
  uri: string;
  edits: TextEdit[];
  /** The SHA-1, in hex, of the editor's text that `edits` are for. Absent for a closed file. */
  textDigest?: string;
  /** With the SHA-1 of the bytes that the patches are for. Absent when the editor's text is not the disk's. */
  disk?: { digest: string; patches: BytePatch[] };
  /** Why an editor that saved the file would change other bytes too. */
  fragile?: string;
  /** Whether trimming white space and fixing the final newline would leave it as it is. */
  tidy: boolean;
}

/** A place that still has the old name after a rename. */
export interface Leftover {
  /** `About: meta "_settings"`, `inc/admin.php:12` */
  place: string;
  reason: string;
  location?: Location;
}

export interface Leftovers {
  places: Leftover[];
  /** A WP-CLI line for a POSIX shell, which changes those that are in the database. */
  command?: string;
}

export interface EditRequests {
  /** Refuses, with the file and the reason, edits that would break PHP or cannot keep the other bytes. */
  'signpost/planEdit': { params: { files: { uri: string; edits: TextEdit[] }[] }; result: FileChange[] };
  /** `textDocument/rename` for a client that can patch bytes. Null where the name is not Signpost's. */
  'signpost/rename': {
    params: { uri: string; position: Position; newName: string };
    result: { changes: FileChange[]; left: Leftovers } | null;
  };
}
