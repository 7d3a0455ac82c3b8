//! Why an edit cannot be made in a text, where no other [`Refusal`] says it.

use super::UnknownTerminal;
use crate::Refusal;

#[derive(Debug, thiserror::Error)]
pub(super) enum Obstacle {
    #[error("`{0}` is already a symbol of the grammar")]
    SymbolExists(String),
    #[error("`{0}` is already declared")]
    Declared(String),
    #[error("`{0}` is a token that the parser generator defines")]
    BuiltIn(String),
    #[error("`{0}` is already a label in an alternative that has this symbol")]
    Label(String),
    #[error("{dialect} does not allow `{name}` there")]
    Illegal { name: String, dialect: &'static str },
    #[error("the file has several start symbols, and the result would be right for only the first")]
    SeveralStarts,
    #[error("the parser would have no fewer conflicts")]
    NoFewerConflicts,
    #[error("precedence cannot settle this conflict without changing what the parser does elsewhere")]
    ParserWouldChange,
    #[error("`{0}` is already a state of the automaton")]
    StateExists(String),
    #[error("`{name}` would be read differently in this file, which is {notation}")]
    NameMisread { name: String, notation: String },
    #[error("NLTK cannot write the terminal `{0}`, which has both kinds of quote")]
    BothQuotes(String),
    #[error("the file is LaTeX, whose markup the result would spoil; `to-nltk` gives its rules as plain text")]
    Typeset,
    #[error("the file has an exception, such as `a - b`; apply `expand-ebnf` first")]
    Exceptions,
    #[error("{tool} has no classes, and `{class}` has too many characters to list")]
    LargeClass { tool: &'static str, class: String },
    #[error("NLTK cannot write a line break in a terminal")]
    LineBreak,
    #[error("these are only the states of a pushdown automaton")]
    OnlyStates,
    #[error("no homomorphism is given; write `--map a=01`, or `# @map a=01` in the file")]
    NoImages,
    #[error("expected `letter=image`, not `{0}`")]
    NoImage(String),
    #[error("{unknown} of the {owner}")]
    UnknownInImage { unknown: UnknownTerminal, owner: &'static str },
}

impl From<Obstacle> for Refusal {
    fn from(obstacle: Obstacle) -> Self {
        Refusal::NotApplicable(obstacle.to_string())
    }
}
