//! Cuts an expression into tokens. Its classes and letters are split into atoms, so that no two letters overlap.

use crate::automaton::Letter;
use crate::charset::{Atoms, CharSet, Escapes};
use crate::interning::Names;
use crate::regex::{EMPTY, EPSILON, Term, Terms};
use crate::syntax::count::Count;
use crate::syntax::{Problem, ProblemKind, Span, chars};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    Operand(Term),
    Open,
    Close,
    Bar,
    Cup,
    Plus,
    Star,
    Optional,
    Count(Count),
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

/// The length of the class at the start. Square brackets around an expression, as in `[a*]` or `[]`, are letters.
fn class_length(rest: &str) -> Option<usize> {
    let length = chars::class_length(rest, true)?;
    let members: Vec<char> = rest[1..length - 1].chars().collect();
    let is_class = members[0] == '^'
        || members.windows(3).any(|three| three[1] == '-' && three[0] < three[2])
        || members.windows(2).any(|two| two[0] == '\\' && !"()*+?|e".contains(two[1]))
        || members.iter().all(|&c| c.is_alphanumeric() || "-^_".contains(c))
        || members.len() > 1 && members.iter().all(|&c| c.is_ascii_punctuation() && !"()|\\".contains(c));
    is_class.then_some(length)
}

pub(super) fn lex(text: &str, terms: &mut Terms, letters: &mut Names) -> Result<Vec<(Token, Span)>, Problem> {
    let skip_space = |rest| str::trim_start_matches(rest, |c: char| c.is_whitespace() || chars::is_space(c));
    let mut letter = |name: &str| match name {
        "" => Token::Operand(EPSILON),
        _ => Token::Operand(terms.letter(Letter::at(letters.intern(name)))),
    };
    let (mut tokens, mut classes, mut rest) = (Vec::new(), Vec::new(), skip_space(text));
    while let Some(first) = rest.chars().next() {
        let place = |length: usize| Span::of(text, &rest[..length]);
        let cluster = &rest[..chars::cluster_length(rest)];
        let command = ["\\varepsilon", "\\epsilon", "\\lambda", "\\e"].into_iter().find(|name| rest.starts_with(name));
        let shorthand = ["\\d", "\\w", "\\s"].iter().any(|name| rest.starts_with(name)).then_some(2);
        let (token, length) = if let Some(token) = operator(first) {
            (token, first.len_utf8())
        } else if let Some(length) = class_length(rest).or(shorthand) {
            let invalid = |why| Problem::syntax(place(length), format!("This class cannot be read: {why}."));
            classes.push((tokens.len(), CharSet::parse(&rest[..length], Escapes::Backslash).map_err(invalid)?));
            (Token::Operand(EMPTY), length)
        } else if let Some(length) = Count::braced_length(rest) {
            let count = Count::read(&rest[..length]).filter(|count| count.most.is_none_or(|most| count.least <= most));
            let reversed = || Problem::syntax(place(length), "Expected the smaller number first.");
            (Token::Count(count.ok_or_else(reversed)?), length)
        } else if chars::is_quote(first) {
            let unclosed = || {
                Problem::syntax(place(rest.len()), format!("This quote is never closed. Expected another `{first}`."))
            };
            let length = chars::quoted_length(rest, true).ok_or_else(unclosed)?;
            let name = chars::unquote(&rest[..length], true);
            // A quoted class is text, and keeps its quotes so as not to name the set.
            (letter(if CharSet::of_class_name(&name).is_some() { &rest[..length] } else { &name }), length)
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

    // Only now that all the letters are known can each class be the union of its atoms.
    if let Some(&(first, _)) = classes.first() {
        let sets: Vec<CharSet> =
            classes.iter().map(|(_, set)| set.clone()).chain(letters.iter().filter_map(CharSet::of_name)).collect();
        let too_large =
            |error| Problem::new(ProblemKind::TooLarge, tokens[first].1, format!("The classes are too many: {error}."));
        let Atoms { atoms, members } = Atoms::of(&sets).map_err(too_large)?;
        let atoms: Vec<Term> =
            atoms.iter().map(|atom| terms.letter(Letter::at(letters.intern(&atom.name())))).collect();
        for (&(at, _), members) in classes.iter().zip(members) {
            tokens[at].0 = Token::Operand(terms.union(members.into_iter().map(|atom| atoms[atom])));
        }
    }
    Ok(tokens)
}
