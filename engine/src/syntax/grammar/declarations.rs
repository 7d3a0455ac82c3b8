//! What `%token`, `%start`, `%left` and their kind declare.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::Characters;
use super::parse::percent::PROPERTY_KEYWORDS;
use super::token::{Kind, Tokens};
use crate::grammar::precedence::{Associativity, Parser, Precedence};
use crate::syntax::{Span, chars};

#[derive(Default)]
pub(crate) struct Declared<'t> {
    /// The bare names that are declared to be terminals.
    pub tokens: FxHashSet<Cow<'t, str>>,
    /// The literals, with their quotes, whose terminal is not named by their text; as after `%token PLUS "+"`.
    pub aliases: FxHashMap<&'t str, Cow<'t, str>>,
    /// Each argument as it is written.
    pub precedence: Vec<(&'t str, Precedence)>,
    pub start: Option<Span>,
    /// The first name of the last `%start`, which is the one that NLTK obeys.
    pub last_start: Option<Span>,
    /// Whether a backslash escapes a quote.
    pub escapes: bool,
    pub parser: Parser,
    pub kept: Kept,
    /// What the terminals stand for, if the grammar has sets of characters.
    pub characters: Option<Characters>,
}

/// What a file keeps of its declarations, beyond what its grammar does.
#[derive(Debug, Default)]
pub(crate) struct Kept {
    /// As [`Declared::aliases`].
    pub aliases: FxHashMap<String, String>,
    /// For each string that `%token` makes an alias, the token as it is written there.
    pub owners: FxHashMap<String, String>,
    pub expected: Option<[Expectation; 2]>,
    pub is_glr: bool,
}

/// How many conflicts of one kind a file says that it has.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expectation {
    /// That number.
    pub count: usize,
    /// The declaration, such as `%expect 1`.
    pub span: Span,
    /// Where the number is written. It is not, if the declaration is for the other kind and so expects none of this.
    pub number: Option<Span>,
}

pub(super) fn associativity_of(keyword: &str) -> Option<Associativity> {
    match keyword {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::Forbidden),
        "precedence" => Some(Associativity::Undeclared),
        _ => None,
    }
}

impl<'t> Declared<'t> {
    pub fn new(tokens: &Tokens<'t>, escapes: bool) -> Self {
        let mut declared = Self { escapes, ..Self::default() };
        let (mut keyword, mut level, mut last_name) = ("", 0, None);
        for (at, token) in tokens.list.iter().enumerate() {
            match token.kind {
                Kind::Keyword => (keyword, level, last_name) = (chars::trim(&tokens.text_of(at)[1..]), level + 1, None),
                Kind::Argument if PROPERTY_KEYWORDS.contains(&keyword) => {}
                Kind::Argument if keyword == "start" => {
                    declared.start = declared.start.or(Some(tokens.span(at)));
                    if tokens.significant(0..at).next_back().is_some_and(|before| tokens.kind(before) == Kind::Keyword)
                    {
                        declared.last_start = Some(tokens.span(at));
                    }
                }
                Kind::Argument => {
                    let (text, associativity) = (tokens.text_of(at), associativity_of(keyword));
                    if let Some(associativity) = associativity {
                        declared.precedence.push((text, Precedence { level, associativity }));
                    }
                    if !text.starts_with(chars::is_quote) {
                        declared.tokens.insert(chars::canonical(text));
                        last_name = Some(text);
                    } else if let Some(name) = last_name.take()
                        && associativity.is_none()
                        && text.starts_with('"')
                    {
                        declared.aliases.insert(text, chars::canonical(name));
                    }
                }
                _ => {}
            }
        }
        declared
    }

    /// The name of the terminal that is written so.
    pub fn terminal_name(&self, written: &'t str) -> Cow<'t, str> {
        match self.aliases.get(written) {
            Some(name) => name.clone(),
            None if written.starts_with(chars::is_quote) && written.len() >= 2 => chars::unquote(written, self.escapes),
            None => chars::canonical(written),
        }
    }

    pub fn into_kept(self) -> Kept {
        let aliases = self.aliases.into_iter().map(|(written, name)| (written.into(), name.into())).collect();
        Kept { aliases, ..self.kept }
    }
}
