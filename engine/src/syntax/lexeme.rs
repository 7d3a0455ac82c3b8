//! What an editor colours, apart from symbols and states.

/// The kinds of text that are no symbol and no state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexeme {
    /// A comment, which may span lines.
    Comment,
    /// An arrow, a bar, a terminator, or an EBNF operator.
    Operator,
    /// A spelling of ε, or a word such as `%token` or `(START)`.
    Keyword,
    /// A weight.
    Number,
    /// The label of an automaton's move.
    Label,
}
