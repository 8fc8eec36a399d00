import { fixedLength } from './lengths';
import { Instruction, Op, type Program } from './program';
import { branchesOf, descendantsOf, itemsOf, type Node, type NodeOf, type Syntax } from './syntax';

const RUNS = { greedy: Op.Greedy, lazy: Op.Lazy, possessive: Op.Possessive };
const GIVING_UP = { commit: Op.Commit, prune: Op.Prune, skip: Op.Skip, then: Op.Prune };

/** What the verbs inside an assertion, or else inside the whole pattern, act on. */
interface Scope {
  readonly openGroups: { readonly index: number; readonly register: number }[];
  readonly accepts: Instruction[];
  /** The registers that hold the number of choices on entering the assertion, and the innermost alternative. */
  readonly assertion?: number;
  alternative?: number;
}

export function assemble(syntax: Syntax): Program {
  return new Assembler(syntax).program();
}

class Assembler {
  private readonly code: Instruction[] = [];
  private readonly entries = new Map([[0, 0]]);
  private readonly marks = new Map<string, number>();
  private readonly called = new Set<number>();
  private hasVerbs = false;
  private registerCount: number;
  private scope: Scope = { openGroups: [], accepts: [] };

  constructor(private readonly syntax: Syntax) {
    this.registerCount = 2 * (syntax.groupCount + 1);
    for (const node of descendantsOf(syntax.tree)) {
      if (node.kind === 'call') this.called.add(node.reference.groups[0]!);
      if (node.kind === 'verb') this.hasVerbs = true;
      if (node.kind === 'verb' && node.verb === 'mark') this.marks.set(node.label!, this.registerCount++);
    }
  }

  program(): Program {
    const { tree, groupCount } = this.syntax;
    this.node(tree);
    this.land(...this.scope.accepts);
    this.emit(Op.Return);
    this.emit(Op.Match);
    for (const instruction of this.code) {
      if (instruction.op === Op.Call) instruction.target = this.entries.get(instruction.min)!;
    }
    const anchored = branchesOf(tree).every((branch) => {
      const [first] = itemsOf(branch);
      return first?.kind === 'anchor' && first.anchor === 'start';
    });
    return { code: this.code, groupCount, registerCount: this.registerCount, anchored };
  }

  private emit(op: Op, fields?: Partial<Instruction>): Instruction {
    const instruction = Object.assign(new Instruction(op), fields);
    this.code.push(instruction);
    return instruction;
  }

  /** Points earlier jumps at the next instruction. */
  private land(...jumps: Instruction[]): void {
    for (const jump of jumps) jump.target = this.code.length;
  }

  private save(op: Op.SavePosition | Op.SaveChoices): number {
    return this.emit(op, { register: this.registerCount++ }).register;
  }

  private node(node: Node): void {
    switch (node.kind) {
      case 'byte':
        return void this.emit(Op.Byte, { set: node.set });
      case 'anchor':
        return void this.emit(Op.Anchor, { anchor: node.anchor });
      case 'keep':
        return void this.emit(Op.SavePosition, { register: 0 });
      case 'backreference':
        return this.backreference(node, 1);
      case 'call':
        return void this.emit(Op.Call, { min: node.reference.groups[0]! });
      case 'sequence':
        return node.items.forEach((item) => this.node(item));
      case 'alternation':
        return this.alternatives(node.branches, (branch) => this.node(branch));
      case 'group':
        return node.atomic ? this.atomically(() => this.node(node.body)) : this.node(node.body);
      case 'capture':
        return this.capture(node);
      case 'repeat':
        return this.repeat(node);
      case 'look':
        return this.look(node);
      case 'conditional':
        return this.conditional(node);
      case 'verb':
        return this.verb(node);
    }
  }

  private backreference({ reference, caseless }: NodeOf<'backreference'>, count: number): void {
    this.emit(Op.Backreference, { groups: reference.groups, caseless, min: count });
  }

  private alternatives(branches: readonly Node[], assembleBranch: (branch: Node) => void): void {
    const outer = this.scope.alternative;
    const exits = branches.flatMap((branch, index) => {
      const fork = index < branches.length - 1 ? this.emit(Op.Fork) : undefined;
      if (this.hasVerbs) this.scope.alternative = this.save(Op.SaveChoices);
      assembleBranch(branch);
      if (!fork) return [];
      const exit = this.emit(Op.Jump);
      this.land(fork);
      return [exit];
    });
    this.land(...exits);
    this.scope.alternative = outer;
  }

  private atomically(assembleBody: () => void): void {
    const register = this.save(Op.SaveChoices);
    assembleBody();
    this.emit(Op.Cut, { register });
  }

  private capture({ index, body }: NodeOf<'capture'>): void {
    if (!this.entries.has(index)) this.entries.set(index, this.code.length);
    const register = this.save(Op.SavePosition);
    this.scope.openGroups.push({ index, register });
    this.node(body);
    this.scope.openGroups.pop();
    if (this.called.has(index)) this.emit(Op.Return, { groups: [index] });
    this.emit(Op.Capture, { min: index, register });
  }

  private repeat(node: NodeOf<'repeat'>): void {
    const { body, min, max, mode } = node;
    if (body.kind === 'byte') this.emit(RUNS[mode], { set: body.set, min, max });
    else if (mode === 'possessive') this.atomically(() => this.copies(node));
    else this.copies(node);
  }

  /** Lays a repeated group out as PCRE does: a copy for each count, and a loop on the last if there is no maximum. */
  private copies({ body, min, max, mode }: NodeOf<'repeat'>): void {
    const [enter, again] = mode === 'lazy' ? [Op.ForkTo, Op.Fork] : [Op.Fork, Op.ForkTo];
    const loops = max === Infinity && body.kind !== 'look';
    const count = loops ? Math.max(min, 1) : max === Infinity ? min + 1 : max;
    const exits: Instruction[] = [];
    if (max === 0) {
      // Never run in place, but its groups can still be called.
      exits.push(this.emit(Op.Jump));
      this.node(body);
    }
    let copy = 0;
    if (body.kind === 'backreference' && min > 1) this.backreference(body, (copy = min - 1));
    for (; copy < count; copy++) {
      if (copy >= min) exits.push(this.emit(enter));
      if (!loops || copy < count - 1) {
        this.node(body);
        continue;
      }
      const target = this.code.length;
      const register = this.save(Op.SavePosition);
      this.node(body);
      exits.push(this.emit(Op.JumpIfEmpty, { register }));
      this.emit(again, { target });
    }
    for (const exit of exits) this.land(exit);
  }

  private look(node: NodeOf<'look'>): void {
    if (!node.negated) return node.atomic ? this.atomically(() => this.peek(node)) : this.peek(node);
    const otherwise = this.test(node);
    this.emit(Op.Fail);
    this.land(otherwise);
  }

  /** Goes on if the assertion's body matches, and takes the returned jump if not. */
  private test(node: NodeOf<'look'>): Instruction {
    const register = this.save(Op.SaveChoices);
    const otherwise = this.emit(Op.Fork);
    this.peek(node, this.save(Op.SaveChoices));
    this.emit(Op.Cut, { register });
    return otherwise;
  }

  /** A verb that gives up inside a plain positive assertion gives up whatever holds the assertion. */
  private peek({ body, behind }: NodeOf<'look'>, assertion = this.scope.assertion): void {
    const outer = this.scope;
    const register = this.save(Op.SavePosition);
    this.scope = { openGroups: [], accepts: [], assertion };
    this.alternatives(branchesOf(body), (branch) => {
      if (behind) this.emit(Op.Back, { min: fixedLength(branch, this.syntax)! });
      this.node(branch);
    });
    this.land(...this.scope.accepts);
    this.scope = outer;
    this.emit(Op.RestorePosition, { register });
  }

  private conditional({ condition, yes, no }: NodeOf<'conditional'>): void {
    let otherwise: Instruction | undefined;
    if (condition.kind === 'look') otherwise = this.test(condition);
    else if (condition.kind === 'constant') otherwise = condition.holds ? undefined : this.emit(Op.Jump);
    else {
      const op = condition.kind === 'captured' ? Op.JumpUnlessCaptured : Op.JumpUnlessRecursing;
      otherwise = this.emit(op, { groups: condition.reference?.groups });
    }
    const [first, second] = condition.kind === 'look' && condition.negated ? [no, yes] : [yes, no];
    if (first) this.node(first);
    const exit = this.emit(Op.Jump);
    if (otherwise) this.land(otherwise);
    if (second) this.node(second);
    this.land(exit);
  }

  private verb({ verb, label }: NodeOf<'verb'>): void {
    const { scope } = this;
    if (verb === 'fail') return void this.emit(Op.Fail);
    if (verb === 'mark') return void this.emit(Op.SavePosition, { register: this.marks.get(label!)! });
    if (verb === 'accept') {
      for (const { index, register } of scope.openGroups) this.emit(Op.Capture, { min: index, register });
      return void scope.accepts.push(this.emit(Op.Jump));
    }
    const mark = verb === 'skip' && label ? this.marks.get(label) : 0;
    if (mark === undefined) return;
    // These verbs act only when the match comes back to them.
    const onward = this.emit(Op.ForkTo);
    const register = verb === 'then' ? scope.alternative : scope.assertion;
    if (register === undefined) this.emit(GIVING_UP[verb], { register: mark });
    else this.emit(Op.Cut, { register });
    this.emit(Op.Fail);
    this.land(onward);
  }
}
