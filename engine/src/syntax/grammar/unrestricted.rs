//! A grammar that is not context-free, together with what its text says beside the rules.

use super::names::nonterminal_name;
use crate::grammar::{Terminal, Unrestricted};
use crate::syntax::{Dialect, Directive, Problem, Span, UnknownStart, UnknownTerminal, word};

/// A grammar file that is not context-free. Only membership is decided for it.
#[derive(Debug)]
pub struct UnrestrictedFile {
    pub(super) grammar: Unrestricted,
    pub(super) compact: bool,
    pub(crate) dialect: Dialect,
    pub(crate) directives: Vec<Directive>,
    pub(crate) problems: Vec<Problem>,
}

impl UnrestrictedFile {
    /// The grammar.
    pub fn grammar(&self) -> &Unrestricted {
        &self.grammar
    }

    /// Whether symbols are written without spaces between them.
    pub fn is_compact(&self) -> bool {
        self.compact
    }

    /// Splits a typed word into the grammar's terminals, each with its place in `text`.
    pub fn split_word(&self, text: &str) -> Result<Vec<(Terminal, Span)>, UnknownTerminal> {
        word::split_for(self.grammar.symbols(), text)
    }

    pub(crate) fn start_at(&mut self, name: &str) -> Result<(), UnknownStart> {
        let start = self.grammar.symbols().nonterminal(&nonterminal_name(name));
        self.grammar.set_start(start.ok_or_else(|| UnknownStart { name: name.into() })?);
        Ok(())
    }
}
