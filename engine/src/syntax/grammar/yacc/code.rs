//! The code in a yacc file, as far as Bison looks into it: where it ends, and where it names a value or a location.

use crate::syntax::Span;
use crate::syntax::grammar::parse::percent::name_length;
use crate::syntax::{chars, text};

/// The longest `'…'` that is taken for a character in code that is not C.
const MAX_CHARACTER_LENGTH: usize = 6;

/// Bison's way is tried first. Code that Bison would refuse may be for another generator, in Rust or Haskell.
#[derive(Clone, Copy, PartialEq)]
enum Language {
    C,
    /// A quote that does not close is a lifetime or a prime.
    Other,
}

/// The length of the `{ … }` at the start.
pub(super) fn block_length(rest: &str) -> Option<usize> {
    block_length_in(rest.as_bytes(), Language::C).or_else(|| block_length_in(rest.as_bytes(), Language::Other))
}

fn block_length_in(code: &[u8], language: Language) -> Option<usize> {
    let (mut at, mut depth) = (0, 0);
    loop {
        at += code[at..].iter().position(|byte| matches!(byte, b'{' | b'}' | b'"' | b'\'' | b'/' | b'<' | b'%'))?;
        let next = after_splices(code, at + 1);
        (at, depth) = match (code[at], code.get(next), language) {
            (b'}', ..) if depth <= 1 => return Some(at + 1),
            (b'}', ..) => (at + 1, depth - 1),
            (b'{', ..) => (at + 1, depth + 1),
            // C's digraphs for braces, and the shift that is none.
            (b'<', Some(b'%'), Language::C) => (next + 1, depth + 1),
            (b'%', Some(b'>'), Language::C) => (next + 1, depth - 1),
            (b'<', Some(b'<'), _) => (next + 1, depth),
            _ => (after_opaque(code, at, language)?, depth),
        };
    }
}

/// The length of the `%{ … %}` at the start.
pub(super) fn prologue_length(rest: &str) -> Option<usize> {
    let scan = |language: Language| {
        let mut at = "%{".len();
        while !rest.as_bytes().get(at..)?.starts_with(b"%}") {
            at = after_opaque(rest.as_bytes(), at, language)?;
        }
        Some(at + "%}".len())
    };
    scan(Language::C).or_else(|| scan(Language::Other))
}

/// Past any backslashes that join lines.
fn after_splices(code: &[u8], mut at: usize) -> usize {
    while code.get(at) == Some(&b'\\') {
        let blanks = code[at + 1..].iter().take_while(|byte| b" \t\x0B\x0C".contains(byte)).count();
        at += match code[at + 1 + blanks..] {
            [b'\r', b'\n', ..] => blanks + 3,
            [b'\r' | b'\n', ..] => blanks + 2,
            _ => break,
        };
    }
    at
}

/// Past the string, character or comment that starts here, or else past one byte. Nothing if it never ends.
fn after_opaque(code: &[u8], at: usize, language: Language) -> Option<usize> {
    match *code.get(at)? {
        b'"' | b'\'' if language == Language::C => after_quote(code, at),
        b'"' => after_quote(code, at).or(Some(at + 1)),
        b'\'' => after_quote(code, at).filter(|end| end - at <= MAX_CHARACTER_LENGTH).or(Some(at + 1)),
        b'/' => after_comment(code, at),
        _ => Some(at + 1),
    }
}

fn after_quote(code: &[u8], opener: usize) -> Option<usize> {
    let mut at = opener + 1;
    loop {
        at = after_splices(code, at);
        at = match *code.get(at)? {
            b'\n' | b'\r' => return None,
            b'\\' => after_splices(code, at + 1) + 1,
            byte if byte == code[opener] => return Some(at + 1),
            _ => at + 1,
        };
    }
}

fn after_comment(code: &[u8], slash: usize) -> Option<usize> {
    let mut at = after_splices(code, slash + 1);
    match code.get(at) {
        Some(b'*') => loop {
            at += 1 + memchr::memchr(b'*', &code[at + 1..])?;
            let next = after_splices(code, at + 1);
            if code.get(next) == Some(&b'/') {
                return Some(next + 1);
            }
        },
        Some(b'/') => {
            while !matches!(code.get(at)?, b'\n' | b'\r') {
                at = after_splices(code, at + 1);
            }
            Some(at)
        }
        _ => Some(slash + 1),
    }
}

/// The length of the `<type>` at the start. It may nest, hold `->` and go on over lines.
pub(super) fn tag_length(rest: &str) -> Option<usize> {
    const MAX_LENGTH: usize = 1024;
    let inner = rest.strip_prefix('<')?.as_bytes();
    let (mut depth, first_line) = (1, || text::line_end(rest, 0));
    for (at, &byte) in inner.iter().enumerate().take(MAX_LENGTH) {
        match byte {
            b'<' => depth += 1,
            b'>' if inner[..at].ends_with(b"-") => {}
            b'>' if depth == 1 => return Some(at + 2),
            b'>' => depth -= 1,
            // One that is still being typed must not swallow the declarations and rules below it.
            b'%' | b';' | b'|' if at >= first_line() => return None,
            _ => {}
        }
    }
    None
}

/// What follows each `$` and `@` of an action, past any `<type>`: `$`, a number, a name, or a name in brackets.
pub(super) fn references(action: &str) -> Vec<Span> {
    let (code, mut at, mut found) = (action.as_bytes(), 0, Vec::new());
    while let Some(&byte) = code.get(at) {
        if !matches!(byte, b'$' | b'@') {
            let past = after_opaque(code, at, Language::C).or_else(|| after_opaque(code, at, Language::Other));
            at = past.unwrap_or(code.len());
            continue;
        }
        at += 1 + tag_length(&action[at + 1..]).unwrap_or(0);
        let rest = &action[at..];
        let length = match rest.strip_prefix('[') {
            Some(name) if name[name_length(name)..].starts_with(']') => name_length(name) + 2,
            _ if rest.starts_with('$') => 1,
            _ => chars::plain_length(rest),
        };
        if length > 0 {
            found.push(Span::new(at, at + length));
        }
        at += length;
    }
    found
}
