import { UserError } from '../../../base/user-error';
import type { Snippet } from '../../../engine/jobs';
import type { Parameter, PhpFile } from '../../../php';
import type { Project } from '../../../project/project';
import { placesOf } from '../../../project/running/paths';
import type { Piece } from './slice';

export interface SnippetParts {
  readonly file: PhpFile;
  /** Statements, the last of which returns what to show. */
  readonly pieces: readonly Piece[];
  readonly className?: string;
  /** Functions and classes that the site may not have loaded by itself. */
  readonly needs?: readonly { readonly name: string; readonly uri: string }[];
}

/** Each piece keeps its line, its namespace and its imports, so that it means the same and errors point at it. */
export function snippetOf(project: Project, { file, pieces, className, needs = [] }: SnippetParts): Snippet {
  const places = placesOf(project.layout, project.roots);
  const path = places.pathOf(file.uri);
  if (!path) throw new UserError('This file is outside the workspace, so WordPress cannot run it.');
  let code = `<?php ${namesBefore(file, pieces.at(-1)!.at)} return function () {`;
  let line = 0;
  for (const { at, text } of pieces) {
    const gap = Math.max(0, file.lines.positionAt(at).line - line);
    code += `${'\n'.repeat(gap)} ${text}`;
    line += gap + text.split('\n').length - 1;
  }
  return {
    kind: 'snippet',
    code: `${code}\n};`,
    file: path,
    className,
    needs: Object.fromEntries(needs.map(({ name, uri }) => [name, places.pathOf(uri) ?? path])),
  };
}

/** What a parameter is when nothing is passed: its default, or no arguments where it takes an array of them. */
export function emptyArgument(file: PhpFile, { name, type, default: fallback, variadic }: Parameter): string {
  if (fallback) return file.textOf(fallback).replace(/\r?\n/g, ' ');
  if (
    variadic ||
    type?.names.includes('array') ||
    /^(atts?|attr(s|ibutes)?|arg(s|uments)|options|instance)$/.test(name)
  ) {
    return 'array()';
  }
  if (name === 'content') return "''";
  throw new UserError(`This depends on $${name}, which the caller supplies. Preview a call to the function instead.`);
}

export function phpString(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function namesBefore({ text, classes }: PhpFile, offset: number): string {
  const before = text.slice(0, offset);
  const namespace = [...before.matchAll(/^(?:<\?php)?[ \t]*namespace\s+([\w\\]+)\s*[;{]/gm)].at(-1);
  const imports = [...before.matchAll(/(?:^|(?<=;|<\?php))[ \t]*use\s+[\w\\][\w\\\s,{}]*;/gm)]
    .filter(
      ({ index }) => index > (namespace?.index ?? 0) && !classes.some(({ start, end }) => start < index && index < end),
    )
    .map(([statement]) => statement.replace(/\s+/g, ' '));
  return [namespace ? `namespace ${namespace[1]};` : '', ...imports].join('');
}
