// Readers of the two trace formats, written from the formats alone. They share nothing with the tracers.

type Edges = Map<number, Map<number, number>>;

function reachable(roots: Iterable<number>, edges: Edges) {
  const found = new Set(roots);
  for (const object of found) for (const target of edges.get(object)?.values() ?? []) found.add(target);
  found.delete(0);
  return found;
}

export function replayElephantTracks(text: string) {
  /** For each dead object, how many calls and returns came before its death. */
  const deaths = new Map<number, number>();
  const edges: Edges = new Map([[0, new Map()]]);
  const faults: string[] = [];
  let time = 0;
  for (const line of text.split('\n').filter((each) => each && each[0] !== '#')) {
    const [letter, ...words] = line.split(' ');
    const numbers = words.map((word) => Number.parseInt(word, 16));
    const [first, second, third, fourth] = numbers;
    if ('NAV'.includes(letter)) edges.set(first, new Map());
    const named = { D: [first], U: [first, second, third], M: [second], E: [second], X: [second, third] }[letter];
    for (const object of named ?? ('TH'.includes(letter) ? [second, third] : [])) {
      if (!edges.has(object)) faults.push(`${line}: object ${object} is not alive`);
    }
    if ('MEX'.includes(letter)) time++;
    if (letter === 'U') {
      if ((edges.get(second)?.get(fourth) ?? 0) !== first) faults.push(`${line}: the old target is wrong`);
      edges.get(second)?.set(fourth, third);
    } else if (letter === 'D') {
      deaths.set(first, time);
      edges.delete(first);
    }
  }
  return { deaths, edges, faults };
}

/** Collects at every allocation, as a simulator might, and gives what was left each time. */
export function replayGarCoSim(text: string) {
  const edges: Edges = new Map();
  const statics = new Map<string, number>();
  const roots = new Map<string, number>();
  const faults: string[] = [];
  const survivors: Set<number>[] = [];
  for (const line of text.trimEnd().split('\n')) {
    const [letter, ...words] = line.split(' ');
    const { T, O, P, C, F, '#': slot } = Object.fromEntries(words.map((word) => [word[0], Number(word.slice(1))]));
    if (letter === 'a') {
      const held = [...roots.keys()].map((key) => Number(key.split(' ')[1]));
      const alive = reachable([...held, ...statics.values()], edges);
      for (const object of edges.keys()) if (!alive.has(object)) edges.delete(object);
      survivors.push(alive);
      edges.set(O, new Map());
    }
    for (const object of [O, P]) if (object && !edges.has(object)) faults.push(`${line}: a zombie`);
    if (letter === 'w') edges.get(P)?.set(slot, O);
    if (letter === 'c') statics.set(`${C} ${F}`, O);
    if (letter === '+' || letter === '-') {
      const count = (roots.get(`${T} ${O}`) ?? 0) + (letter === '+' ? 1 : -1);
      if (count < 0) faults.push(`${line}: not a root`);
      if (count > 0) roots.set(`${T} ${O}`, count);
      else roots.delete(`${T} ${O}`);
    }
  }
  return { faults, survivors, roots: [...roots.keys()].map((key) => key.split(' ').map(Number)) };
}
