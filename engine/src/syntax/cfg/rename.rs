//! Renaming a symbol, and the check that an edit has left the grammar what it was.

use super::token::Kind;
use super::{GrammarFile, declarations, outline};
use crate::Refusal;
use crate::grammar::{Nonterminal, Symbol};
use crate::syntax::{Edit, Span, chars, text};

/// A symbol by what stays the same across an edit. A helper is its owner and its place among the owner's helpers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Terminal(&'a str),
    Nonterminal(&'a str, usize),
}

impl GrammarFile {
    /// The part of an occurrence that is the name: all but its quotes or angle brackets.
    pub fn name_span(&self, occurrence: Span) -> Span {
        let written = &self.text[occurrence];
        let is_quoted = written.len() > 1 && written.starts_with(chars::is_quote);
        let bracketed = outline::bracketed(written).map(|(_, name)| name);
        Span::of(&self.text, bracketed.unwrap_or(if is_quoted { chars::strip_ends(written) } else { written }))
    }

    /// The edits that rename a symbol. It refuses a name that is taken, or that the file would read as something else.
    pub fn rename(&self, symbol: Symbol, new_name: &str) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let (grammar, new_name) = (self.grammar(), new_name.trim());
        let written = outline::bracketed(new_name)
            .filter(|&(length, _)| length == new_name.len())
            .map_or(new_name, |(_, name)| name);
        let name = if symbol.terminal().is_some() {
            chars::composed(written)
        } else {
            declarations::nonterminal_name(written)
        };
        let taken = match symbol {
            Symbol::Terminal(_) => grammar.terminal(&name).map(Symbol::from),
            Symbol::Nonterminal(_) => {
                grammar.nonterminal(&name).filter(|&found| self.expression(found).is_none()).map(Symbol::from)
            }
        };
        if taken.is_some_and(|other| other != symbol) {
            return Err(Refusal::NotApplicable(format!("`{name}` is already a symbol of the grammar")));
        }
        let own = self
            .occurrences()
            .into_iter()
            .filter(|occurrence| occurrence.1 == symbol)
            .map(|(span, ..)| self.name_span(span));
        // `%type <node> expr` and its kind.
        let typed = self
            .tokens
            .iter()
            .filter(|token| token.kind == Kind::Skipped && self.text[token.span()] == *self.spelling(symbol));
        let edits =
            text::normalise(own.chain(typed.map(|token| token.span())).map(|span| Edit::new(span, written)).collect());
        match self.keeps_grammar(&edits, Some((symbol, &name))) {
            true => Ok(edits),
            false => Err(Refusal::NotApplicable(format!(
                "`{written}` would be read differently in this file, which is {}",
                self.notation
            ))),
        }
    }

    /// Whether the edited text reads as this same grammar, but for one new name.
    pub(super) fn keeps_grammar(&self, edits: &[Edit], renamed: Option<(Symbol, &str)>) -> bool {
        let reread = super::read_context_free(&text::apply(&self.text, edits));
        reread.is_some_and(|new| !new.has_errors() && new.keys(None) == self.keys(renamed))
    }

    /// The start symbol, and then each production's head and body, in a fixed order.
    fn keys<'a>(&'a self, renamed: Option<(Symbol, &'a str)>) -> Vec<Vec<Key<'a>>> {
        let grammar = self.grammar();
        let name =
            |symbol: Symbol| renamed.filter(|(old, _)| *old == symbol).map_or(grammar.name(symbol), |(_, new)| new);
        let mut helpers = vec![0; grammar.nonterminals().len()];
        let mut key_of = |head: Nonterminal| match self.expression(head) {
            None => Key::Nonterminal(name(head.into()), 0),
            Some(expression) => {
                helpers[expression.owner.index()] += 1;
                Key::Nonterminal(name(expression.owner.into()), helpers[expression.owner.index()])
            }
        };
        let nonterminals: Vec<Key> = grammar.nonterminals().map(&mut key_of).collect();
        let key = |symbol: Symbol| {
            symbol.nonterminal().map_or_else(|| Key::Terminal(name(symbol)), |head| nonterminals[head.index()].clone())
        };
        let symbols = |production| {
            std::iter::once(grammar.head(production).into()).chain(grammar.body(production).iter().copied())
        };
        let mut productions: Vec<Vec<Key>> =
            grammar.productions().map(|production| symbols(production).map(key).collect()).collect();
        productions.sort_unstable();
        productions.insert(0, vec![key(grammar.start().into())]);
        productions
    }
}
