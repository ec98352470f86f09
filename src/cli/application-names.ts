// The names by which `bench` and `experiment` take real applications: each one's own, or `apps` for all.

import { type Application, applications, isInstalled } from '../lab/applications.js';
import { LaunchError } from '../vm/java-error.js';

/** `apps` stands for those that are installed. Undefined for a name that is no application's. */
export function applicationsNamed(name: string): Application[] | undefined {
  const named = applications.filter((application) => name === 'apps' || name === application.name);
  if (named.length === 0) return undefined;
  if (named.some(isInstalled)) return named.filter(isInstalled);
  throw new LaunchError(`${name} needs Debian's ${named.map(({ debianPackage }) => debianPackage).join(' or ')}`);
}
