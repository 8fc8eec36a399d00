import type { ParseArgsConfig } from 'node:util';
import type { Project } from '../project/project';
import type { Method, Params, Result } from '../protocol';
import type { Installation } from '../workspace/installation';

export const EXIT = { fine: 0, failed: 1, badInput: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export interface OpenedWorkspace {
  readonly project: Project;
  /** Answers as the language server would. */
  request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>>;
}

export interface Invocation {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, string | boolean | undefined>>;
  /** One of the command's `formats`. */
  readonly format: string;
  readonly installation: Installation;
  /** Indexes a folder: by default `--root`, else the current one. PHP may run only with `--live`. */
  open(folder?: string): Promise<OpenedWorkspace>;
  /** Writes a line to standard output. */
  print(text: string): void;
  /** Writes a line to standard error. */
  warn(text: string): void;
}

/** Throw a `UserError` for bad usage or unreadable input. */
export interface Command {
  readonly name: string;
  /** What follows the name: `URL [--root DIR]`. */
  readonly usage: string;
  readonly summary: string;
  readonly operands: readonly [least: number, most: number];
  readonly options: NonNullable<ParseArgsConfig['options']>;
  /** The values of `--format`, the default first. */
  readonly formats?: readonly string[];
  run(invocation: Invocation): Promise<ExitCode>;
}
