// The blocks and patterns that PHP registers by name. Each call is read where it stands, whether or not it is reached.
import { derived, lasting } from '../../base/derived';
import { detached } from '../../base/detached';
import {
  alternativesOf,
  type Call,
  isTestCode,
  knownPartOf,
  NULL,
  type Plain,
  textOf,
  toArray,
  toPlain,
} from '../../php';
import type { Unit } from '../../registry/unit';
import type { Location } from '../../text/location';
import { locate, type SourcedText } from '../../text/sourced-text';
import type { Project } from '../project';
import type { Theme } from './theme';

export interface Registered {
  /** With `…` for what could not be worked out. For a block it may be the path of its `block.json`. */
  readonly name: string;
  /** The name where it is written out, else the call. */
  readonly location: Location;
  readonly unit?: Unit;
  readonly title?: string;
  readonly content?: SourcedText;
  readonly attributes?: Plain;
  /** Whether a block is given a `render_callback`. */
  readonly isDynamic: boolean;
}

export interface Registrations {
  readonly named: readonly Registered[];
  readonly computed: readonly Registered[];
}

const FUNCTIONS = {
  block: ['register_block_type'],
  pattern: ['register_block_pattern'],
} as const;

type Kind = keyof typeof FUNCTIONS;

const registeredIn = lasting((project: Project, kind: Kind, uri: string): Registered[] =>
  detached(project.code.callsIn(uri, FUNCTIONS[kind]).flatMap(registeredBy)),
);

function registeredBy(call: Call): Registered[] {
  const args = toArray(call.argument(1) ?? NULL);
  const [content, attributes] = [args.get('content'), args.get('attributes')];
  return alternativesOf(call.argument(0) ?? NULL).map((name) => ({
    name: knownPartOf(name) || '…',
    location: (name.kind === 'string' && locate(name.sourced)) || call.location,
    title: textOf(args.get('title')),
    content: content?.kind === 'string' ? content.sourced : undefined,
    attributes: attributes && toPlain(attributes),
    isDynamic: args.get('render_callback') !== undefined,
  }));
}

/** Whether a file's code runs beside a theme. */
export function runsWith({ layout }: Project, theme: Theme, uri: string): boolean {
  const unit = layout.unitOf(uri);
  return unit?.kind === 'theme' ? theme.units.includes(unit) : unit?.active !== false;
}

const registrationsOf = derived((project: Project, theme: Theme, kind: Kind): Registrations => {
  const { code, layout } = project;
  const all = FUNCTIONS[kind]
    .flatMap((name) => code.filesMentioning(name))
    .filter((uri) => runsWith(project, theme, uri) && !isTestCode(uri))
    .flatMap((uri) => registeredIn(project, kind, uri).map((each) => ({ ...each, unit: layout.unitOf(uri) })));
  const isComputed = ({ name }: Registered) => name.includes('…');
  return { named: all.filter((each) => !isComputed(each)), computed: all.filter(isComputed) };
});

export const registeredPatterns = (project: Project, theme: Theme): Registrations =>
  registrationsOf(project, theme, 'pattern');

export const registeredBlocks = (project: Project, theme: Theme): Registrations =>
  registrationsOf(project, theme, 'block');

/** Whether a name could be one that is only partly known. */
export function couldBe(name: string, known: string): boolean {
  const parts = known.split('…').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(name);
}
