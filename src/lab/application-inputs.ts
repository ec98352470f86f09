// Generates the inputs of the real applications. Each is a function of its size alone, and grows with it.

/** The same sequence in every run. Each call returns a whole number below `bound`. */
function randomNumbers(): (bound: number) => number {
  let state = 0x2545f491;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

function times(count: number, line: (index: number) => string): string[] {
  return Array.from({ length: count }, (_, index) => line(index));
}

function textOf(...lines: (string | string[])[]): string {
  return `${lines.flat().join('\n')}\n`;
}

/** Distinct lower-case words. */
function wordsOf(count: number): string[] {
  const below = randomNumbers();
  const words = new Set<string>();
  while (words.size < count) words.add(times(3 + below(7), () => 'etaoinshrdlucmfwyp'[below(18)]).join(''));
  return [...words];
}

/** A scanner for a language with so many keywords, in the syntax that JLex and JFlex share. */
export function scannerSpecification(keywords: number): string {
  return textOf(
    '%%',
    ['%class Scanner', '%type int', '%line', '%state COMMENT'],
    ['DIGIT=[0-9]', 'LETTER=[A-Za-z_]'],
    '%%',
    wordsOf(keywords).map((word, index) => `<YYINITIAL> "${word}" { return ${10 + index}; }`),
    '<YYINITIAL> {LETTER}({LETTER}|{DIGIT})* { return 1; }',
    '<YYINITIAL> {DIGIT}+("."{DIGIT}+)?([eE][\\+\\-]?{DIGIT}+)? { return 2; }',
    '<YYINITIAL> \\"([^\\"\\\\\\n]|\\\\.)*\\" { return 3; }',
    '<YYINITIAL> "/*" { yybegin(COMMENT); }',
    '<COMMENT> "*/" { yybegin(YYINITIAL); }',
    '<YYINITIAL,COMMENT> .|\\n { }',
  );
}

/** An LALR grammar with so many levels of operators, and as many kinds of statement. */
export function cupGrammar(levels: number): string {
  const statement = (level: number): string =>
    `statement ::= KEY${level} OPEN e${level}:e CLOSE statement {: System.out.println(e); :} | KEY${level} block;`;
  const operator = (level: number): string =>
    `e${level} ::= e${level}:a OP${level} e${level + 1}:b {: RESULT = a + b; :} | e${level + 1}:a {: RESULT = a; :};`;
  return textOf(
    'terminal Integer NUMBER;',
    'terminal OPEN, CLOSE, BEGIN, END, SEMICOLON;',
    times(levels, (level) => `terminal OP${level}, KEY${level};`),
    'non terminal statements, statement, block;',
    times(levels + 1, (level) => `non terminal Integer e${level};`),
    'statements ::= statements statement | statement;',
    'block ::= BEGIN statements END;',
    'statement ::= e0 SEMICOLON;',
    times(levels, statement),
    times(levels, operator),
    `e${levels} ::= NUMBER:n {: RESULT = n; :} | OPEN e0:e CLOSE {: RESULT = e; :};`,
  );
}

/** The same kind of language for ANTLR 2, with a lexer. Its analysis is recursive, so the levels are limited. */
export function antlrGrammar(statements: number): string {
  const keywords = wordsOf(statements);
  const levels = Math.min(statements, 500);
  return textOf(
    'class LevelParser extends Parser;',
    'options { k = 2; buildAST = true; }',
    'program : (statement)+ EOF! ;',
    'statement : e0 SEMICOLON!',
    keywords.map((keyword, index) => `  | "${keyword}"^ OPEN! e${index % levels} CLOSE! statement`),
    '  ;',
    times(levels, (level) => `e${level} : e${level + 1} (OP${level}^ e${level + 1})* ;`),
    `e${levels} : NUMBER | NAME | OPEN! e0 CLOSE! ;`,
    'class LevelLexer extends Lexer;',
    'options { k = 4; }',
    ["OPEN : '(' ;", "CLOSE : ')' ;", "SEMICOLON : ';' ;", "NUMBER : ('0'..'9')+ ;", "NAME : ('a'..'z')+ ;"],
    times(levels, (level) => `OP${level} : "#${String(level).padStart(3, '0')}" ;`),
  );
}

/** A class with so many methods, each a loop around a chain of arithmetic. */
export function jasminSource(methods: number): string {
  const below = randomNumbers();
  const step = (): string => `  ldc ${below(100_000)}\n  ${['iadd', 'imul', 'ixor', 'isub'][below(4)]}`;
  const method = (index: number): string =>
    textOf(
      [`.method public static f${index}(I)I`, '  .limit stack 2', '  .limit locals 2', '  iconst_0', '  istore_1'],
      ['Loop:', '  iload_1'],
      times(20, step),
      [`  invokestatic Generated/f${below(methods)}(I)I`, '  istore_1', '  iinc 0 -1', '  iload_0', '  ifgt Loop'],
      ['  iload_1', '  ireturn', '.end method'],
    );
  return textOf('.class public Generated', '.super java/lang/Object', times(methods, method));
}

/** Random 3-SAT in DIMACS form, a little short of the hardest ratio of clauses to variables. */
export function satProblem(variables: number): string {
  const below = randomNumbers();
  const clauses = Math.round(4.1 * variables);
  const literal = (): string => `${below(2) ? '-' : ''}${1 + below(variables)}`;
  return textOf(
    `p cnf ${variables} ${clauses}`,
    times(clauses, () => `${times(3, literal).join(' ')} 0`),
  );
}

/** About so many kilobytes of words, the common ones first in the dictionary. */
export function prose(kilobytes: number): string {
  const [below, words] = [randomNumbers(), wordsOf(2000)];
  return textOf(times(kilobytes * 14, () => times(10, () => words[below(1 + below(words.length))]).join(' ')));
}

/** Jasmin for a class that compresses `text` to `text.z` with JZlib, and expands that to `text.out`. */
export function roundTripSource(): string {
  const open = (stream: string, file: string, wrapper?: string): string[] => [
    ...(wrapper ? [`  new com/jcraft/jzlib/${wrapper}`, '  dup'] : []),
    `  new java/io/File${stream}`,
    '  dup',
    `  ldc "${file}"`,
    `  invokespecial java/io/File${stream}/<init>(Ljava/lang/String;)V`,
    ...(wrapper ? [`  invokespecial com/jcraft/jzlib/${wrapper}/<init>(Ljava/io/${stream};)V`] : []),
  ];
  const copy = [
    '  dup_x1',
    '  invokevirtual java/io/InputStream/transferTo(Ljava/io/OutputStream;)J',
    '  pop2',
    '  invokevirtual java/io/OutputStream/close()V',
  ];
  return textOf(
    ['.class public RoundTrip', '.super java/lang/Object', '.method public static main([Ljava/lang/String;)V'],
    ['  .limit stack 6', '  .limit locals 1'],
    [...open('InputStream', 'text'), ...open('OutputStream', 'text.z', 'DeflaterOutputStream'), ...copy],
    [...open('InputStream', 'text.z', 'InflaterInputStream'), ...open('OutputStream', 'text.out'), ...copy],
    ['  return', '.end method'],
  );
}

/** Uses closures, a scripted interface, a scripted class and the collections on the numbers below `limit`. */
export function beanShellScript(limit: number): string {
  return `import java.util.*;

class Tally {
    int total;
    void add(int amount) { total += amount; }
}

counter() {
    count = 0;
    next() { return ++super.count; }
    return this;
}

int steps(long n) {
    int taken = 0;
    for (; n != 1; taken++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    return taken;
}

byLength = new TreeMap();
tally = new Tally();
calls = counter();
for (int n = 1; n < ${limit}; n++) {
    length = steps(n);
    if (!byLength.containsKey(length)) byLength.put(length, new ArrayList());
    byLength.get(length).add(n);
    tally.add(length);
    calls.next();
}
groups = new ArrayList(byLength.values());
Collections.sort(groups, new Comparator() {
    compare(a, b) { return b.size() - a.size(); }
});
out = new PrintWriter("groups.txt");
for (group : groups) out.println(group);
out.close();
try {
    groups.get(-1);
} catch (IndexOutOfBoundsException failure) {
    print(failure.getMessage());
}
print(calls.count + " numbers take " + tally.total + " steps");
`;
}
