// Links `invokedynamic` without java.lang.invoke. For each bootstrap method that javac uses, Liveroot generates a
// class that does what the linked call site would, and the site becomes a static call into that class.
//
// The generated code is verified like any other, so a malformed site cannot break memory safety. It needs the access
// rights of the class that holds the site.

import { Access, type ClassFile, type DynamicRef, HandleKind } from '../../bytecode/class-model.js';
import { altMetafactory, metafactory } from './lambda-metafactory.js';
import { type Bootstrap, Linkage } from './linkage.js';
import { objectMethods } from './object-methods.js';
import { makeConcat, makeConcatWithConstants } from './string-concat.js';
import { enumSwitch, typeSwitch } from './switch-bootstraps.js';

const BOOTSTRAPS: ReadonlyMap<string, Bootstrap> = new Map([
  ['java/lang/invoke/StringConcatFactory.makeConcat', makeConcat],
  ['java/lang/invoke/StringConcatFactory.makeConcatWithConstants', makeConcatWithConstants],
  ['java/lang/invoke/LambdaMetafactory.metafactory', metafactory],
  ['java/lang/invoke/LambdaMetafactory.altMetafactory', altMetafactory],
  ['java/lang/runtime/ObjectMethods.bootstrap', objectMethods],
  ['java/lang/runtime/SwitchBootstraps.typeSwitch', typeSwitch],
  ['java/lang/runtime/SwitchBootstraps.enumSwitch', enumSwitch],
]);

function bootstrapOf({ bootstrap: { kind, member } }: DynamicRef): Bootstrap | undefined {
  return kind === HandleKind.invokeStatic ? BOOTSTRAPS.get(`${member.owner}.${member.name}`) : undefined;
}

export function isLinkedByVm(site: DynamicRef): boolean {
  return bootstrapOf(site) !== undefined;
}

/** The first class version with nestmates. */
const NESTMATE_VERSION = 55;

/**
 * The result's first method is static, has the site's descriptor and stands for the site. Its name is `invoke`,
 * unless a lambda's own method has that name and descriptor, so callers should take it by position.
 */
export function linkCallSite(host: ClassFile, site: DynamicRef, className: string): ClassFile {
  const linkage = new Linkage(host, site, className);
  const bootstrap = bootstrapOf(site);
  if (!bootstrap) {
    throw linkage.error('Liveroot links only string concatenation, lambdas, record methods and pattern switches');
  }
  const { methods, fields = [], interfaces = [] } = bootstrap(linkage);
  return {
    majorVersion: Math.max(host.majorVersion, NESTMATE_VERSION),
    minorVersion: 0,
    // On a class, the `synchronized` bit is ACC_SUPER.
    access: Access.final | Access.synchronized | Access.synthetic,
    name: className,
    superName: 'java/lang/Object',
    interfaces,
    fields,
    methods,
    nestHost: host.nestHost ?? host.name,
  };
}
