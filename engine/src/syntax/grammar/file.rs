//! A grammar together with the text that it came from, and the map between the two.

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::declarations::{Expectation, Kept};
use super::lower::{Exception, Expression, Lowered};
use super::names::nonterminal_name;
use super::notation::Notation;
use super::terminals::Finer;
use super::token::{Kind, Token};
use super::tree::{Alternative, Earlier, Memo, Rule, Tree};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::graph::Lists;
use crate::syntax::reading::Origin;
use crate::syntax::{Assumption, Dialect, Directive, Problem, Span, UnknownStart, chars};

/// What stands at one place in a grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// A symbol, or the operator of the EBNF expression for which that symbol is the helper.
    Symbol(Symbol),
    /// The arrow, bar or bracket that opens an alternative.
    Alternative(Production),
}

/// Whether a nonterminal takes part in any word, and if not, the first reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usefulness {
    /// It does.
    Useful,
    /// It has no rule.
    Undefined,
    /// It derives no word.
    Unproductive,
    /// It derives words, but the start symbol reaches it only through dead alternatives, or not at all.
    Unreachable,
}

/// A grammar file that has at least one sound alternative.
#[derive(Debug)]
pub struct GrammarFile {
    pub(super) text: Box<str>,
    pub(super) origin: Origin,
    pub(super) tokens: Vec<Token>,
    memo: Option<Box<dyn Memo>>,
    pub(super) rules: Vec<Rule>,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) notation: Notation,
    /// For each token.
    pub(super) symbols: Vec<Option<Symbol>>,
    /// The start symbol that the text gives, and where a declaration names it. The grammar may have been given another.
    pub(super) own_start: Nonterminal,
    pub(super) start_span: Option<Span>,
    /// Declared names, which no fresh one may take even if no rule uses them.
    pub(super) reserved: FxHashSet<String>,
    pub(super) declared: Kept,
    pub(super) expressions: Vec<Expression>,
    /// What every analysis sees. Without sets of characters, it is also the written grammar.
    pub(super) grammar: Grammar,
    pub(super) finer: Option<Box<Finer>>,
    pub(super) exceptions: Vec<Exception>,
    /// The grammar by which usefulness is judged, if broken lines or exceptions mention more than `grammar` does.
    lenient: Option<Grammar>,
    has_errors: bool,
    pub(super) terminal_spellings: Vec<Span>,
    nonterminal_spellings: Vec<Span>,
    places: Vec<Span>,
    leads: Vec<(u32, Production)>,
    /// Each nonterminal's tokens.
    mentions: OnceLock<Lists<u32>>,
    directives: Vec<Directive>,
    pub(super) problems: Vec<Problem>,
    pub(super) assumptions: Vec<Assumption>,
}

impl GrammarFile {
    pub(super) fn new(
        mut tree: Tree,
        lowered: Lowered,
        start: Nonterminal,
        origin: Origin,
        directives: Vec<Directive>,
        problems: Vec<Problem>,
    ) -> Self {
        let characters = tree.declared.characters.take();
        let mut grammar = tree.symbols.builder.finish(start);
        grammar.declarations = lowered.declarations;
        let mut file = Self {
            text: tree.tokens.text.into(),
            origin,
            tokens: tree.tokens.list,
            memo: tree.memo,
            rules: tree.rules,
            alternatives: tree.alternatives,
            notation: tree.notation,
            symbols: tree.symbols.of_token,
            start_span: tree.symbols.start_span,
            own_start: start,
            reserved: tree.declared.tokens.iter().map(|name| name.to_string()).collect(),
            declared: tree.declared.into_kept(),
            expressions: lowered.expressions,
            grammar,
            finer: None,
            exceptions: lowered.exceptions,
            lenient: None,
            has_errors: false,
            terminal_spellings: tree.symbols.terminal_spellings,
            nonterminal_spellings: tree.symbols.nonterminal_spellings,
            places: lowered.places,
            leads: lowered.leads,
            mentions: OnceLock::new(),
            directives,
            problems,
            assumptions: tree.assumptions,
        };
        if let Some(characters) = characters {
            file.expand(characters, &[]);
        }
        file.judge_leniently();
        file
    }

    /// Makes the rule of this name the start, whatever the text says.
    pub(crate) fn start_at(&mut self, name: &str) -> Result<(), UnknownStart> {
        let is_defined =
            |&head: &Nonterminal| self.expression(head).is_none() && self.usefulness(head) != Usefulness::Undefined;
        let start = self.grammar.nonterminal(&nonterminal_name(name)).filter(is_defined);
        self.set_start(start.ok_or_else(|| UnknownStart { name: name.into() })?);
        self.declared.expected = None;
        Ok(())
    }

    pub(super) fn set_start(&mut self, start: Nonterminal) {
        self.grammar.set_start(start);
        if let Some(finer) = &mut self.finer {
            finer.written.set_start(start);
        }
        self.judge_leniently();
    }

    fn judge_leniently(&mut self) {
        self.has_errors = self.problems.iter().any(Problem::is_error);
        self.lenient = (self.has_errors || !self.exceptions.is_empty()).then(|| self.lenient_grammar());
    }

    pub(super) fn as_earlier(&self) -> Option<Earlier<'_>> {
        Some(Earlier { text: &self.text, tokens: &self.tokens, memo: self.memo.as_deref()? })
    }

    /// The grammar of the alternatives that could be read.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The text that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the reader has to say, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Whether part of the text is missing from the grammar.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// The directives, in the order of the text.
    pub fn directives(&self) -> &[Directive] {
        &self.directives
    }

    /// How the file was read, as a phrase for people. Its wording may change.
    pub fn describe_notation(&self) -> String {
        self.notation.to_string()
    }

    /// The dialect in which it was read.
    pub fn dialect(&self) -> Dialect {
        self.origin.dialect
    }

    /// Whether it is a yacc or Bison file. To treat the dialects to come alike, ask [`Self::dialect`] what it supports.
    pub fn is_yacc(&self) -> bool {
        self.dialect().name() == "yacc"
    }

    /// The shift/reduce and reduce/reduce conflicts that the file declares its parser to have.
    pub fn expected_conflicts(&self) -> Option<[Expectation; 2]> {
        self.declared.expected
    }

    /// Whether symbols are written without spaces between them.
    pub fn is_compact(&self) -> bool {
        self.notation.compact
    }

    /// A symbol as the file writes it. A helper is its EBNF expression, cut short if that is long.
    pub fn spelling(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.terminal_spelling(terminal),
            Symbol::Nonterminal(nonterminal) => match self.expression(nonterminal) {
                Some(expression) => Cow::Owned(chars::excerpt(&self.text[expression.span], 48)),
                None => Cow::Borrowed(&self.text[self.nonterminal_spellings[nonterminal.index()]]),
            },
        }
    }

    /// The EBNF expression for which it stands, if it is a helper.
    pub fn expression(&self, nonterminal: Nonterminal) -> Option<&Expression> {
        let number = nonterminal.index().checked_sub(self.nonterminal_spellings.len())?;
        self.expressions
            .get(number)
            .or_else(|| self.finer.as_ref()?.expansion.helpers.get(number - self.expressions.len()))
    }

    /// The nonterminal in whose rule a helper's expression is written; any other is its own.
    pub(super) fn owner_of(&self, nonterminal: Nonterminal) -> Nonterminal {
        self.expression(nonterminal).map_or(nonterminal, |expression| expression.owner)
    }

    /// Its first head; or its expression, if it is a helper; or its first use, if it has no rule.
    pub fn definition(&self, nonterminal: Nonterminal) -> Span {
        self.expression(nonterminal)
            .map_or_else(|| self.nonterminal_spellings[nonterminal.index()], |helper| helper.span)
    }

    /// Every place where its name is written, as a head or otherwise, in the order of the text.
    pub fn mentions(&self, nonterminal: Nonterminal) -> Vec<Span> {
        let mentions = self.mentions.get_or_init(|| {
            let named =
                self.symbols.iter().zip(0..).filter_map(|(symbol, at)| Some(((*symbol)?.nonterminal()?.index(), at)));
            Lists::group(self.grammar.nonterminals().len(), named)
        });
        let mut spans: Vec<Span> = mentions[nonterminal.index()].iter().map(|&at| self.span(at as usize)).collect();
        if nonterminal == self.own_start {
            spans.extend(self.start_span);
        }
        spans.sort_unstable();
        spans
    }

    /// Where its symbols are first written; for an alternative that is empty, its arrow or bar.
    pub fn place(&self, production: Production) -> Span {
        match (production.index().checked_sub(self.places.len()), &self.finer) {
            (Some(added), Some(finer)) => finer.expansion.places[added],
            _ => self.places[production.index()],
        }
    }

    /// What a cursor at this offset is on, or else right after.
    pub fn element_at(&self, offset: usize) -> Option<(Span, Element)> {
        if let Some(span) = self.start_span.filter(|span| span.touches(Span::at(offset))) {
            return Some((span, Element::Symbol(self.own_start.into())));
        }
        let element = |at: usize| {
            let span = self.tokens.get(at)?.span();
            let lead = if self.tokens[at].kind == Kind::Epsilon { self.lead_before(at)? } else { at };
            let opened = || self.leads.binary_search_by_key(&(lead as u32), |&(token, _)| token).ok();
            let found = self.symbols[at]
                .map(|symbol| Element::Symbol(self.analysed(symbol)))
                .or_else(|| Some(Element::Alternative(self.leads[opened()?].1)));
            span.touches(Span::at(offset)).then_some((span, found?))
        };
        let under = self.tokens.partition_point(|token| token.span().end <= offset);
        element(under).or_else(|| element(under.checked_sub(1)?))
    }

    /// Whether it is useful. Broken lines are given the benefit of the doubt, so that one error causes no others.
    pub fn usefulness(&self, nonterminal: Nonterminal) -> Usefulness {
        let grammar = self.lenient.as_ref().unwrap_or(&self.grammar);
        if grammar.rule(nonterminal).is_empty() {
            Usefulness::Undefined
        } else if !grammar.is_productive(nonterminal) {
            Usefulness::Unproductive
        } else if grammar.serves_a_start(nonterminal) {
            Usefulness::Useful
        } else {
            Usefulness::Unreachable
        }
    }

    pub(super) fn span(&self, token: usize) -> Span {
        self.tokens[token].span()
    }

    /// An alternative's whole text, weight and action included. An empty one lies right after its lead.
    pub(super) fn extent(&self, alternative: usize) -> Span {
        let Alternative { lead, tokens, .. } = &self.alternatives[alternative];
        if tokens.is_empty() {
            Span::at(self.span(*lead).end)
        } else {
            self.span(tokens.start).to(self.span(tokens.end - 1))
        }
    }

    pub(super) fn head_of(&self, rule: &Rule) -> Option<Nonterminal> {
        self.symbols[rule.first]?.nonterminal()
    }

    /// The tokens that lie within the span.
    pub(super) fn tokens_in(&self, span: Span) -> &[Token] {
        let from = self.tokens.partition_point(|token| token.span().start < span.start);
        &self.tokens[from..self.tokens.partition_point(|token| token.span().end <= span.end).max(from)]
    }

    pub(super) fn comments_in(&self, span: Span) -> impl DoubleEndedIterator<Item = Span> {
        self.tokens_in(span).iter().filter(|token| token.kind == Kind::Comment).map(|token| token.span())
    }

    fn lead_before(&self, token: usize) -> Option<usize> {
        (0..token).rev().find(|&before| !self.tokens[before].kind.is_trivia())
    }

    /// The grammar with each broken rule's head made productive, and all that it mentions made reachable.
    fn lenient_grammar(&self) -> Grammar {
        let grammar = &self.grammar;
        let mut builder = grammar.with_same_symbols();
        for production in grammar.productions() {
            builder.push(grammar.head(production), grammar.body(production));
        }
        // An exception is worked out on copies, and reaches its two sides without deriving anything more.
        for &Exception { helper, operand, excepted } in &self.exceptions {
            builder.push(helper, &[helper.into(), operand.into()]);
            builder.push(helper, &[helper.into(), excepted.into()]);
        }
        for rule in &self.rules {
            let is_broken =
                rule.arrow.is_none() || self.alternatives[rule.alternatives.clone()].iter().any(|one| one.broken);
            if !is_broken {
                continue;
            }
            let head = self.head_of(rule);
            if let Some(head) = head {
                builder.push(head, &[]);
            }
            for at in rule.first + 1..rule.end {
                // An unclosed quote hides the rest of its line.
                let hidden = if self.tokens[at].kind == Kind::Unclosed { &self.text[self.span(at)] } else { "" };
                let words =
                    hidden.split(|c| !chars::is_word(c) && c != '-').filter_map(|word| grammar.nonterminal(word));
                for mentioned in words.map(Symbol::from).chain(self.symbols[at].map(|symbol| self.analysed(symbol))) {
                    builder.push(head.unwrap_or(grammar.start()), &[mentioned]);
                }
            }
        }
        let mut mended = builder.finish(grammar.start());
        mended.declarations.parser = grammar.declarations.parser.clone();
        mended
    }
}
