//! Nests EBNF's brackets and operators into expressions. Counts bind tightest, then exceptions, then sequence.

use crate::syntax::count::Count;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Expr, Shape};

/// Gives each sound alternative that has an operator its sequence of expressions.
pub fn nest_expressions(tokens: &Tokens, alternatives: &mut [Alternative]) {
    for alternative in alternatives.iter_mut().filter(|alternative| !alternative.broken) {
        if alternative.tokens.clone().any(|at| tokens.kind(at).is_operator()) {
            let mut nesting = Nesting { tokens, at: alternative.tokens.start, end: alternative.tokens.end };
            alternative.sequence = Some(nesting.sequence());
        }
    }
}

/// A recursive descent through an alternative whose brackets match, and nest no deeper than the limit.
struct Nesting<'a, 't> {
    tokens: &'a Tokens<'t>,
    at: usize,
    end: usize,
}

impl Nesting<'_, '_> {
    /// Passes what means nothing here, and tells the kind of the token that it stops at.
    fn peek(&mut self) -> Option<Kind> {
        let matters = |kind: Kind| {
            kind.is_symbol() || kind.is_operator() || matches!(kind, Kind::Epsilon | Kind::Bar | Kind::Close)
        };
        self.at = (self.at..self.end).find(|&at| matters(self.tokens.kind(at))).unwrap_or(self.end);
        (self.at < self.end).then(|| self.tokens.kind(self.at))
    }

    /// Passes the next token if it is of this kind, and returns its number.
    fn take(&mut self, kind: Kind) -> Option<usize> {
        if self.peek() != Some(kind) {
            return None;
        }
        self.at += 1;
        Some(self.at - 1)
    }

    /// The expressions up to a bar or a closing bracket.
    fn sequence(&mut self) -> Box<[Expr]> {
        std::iter::from_fn(|| self.exception()).collect()
    }

    fn exception(&mut self) -> Option<Expr> {
        let (operand, mut excepted) = (self.factor()?, Vec::new());
        while let Some(minus) = self.take(Kind::Except) {
            // ISO 14977 writes "one or more" as `{x}-`, which excepts the empty word.
            let has_operand = self.tokens.has_operand_after(minus);
            let written = if has_operand { self.factor() } else { None };
            excepted.push(written.unwrap_or(Expr { first: minus, last: minus, shape: Shape::Symbol }));
        }
        let Some(last) = excepted.last().map(|last| last.last) else { return Some(operand) };
        Some(Expr { first: operand.first, last, shape: Shape::Exception(Box::new(operand), excepted) })
    }

    fn factor(&mut self) -> Option<Expr> {
        let times = self.take(Kind::Times);
        let mut operand = match self.peek()? {
            Kind::Bar | Kind::Close => return None,
            Kind::Open => self.group(),
            _ => Expr { first: self.at, last: self.at, shape: Shape::Symbol },
        };
        self.at += 1;
        let tokens = self.tokens;
        let count = |at: usize| Count::read(tokens.sign(at)).unwrap_or(Count::ANY);
        while let Some(at) = self.take(Kind::Repeat) {
            operand = repeated(operand, count(at), at);
        }
        let Some(first) = times else { return Some(operand) };
        let last = operand.last;
        Some(Expr { first, last, shape: Shape::Repetition(Box::new(operand), vec![(count(first), last)]) })
    }

    /// From an opening bracket to the one that closes it, where it stops.
    fn group(&mut self) -> Expr {
        let (first, mut choices) = (self.at, Vec::new());
        while self.at < self.end && self.tokens.kind(self.at) != Kind::Close {
            let lead = self.at;
            self.at += 1;
            let sequence = Some(self.sequence());
            choices.push(Alternative { tokens: lead + 1..self.at, sequence, ..Alternative::empty(lead) });
        }
        let group = Expr { first, last: self.at, shape: Shape::Choice(choices) };
        match self.tokens.sign(first) {
            "[" => repeated(group, Count::OPTIONAL, self.at),
            "{" => repeated(group, Count::ANY, self.at),
            _ => group,
        }
    }
}

/// A row of operators such as `x+?` is one node, so that the depth of the tree is that of its brackets.
fn repeated(operand: Expr, count: Count, last: usize) -> Expr {
    let first = operand.first;
    let (operand, mut counts) = match operand.shape {
        Shape::Repetition(inner, counts) => (inner, counts),
        _ => (Box::new(operand), Vec::new()),
    };
    counts.push((count, last));
    Expr { first, last, shape: Shape::Repetition(operand, counts) }
}
