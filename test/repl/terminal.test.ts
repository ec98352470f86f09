// Drives the REPL through a real terminal: a tmux server of the test's own.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { root, scratchFolder } from '../support/processes.js';
import { lacks, onPath } from '../support/tools.js';
import { method } from './scripts.js';

describe.skipIf(lacks('tmux', onPath('tmux')))('in a terminal', () => {
  const folder = scratchFolder();
  const env = {
    ...process.env,
    LIVEROOT_HISTORY: join(folder, 'history'),
    NO_COLOR: '',
    FORCE_COLOR: undefined,
    CI: undefined,
  };
  const tmux = (...words: string[]) =>
    execFileSync('tmux', ['-S', join(folder, 'socket'), '-f', '/dev/null', ...words], { encoding: 'utf8', env });
  const press = (...keys: string[]) => tmux('send-keys', ...keys);
  const paste = (...lines: string[]) => press('-l', `${lines.join('\r')}\r`);
  const screen = (...flags: string[]) =>
    tmux('capture-pane', '-p', '-J', ...flags)
      .replace(/ +$/gm, '')
      .trimEnd();
  const shows = (pattern: RegExp) => vi.waitFor(() => expect(screen()).toMatch(pattern), { timeout: 20_000 });
  const pause = () => new Promise((resolve) => setTimeout(resolve, 500));
  afterAll(() => void tmux('kill-server'));

  test('editing, Ctrl-C and history work', async () => {
    const start = `'${process.execPath}' '${join(root, 'bin/liveroot.cjs')}' repl`;
    tmux('new-session', '-d', '-x', '200', '-y', '200', `sh -c "${start}; echo status \\$?; ${start}"`);
    await shows(/\n>$/);
    press('bipu', 'Tab');
    await shows(/> bipush$/);
    paste(' 42');
    await shows(/stack \[int 42\]\n>$/);
    expect(screen('-e')).toContain('\x1b[36mint 42');

    // A mistyped line is left out of a definition, which goes on. The loop catches everything, and still must stop.
    const loop = [
      '.catch all from Spin to Caught using Caught',
      'Spin: goto Spin',
      'Caught: pop',
      'gotto Spin',
      'goto Spin',
    ];
    paste(...method('static spin()V', ...loop), 'invokestatic Repl/spin()V');
    await shows(/did you mean goto\?.*defined Repl.spin\(\)V\n> invokestatic Repl\/spin\(\)V$/s);
    await pause();
    press('C-c');
    await shows(/interrupted in Repl.spin\(\)V at 0: goto 0.*stopped>$/s);
    paste(':stats');
    await shows(/jit: methods 0, loops [12],.* osrEntries [1-9].*stopped>$/s);

    paste('ldc2_w 1000000', 'invokestatic java/lang/Thread/sleep(J)V');
    await shows(/abandoned\nstack \[int 42, long 1000000\]\n> invokestatic \S+$/);
    press('C-c');
    await shows(/sleeping.*stopped>$/s);
    paste(':abort', '.method static unfinished()V');
    await shows(/\n\.\.\.$/);
    press('C-c');
    await shows(/\^C\n>$/);
    paste('pop2');
    await shows(/pop2\nstack \[int 42\]\n>$/);

    press('C-d');
    await shows(/status 0\n.*\n>$/);
    press('Up');
    await shows(/status 0\n.*\n> pop2$/);
  });
});
