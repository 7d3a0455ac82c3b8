//! Regular expressions as text. Each character is a letter, unless it is an operator; a longer letter is quoted.

mod lexer;
mod print;

use std::sync::Arc;

use super::{Problem, ProblemKind, Span};
use crate::interning::Names;
use crate::regex::{EPSILON, MAX_COUNTED_SIZE, MAX_DEPTH, Regex, Term, Terms};
use lexer::{Token, lex};

/// An expression is typed by hand, or stands on a command line.
const MAX_LENGTH: usize = 1 << 20;

/// One pair of brackets that is being read.
#[derive(Default)]
struct Group {
    opener: Span,
    alternatives: Vec<Term>,
    factors: Vec<Term>,
}

/// Reads an expression, without the slashes around it. A problem's span is within `text`.
pub fn read_regex(text: &str) -> Result<Regex, Problem> {
    if text.len() > MAX_LENGTH {
        return Err(Problem::new(
            ProblemKind::TooLarge,
            Span::at(0),
            "The expression is longer than the limit of 1 MiB.",
        ));
    }
    let (mut terms, mut letters) = (Terms::new(), Names::default());
    let tokens = lex(text, &mut terms, &mut letters)?;
    let has_bar = tokens.iter().any(|&(token, _)| token == Token::Bar);
    let (mut outer, mut group): (Vec<Group>, Group) = Default::default();
    for (at, &(token, span)) in tokens.iter().enumerate() {
        let precedes_operand = matches!(tokens.get(at + 1), Some((Token::Operand(_) | Token::Open, _)));
        let lacks_operand = || {
            let sign = &text[span];
            Problem::syntax(span, format!("Expected something before `{sign}`. As a letter it is written `'{sign}'`."))
        };
        match token {
            Token::Operand(term) => group.factors.push(term),
            Token::Open => outer.push(std::mem::replace(&mut group, Group { opener: span, ..Group::default() })),
            Token::Close => {
                let unopened =
                    || Problem::syntax(span, "This bracket closes nothing. As a letter it is written `')'`.");
                let term = std::mem::replace(&mut group, outer.pop().ok_or_else(unopened)?).close(&mut terms);
                group.factors.push(term);
            }
            Token::Bar | Token::Cup => group.end_alternative(&mut terms),
            Token::Plus if group.factors.is_empty() => return Err(lacks_operand()),
            Token::Plus if !has_bar && precedes_operand => group.end_alternative(&mut terms),
            Token::Count(count) => {
                let operand = group.factors.pop().ok_or_else(lacks_operand)?;
                let message =
                    format!("Written out, this would be longer than the limit of {MAX_COUNTED_SIZE} letters.");
                let too_large = || Problem::new(ProblemKind::TooLarge, span, message);
                group.factors.push(terms.counted(operand, count.least, count.most).ok_or_else(too_large)?);
            }
            Token::Plus | Token::Star | Token::Optional => {
                let operand = group.factors.pop().ok_or_else(lacks_operand)?;
                let star = terms.star(operand);
                group.factors.push(match token {
                    Token::Optional => terms.union([operand, EPSILON]),
                    Token::Plus if terms.repeated(operand).is_some() => operand,
                    Token::Plus if !terms.is_nullable(operand) => terms.concat(operand, star),
                    _ => star,
                });
            }
        }
        // A pair of brackets may hold both a union and a star.
        let is_deep = group.factors.last().is_some_and(|&last| terms.depth(last) > 2 * MAX_DEPTH);
        if outer.len() > MAX_DEPTH as usize || is_deep || terms.work > 256 * MAX_LENGTH {
            let message = format!("The expression nests deeper than the limit of {MAX_DEPTH}, or is too intricate.");
            return Err(Problem::new(ProblemKind::TooLarge, span, message));
        }
    }
    if !outer.is_empty() {
        return Err(Problem::syntax(group.opener, "This bracket is never closed. As a letter it is written `'('`."));
    }
    let root = group.close(&mut terms);
    terms.work = 0;
    Ok(Regex { terms, root, letters: Arc::new(letters) })
}

impl Group {
    fn end_alternative(&mut self, terms: &mut Terms) {
        self.alternatives.push(terms.product(&std::mem::take(&mut self.factors)));
    }

    fn close(mut self, terms: &mut Terms) -> Term {
        self.end_alternative(terms);
        terms.union(self.alternatives)
    }
}
