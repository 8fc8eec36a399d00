import type { Pattern } from '../pcre';
import { ANY } from '../pcre/byte-set';
import { branchesOf, descendantsOf, itemsOf, type Node, type NodeOf } from '../pcre/syntax';
import type { Term, Terms } from './terms';

/**
 * Not all of PCRE is regular. Where a pattern is not, `upper` takes in more than it matches and `lower` less,
 * and a proof picks the side on which it stays true. Subjects are taken to hold no newline.
 */
type Bound = 'upper' | 'lower';

/** The subjects in which the pattern finds a match. */
export function languageOf(terms: Terms, { tree }: Pattern, bound: Bound): Term {
  if (descendantsOf(tree).some((node) => node.kind === 'verb' && node.verb !== 'fail' && node.verb !== 'mark')) {
    return bound === 'upper' ? terms.everything : terms.nothing;
  }
  const translator = new Translator(terms, bound);
  return terms.or(
    branchesOf(tree).map((branch) => {
      const term = translator.before(branch, terms.everything);
      const [first] = itemsOf(branch);
      return first?.kind === 'anchor' && first.anchor === 'start' ? term : anythingThen(terms, term);
    }),
  );
}

function anythingThen(terms: Terms, rest: Term): Term {
  return terms.loop((again) => terms.or([rest, terms.byte(ANY, again)]));
}

class Translator {
  constructor(
    private readonly terms: Terms,
    private readonly bound: Bound,
  ) {}

  /** `node`, and then `rest`. */
  before(node: Node, rest: Term): Term {
    const { terms } = this;
    switch (node.kind) {
      case 'byte':
        return terms.byte(node.set, rest);
      case 'sequence':
        return node.items.reduceRight((after, item) => this.before(item, after), rest);
      case 'alternation':
        return terms.or(node.branches.map((branch) => this.before(branch, rest)));
      case 'capture':
        return this.before(node.body, rest);
      case 'group':
        return node.atomic ? this.atMost(this.before(node.body, rest)) : this.before(node.body, rest);
      case 'repeat':
        return this.repeat(node, rest);
      case 'look':
        return node.behind ? this.atMost(rest) : terms.and([this.lookahead(node), rest]);
      case 'anchor':
        if (node.anchor.includes('word')) return this.atMost(rest);
        return terms.and([node.anchor.endsWith('start') ? terms.start : terms.end, rest]);
      case 'conditional':
        return this.atMost(terms.or([this.before(node.yes, rest), node.no ? this.before(node.no, rest) : rest]));
      case 'backreference':
      case 'call':
        return this.atMost(anythingThen(terms, rest));
      case 'verb':
        return node.verb === 'fail' ? terms.nothing : rest;
      case 'keep':
        return rest;
    }
  }

  /** For a construct that matches some unknown part of `term`. */
  private atMost(term: Term): Term {
    return this.bound === 'upper' ? term : this.terms.nothing;
  }

  private lookahead({ body, negated }: NodeOf<'look'>): Term {
    const { terms } = this;
    if (!negated) return this.before(body, terms.everything);
    return terms.not(new Translator(terms, this.bound === 'upper' ? 'lower' : 'upper').before(body, terms.everything));
  }

  private repeat({ body, min, max, mode }: NodeOf<'repeat'>, rest: Term): Term {
    const { terms } = this;
    const possessive = mode === 'possessive';
    // A possessive run of bytes stops short only where it cannot go on.
    const stop =
      possessive && body.kind === 'byte' ? terms.and([terms.not(terms.byte(body.set, terms.everything)), rest]) : rest;
    const optional = (after: Term) => terms.or([stop, this.before(body, after)]);
    let term = max === Infinity ? terms.loop(optional) : rest;
    for (let count = min; count < max && max !== Infinity; count++) term = optional(term);
    for (let count = 0; count < min; count++) term = this.before(body, term);
    return possessive && body.kind !== 'byte' ? this.atMost(term) : term;
  }
}
