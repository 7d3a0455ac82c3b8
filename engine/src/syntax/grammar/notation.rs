//! How a file is written, as far as an edit must know to write in kind and to be read back.

use std::fmt;

use super::token::{Kind, Tokens};
use crate::syntax::Span;

/// How a dialect spells what an edit adds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spelling {
    /// What stands before and after a comment. Without it, a new comment copies the file's first.
    pub comment: Option<[&'static str; 2]>,
    /// The keyword that declares a terminal. If there is one, each bare terminal is a token that it declares.
    pub token_declaration: Option<&'static str>,
    /// Whether a terminal's text may stand without quotes.
    pub has_bare_literals: bool,
    /// Whether single quotes hold one character and double quotes a string, both with C's escapes.
    pub has_c_literals: bool,
    /// Whether a name may have letters beyond ASCII.
    pub has_unicode_names: bool,
}

/// The dialect's spelling, and the choices that this file makes within it.
#[derive(Clone, Debug)]
pub(crate) struct Notation {
    /// A phrase for people, such as "BNF, with the arrow `::=`".
    pub name: String,
    pub spelling: Spelling,
    pub arrow: String,
    /// Each character is a symbol.
    pub compact: bool,
    /// Commas separate the symbols, as in ISO 14977.
    pub commas: bool,
    pub terminator: Option<&'static str>,
    /// Each line under a head is an alternative.
    pub line_alternatives: bool,
    /// How ε is spelled; empty if by nothing at all. It is `None` if the file leaves the choice open.
    pub epsilon: Option<String>,
    /// Whether a new name may end in a prime.
    pub primes: bool,
    /// Most heads are written as `<name>`.
    pub bracketed: bool,
    pub quoted: bool,
    pub weights: bool,
    pub actions: bool,
    /// Whether a repeated alternative is a production of its own, as it is to a parser generator.
    pub keeps_repeats: bool,
    /// The terminals that the dialect itself defines.
    pub built_in: &'static [&'static str],
    /// Whether the dialect's own tool would take this for a symbol. Our reader may take more.
    pub is_legal: fn(&str) -> bool,
    /// Finds the names and numbers by which an action refers to the symbols of its alternative.
    pub references: fn(&str) -> Vec<Span>,
    /// It is LaTeX, whose rows and columns an edit would spoil.
    pub typeset: bool,
    /// The members of `V = {S, A}`, from the first to the last.
    pub variables: Option<Span>,
}

impl Notation {
    /// One with no name yet, and with only those choices that the kinds of the tokens show.
    pub fn new(arrow: &str, spelling: Spelling, tokens: &Tokens) -> Self {
        Self {
            name: String::new(),
            spelling,
            arrow: arrow.into(),
            compact: false,
            commas: false,
            terminator: None,
            line_alternatives: false,
            epsilon: None,
            primes: false,
            bracketed: false,
            quoted: tokens.has(Kind::Quoted),
            weights: tokens.has(Kind::Weight),
            actions: tokens.has(Kind::Action),
            keeps_repeats: false,
            built_in: &[],
            is_legal: |_| true,
            references: |_| Vec::new(),
            typeset: false,
            variables: None,
        }
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name)?;
        if self.line_alternatives {
            out.write_str("; each line is an alternative")?;
        }
        if let Some(spelling) = self.epsilon.as_ref().filter(|spelling| !matches!(spelling.as_str(), "" | "ε")) {
            write!(out, "; `{spelling}` is ε")?;
        }
        if self.weights {
            out.write_str("; weights are ignored")?;
        }
        if self.actions {
            out.write_str("; actions are skipped")?;
        }
        Ok(())
    }
}
