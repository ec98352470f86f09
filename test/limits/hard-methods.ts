// Method bodies, in Jasmin, of any size. Each is safe, and each is hard on some part of the analysis.

export function times(count: number, lines: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => lines(index)).join('\n');
}

const branch = (label: string) => `iconst_0\nifeq ${label}`;
const blocks = (count: number) => times(count, (index) => `${branch(`B${index}`)}\nB${index}:`);

export const hardMethods = {
  /** Every handler covers every block. */
  Handlers: (size: number) => `
    ${times(4 * size, () => '.catch java/lang/Error from Start to End using Caught')}
    Start: ${blocks(2 * size)}
    End: return
    Caught: pop`,

  /** A class moves down the locals, one for each pass through the loop. */
  TypeChain: (size: number) => `
    ${times(size + 1, (index) => `aconst_null\nastore ${index}`)}
    Again: ${blocks(size)}
    ${times(size, (index) => `aload ${index + 1}\nastore ${index}`)}
    ldc "text"
    astore ${size}
    ${branch('Again')}`,

  /** The types settle at once, but liveness moves up the locals as slowly. */
  LivenessChain: (size: number) => `
    ${times(size + 1, (index) => `iconst_0\nistore ${index}`)}
    Again: ${blocks(size)}
    ${times(size, (index) => `iload ${index + 1}\nistore ${index}`)}
    iload_0
    ifeq Again`,

  /** One more class meets all the others at each block. */
  ManyClasses: (size: number) => `
    aconst_null
    ${times(3 * size, (index) => `${branch(`M${index}`)}\ncheckcast C${index}\nM${index}:`)}
    pop`,

  DeepSubroutines: (size: number) => `
    jsr S0
    return
    ${times(size, (index) => `S${index}: astore ${index}\njsr S${index + 1}\nret ${index}`)}
    S${size}: astore ${size}
    ret ${size}`,

  /** Each level has two calls that never return and that follow different writes, so the routes double. */
  ManyRoutes: (size: number) => {
    const depth = Math.ceil(size / 50);
    const call = (level: number, local: number) => `iconst_0\nistore ${local}\njsr S${level + 1}\nreturn`;
    const subroutine = (level: number) => `
      S${level}: astore ${3 * level}
      ${branch(`R${level}`)}
      ${branch(`O${level}`)}
      ${call(level, 3 * level + 1)}
      O${level}: ${call(level, 3 * level + 2)}
      R${level}: ret ${3 * level}`;
    return `jsr S0\nreturn\n${times(depth, subroutine)}\nS${depth}: astore ${3 * depth}\nret ${3 * depth}`;
  },

  /** Each return looks at every local. */
  ManyCallers: (size: number) => `
    .limit locals ${30 * size}
    ${times(3 * size, () => 'jsr Called')}
    return
    Called: astore_0
    ret 0`,

  /** So does each constructor. */
  ManyObjects: (size: number) => `
    .limit locals ${30 * size}
    ${times(3 * size, () => 'new java/lang/Object\ninvokespecial java/lang/Object/<init>()V')}`,
};

export function classWith(name: string, body: string) {
  return `.class public ${name}\n.method public static main([Ljava/lang/String;)V\n${body}\nreturn\n.end method\n.end class\n`;
}
