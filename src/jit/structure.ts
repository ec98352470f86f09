// Orders a flow graph for WebAssembly, which has nested blocks and loops but no goto.
//
// The strongly connected components of the graph, in topological order, need only forward branches between them. A
// component with a cycle becomes a loop: the edges back to its entries are cut, and what remains is ordered in the
// same way. A loop with several entries is irreducible, and its code starts by dispatching to the one that is wanted.

import type { Block } from './flow-graph.js';

export interface Loop {
  readonly entries: readonly Block[];
  readonly members: ReadonlySet<Block>;
  readonly body: readonly Region[];
}

export type Region = Block | Loop;

export interface Structure {
  readonly regions: readonly Region[];
  /** The source of each edge into a block. */
  readonly predecessors: ReadonlyMap<Block, readonly Block[]>;
}

type Successors = (block: Block) => readonly Block[];

export function isLoop(region: Region): region is Loop {
  return 'entries' in region;
}

/** Structures what can be reached from `start`. With `within`, a block outside that set leads nowhere. */
export function structure(start: Block, within?: ReadonlySet<Block>): Structure {
  const successors: Successors = (block) => (!within || within.has(block) ? block.successors : []);
  const predecessors = new Map<Block, Block[]>([[start, []]]);
  for (const block of predecessors.keys()) {
    for (const successor of successors(block)) {
      if (!predecessors.has(successor)) predecessors.set(successor, []);
      predecessors.get(successor)?.push(block);
    }
  }

  function order(roots: readonly Block[], edges: Successors): Region[] {
    return components(roots, edges).map((component) => {
      const [first] = component;
      if (component.length === 1 && !edges(first).includes(first)) return first;
      const members = new Set(component);
      const entries = component.filter(
        (block) => block === start || predecessors.get(block)?.some((source) => !members.has(source)),
      );
      const inside = new Set(component);
      for (const entry of entries) inside.delete(entry);
      const body = order(entries, (block) => block.successors.filter((successor) => inside.has(successor)));
      return { entries, members, body };
    });
  }

  return { regions: order([start], successors), predecessors };
}

/** The innermost loop that holds both blocks. */
export function loopAround(regions: readonly Region[], first: Block, second: Block): Loop | undefined {
  const loop = regions.filter(isLoop).find(({ members }) => members.has(first) && members.has(second));
  return loop && (loopAround(loop.body, first, second) ?? loop);
}

interface Visit {
  readonly block: Block;
  readonly edges: readonly Block[];
  readonly number: number;
  next: number;
  lowest: number;
}

/** Tarjan's algorithm, without recursion. The components come out in topological order. */
function components(roots: readonly Block[], successors: Successors): Block[][] {
  const found: Block[][] = [];
  // A block's number becomes infinite once it has its component.
  const numbers = new Map<Block, number>();
  const unassigned: Block[] = [];
  const path: Visit[] = [];

  function enter(block: Block): void {
    const number = numbers.size;
    numbers.set(block, number);
    unassigned.push(block);
    path.push({ block, edges: successors(block), number, next: 0, lowest: number });
  }

  for (const root of roots) {
    if (!numbers.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.next < visit.edges.length) {
        const successor = visit.edges[visit.next++];
        const number = numbers.get(successor);
        if (number === undefined) enter(successor);
        else visit.lowest = Math.min(visit.lowest, number);
        continue;
      }
      path.pop();
      if (visit.lowest === visit.number) {
        const component = unassigned.splice(unassigned.lastIndexOf(visit.block));
        for (const member of component) numbers.set(member, Number.POSITIVE_INFINITY);
        found.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      }
    }
  }
  return found.reverse();
}
