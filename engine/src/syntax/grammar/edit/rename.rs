//! Renaming a symbol.

use crate::Refusal;
use crate::grammar::Symbol;
use crate::syntax::grammar::token::Kind;
use crate::syntax::grammar::{GrammarFile, names};
use crate::syntax::obstacle::Obstacle;
use crate::syntax::{Edit, Span, chars, text};

impl GrammarFile {
    /// The part of an occurrence that is the name: all but its quotes or angle brackets.
    pub fn name_span(&self, occurrence: Span) -> Span {
        let written = &self.text[occurrence];
        let is_quoted = written.len() > 1 && written.starts_with(chars::is_quote);
        let bracketed = names::bracketed(written).map(|(_, name)| name);
        Span::of(&self.text, bracketed.unwrap_or(if is_quoted { chars::strip_ends(written) } else { written }))
    }

    /// The edits that rename a symbol. It refuses a name that is taken, or that the file would read as something else.
    pub fn rename(&self, symbol: Symbol, new_name: &str) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let (grammar, new_name) = (self.written(), new_name.trim());
        let written = names::unbracketed(new_name);
        let name =
            if symbol.terminal().is_some() { chars::composed(written) } else { names::nonterminal_name(written) };
        let taken = match symbol {
            Symbol::Terminal(_) => grammar.terminal(&name).map(Symbol::from),
            Symbol::Nonterminal(_) => {
                grammar.nonterminal(&name).filter(|&found| self.expression(found).is_none()).map(Symbol::from)
            }
        };
        if taken.is_some_and(|other| other != symbol) {
            return Err(Obstacle::SymbolExists(name.into()).into());
        }
        let own = self
            .occurrences()
            .into_iter()
            .filter(|&(_, found, _)| found == symbol)
            .map(|(span, ..)| self.name_span(span));
        // `%type <node> expr` and its kind.
        let typed = self
            .tokens
            .iter()
            .filter(|token| token.kind == Kind::Skipped && self.text[token.span()] == *self.written_spelling(symbol));
        let edits =
            text::normalise(own.chain(typed.map(|token| token.span())).map(|span| Edit::new(span, written)).collect());
        match self.keeps_grammar(&edits, Some((symbol, &name))) {
            true => Ok(edits),
            false => Err(Obstacle::NameMisread { name: written.into(), notation: self.describe_notation() }.into()),
        }
    }
}
