//! The tree that every dialect reads a text into: rules, their alternatives, and the expressions in those.
//!
//! It loses nothing. Its nodes name their tokens by number, and the tokens cover the text.

use std::any::Any;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::declarations::Declared;
use super::notation::Notation;
use super::pins::{Note, Pins};
use super::token::{Kind, Token, Tokens};
use crate::grammar::{GrammarBuilder, Nonterminal, Production, Symbol, Unrestricted};
use crate::syntax::count::Count;
use crate::syntax::{Assumption, Problem, Span};

/// What a dialect is given to read.
pub(crate) struct Source<'t, 'a> {
    pub text: &'t str,
    pub pins: &'a Pins,
    /// The file's name says so.
    pub is_never_settings: bool,
    /// The reading of a similar text, of which the dialect may reuse what still holds.
    pub earlier: Option<Earlier<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Earlier<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub memo: &'a dyn Any,
}

/// Whatever a dialect keeps from one reading for the next.
pub(crate) trait Memo: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

/// What a dialect found.
pub(crate) enum Parsed<'t> {
    Tree(Box<Tree<'t>>),
    /// A grammar that is not context-free, with the note that says so.
    Unrestricted {
        grammar: Box<Unrestricted>,
        compact: bool,
        note: Problem,
    },
    /// No grammar, but what this phrase says.
    Unsupported(&'static str),
}

pub(crate) struct Tree<'t> {
    pub tokens: Tokens<'t>,
    pub rules: Vec<Rule>,
    /// Those of all the rules, in the order of the text.
    pub alternatives: Vec<Alternative>,
    pub symbols: Symbols,
    pub declared: Declared<'t>,
    pub notation: Notation,
    /// The guesses that were close.
    pub notes: Vec<Note>,
    /// What the tree takes for granted, beyond what the notes say.
    pub assumptions: Vec<Assumption>,
    pub memo: Option<Box<dyn Memo>>,
}

/// One statement: a head with its alternatives, or a stray line with the lines that go on from it.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// Its first token, which is its head unless it is stray.
    pub first: usize,
    /// Its arrow. A stray line has none.
    pub arrow: Option<usize>,
    /// The token after its last that is not trivia.
    pub end: usize,
    /// Its place among the file's alternatives, once it has been split.
    pub alternatives: Range<usize>,
}

impl Rule {
    pub fn body(&self) -> Range<usize> {
        self.arrow.map_or(self.end, |arrow| arrow + 1)..self.end
    }
}

/// The tokens of the bodies that are not trivia.
pub(crate) fn body_tokens<'a>(tokens: &'a Tokens, rules: &'a [Rule]) -> impl Iterator<Item = usize> + Clone + 'a {
    rules.iter().flat_map(|rule| tokens.significant(rule.body()))
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    /// The arrow, bar or bracket before it.
    pub lead: usize,
    /// From its first token to its last, trivia aside. If it has none, the empty range after its lead.
    pub tokens: Range<usize>,
    /// It has a syntax error, and is left out of the grammar.
    pub broken: bool,
    /// Its sequence of expressions. Most alternatives need none: they are just the symbols among their tokens.
    pub sequence: Option<Box<[Expr]>>,
    /// What it means, once it has been lowered.
    pub production: Option<Production>,
}

impl Alternative {
    pub fn empty(lead: usize) -> Self {
        Self { lead, tokens: lead + 1..lead + 1, broken: false, sequence: None, production: None }
    }

    /// Its symbols, without weight or action; or its lead if it has none.
    pub fn place(&self, tokens: &Tokens) -> Span {
        let is_meant = |&at: &usize| !matches!(tokens.kind(at), Kind::Action | Kind::Weight | Kind::Prec);
        let mut meant = tokens.significant(self.tokens.clone()).filter(is_meant);
        let first = meant.next().unwrap_or(self.lead);
        tokens.span(first).to(tokens.span(meant.next_back().unwrap_or(first)))
    }
}

/// An expression, from its first token to its last.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub first: usize,
    pub last: usize,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// One token: a name, a literal, a class or ε.
    Symbol,
    Choice(Vec<Alternative>),
    /// An operand under one or more counts, the innermost first, each with the token that gives it.
    Repetition(Box<Expr>, Vec<(Count, usize)>),
    /// The words of the first that none of the others has.
    Exception(Box<Expr>, Vec<Expr>),
}

/// What the names and literals of a tree stand for.
#[derive(Default)]
pub(crate) struct Symbols {
    /// It has the symbols, and no production yet.
    pub builder: GrammarBuilder,
    pub of_token: Vec<Option<Symbol>>,
    /// Where each terminal and each nonterminal is first written.
    pub terminal_spellings: Vec<Span>,
    pub nonterminal_spellings: Vec<Span>,
    pub start: Option<Nonterminal>,
    /// Where `%start` or `@start` names it.
    pub start_span: Option<Span>,
}
