//! Regular expressions as text. Each character is a letter, unless it is an operator; a longer letter is quoted.

use std::fmt;
use std::sync::Arc;

use super::{Problem, ProblemKind, Span, chars};
use crate::automaton::Letter;
use crate::interning::Names;
use crate::regex::{EMPTY, EPSILON, MAX_DEPTH, Regex, Shape, Term, Terms};

/// An expression is typed by hand, or stands on a command line.
const MAX_LENGTH: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Operand(Term),
    Open,
    Close,
    Bar,
    Cup,
    Plus,
    Star,
    Optional,
}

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

fn operator(c: char) -> Option<Token> {
    Some(match c {
        '(' => Token::Open,
        ')' => Token::Close,
        '∪' => Token::Cup,
        '+' => Token::Plus,
        '*' | '∗' => Token::Star,
        '?' => Token::Optional,
        '∅' => Token::Operand(EMPTY),
        _ if chars::is_bar(c) => Token::Bar,
        _ => return None,
    })
}

/// The length of `[a-z]` or `{3}` at the start. Taking these as letters would quietly give another language.
fn foreign_length(rest: &str) -> Option<usize> {
    let (closer, inside): (_, fn(char) -> bool) = match rest.chars().next()? {
        '[' => (']', |c| c.is_alphanumeric() || "-^_".contains(c)),
        '{' => ('}', |c| c.is_ascii_digit() || c == ','),
        _ => return None,
    };
    let after = rest[1..].trim_start_matches(inside);
    (after.len() + 1 < rest.len() && after.starts_with(closer)).then(|| rest.len() - after.len() + 1)
}

fn lex(text: &str, terms: &mut Terms, letters: &mut Names) -> Result<Vec<(Token, Span)>, Problem> {
    let skip_space = |rest| str::trim_start_matches(rest, |c: char| c.is_whitespace() || chars::is_space(c));
    let mut letter = |name: &str| match name {
        "" => Token::Operand(EPSILON),
        _ => Token::Operand(terms.letter(Letter::at(letters.intern(name)))),
    };
    let (mut tokens, mut rest) = (Vec::new(), skip_space(text));
    while let Some(first) = rest.chars().next() {
        let place = |length: usize| Span::of(text, &rest[..length]);
        let cluster = &rest[..chars::cluster_length(rest)];
        let command = ["\\varepsilon", "\\epsilon", "\\lambda", "\\e"].into_iter().find(|name| rest.starts_with(name));
        let (token, length) = if let Some(token) = operator(first) {
            (token, first.len_utf8())
        } else if let Some(length) = foreign_length(rest) {
            let message =
                "Character classes and counts are not read. Write them out, as in `(a|b)`, or quote the bracket.";
            return Err(Problem::syntax(place(length), message));
        } else if chars::is_quote(first) {
            let unclosed = || {
                Problem::syntax(place(rest.len()), format!("This quote is never closed. Expected another `{first}`."))
            };
            let length = chars::quoted_length(rest, true).ok_or_else(unclosed)?;
            (letter(&chars::unquote(&rest[..length], true)), length)
        } else if let Some(command) = command {
            (letter(""), command.len())
        } else if first == '\\' {
            let escaped = rest[1..].chars().next().filter(char::is_ascii_punctuation);
            let unknown = || Problem::syntax(place(1), "Expected punctuation after the backslash, as in `\\*`.");
            (letter(&escaped.ok_or_else(unknown)?.to_string()), 2)
        } else if chars::is_epsilon(cluster) {
            (letter(""), cluster.len())
        } else {
            (letter(&chars::composed(cluster)), cluster.len())
        };
        tokens.push((token, place(length)));
        rest = skip_space(&rest[length..]);
    }
    Ok(tokens)
}

impl Regex {
    fn spell(&self, letter: Letter) -> String {
        let name = self.letters.name(letter.index());
        let mut characters = name.chars();
        let is_bare = match (characters.next(), characters.next()) {
            (Some(only), None) => {
                only.is_alphanumeric() && !chars::is_attached(only) || "-_,.:;=<>!&%$#@~^".contains(only)
            }
            _ => false,
        };
        if is_bare && !chars::is_epsilon(name) { name.into() } else { chars::quote(name) }
    }

    /// The alternatives other than ε.
    fn choices(&self, term: Term) -> Vec<Term> {
        self.terms.members(term).into_iter().filter(|&member| member != EPSILON).collect()
    }

    /// `plus` is whether `+` may stand for one or more: without a bar somewhere, it could be read as a union.
    fn print(&self, term: Term, plus: bool) -> String {
        match self.terms.shape(term) {
            Shape::Empty => "∅".into(),
            Shape::Epsilon => "ε".into(),
            Shape::Letter(letter) => self.spell(*letter),
            Shape::Star(inner) => self.operand(*inner, plus) + "*",
            Shape::Union(members) => match (members.contains(&EPSILON), &self.choices(term)[..]) {
                (true, &[only]) => self.operand(only, plus) + "?",
                (optional, choices) => {
                    let listed = choices.iter().map(|&choice| self.print(choice, plus)).collect::<Vec<_>>().join("|");
                    if optional { format!("({listed})?") } else { listed }
                }
            },
            Shape::Concat(..) => {
                let (mut factors, mut parts) = (self.terms.factors(term), Vec::new());
                while let Some(factor) = factors.pop() {
                    let long = self.terms.starred(factor).filter(|&inner| plus && self.terms.size(inner) > 1);
                    if let Some(inner) = long.filter(|&inner| factors.ends_with(&self.terms.factors(inner))) {
                        factors.truncate(factors.len() - self.terms.factors(inner).len());
                        parts.push(self.operand(inner, plus) + "+");
                    } else if matches!(self.terms.shape(factor), Shape::Union(members) if !members.contains(&EPSILON)) {
                        parts.push(self.operand(factor, plus));
                    } else {
                        parts.push(self.print(factor, plus));
                    }
                }
                parts.into_iter().rev().collect()
            }
        }
    }

    fn operand(&self, term: Term, plus: bool) -> String {
        let printed = self.print(term, plus);
        if matches!(self.terms.shape(term), Shape::Letter(_)) { printed } else { format!("({printed})") }
    }

    fn has_bar(&self) -> bool {
        let (mut pending, mut seen) = (vec![self.root], rustc_hash::FxHashSet::default());
        while let Some(term) = pending.pop() {
            match self.terms.shape(term) {
                _ if !seen.insert(term) => {}
                Shape::Union(_) if self.choices(term).len() > 1 => return true,
                Shape::Union(members) => pending.extend(members),
                Shape::Concat(first, rest) => pending.extend([first, rest]),
                Shape::Star(inner) => pending.push(*inner),
                _ => {}
            }
        }
        false
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Nested repetitions would double at each level if written out. A bar before `∅` adds no word.
        let (has_bar, is_huge) = (self.has_bar(), self.terms.size(self.root) as usize > 4 * MAX_LENGTH);
        write!(out, "{}{}", self.print(self.root, has_bar || is_huge), if is_huge && !has_bar { "|∅" } else { "" })
    }
}
