interface Node<Result> {
  next?: WeakMap<object, Node<Result>>;
  done?: { result: Result };
}

/**
 * Remembers results by the identity of the arguments, for as long as those live.
 * Models are immutable, so a view derived from the parts it needs survives edits to the others.
 * The argument that has the most values goes last, since each value of an earlier one costs a table.
 */
export function derived<Args extends [object, ...object[]], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const root: Node<Result> = {};
  return (...args) => {
    let node = root;
    for (const arg of args) {
      node.next ??= new WeakMap();
      let child = node.next.get(arg);
      if (!child) node.next.set(arg, (child = {}));
      node = child;
    }
    return (node.done ??= { result: compute(...args) }).result;
  };
}
