//! What `%token`, `%start`, `%left` and their kind declare.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline;
use super::token::{Kind, Tokens};
use crate::grammar::precedence::{Associativity, Precedence};
use crate::syntax::{Span, chars};

#[derive(Default)]
pub(super) struct Declared<'t> {
    /// The bare names that are declared to be terminals.
    pub tokens: FxHashSet<Cow<'t, str>>,
    /// `%token PLUS "+"`: the quoted text, quotes included, and the name that it stands for.
    aliases: FxHashMap<&'t str, &'t str>,
    /// Each argument as it is written.
    pub precedence: Vec<(&'t str, Precedence)>,
    pub start: Option<Span>,
    /// Whether a quoted text and a token of the same name are two terminals, as in yacc.
    literals_apart: bool,
}

impl<'t> Declared<'t> {
    pub fn new(tokens: &Tokens<'t>, yacc: bool) -> Self {
        let mut declared = Self { literals_apart: yacc, ..Self::default() };
        let (mut keyword, mut level, mut last_name) = ("", 0, None);
        for (at, token) in tokens.list.iter().enumerate() {
            match token.kind {
                Kind::Keyword => (keyword, level, last_name) = (chars::trim(&tokens.text_of(at)[1..]), level + 1, None),
                Kind::Argument if keyword == "start" => declared.start = declared.start.or(Some(tokens.span(at))),
                Kind::Argument => {
                    let text = tokens.text_of(at);
                    let associativity = match keyword {
                        "left" => Some(Associativity::Left),
                        "right" => Some(Associativity::Right),
                        "nonassoc" | "binary" => Some(Associativity::Forbidden),
                        "precedence" => Some(Associativity::Undeclared),
                        _ => None,
                    };
                    declared
                        .precedence
                        .extend(associativity.map(|associativity| (text, Precedence { level, associativity })));
                    if !text.starts_with(chars::is_quote) {
                        declared.tokens.insert(chars::canonical(text));
                        last_name = Some(text);
                    } else if let Some(name) =
                        last_name.take().filter(|_| associativity.is_none() && text.starts_with('"'))
                    {
                        declared.aliases.insert(text, name);
                    }
                }
                _ => {}
            }
        }
        declared
    }

    /// The name of the terminal that is written so.
    pub fn terminal_name(&self, written: &'t str, escapes: bool) -> Cow<'t, str> {
        if !written.starts_with(chars::is_quote) || written.len() < 2 {
            return chars::canonical(written);
        }
        if let Some(name) = self.aliases.get(written) {
            return chars::canonical(name);
        }
        let name = chars::unquote(written, escapes);
        if self.literals_apart && self.tokens.contains(&name) { Cow::Borrowed(written) } else { name }
    }
}

/// The name of the nonterminal that is written so.
pub(super) fn nonterminal_name(written: &str) -> Cow<'_, str> {
    chars::canonical(
        outline::bracketed(written).filter(|&(length, _)| length == written.len()).map_or(written, |(_, name)| name),
    )
}
