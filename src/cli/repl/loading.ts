// Brings classes from files into a session.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { writeClass } from '../../bytecode/class-writer.js';
import { bundledPrograms } from '../../lab/programs.js';
import { withScratchFolder } from '../../lab/scratch-folder.js';
import type { Definition } from '../../lab/session/definitions.js';
import type { Session } from '../../lab/session/session.js';
import { writeUserFile } from '../../lab/user-files.js';
import { packagePath } from '../../vm/node-host.js';
import { selectClasses } from '../class-inputs.js';
import { runJavac } from '../source-programs.js';
import { counted } from '../text-layout.js';
import type { Conversation } from './conversation.js';

const NAMES_SHOWN = 5;

/** No shell stands between the user and the REPL, so `~` is expanded here. */
export function pathFrom(written: string): string {
  return written.replace(/^~(?=$|[/\\])/, homedir);
}

export function loadPath(conversation: Conversation, written: string): void {
  const { session } = conversation;
  const path = pathFrom(written);
  const bundled = existsSync(path) ? undefined : bundledPrograms.find(({ name }) => name === written);
  const classes = path.endsWith('.java')
    ? compileJava(session, path)
    : classesAt(bundled ? packagePath('prebuilt', 'programs') : path);
  const names = classes.map(({ name }) => name);
  const listed = names.length > NAMES_SHOWN ? counted(names.length, 'class', 'classes') : names.join(', ');
  conversation.define(
    () => session.load(classes),
    () => (bundled ? `loaded the bundled programs; :run ${bundled.mainClass} runs this one` : `loaded ${listed}`),
  );
}

/** A jar is in memory once it is open. A folder's files could change, so they are read at once. */
function classesAt(path: string): Definition[] {
  const isArchive = /\.(jar|jmod|zip)$/i.test(path);
  return selectClasses(path, undefined).classes.map(({ name, read }) => {
    if (isArchive) return { name, read };
    const file = read();
    return { name: file.name, read: () => file };
  });
}

/** javac is shown the session's classes, so Java source may use what has been typed or loaded. */
function compileJava({ definitions, options }: Session, path: string): Definition[] {
  return withScratchFolder((folder) => {
    const [known, compiled] = [join(folder, 'known'), join(folder, 'compiled')];
    for (const { name, read } of definitions.all) {
      const file = join(known, `${name}.class`);
      // The names in a jar could lead out of the folder.
      if (dirname(file).startsWith(known)) writeUserFile(file, writeClass(read()));
    }
    runJavac(path, compiled, [known, ...(options.classPath ?? [])]);
    return existsSync(compiled) ? classesAt(compiled) : [];
  });
}
