import { CST, Lexer } from 'yaml';

/** One lexeme of YAML, without the markers that the library puts between them. */
interface Lexeme {
  readonly type: CST.TokenType | 'plain' | 'block' | null;
  readonly source: string;
  readonly offset: number;
}

/** Tells strings from comments and punctuation, also in text that does not parse. */
export function* lexemes(text: string): Generator<Lexeme> {
  let offset = 0;
  let scalarIsNext = false;
  let inBlock = false;
  for (const source of new Lexer().lex(text)) {
    const type: Lexeme['type'] = scalarIsNext ? (inBlock ? 'block' : 'plain') : CST.tokenType(source);
    inBlock = type === 'block-scalar-header' || (inBlock && !scalarIsNext);
    scalarIsNext = type === 'scalar';
    if (type === 'scalar' || type === 'doc-mode') continue;
    yield { type, source, offset };
    if (type !== 'flow-error-end') offset += source.length;
  }
}
