//! Splits rules at their bars, and finds what is wrong inside an alternative.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::notation::Notation;
use super::rules::{self, Rule};
use super::token::{Kind, Tokens};
use super::{literal, outline};
use crate::grammar::Production;
use crate::syntax::{Problem, ProblemKind, chars, problem};

/// The deepest nesting of EBNF brackets.
const MAX_NESTING: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct Alternative {
    /// The arrow or bar before it.
    pub lead: usize,
    /// From its first token to its last, trivia aside. If it has none, the empty range after its lead.
    pub tokens: Range<usize>,
    pub broken: bool,
    /// What it means, once it has been lowered.
    pub production: Option<Production>,
}

pub(super) fn split(
    tokens: &Tokens,
    rules: &mut [Rule],
    notation: &Notation,
    problems: &mut Vec<Problem>,
) -> Vec<Alternative> {
    let decorative = leading_bars_are_decoration(tokens, rules, notation);
    let mut alternatives: Vec<Alternative> = Vec::with_capacity(rules.len());
    for rule in rules {
        let from = alternatives.len();
        rule.alternatives = from..from;
        let Some(arrow) = rule.arrow else {
            problem::note(problems, rules::stray_problem(tokens, rule, &notation.arrow));
            continue;
        };
        let empty = |lead: usize| Alternative { lead, tokens: lead + 1..lead + 1, broken: false, production: None };
        let mut current = empty(opening_bar(tokens, rule).filter(|_| decorative).unwrap_or(arrow));
        let mut check = Check { tokens, notation, open: Vec::new(), previous: Kind::Bar };
        for at in tokens.significant(current.lead + 1..rule.end) {
            if let Some(problem) = check.token(at).filter(|_| !std::mem::replace(&mut current.broken, true)) {
                problem::note(problems, problem);
            }
            match tokens.kind(at) {
                Kind::Bar if check.open.is_empty() => alternatives.push(std::mem::replace(&mut current, empty(at))),
                Kind::Terminator => {}
                _ if current.tokens.is_empty() => current.tokens = at..at + 1,
                _ => current.tokens.end = at + 1,
            }
        }
        if let Some(&open) = check.open.first().filter(|_| !std::mem::replace(&mut current.broken, true)) {
            let (opener, closer) = (tokens.text_of(open), closer_of(tokens.text_of(open)));
            let message =
                format!("This `{opener}` is never closed. Expected `{closer}`; for a terminal, write `\"{opener}\"`.");
            problem::note(problems, Problem::syntax(tokens.span(open), message));
        }
        alternatives.push(current);
        rule.alternatives.end = alternatives.len();
    }
    alternatives
}

fn closer_of(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

struct Check<'a, 't> {
    tokens: &'a Tokens<'t>,
    notation: &'a Notation,
    open: Vec<usize>,
    previous: Kind,
}

impl Check<'_, '_> {
    #[inline]
    fn token(&mut self, at: usize) -> Option<Problem> {
        let tokens = self.tokens;
        let kind = tokens.kind(at);
        let previous = std::mem::replace(&mut self.previous, kind);
        if matches!(kind, Kind::Name | Kind::Quoted) && previous != Kind::Terminator {
            return None;
        }
        self.unusual_token(at, previous)
    }

    fn unusual_token(&mut self, at: usize, previous: Kind) -> Option<Problem> {
        let tokens = self.tokens;
        let (kind, text) = (tokens.kind(at), tokens.text_of(at));
        let message = match kind {
            Kind::Unclosed => return Some(rules::unclosed_problem(tokens, at)),
            Kind::Bar | Kind::Terminator => return None,
            _ if previous == Kind::Terminator => "Expected a new rule, or `|`, after the end of a rule.".into(),
            Kind::Open => {
                self.open.push(at);
                let message = format!("Brackets are nested more than {MAX_NESTING} deep here.");
                return (self.open.len() == MAX_NESTING + 1)
                    .then(|| Problem::new(ProblemKind::TooLarge, tokens.span(at), message));
            }
            Kind::Close => match self.open.pop().map(|open| closer_of(tokens.text_of(open))) {
                Some(expected) if expected == text => return None,
                Some(expected) => format!("Expected `{expected}` here, to close the bracket before."),
                None => format!("This `{text}` closes nothing. For a terminal, write `\"{text}\"`."),
            },
            Kind::Repeat if !previous.is_symbol() && !matches!(previous, Kind::Close | Kind::Repeat) => {
                format!("Expected a symbol or a group before `{text}`. For a terminal, write `\"{text}\"`.")
            }
            Kind::Arrow => {
                format!("Expected one `{text}` in a rule. Start the next rule on a new line; for a terminal, quote it.")
            }
            Kind::Punctuation if self.notation.yacc => {
                format!("Expected a name or a quoted token. Yacc writes a literal as `'{text}'`.")
            }
            _ => return None,
        };
        Some(Problem::syntax(tokens.span(at), message))
    }
}

/// The bar that opens the line after a bare head.
fn opening_bar(tokens: &Tokens, rule: &Rule) -> Option<usize> {
    let first = tokens.significant(rule.body()).next()?;
    (tokens.kind(first) == Kind::Bar && tokens.indentation(first).is_some()).then_some(first)
}

/// Yacc, and files in its style, mean an empty alternative by such a bar. Others only line their alternatives up.
fn leading_bars_are_decoration(tokens: &Tokens, rules: &[Rule], notation: &Notation) -> bool {
    if notation.yacc || notation.arrow != ":" {
        return !notation.yacc;
    }
    let opened = rules.iter().filter(|rule| opening_bar(tokens, rule).is_some()).count();
    let spells_epsilon = || {
        let mut names = rules::body_tokens(tokens, rules).map(|at| tokens.text_of(at));
        names.any(chars::is_epsilon)
    };
    match notation.terminator {
        Some(_) => opened == rules.len() && opened > 1,
        None => 2 * opened > rules.len() || opened > 0 && spells_epsilon(),
    }
}

/// In `S -> NP VP 1` the number is a weight if every alternative has one. Digits are common terminals too, as in
/// `bits -> bits 0 | 1 0`, so whole numbers count only beside a lexicon entry such as `N -> dog 1`, or if none is 0
/// and no number stands anywhere else.
pub(super) fn mark_bare_weights(tokens: &mut Tokens, rules: &[Rule], alternatives: &[Alternative]) {
    let weight = |alternative: &Alternative| {
        let last = alternative.tokens.clone().next_back()?;
        let is_weight = alternative.tokens.len() > 2
            && tokens.kind(last - 1) == Kind::Space
            && literal::is_number(tokens.text_of(last));
        is_weight.then_some(last)
    };
    let has_long_head = || rules.iter().any(|rule| !outline::is_letter_name(tokens.text_of(rule.first)));
    let has_lexicon = || {
        let heads: FxHashSet<&str> = rules.iter().map(|rule| tokens.text_of(rule.first)).collect();
        let entries = alternatives.iter().filter(|alternative| alternative.tokens.len() == 3);
        entries
            .map(|entry| tokens.text_of(entry.tokens.start))
            .any(|word| !heads.contains(word) && word.chars().filter(|c| c.is_alphabetic()).count() > 1)
    };
    let uses_digits = || {
        alternatives.iter().any(|alternative| {
            let mut words = alternative.tokens.clone().map(|at| tokens.text_of(at));
            words.next_back() == Some("0") || words.any(literal::is_number)
        })
    };
    if let Some(weights) = alternatives.iter().map(weight).collect::<Option<Vec<usize>>>()
        && weights.len() >= 3
        && has_long_head()
        && (weights.iter().any(|&at| tokens.text_of(at).contains('.')) || !uses_digits() || has_lexicon())
    {
        weights.into_iter().for_each(|at| tokens.set_kind(at, Kind::Weight));
    }
}
