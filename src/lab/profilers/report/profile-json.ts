// A profile as JSON, and the reading back of its tree for `--diff`.

import type { Profile } from '../profiler.js';
import type { ScopeTree } from '../scope-tree.js';
import { type StoredScope, storedScopes } from './stored-scopes.js';

const PROFILE_VERSION = 1;

/** A profile with what it is of. */
export interface Report {
  readonly kind: string;
  readonly question: string;
  /** The main class and its arguments. */
  readonly program: readonly string[];
  readonly profile: Profile;
  readonly tree: ScopeTree | undefined;
}

/** In pieces, with a line for each row and each scope. */
export function* profileJson({ kind, program, profile, tree }: Report): Generator<string> {
  const totals = Object.fromEntries(profile.totals.map(({ key, value }) => [key, value]));
  const metrics = tree?.source.metrics.map(({ key }) => key);
  yield JSON.stringify({ version: PROFILE_VERSION, kind, program, totals, metrics }).slice(0, -1);
  const lists = [...profile.tables, ...(tree ? [{ key: 'scopes', rows: storedScopes(tree) }] : [])];
  for (const { key, rows } of lists) {
    yield `,\n"${key}":[`;
    for (const [index, row] of rows.entries()) yield `${index > 0 ? ',' : ''}\n${JSON.stringify(row)}`;
    yield '\n]';
  }
  yield '}\n';
}

/** Returns the scopes of a stored profile of this kind, or else what is wrong with it. */
export function readScopes(text: string, kind: string): StoredScope[] | string {
  let stored: { version?: unknown; kind?: unknown; scopes?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch {
    return 'it is not JSON';
  }
  if (stored?.version !== PROFILE_VERSION) return `it is not a profile of version ${PROFILE_VERSION}`;
  if (stored.kind !== kind) return `it is not a ${kind} profile`;
  if (!Array.isArray(stored.scopes)) return 'it has no scopes';
  const bad = stored.scopes.findIndex((scope, index) => !isScope(scope, index));
  return bad < 0 ? stored.scopes : `scope ${bad} is malformed`;
}

function isScope(scope: Partial<StoredScope> | null, index: number): boolean {
  const { parent = -1, name, site, direct } = scope ?? {};
  const hasParent = parent === null || (Number.isInteger(parent) && parent >= 0 && parent < index);
  return hasParent && typeof name === 'string' && typeof site === 'string' && Number.isFinite(direct?.[0]);
}
