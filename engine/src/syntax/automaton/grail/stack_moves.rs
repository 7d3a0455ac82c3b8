//! The two spellings of a pushdown move: `p a q , A / B A` and `(p, a, A) -> (q, BA)`.

use super::words::{self, is_comment, name};
use crate::automaton::{Acceptance, StackSymbol};
use crate::syntax::automaton::stack::StackParts;
use crate::syntax::{Directive, Lexeme, Problem, Span, chars, directive};

const ARROWS: [&str; 9] = ["-->", "->", "→", "⟶", "=>", "⇒", "=", "|-", "⊢"];

/// One move, as slices of its line.
pub(super) struct Written<'t> {
    pub states: [&'t str; 2],
    pub label: &'t str,
    pub operation: u32,
    /// Without its comment.
    pub whole: &'t str,
}

/// The five fields of a move in tuples, its arrow, and all of it.
pub(super) fn tuples(line: &str) -> Option<([&str; 5], &str, &str)> {
    let whole = chars::trim_start(line);
    let unnamed = ["δ", "delta"].iter().find_map(|name| whole.strip_prefix(name)).unwrap_or(whole);
    let (from, rest) = field(chars::trim_start(unnamed).strip_prefix('(')?, |rest| rest.strip_prefix(','))?;
    // The label may itself be a comma.
    let comma = chars::trim_start(rest).strip_prefix(',').and_then(|after| chars::trim_start(after).strip_prefix(','));
    let (label, rest) = match comma {
        Some(after) => (&chars::trim_start(rest)[..1], after),
        None => field(rest, |rest| rest.strip_prefix(','))?,
    };
    fn arrow(rest: &str) -> Option<(&str, &str)> {
        let rest = chars::trim_start(rest.strip_prefix(')')?);
        let length = ARROWS.iter().find(|arrow| rest.starts_with(**arrow))?.len();
        Some((&rest[..length], chars::trim_start(&rest[length..]).strip_prefix('(')?))
    }
    let (pop, between) = field(rest, |rest| arrow(rest).map(|_| rest))?;
    let (arrow, rest) = arrow(between)?;
    let (to, rest) = field(rest, |rest| rest.strip_prefix(','))?;
    let ends = |after: &&str| {
        chars::trim_start(after).is_empty()
            || after.starts_with(chars::is_space) && is_comment(chars::trim_start(after))
    };
    let (push, rest) = field(rest, |rest| rest.strip_prefix(')').filter(ends))?;
    let is_state = |state: &str| chars::words(state).count() == 1;
    (is_state(from) && is_state(to) && chars::words(label).count() <= 1)
        .then(|| ([from, label, pop, to, push], arrow, &whole[..whole.len() - rest.len()]))
}

/// The text up to the first place outside quotes where `ends` matches, and what that leaves.
fn field<'t>(text: &'t str, ends: impl Fn(&'t str) -> Option<&'t str>) -> Option<(&'t str, &'t str)> {
    let (mut at, mut starts_word) = (0, true);
    loop {
        if let Some(rest) = ends(&text[at..]) {
            return Some((chars::trim(&text[..at]), rest));
        }
        let next = text[at..].chars().next()?;
        at += if starts_word && chars::is_quote(next) {
            chars::quoted_length(&text[at..], true)?
        } else {
            next.len_utf8()
        };
        starts_word = chars::is_space(next);
    }
}

/// Where the stack part begins in the word of a target state, if it is glued on.
pub(super) fn glued_comma(word: &str) -> Option<usize> {
    let mut depth = 0;
    let outside = |&(at, c): &(usize, char)| {
        depth += i32::from("({[".contains(c)) - i32::from(")}]".contains(c));
        c == ',' && depth <= 0 && at > 0
    };
    if word.starts_with(chars::is_quote) { None } else { word.char_indices().find(outside).map(|(at, _)| at) }
}

impl StackParts {
    pub(super) fn new(directives: &[Directive], problems: &mut Vec<Problem>) -> Self {
        let dollar_is_empty = directive::first(directives, "epsilon").is_some_and(|found| found.argument == "$");
        let mut parts = Self { dollar_is_empty, ..Self::default() };
        parts.operations.insert(Default::default());
        let initial = directive::first(directives, "stack").map_or("", |found| &found.argument);
        parts.initial = chars::words(initial).filter_map(|word| parts.symbol(word)).collect();
        if let Some(found) = directive::first(directives, "accept-by") {
            match Acceptance::named(&found.argument) {
                Some(acceptance) => parts.acceptance = acceptance,
                None => {
                    let mut names: Vec<&str> = Acceptance::all().map(Acceptance::name).collect();
                    let last = names.pop().unwrap_or_default();
                    problems
                        .push(Problem::syntax(found.span, format!("Expected `{}` or `{last}`.", names.join("`, `"))));
                }
            }
        }
        parts
    }

    fn is_empty(&self, word: &str) -> bool {
        chars::is_epsilon(word) || name(word).is_empty() || self.dollar_is_empty && word == "$"
    }

    fn symbol(&mut self, word: &str) -> Option<StackSymbol> {
        (!self.is_empty(word)).then(|| StackSymbol::at(self.symbols.intern(&name(word))))
    }

    fn operation(&mut self, text: &str, sides: [Vec<&str>; 2]) -> u32 {
        for &word in sides.iter().flatten() {
            self.lexemes
                .push((Span::of(text, word), if self.is_empty(word) { Lexeme::Keyword } else { Lexeme::Label }));
        }
        let sides = sides.map(|words| words.into_iter().filter_map(|word| self.symbol(word)).collect());
        self.operations.insert_full(sides).0 as u32
    }

    /// A string with no spaces is a symbol a character, with its index or primes; but a symbol of `@stack` stays whole.
    fn split_string<'t>(&self, string: &'t str) -> Vec<&'t str> {
        if string.contains(chars::is_space) || string.starts_with(chars::is_quote) || self.is_empty(string) {
            return chars::words(string).collect();
        }
        let (mut words, mut rest) = (Vec::new(), string);
        while !rest.is_empty() {
            let declared = self.initial.iter().take(16).map(|symbol| self.symbols.name(symbol.index()));
            let after = rest[chars::cluster_length(rest)..]
                .trim_start_matches(|c| chars::is_prime(c) || chars::is_subscript(c));
            let length = declared
                .filter(|known| rest.starts_with(known))
                .map(str::len)
                .fold(rest.len() - after.len(), usize::max);
            words.push(&rest[..length]);
            rest = &rest[length..];
        }
        words
    }

    pub(super) fn read_tuples<'t>(&mut self, text: &str, line: &'t str) -> Option<Written<'t>> {
        let ([from, label, pop, to, push], arrow, whole) = tuples(line)?;
        self.arrow.get_or_insert_with(|| arrow.into());
        self.lexemes.push((Span::of(text, arrow), Lexeme::Operator));
        self.lexemes.push((Span::of(text, label), if self.is_empty(label) { Lexeme::Keyword } else { Lexeme::Label }));
        let operation = self.operation(text, [self.split_string(pop), self.split_string(push)]);
        Some(Written { states: [from, to], label, operation, whole })
    }

    /// Reads what follows the comma. Returns the operation, and the part of `rest` before any comment.
    ///
    /// A `#` starts a comment, unless it is all that is popped, or is a known symbol with no other text after it.
    pub(super) fn read_part<'t>(&mut self, text: &str, part: &'t str) -> Result<(u32, &'t str), Problem> {
        let (mut sides, mut side): ([Vec<&str>; 2], _) = (Default::default(), 0);
        let mut rest = part;
        loop {
            let next = chars::trim_start(rest);
            let after = chars::trim_start(next.get(1..).unwrap_or(""));
            let is_mark = next.starts_with('#')
                && (side == 0 && after.starts_with('/') && !is_comment(after)
                    || (self.symbols.find("#").is_some() || sides[0].contains(&"#"))
                        && (after.is_empty() || is_comment(after)));
            let length = match next.chars().next() {
                None => break,
                Some('#') if is_mark => 1,
                Some(_) if is_comment(next) => break,
                Some('/') if side == 0 => {
                    self.lexemes.push((Span::of(text, &next[..1]), Lexeme::Operator));
                    (side, rest) = (1, &next[1..]);
                    continue;
                }
                Some('/') => {
                    return Err(Problem::syntax(
                        Span::of(text, &next[..1]),
                        "Expected one `/`, between what is popped and what is pushed. Quote it as a symbol.",
                    ));
                }
                Some(first) if chars::is_quote(first) => words::quoted(text, next)?,
                Some(_) => next.find(|c| chars::is_space(c) || c == '/').unwrap_or(next.len()),
            };
            sides[side].push(&next[..length]);
            rest = &next[length..];
        }
        Ok((self.operation(text, sides), &part[..part.len() - rest.len()]))
    }
}
