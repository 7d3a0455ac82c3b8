//! What an editor asks of a grammar file: where its symbols, rules and comments are.

use super::GrammarFile;
use super::parse::percent::after_trivia;
use super::token::Kind;
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::syntax::real_text::RealText;
use crate::syntax::{Edit, Lexeme, Span, UnknownTerminal, chars, text, word};

impl GrammarFile {
    /// Every written symbol in the order of the text, each with whether it is a head. Declarations count too.
    pub fn occurrences(&self) -> Vec<(Span, Symbol, bool)> {
        let analysed = |(span, symbol, is_head)| (span, self.analysed(symbol), is_head);
        self.written_occurrences().into_iter().map(analysed).collect()
    }

    pub(super) fn written_occurrences(&self) -> Vec<(Span, Symbol, bool)> {
        let written = |(token, symbol): (&super::token::Token, &Option<Symbol>)| match (token.kind, *symbol) {
            (Kind::Close | Kind::Repeat | Kind::Except | Kind::Epsilon, _) => None,
            (kind, Some(symbol)) => Some((token.span(), symbol, kind == Kind::Head)),
            (Kind::Argument | Kind::Prec, None) => {
                self.declared_symbol(token.span()).map(|(span, symbol)| (span, symbol, false))
            }
            _ => None,
        };
        let mut all: Vec<_> = self.tokens.iter().zip(&self.symbols).filter_map(written).collect();
        all.extend(self.start_span.map(|span| (span, self.own_start.into(), false)));
        for directive in
            self.directives().iter().filter(|directive| matches!(&*directive.name, "token" | "nonterminal"))
        {
            let words = self.text[directive.argument_span()].split(chars::is_space).filter(|word| !word.is_empty());
            all.extend(
                words
                    .filter_map(|word| self.declared_symbol(Span::of(&self.text, word)))
                    .map(|(span, symbol)| (span, symbol, false)),
            );
        }
        all.sort_unstable();
        all.dedup_by_key(|occurrence| occurrence.0);
        all
    }

    /// The symbol that an argument of a declaration, or a `%prec`, names.
    fn declared_symbol(&self, span: Span) -> Option<(Span, Symbol)> {
        let grammar = self.written();
        let written = self.text[span].strip_prefix("%prec").map_or(&self.text[span], after_trivia);
        if let Some(name) = self.declared.aliases.get(written) {
            return Some((Span::of(&self.text, written), grammar.terminal(name)?.into()));
        }
        let symbol = match written.starts_with(chars::is_quote) && written.len() > 1 {
            true => grammar
                .terminal(&chars::unquote(written, true))
                .filter(|&found| self.written_spelling(found) == written)?
                .into(),
            false => {
                let name = chars::canonical(written);
                grammar
                    .nonterminal(&super::names::nonterminal_name(written))
                    .map(Symbol::from)
                    .or(grammar.terminal(&name).map(Symbol::from))?
            }
        };
        Some((Span::of(&self.text, written), symbol))
    }

    /// Each rule's head and whole text, in the order of the text. A head may have several.
    pub fn rule_spans(&self) -> impl Iterator<Item = (Nonterminal, Span)> {
        let whole = self.rules.iter().filter(|rule| rule.arrow.is_some());
        whole.filter_map(|rule| Some((self.head_of(rule)?, self.span(rule.first).to(self.span(rule.end - 1)))))
    }

    /// What is neither a symbol nor space, in the order of the text.
    pub fn lexemes(&self) -> impl Iterator<Item = (Span, Lexeme)> {
        self.tokens.iter().filter_map(|token| {
            let lexeme = match token.kind {
                Kind::Comment => Lexeme::Comment,
                Kind::Bar if self.notation.line_alternatives => return None,
                Kind::Arrow | Kind::Bar | Kind::Terminator | Kind::Close => Lexeme::Operator,
                kind if kind.is_operator() => Lexeme::Operator,
                Kind::Epsilon | Kind::Keyword => Lexeme::Keyword,
                Kind::Weight => Lexeme::Number,
                _ => return None,
            };
            Some((token.span(), lexeme))
        })
    }

    /// The arrow that the file's rules use.
    pub fn arrow(&self) -> &str {
        &self.notation.arrow
    }

    /// Splits a typed word into the grammar's terminals, each with its place in `text`.
    ///
    /// In a grammar with classes the word is real text, in which a space counts only if some terminal holds it.
    pub fn split_word(&self, text: &str) -> Result<Vec<(Terminal, Span)>, UnknownTerminal> {
        if self.finer.is_some() {
            let real = RealText::over(self.grammar().terminal_names()).typed(text, Terminal::at);
            return real.or_else(|unknown| word::split_for(self.grammar(), text).map_err(|_| unknown));
        }
        let split = word::split_for(self.grammar(), text)?;
        if !self.notation.compact {
            word::keep_words_whole(self.grammar(), self.notation.quoted, text, &split)?;
        }
        Ok(split)
    }

    /// An edit that puts a directive, in the file's own kind of comment, on a new line above the one at `offset`.
    pub fn directive_above(&self, offset: usize, directive: &str) -> Edit {
        Edit { span: Span::at(text::line_start(&self.text, offset)), ..self.pin(directive) }
    }
}
