//! The words of yacc that other grammar files borrow: `%start`, `%token`, `%left` and their kind, and `%prec`.

use crate::syntax::chars::{self, is_space, is_word};
use crate::syntax::grammar::names;
use crate::syntax::grammar::token::{Kind, Token, Tokens};
use crate::syntax::text;

/// The declarations that say something about the grammar. Their arguments are symbols.
pub const GRAMMAR_KEYWORDS: &[&str] = &["token", "term", "start", "left", "right", "nonassoc", "binary", "precedence"];

/// The declarations that give symbols a type or code, and change nothing in the grammar.
pub const PROPERTY_KEYWORDS: &[&str] = &["type", "nterm", "destructor", "printer"];

/// Reads a `%start` or `%left` line of a file that is otherwise not yacc. Returns whether there is one here.
pub fn declaration_line(tokens: &mut Tokens) -> bool {
    let rest = tokens.rest();
    let word = chars::trim_start(&rest[1..]);
    let keyword = &word[..chars::word_length(word)];
    if !GRAMMAR_KEYWORDS.contains(&keyword) {
        return false;
    }
    tokens.push(Kind::Keyword, rest.len() - word.len() + keyword.len());
    while let Some(first) = tokens.rest().chars().next().filter(|&c| c != '\n' && c != '\r') {
        let rest = tokens.rest();
        let bracketed = names::bracketed(rest).map(|(length, _)| length);
        let quoted = if chars::is_quote(first) { chars::quoted_length(rest, true) } else { None };
        let (kind, length) = match trivia(rest) {
            Some(trivia) => trivia,
            None if first == '#' => (Kind::Comment, text::line_end(rest, 0)),
            None => (Kind::Argument, bracketed.or(quoted).or(rest.find(char::is_whitespace)).unwrap_or(rest.len())),
        };
        tokens.push(kind, length);
    }
    true
}

/// The length of `%prec X`.
pub fn prec_length(rest: &str) -> Option<usize> {
    let argument = after_trivia(&rest["%prec".len()..]);
    let length = match argument.chars().next()? {
        '\'' | '"' => chars::quoted_length(argument, true)?,
        first if is_name_start(first) => name_length(argument),
        _ => return None,
    };
    Some(rest.len() - argument.len() + length)
}

/// The space, line end or C comment at the start.
pub fn trivia(rest: &str) -> Option<(Kind, usize)> {
    match rest.as_bytes() {
        [b'\n' | b'\r', ..] => Some((Kind::Newline, text::next_line(rest, 0))),
        [b'/', b'/', ..] => Some((Kind::Comment, text::line_end(rest, 0))),
        [b'/', b'*', ..] => {
            Some(rest[2..].find("*/").map_or((Kind::Unclosed, rest.len()), |end| (Kind::Comment, end + 4)))
        }
        _ => rest.starts_with(is_space).then(|| (Kind::Space, rest.len() - chars::trim_start(rest).len())),
    }
}

pub fn after_trivia(mut rest: &str) -> &str {
    while let Some((_, length)) = trivia(rest) {
        rest = &rest[length..];
    }
    rest
}

/// The token of the `[label]` that follows the token `at`.
pub fn label_after(text: &str, tokens: &[Token], at: usize) -> Option<usize> {
    let mut trivia = (at + 1..tokens.len()).take_while(|&next| tokens[next].kind.is_trivia());
    trivia.find(|&next| tokens[next].kind == Kind::Filler && text[tokens[next].span()].starts_with('['))
}

/// Whether an action is code to run, a predicate included, rather than a word such as `%dprec 1`.
pub fn is_code(action: &str) -> bool {
    action.starts_with('{') || action.starts_with("%?")
}

pub fn is_name_start(c: char) -> bool {
    is_word(c) || c == '.'
}

pub fn name_length(rest: &str) -> usize {
    rest.len() - rest.trim_start_matches(|c| is_word(c) || c == '.' || c == '-').len()
}
