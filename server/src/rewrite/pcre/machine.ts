import { anchorHolds } from './anchors';
import { otherCase } from './byte-set';
import type { Span } from './bytes';
import { Op, type Instruction, type Program } from './program';

export type MatchResult =
  /** Byte offsets. The first capture is the whole match; a group that took no part is undefined. */
  | { readonly kind: 'match'; readonly captures: readonly (Span | undefined)[] }
  /** `reached` is how many bytes the pattern got through before it failed. */
  | { readonly kind: 'none'; readonly reached: number }
  /** The steps ran out, so the answer is unknown. PHP has a limit too, and counts reaching it as no match. */
  | { readonly kind: 'limit' };

/** A group that is running as a subroutine. */
interface Frame {
  readonly group: number;
  readonly returnTo: number;
  readonly choiceCount: number;
  readonly registers: readonly number[];
  readonly caller?: Frame;
}

/** A way back. `bound` is set for a run of bytes that can still shrink or grow, and is how far. */
interface Choice {
  readonly pc: number;
  position: number;
  readonly trailLength: number;
  readonly frame: Frame | undefined;
  readonly bound: number;
}

const UNSET = -1;

export function run(program: Program, subject: string, stepLimit: number): MatchResult {
  return new Machine(program, subject, stepLimit).search();
}

/** A backtracking matcher with its own stack, so that neither a long subject nor deep recursion can overflow. */
class Machine {
  private readonly registers: number[];
  /** Pairs of a register and the value to put back in it. */
  private readonly trail: number[] = [];
  private readonly choices: Choice[] = [];
  private frame: Frame | undefined = undefined;
  private pc = 0;
  private position = 0;
  private reached = 0;
  private nextStart = 0;

  constructor(
    private readonly program: Program,
    private readonly subject: string,
    private steps: number,
  ) {
    this.registers = new Array<number>(program.registerCount).fill(UNSET);
  }

  search(): MatchResult {
    const lastStart = this.program.anchored ? 0 : this.subject.length;
    while (this.nextStart <= lastStart) {
      if (this.attempt(this.nextStart++)) return { kind: 'match', captures: this.captures() };
      if (this.steps < 0) return { kind: 'limit' };
    }
    return { kind: 'none', reached: this.reached };
  }

  private attempt(start: number): boolean {
    this.undo(0);
    this.frame = undefined;
    this.pc = 0;
    this.position = this.registers[0] = start;
    while (--this.steps >= 0) {
      const instruction = this.program.code[this.pc++]!;
      if (instruction.op === Op.Match) return true;
      if (this.execute(instruction)) continue;
      if (start === 0 && this.position > this.reached) this.reached = this.position;
      if (!this.backtrack()) break;
    }
    return false;
  }

  private captures(): (Span | undefined)[] {
    const { registers } = this;
    registers[1] = this.position;
    return Array.from({ length: this.program.groupCount + 1 }, (_, group) =>
      this.isCaptured(group) ? { start: registers[2 * group]!, end: registers[2 * group + 1]! } : undefined,
    );
  }

  /** False when the match must go back. */
  private execute(instruction: Instruction): boolean {
    const { op, target, register, groups } = instruction;
    switch (op) {
      case Op.Byte:
        if (!this.accepts(instruction, this.position)) return false;
        this.position++;
        return true;
      case Op.Greedy:
      case Op.Lazy:
      case Op.Possessive:
        return this.takeRun(instruction);
      case Op.Anchor:
        return anchorHolds(instruction.anchor, this.subject, this.position);
      case Op.Backreference:
        return this.takeCaptured(instruction);
      case Op.Fork:
        return this.offer(target);
      case Op.ForkTo:
        return this.offer(this.pc) && this.jumpIf(true, target);
      case Op.Jump:
        return this.jumpIf(true, target);
      case Op.JumpIfEmpty:
        return this.jumpIf(this.registers[register] === this.position, target);
      case Op.JumpUnlessCaptured:
        return this.jumpIf(!groups!.some((group) => this.isCaptured(group)), target);
      case Op.JumpUnlessRecursing:
        return this.jumpIf(!this.isRunning(groups), target);
      case Op.SavePosition:
        return this.write(register, this.position);
      case Op.RestorePosition:
        this.position = this.registers[register]!;
        return true;
      case Op.SaveChoices:
        return this.write(register, this.choices.length);
      case Op.Cut:
        this.cut(Math.max(this.registers[register]!, this.frame?.choiceCount ?? 0));
        return true;
      case Op.Capture:
        this.write(2 * instruction.min, this.registers[register]!);
        return this.write(2 * instruction.min + 1, this.position);
      case Op.Back:
        return (this.position -= instruction.min) >= 0;
      case Op.Call:
        return this.call(instruction);
      case Op.Return:
        if (this.isRunning(groups)) this.leave(this.frame!);
        return true;
      case Op.Prune:
      case Op.Skip:
      case Op.Commit:
        return this.giveUp(instruction);
      case Op.Fail:
      case Op.Match:
        return false;
    }
  }

  private backtrack(): boolean {
    const choice = this.choices[this.choices.length - 1];
    if (!choice) return false;
    this.undo(choice.trailLength);
    this.frame = choice.frame;
    this.pc = choice.pc;
    if (choice.bound !== UNSET) choice.position += Math.sign(choice.bound - choice.position);
    this.position = choice.position;
    if (choice.bound === UNSET || choice.bound === choice.position) this.choices.pop();
    return true;
  }

  private offer(pc: number, bound = UNSET): true {
    this.choices.push({ pc, position: this.position, trailLength: this.trail.length, frame: this.frame, bound });
    return true;
  }

  private cut(choiceCount: number): void {
    if (choiceCount < this.choices.length) this.choices.length = choiceCount;
  }

  private jumpIf(condition: boolean, target: number): true {
    if (condition) this.pc = target;
    return true;
  }

  private write(register: number, value: number): true {
    this.trail.push(register, this.registers[register]!);
    this.registers[register] = value;
    return true;
  }

  private undo(trailLength: number): void {
    const { trail, registers } = this;
    while (trail.length > trailLength) {
      const value = trail.pop()!;
      registers[trail.pop()!] = value;
    }
  }

  private accepts({ set }: Instruction, at: number): boolean {
    return at < this.subject.length && set[this.subject.charCodeAt(at)] === 1;
  }

  private takeRun(instruction: Instruction): boolean {
    const { op, min, max } = instruction;
    const start = this.position;
    let end = start;
    while (end - start < max && this.accepts(instruction, end)) end++;
    // Scanning is far cheaper than a step, but not free.
    this.steps -= (end - start) >> 3;
    const shortest = start + min;
    this.position = op === Op.Lazy ? Math.min(shortest, end) : end;
    if (end > shortest && op !== Op.Possessive) this.offer(this.pc, op === Op.Lazy ? end : shortest);
    return end >= shortest;
  }

  private takeCaptured({ groups, min: copies, caseless }: Instruction): boolean {
    const group = groups!.find((candidate) => this.isCaptured(candidate));
    if (group === undefined) return false;
    const { subject, position } = this;
    const start = this.registers[2 * group]!;
    const length = this.registers[2 * group + 1]! - start;
    for (let offset = 0; offset < length * copies; offset++, this.steps--) {
      const wanted = subject.charCodeAt(start + (offset % length));
      const found = subject.charCodeAt(position + offset);
      if (found !== wanted && !(caseless && found === otherCase(wanted))) return false;
    }
    this.position += length * copies;
    return true;
  }

  private isCaptured(group: number): boolean {
    return this.registers[2 * group + 1] !== UNSET;
  }

  private isRunning(groups: readonly number[] | undefined): boolean {
    return this.frame !== undefined && (groups?.includes(this.frame.group) ?? true);
  }

  private call({ min: group, target }: Instruction): boolean {
    const { frame: caller, registers } = this;
    this.steps -= registers.length;
    const choiceCount = this.choices.length;
    this.frame = { group, returnTo: this.pc, choiceCount, registers: [...registers], caller };
    return this.jumpIf(true, target);
  }

  /** What a subroutine captured is forgotten, but not where `\K` moved the start. */
  private leave(frame: Frame): void {
    this.steps -= frame.registers.length;
    frame.registers.forEach((value, register) => {
      if (register > 0 && value !== this.registers[register]) this.write(register, value);
    });
    this.pc = frame.returnTo;
    this.frame = frame.caller;
  }

  private giveUp({ op, register }: Instruction): false {
    const skipTo = register === 0 ? this.position : this.registers[register]!;
    if (op === Op.Skip && skipTo === UNSET) return false;
    this.cut(this.frame?.choiceCount ?? 0);
    if (this.frame || op === Op.Prune) return false;
    this.nextStart = op === Op.Commit ? Infinity : Math.max(this.nextStart, skipTo);
    return false;
  }
}
