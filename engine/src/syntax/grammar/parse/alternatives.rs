//! Splits rules at their bars, and finds what is wrong inside an alternative.

use super::rules;
use crate::syntax::count::{Count, MAX_COUNT};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Rule};
use crate::syntax::{Problem, ProblemKind, problem};

/// The deepest nesting of EBNF brackets.
const MAX_NESTING: usize = 256;
/// The most copies that the counts of one file may ask for.
const MAX_COPIES: u32 = 1_000_000;

/// What splitting must be told about the file.
pub struct Splitting<'a> {
    /// The arrow to suggest in a message.
    pub arrow: &'a str,
    /// Whether a bar that opens the line after a bare head only lines the alternatives up, and follows no empty one.
    pub opening_bars_are_decoration: bool,
    /// The message for a mark without quotes, where that is no terminal.
    pub punctuation_error: Option<fn(&str) -> String>,
}

/// The alternatives of all the rules. Each gets at most one error.
pub fn split_alternatives(
    tokens: &Tokens,
    rules: &mut [Rule],
    splitting: &Splitting,
    problems: &mut Vec<Problem>,
) -> Vec<Alternative> {
    let mut alternatives: Vec<Alternative> = Vec::with_capacity(rules.len());
    let mut copies = 0;
    for rule in rules {
        let from = alternatives.len();
        rule.alternatives = from..from;
        let Some(arrow) = rule.arrow else {
            problem::note(problems, rules::stray_problem(tokens, rule, splitting.arrow));
            continue;
        };
        let decoration = if splitting.opening_bars_are_decoration { opening_bar(tokens, rule) } else { None };
        let mut current = Alternative::empty(decoration.unwrap_or(arrow));
        let mut check = Check { tokens, splitting, open: Vec::new(), previous: Kind::Bar, copies: &mut copies };
        for at in tokens.significant(current.lead + 1..rule.end) {
            if let Some(problem) = check.token(at)
                && !current.broken
            {
                current.broken = true;
                problem::note(problems, problem);
            }
            match tokens.kind(at) {
                Kind::Bar if check.open.is_empty() => {
                    alternatives.push(std::mem::replace(&mut current, Alternative::empty(at)));
                }
                Kind::Terminator => {}
                _ if current.tokens.is_empty() => current.tokens = at..at + 1,
                _ => current.tokens.end = at + 1,
            }
        }
        if let Some(&open) = check.open.first()
            && !current.broken
        {
            current.broken = true;
            let (opener, closer) = (tokens.text_of(open), closer_of(tokens.sign(open)));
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
    splitting: &'a Splitting<'a>,
    open: Vec<usize>,
    previous: Kind,
    copies: &'a mut u32,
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

    fn count(&mut self, at: usize) -> Option<Problem> {
        let (count, span) = (Count::read(self.tokens.text_of(at))?, self.tokens.span(at));
        if count.most.is_some_and(|most| most < count.least) {
            return Some(Problem::syntax(span, "Expected the smaller number first."));
        }
        let message = if count.copies() > MAX_COUNT {
            format!("This count is larger than the limit of {MAX_COUNT}.")
        } else if *self.copies + count.copies() > MAX_COPIES {
            format!("The counts of this file add up to more than the limit of {MAX_COPIES}.")
        } else {
            *self.copies += count.copies().saturating_sub(1);
            return None;
        };
        Some(Problem::new(ProblemKind::TooLarge, span, message))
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
            Kind::Close => match self.open.pop().map(|open| closer_of(tokens.sign(open))) {
                Some(expected) if expected == tokens.sign(at) => return None,
                Some(expected) => format!("Expected `{expected}` here, to close the bracket before."),
                None => format!("This `{text}` closes nothing. For a terminal, write `\"{text}\"`."),
            },
            Kind::Repeat | Kind::Except if !previous.is_symbol() && !matches!(previous, Kind::Close | Kind::Repeat) => {
                format!("Expected a symbol or a group before `{text}`. For a terminal, write `\"{text}\"`.")
            }
            Kind::Repeat | Kind::Times => return self.count(at),
            Kind::Except
                if !tokens.has_operand_after(at) && !tokens.text[..tokens.span(at).start].trim_end().ends_with('}') =>
            {
                format!("Expected what is excepted after `{text}`. For a terminal, write `\"{text}\"`.")
            }
            Kind::Arrow => {
                format!("Expected one `{text}` in a rule. Start the next rule on a new line; for a terminal, quote it.")
            }
            Kind::Punctuation => self.splitting.punctuation_error?(text),
            _ => return None,
        };
        Some(Problem::syntax(tokens.span(at), message))
    }
}

/// The bar that opens the line after a bare head.
pub fn opening_bar(tokens: &Tokens, rule: &Rule) -> Option<usize> {
    let first = tokens.significant(rule.body()).next()?;
    (tokens.kind(first) == Kind::Bar && tokens.indentation(first).is_some()).then_some(first)
}
