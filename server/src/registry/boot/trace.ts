import {
  type DeclaredFunction,
  type Entrance,
  type FunctionNode,
  knownPartOf,
  type Node,
  type Observer,
  type PhpFile,
  type PhpObject,
  type Span,
} from '../../php';
import type { Location } from '../../text/location';
import type { Circumstances } from './circumstances';
import type { Run } from './run';
import { TimingLog, whenOf } from './timing-log';

export interface Visit {
  readonly file: PhpFile;
  readonly declared: DeclaredFunction;
  entrance: Entrance;
  readonly circumstances: Circumstances;
  latest: Circumstances;
}

/** What a run went through, and what it passed over. */
export class Trace {
  /** The run's own files that may hold a registering call, in order, with the triggers that each mentions. */
  triggerFiles: ReadonlyMap<string, readonly string[]> = new Map();
  /** Only calls in those files are noted. */
  readonly reached = new Set<Node>();
  readonly reachedOnActivation = new Set<Node>();
  /** The calls that added a callback while the request was being followed. */
  readonly hooking = new Set<Node>();
  /** The first run of each function. */
  readonly visits = new Map<FunctionNode, Visit>();
  readonly timings = new TimingLog();
  readonly objects: PhpObject[] = [];
  /** By where each stretch starts. */
  readonly skipped = new Map<PhpFile, Map<number, Span>>();
  /** The files in which a way to a call was looked for. */
  readonly searched = new Set<string>();
  /** The known parts of the names of files and classes that were used and could not be worked out. */
  readonly lost = { file: new Set<string>(), class: new Set<string>() };
  /** Reads of `$matches[n]` where there is no such variable. */
  readonly strayMatches: Location[] = [];

  constructor(private readonly run: Run) {}

  private get isActivating(): boolean {
    return this.run.circumstances.timing.kind === 'activation';
  }

  /** Lets go of what only the search for unreached code needs, which holds on to many objects and files. */
  finish(): void {
    for (const collection of [this.reached, this.reachedOnActivation, this.hooking, this.skipped]) collection.clear();
    this.objects.length = 0;
    const none = {};
    for (const visit of this.visits.values()) visit.entrance = none;
  }

  /** The stretch that was passed over and holds an offset. */
  skippedAt(file: PhpFile, offset: number): Span | undefined {
    return [...(this.skipped.get(file)?.values() ?? [])].find(({ start, end }) => start <= offset && offset < end);
  }

  readonly observer: Observer = {
    call: ({ node, frame, resolved: { constructs, receiver } }) => {
      const { isActivating } = this;
      if (this.triggerFiles.has(frame.file.uri)) (isActivating ? this.reachedOnActivation : this.reached).add(node);
      if (!isActivating && constructs && receiver?.kind === 'object' && receiver.class) this.objects.push(receiver);
    },
    enter: ({ function: declared, file, receiver, calledClass, args }) => {
      const { circumstances } = this.run;
      const { node } = declared!;
      const visit = this.visits.get(node);
      if (visit?.latest === circumstances) return;
      if (visit) {
        const isNews = whenOf(visit.latest.timing) !== whenOf(circumstances.timing) || visit.declared !== declared;
        visit.latest = circumstances;
        if (!isNews) return;
      } else {
        const entrance = { receiver, calledClass, given: { values: args } };
        this.visits.set(node, { file, declared: declared!, entrance, circumstances, latest: circumstances });
      }
      const { timing } = circumstances;
      if (timing.kind !== 'unknown' && node.name !== '{closure}') this.timings.note(declared!.label, timing);
    },
    skip: (span, file) => {
      if (this.isActivating) return;
      const spans = this.skipped.get(file);
      if (spans) spans.set(span.start, span);
      else this.skipped.set(file, new Map([[span.start, span]]));
    },
    loseSight: (of, name) => {
      if (!this.run.circumstances.quiet) this.lost[of].add(knownPartOf(name) ?? '');
    },
    index: (base, _key, node, file) => {
      if (base.kind !== 'null' || node.kind !== 'index' || node.base.kind !== 'variable') return;
      if (node.base.name === 'matches') this.strayMatches.push(file.locationOf(node));
    },
  };
}

export const traceOf = (run: Run): Trace => new Trace(run);
