//! Grammars over characters, whose written terminals overlap: `[a-z]`, `"if"` and `/i+/` all start with `i`.
//!
//! Lowering gives the *written* grammar, in which each of those is one opaque terminal. Edits work on that one.
//! [`expand`] then makes the grammar that every analysis sees, whose terminals are disjoint [atoms](crate::charset):
//!
//! | written | becomes |
//! |---|---|
//! | a class that is one atom, or one character | that terminal |
//! | any other class | a helper with a production for each atom |
//! | a longer literal | a helper with one production, its characters |
//! | a pattern | the right-linear grammar of its minimal automaton, which matches each text in one way |
//! | an exception | copies of the rules in it, as `exceptions` describes |
//!
//! Nonterminals and productions keep their ids, and the new ones follow. The size is the number of written terminals
//! times that of atoms at worst, whatever the sizes of the sets; patterns and exceptions share one fixed budget.

mod exceptions;
mod expansion;
mod patterns;

pub(super) use expansion::{Expansion, Written, expand};

use std::borrow::Cow;

use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

use super::declarations::Declared;
use super::token::{Kind, Tokens};
use crate::charset::{CharSet, Escapes};
use crate::syntax::{Problem, chars, problem};

/// What a written terminal matches.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Set(CharSet),
    Text(String),
    Pattern(Box<Hir>),
}

/// The meanings of a file's terminals, by name. One with none is a single character, or else a token.
#[derive(Debug)]
pub(crate) struct Characters {
    meanings: FxHashMap<String, Meaning>,
    /// Whether a literal of several characters is those characters, rather than a token.
    pub splits_literals: bool,
    pub escapes: Escapes,
}

impl Characters {
    pub fn new(splits_literals: bool, escapes: Escapes) -> Self {
        Self { meanings: FxHashMap::default(), splits_literals, escapes }
    }

    /// Gives each terminal its meaning and a name that follows from it, so that `[0-9]` and `"0".."9"` are one.
    ///
    /// `read` is the dialect's reading of a symbol's token: nothing for a name or a token, and for what is invalid a
    /// phrase that says why.
    pub fn declare<'t>(
        mut self,
        tokens: &Tokens<'t>,
        declared: &mut Declared<'t>,
        problems: &mut Vec<Problem>,
        read: impl Fn(Kind, &'t str) -> Result<Option<Meaning>, String>,
    ) {
        for at in (0..tokens.len()).filter(|&at| tokens.kind(at).is_symbol()) {
            let written = tokens.text_of(at);
            if declared.aliases.contains_key(written) {
                continue;
            }
            let meaning = match read(tokens.kind(at), written) {
                Ok(Some(meaning)) => meaning,
                Ok(None) => continue,
                Err(why) => {
                    let message = format!("`{}` cannot be read: {why}.", chars::excerpt(written, 40));
                    problem::note(problems, Problem::syntax(tokens.span(at), message));
                    continue;
                }
            };
            let name = match &meaning {
                Meaning::Set(set) => set.name(),
                // Such a text keeps its quotes, so as not to be taken for a class or a pattern.
                Meaning::Text(text) if text.len() > 2 && text.starts_with(['[', '/']) => written.into(),
                Meaning::Text(text) => text.clone(),
                Meaning::Pattern(_) => written.into(),
            };
            declared.aliases.insert(written, Cow::Owned(name.clone()));
            if self.splits_literals || !matches!(meaning, Meaning::Text(_)) {
                self.meanings.insert(name, meaning);
            }
        }
        declared.characters = Some(self);
    }

    fn meaning_of(&self, name: &str) -> Option<Cow<'_, Meaning>> {
        let own = self.meanings.get(name).map(Cow::Borrowed);
        own.or_else(|| CharSet::of_name(name).map(|set| Cow::Owned(Meaning::Set(set))))
    }

    /// Whether the written terminal is several characters here, but would be one token in a file without sets.
    pub fn is_split(&self, name: &str) -> bool {
        matches!(self.meanings.get(name), Some(Meaning::Text(text)) if text.chars().nth(1).is_some())
    }
}
