//! Models as text, for a program that has no file to keep: `FromStr`, `Display`, and words as strings.
//!
//! Parsing is [`read`], less the positions and the notes. Printing takes the plainest text that it has
//! read back as the same model, so it costs a few readings. Where none does, `exact` has a text that always will.

mod exact;
mod words;

use std::fmt;
use std::str::FromStr;

use exact::Spelling;
pub use words::Word;

use super::automaton::grail;
use super::grammar::export;
use super::{FileKind, Problem, Reading, read, read_regex};
use crate::{Automaton, Grammar, Pda, Regex};

/// Why a text is not the model that was asked for.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// Part of the text could not be read. [`read`] gives every problem, and a model of the rest.
    #[error("line {line}, column {column}: {}", problem.message)]
    #[non_exhaustive]
    Unreadable {
        /// The line of the first problem, counting from 1.
        line: usize,
        /// Its place in that line, counting characters from 1.
        column: usize,
        /// The problem.
        problem: Box<Problem>,
    },
    /// A grammar has a rule with several symbols on its left.
    #[error("the grammar is not context-free")]
    NotContextFree,
    /// An automaton uses a stack, and so is a [`Pda`].
    #[error("this is a pushdown automaton, not a finite one")]
    NotFinite,
    /// The text holds another kind of model, or none.
    #[error("the text holds no model of this kind")]
    WrongKind,
}

impl ParseError {
    fn at(text: &str, problem: &Problem) -> Self {
        let before = text.get(..problem.span.start).unwrap_or(text).replace("\r\n", "\n");
        let lines: Vec<&str> = before.split(['\n', '\r']).collect();
        let column = 1 + lines.last().map_or(0, |line| line.chars().count());
        Self::Unreadable { line: lines.len(), column, problem: Box::new(problem.clone()) }
    }
}

fn read_whole(text: &str, kind: FileKind) -> Result<Reading, ParseError> {
    let reading = read(text, Some(kind));
    match reading.problems().iter().find(|problem| problem.is_error()) {
        Some(problem) => Err(ParseError::at(text, problem)),
        None => Ok(reading),
    }
}

/// Reads any notation that [`read`] does, and takes the likelier reading where there are two. An EBNF expression
/// becomes a nonterminal with a rule of its own.
impl FromStr for Grammar {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match read_whole(text, FileKind::Grammar)? {
            Reading::Grammar(file) if exact::is_escaped(text) => Ok(exact::unescaped_grammar(file.grammar())),
            Reading::Grammar(file) => Ok(file.grammar().clone()),
            Reading::Unrestricted(_) => Err(ParseError::NotContextFree),
            _ => Err(ParseError::WrongKind),
        }
    }
}

/// Reads any notation that [`read`] does, such as Grail's `(START) |- p`, `p a q` and `q -| (FINAL)`.
impl FromStr for Automaton {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match read_whole(text, FileKind::Automaton)? {
            Reading::Automaton(file) if exact::is_escaped(text) => {
                Ok(exact::unescaped_pda(&file.automaton().to_pda()).control().clone())
            }
            Reading::Automaton(file) => Ok(file.automaton().clone()),
            Reading::Pushdown(_) => Err(ParseError::NotFinite),
            _ => Err(ParseError::WrongKind),
        }
    }
}

/// Reads moves such as `p a q , A / B A` or `(p, a, A) -> (q, BA)`. A finite automaton is one that leaves its stack alone.
impl FromStr for Pda {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let pda = match read_whole(text, FileKind::Automaton)? {
            Reading::Automaton(file) => file.automaton().to_pda(),
            Reading::Pushdown(file) => file.pda().clone(),
            _ => return Err(ParseError::WrongKind),
        };
        Ok(if exact::is_escaped(text) { exact::unescaped_pda(&pda) } else { pda })
    }
}

/// Reads an expression, with slashes around it or without. Each character is a letter, and a longer letter is quoted.
impl FromStr for Regex {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        // Spaces in place of the slashes keep a problem's position.
        match text.trim_end().strip_prefix('/').and_then(|rest| rest.strip_suffix('/')) {
            Some(inner) => read_regex(&format!(" {inner}")),
            None => read_regex(text),
        }
        .map_err(|problem| ParseError::at(text, &problem))
    }
}

/// Writes the `plain` text if it reads back as the same model, which is one with the same escaped `lines`.
fn display<M: FromStr>(
    model: &M,
    plain: Option<String>,
    lines: fn(&M, Spelling) -> Vec<String>,
    out: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let facts = |model: &M| {
        let mut facts = lines(model, Spelling::Escaped);
        facts.sort_unstable();
        facts
    };
    let meant = facts(model);
    let mut candidates = plain.into_iter().chain(std::iter::once_with(|| lines(model, Spelling::Literal).join("\n")));
    let text = candidates
        .find(|text| text.parse().is_ok_and(|read| facts(&read) == meant))
        .unwrap_or_else(|| lines(model, Spelling::Escaped).join("\n"));
    out.write_str(text.trim_end_matches('\n'))
}

/// The text parses as a grammar with the same start symbol, productions, names and precedence. A symbol that is in no
/// production is left out.
///
/// Where no notation can spell a name, such as one with a line break, all names are escaped under a comment that says
/// so. `parse` undoes that, whereas [`read`] takes the names as they stand.
impl fmt::Display for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, export::plain(self).ok(), exact::grammar_lines, out)
    }
}

/// The text parses as an automaton with the same alphabet, start and final states, moves and names. A state that is
/// none of these and on no move is left out. Names may be escaped, as a [`Grammar`]'s are.
impl fmt::Display for Automaton {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, grail::print::automaton(self).ok(), exact::automaton_lines, out)
    }
}

/// The text parses as the same automaton, as an [`Automaton`]'s does, with the same initial stack and acceptance.
impl fmt::Display for Pda {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self, grail::print::pushdown(self).ok(), exact::pda_lines, out)
    }
}
