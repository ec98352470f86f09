// The natives behind java.io.File, most of which report a failure only by their result.

import { type Address, NULL } from '../../../gc/object-layout.js';
import { leaf, type Native, type NativeResult, type NativeTable, pure } from '../../natives/native.js';
import { attempt, io } from '../file-errors.js';
import type { JdkLibrary } from '../jdk-library.js';
import { FileType, isOfType } from '../open-files.js';

const FILE = 'java/io/File';
const MAX_NAME_LENGTH = 255n;

enum Attribute {
  exists = 1,
  regular = 2,
  directory = 4,
}

export function fileNatives({ java, machine: { host, strings } }: JdkLibrary): NativeTable {
  const { files } = host;
  const pathOf = (file: Address): string => strings.read(java.get(file, FILE, 'path'));
  const query = (otherwise: NativeResult, run: (path: string, ...values: never[]) => NativeResult): Native =>
    leaf((_: Address, file: Address, ...values: never[]) =>
      attempt(
        () => run(pathOf(file), ...values),
        () => otherwise,
      ),
    );
  const action = (run: (path: string, ...values: never[]) => void): Native =>
    query(false, (path, ...values) => {
      run(path, ...values);
      return true;
    });

  /** Resolves links in as much of an absolute path as exists, and dots in the rest. */
  function canonical(path: string): string {
    const [, folder, name] = /^(.*)\/([^/]*)$/s.exec(path) ?? [];
    function byParts(): string {
      const parent = canonical(folder || '/').replace(/\/$/, '');
      if (name === '..') return parent.replace(/\/[^/]*$/, '') || '/';
      return name === '.' ? parent || '/' : `${parent}/${name}`;
    }
    return attempt(
      () => files.realPath(path),
      () => (name ? byParts() : path),
    );
  }

  function setPermission(path: string, bits: number, enables: number, ownerOnly: number): void {
    const mask = bits * (ownerOnly ? 0o100 : 0o111);
    const mode = Number(files.status(path).mode) & 0o7777;
    files.setPermissions(path, enables ? mode | mask : mode & ~mask);
  }

  function createExclusively(_: Address, name: Address): boolean {
    function create(): boolean {
      files.close(files.open(strings.read(name), { write: true, create: true, exclusive: true }));
      return true;
    }
    return attempt(create, (error) => {
      if (error.code !== 'EEXIST') throw error;
      return false;
    });
  }

  return {
    'java/io/UnixFileSystem': {
      canonicalize0: leaf((_: Address, path: Address) => strings.make(canonical(strings.read(path)))),
      getBooleanAttributes0: query(0, (path) => {
        const status = files.status(path);
        const regular = isOfType(status, FileType.regular) ? Attribute.regular : 0;
        return Attribute.exists | regular | (isOfType(status, FileType.directory) ? Attribute.directory : 0);
      }),
      checkAccess: action(files.checkAccess),
      getLastModifiedTime: query(0n, (path) => files.status(path).mtimeNs / 1_000_000n),
      getLength: query(0n, (path) => files.status(path).size),
      setPermission: action(setPermission),
      setReadOnly: action((path) => setPermission(path, 2, 0, 0)),
      setLastModifiedTime: action((path, time: bigint) =>
        files.setTimes(path, Number(files.status(path).atimeNs) / 1e9, Number(time) / 1e3),
      ),
      createFileExclusively: io(createExclusively),
      delete0: action((path) =>
        isOfType(files.linkStatus(path), FileType.directory) ? files.removeDirectory(path) : files.unlink(path),
      ),
      list: query(NULL, (path) => strings.makeArray(files.list(path))),
      createDirectory: action(files.makeDirectory),
      rename0: action((path, to: Address) => files.rename(path, pathOf(to))),
      getSpace: query(0n, (path, kind: number) => {
        const { total, free, usable } = files.space(path);
        return BigInt([total, free, usable][kind]);
      }),
      getNameMax0: pure(() => MAX_NAME_LENGTH),
    },
  };
}
