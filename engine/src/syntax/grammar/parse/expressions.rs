//! Nests EBNF's brackets and postfix operators into expressions.

use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Count, Expr, Shape};

/// Gives each sound alternative that has an operator its sequence of expressions.
pub fn nest_expressions(tokens: &Tokens, alternatives: &mut [Alternative]) {
    for alternative in alternatives.iter_mut().filter(|alternative| !alternative.broken) {
        if alternative.tokens.clone().any(|at| matches!(tokens.kind(at), Kind::Open | Kind::Repeat)) {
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
    /// The expressions up to a bar or a closing bracket.
    fn sequence(&mut self) -> Box<[Expr]> {
        let mut sequence: Vec<Expr> = Vec::new();
        while self.at < self.end {
            let (at, kind) = (self.at, self.tokens.kind(self.at));
            match kind {
                Kind::Bar | Kind::Close => break,
                Kind::Open => sequence.push(self.group()),
                Kind::Repeat => {
                    let count = match self.tokens.sign(at).chars().next_back() {
                        Some('?') => Count::OPTIONAL,
                        Some('+') => Count::SOME,
                        _ => Count::ANY,
                    };
                    if let Some(operand) = sequence.pop() {
                        sequence.push(repeated(operand, count, at));
                    }
                }
                _ if kind.is_symbol() || kind == Kind::Epsilon => {
                    sequence.push(Expr { first: at, last: at, shape: Shape::Symbol });
                }
                _ => {}
            }
            self.at += 1;
        }
        sequence.into()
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
