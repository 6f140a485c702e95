/** The kinds of token. Operators in the syntax tree are tokens too. Ranges of this enum are tested, so order matters. */
export const enum Token {
  End,
  /** Text that is no token; the scanner says why. */
  Illegal,

  LeftParen,
  RightParen,
  LeftBracket,
  RightBracket,
  LeftBrace,
  RightBrace,
  Colon,
  Semicolon,
  Period,
  Question,
  Comma,
  DoubleArrow,
  RightArrow,
  /** Yul's `:=`. */
  ColonAssign,

  // Compound assignments are in the order of their binary operators.
  Assign,
  AssignBitOr,
  AssignBitXor,
  AssignBitAnd,
  AssignShl,
  AssignSar,
  AssignShr,
  AssignAdd,
  AssignSub,
  AssignMul,
  AssignDiv,
  AssignMod,

  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  /** `<<` */
  Shl,
  /** `>>` */
  Sar,
  /** `>>>`, which parses but has no type. */
  Shr,
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  Exp,
  Equal,
  NotEqual,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,

  Not,
  BitNot,
  Increment,
  Decrement,
  Delete,

  Number,
  String,
  UnicodeString,
  HexString,
  Identifier,

  /** `uint8`, `bytes`, `address` and the like. */
  ElementaryType,
  /** `wei`, `ether`, `days` and the like. */
  Unit,
  /** A word kept for future use. */
  Reserved,

  Abstract,
  Anonymous,
  As,
  Assembly,
  Break,
  Calldata,
  Case,
  Catch,
  Constant,
  Constructor,
  Continue,
  Contract,
  Default,
  Do,
  Else,
  Emit,
  Enum,
  Event,
  External,
  Fallback,
  False,
  For,
  Function,
  If,
  Immutable,
  Import,
  Indexed,
  Interface,
  Internal,
  Is,
  Leave,
  Let,
  Library,
  Mapping,
  Memory,
  Modifier,
  New,
  Override,
  Payable,
  Pragma,
  Private,
  Public,
  Pure,
  Receive,
  Return,
  Returns,
  Storage,
  Struct,
  Switch,
  Throw,
  True,
  Try,
  Type,
  Unchecked,
  Using,
  Var,
  View,
  Virtual,
  While,
}

const PUNCTUATION =
  "( ) [ ] { } : ; . ? , => -> := = |= ^= &= <<= >>= >>>= += -= *= /= %= || && | ^ & << >> >>> + - * / % ** == != < > <= >= ! ~ ++ -- delete".split(
    " ",
  );

/** The words of the tokens from `Abstract` to `While`. */
export const KEYWORDS =
  "abstract anonymous as assembly break calldata case catch constant constructor continue contract default do else emit enum event external fallback false for function if immutable import indexed interface internal is leave let library mapping memory modifier new override payable pragma private public pure receive return returns storage struct switch throw true try type unchecked using var view virtual while".split(
    " ",
  );

/** How an operator, punctuation mark or keyword is written; empty for tokens whose text varies. */
export function tokenText(token: Token): string {
  return (token >= Token.Abstract ? KEYWORDS[token - Token.Abstract] : PUNCTUATION[token - Token.LeftParen]) ?? "";
}

export function isAssignmentOperator(token: Token): boolean {
  return token >= Token.Assign && token <= Token.AssignMod;
}

export function isComparisonOperator(token: Token): boolean {
  return token >= Token.Equal && token <= Token.GreaterEqual;
}

export function isShiftOperator(token: Token): boolean {
  return token >= Token.Shl && token <= Token.Shr;
}

export function isBitOperator(token: Token): boolean {
  return (token >= Token.BitOr && token <= Token.BitAnd) || token === Token.BitNot;
}

/** `Add` for `AssignAdd`, and so on. */
export function binaryOperatorOf(compoundAssignment: Token): Token {
  return compoundAssignment - Token.AssignBitOr + Token.BitOr;
}
