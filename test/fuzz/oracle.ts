// Checks that HotSpot's verifier accepts the classes that ours has accepted.
//
// A damaged method's StackMapTable is stale, and we ignore it anyway. So a class is shown to HotSpot as version 49,
// whose verifier infers types as ours does. Where that refuses what is safe, as docs/maps.md lists, it is shown
// stand-ins, so that no complaint has to be forgiven by its wording.

import { Access, type ClassFile, type Instruction, instruction } from '../../src/bytecode/class-model.js';
import { readClass } from '../../src/bytecode/class-reader.js';
import { writeClass } from '../../src/bytecode/class-writer.js';
import { Op } from '../../src/bytecode/opcodes.js';
import { analyseMethod } from '../../src/stackmaps/analyse.js';
import { load, rewrite, store } from '../../src/stackmaps/code-rewriter.js';
import { conformanceClasses } from '../support/conformance.js';
import { hotSpotVerdicts } from '../support/verdicts.js';

const INFERRING_VERSION = 49;

/** Returns for each class what HotSpot made of it, and the complaint if we should have refused it. */
export function crossExamine(classes: readonly Uint8Array[]): { outcome: string; fault?: string }[] {
  return hotSpotVerdicts(classes.map(forInference), [conformanceClasses]).map(({ verdict, message }) => {
    if (verdict === 'accepted') return { outcome: 'HotSpot agrees' };
    if (verdict !== 'VerifyError') return { outcome: `HotSpot stops at ${verdict}` };
    return { outcome: 'unsafe', fault: message };
  });
}

function forInference(bytes: Uint8Array) {
  const file = readClass(bytes);
  let isChanged = file.majorVersion > INFERRING_VERSION;
  const methods = file.methods.map((method) => {
    const code = method.code?.();
    if (!code) return method;
    const replace = (each: Instruction, at: number) => {
      // HotSpot checks whom an unreachable `invokespecial` names. Its stand-in is refused if it can be reached.
      const isSpecial = each.op === Op.invokespecial && each.member?.name !== '<init>';
      const isDead = isSpecial && !analyseMethod(file, method, code).isReachable(at);
      const standIn = isDead ? [load('A', code.maxLocals)] : standInFor(each, code.maxLocals);
      isChanged ||= standIn !== undefined;
      return standIn ?? [each];
    };
    const older = rewrite(code, replace, { extraLocals: 1 });
    return { ...method, code: () => older };
  });
  if (!isChanged) return bytes;
  const older: ClassFile = { ...file, majorVersion: INFERRING_VERSION, minorVersion: 0, methods };
  if (!(file.access & Access.interface)) return writeClass(older);
  // An interface could have no code then, so its methods go to a class that implements it.
  return writeClass({ ...older, name: `${file.name}$Code`, access: Access.abstract, interfaces: [file.name] });
}

/** Code that needs the same types, for an instruction that version 49 lacks or treats more strictly than is needed. */
function standInFor({ op, callSite, member, target }: Instruction, spare: number): Instruction[] | undefined {
  // An object that is not yet initialised may be locked and compared, as it may on HotSpot from version 50.
  const popReference = [
    store('A', spare),
    load('A', spare),
    instruction(Op.pop),
    instruction(Op.iconst_0),
    store('I', spare),
  ];
  if (op === Op.monitorenter || op === Op.monitorexit) return popReference;
  if (op === Op.if_acmpeq || op === Op.if_acmpne) {
    return [...popReference, ...popReference, instruction(Op.iconst_0), instruction(Op.ifeq, { target })];
  }
  if (callSite) {
    const called = { owner: 'Absent', name: 'call', descriptor: callSite.descriptor, onInterface: false };
    return [instruction(Op.invokestatic, { member: called })];
  }
  if (!member?.onInterface) return undefined;
  if (op === Op.invokestatic) return [instruction(op, { member: { ...member, onInterface: false } })];
  // We leave it to linking to refuse an interface call that names a class, so HotSpot is shown a true interface.
  return [instruction(Op.invokeinterface, { member: { ...member, owner: 'java/lang/Cloneable' } })];
}
