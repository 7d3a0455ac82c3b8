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

    /// The edits that rename a symbol, also where actions name it.
    ///
    /// It refuses a name that is taken, or that the file would read as something else.
    pub fn rename(&self, symbol: Symbol, new_name: &str) -> Result<Vec<Edit>, Refusal> {
        if self.has_errors() {
            return Err(Refusal::SyntaxErrors);
        }
        let symbol = self.as_written(symbol).ok_or(Refusal::Unwritable)?;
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
        if let Some(built_in) =
            [grammar.name(symbol), &name].into_iter().find(|name| self.notation.built_in.contains(name))
            && self.reserved.contains(built_in)
            && (built_in == name || !self.written_spelling(symbol).starts_with(chars::is_quote))
        {
            return Err(Obstacle::BuiltIn(built_in.into()).into());
        }
        // A token that has a name keeps its alias.
        let is_alias = |span: Span| self.declared.owners.contains_key(&self.text[span]);
        let own = self.written_occurrences().into_iter().filter(|&(span, found, _)| found == symbol && !is_alias(span));
        let own: Vec<Span> = own.map(|(span, ..)| span).collect();
        let is_bare = own.iter().any(|&span| !self.text[span].starts_with(chars::is_quote));
        if is_bare && name != grammar.name(symbol) && self.is_declared(&name) {
            return Err(Obstacle::Declared(name.into()).into());
        }
        let mut edits = Vec::new();
        for span in own {
            let inner = self.name_span(span);
            let (opener, closer) = (&self.text[span.start..inner.start], &self.text[inner.end..span.end]);
            if !(self.notation.is_legal)(&format!("{opener}{written}{closer}"))
                && (self.notation.is_legal)(&self.text[span])
            {
                return Err(Obstacle::Illegal { name: written.into(), dialect: self.dialect().name() }.into());
            }
            edits.push(Edit::new(inner, written));
        }
        edits.extend(self.renamed_references(symbol, written).ok_or_else(|| Obstacle::Label(written.into()))?);
        let edits = text::normalise(edits);
        match self.keeps_grammar(&edits, Some((symbol, &name))) {
            true => Ok(edits),
            false => Err(Obstacle::NameMisread { name: written.into(), notation: self.describe_notation() }.into()),
        }
    }

    /// Whether a declaration has the name, though no rule may use it.
    fn is_declared(&self, name: &str) -> bool {
        let mut arguments = self.tokens.iter().filter(|token| token.kind == Kind::Argument);
        self.reserved.contains(name) || arguments.any(|token| self.text[token.span()] == *name)
    }
}
