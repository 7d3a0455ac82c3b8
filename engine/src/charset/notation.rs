//! Classes such as `[^a-z]` and patterns such as `[a-z]+`, read by `regex-syntax`; and classes written back.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::CharSet;

/// Functions on a pattern recurse as deep as it nests.
const MAX_NESTING: u32 = 64;

/// How a class spells a character that cannot stand as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escapes {
    /// `\n`, `\]`, `\x20`; and `#x20` is read too.
    Backslash,
    /// `#x20` alone. A backslash is a backslash.
    CodePoint,
}

/// The `#x41` at the start: its character, and its length.
pub fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("#x")?;
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_hexdigit).count()];
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, 2 + digits.len()))
}

/// A pattern's tree, or a phrase that says what is wrong with it.
pub fn pattern(text: &str, escapes: Escapes) -> Result<Hir, String> {
    let parsed = ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(&translated(text, escapes));
    parsed.map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })
}

/// The pattern in the syntax of `regex-syntax`, whose classes nest and have operators, and whose `\d` is not ASCII.
fn translated(text: &str, escapes: Escapes) -> String {
    let (mut result, mut rest, mut in_class) = (String::new(), text, false);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let posix = if in_class && rest.starts_with("[:") { rest.find(":]") } else { None };
        if in_class && let Some((c, written)) = code_point(rest) {
            result += &format!("\\x{{{:X}}}", u32::from(c));
            length = written;
        } else if let Some(end) = posix {
            length = end + 2;
            result += &rest[..length];
        } else if first == '\\'
            && escapes == Escapes::Backslash
            && let Some(escaped) = rest[1..].chars().next()
        {
            length += escaped.len_utf8();
            result += match escaped {
                'd' => "[0-9]",
                'D' => "[^0-9]",
                'w' => "[[:word:]]",
                'W' => "[^[:word:]]",
                's' => "[[:space:]]",
                'S' => "[^[:space:]]",
                '0' => "\\x00",
                'b' if in_class => "\\x08",
                '<' | '>' => &rest[1..2],
                _ => &rest[..length],
            };
        } else {
            if in_class && (matches!(first, '[' | '&' | '~' | '\\') || rest.starts_with("--")) {
                result.push('\\');
            }
            result.push(first);
            in_class = if in_class { first != ']' } else { first == '[' };
        }
        rest = &rest[length..];
    }
    result
}

impl CharSet {
    /// The set of a class, brackets included; or a phrase that says what is wrong with it.
    pub fn parse(class: &str, escapes: Escapes) -> Result<Self, String> {
        Self::of_pattern(&pattern(class, escapes)?).ok_or_else(|| "it is not one class".into())
    }

    /// The set, if the pattern matches exactly one character.
    pub fn of_pattern(pattern: &Hir) -> Option<Self> {
        match pattern.kind() {
            HirKind::Class(Class::Unicode(class)) => {
                Some(Self::of_ranges(class.iter().map(|range| [range.start(), range.end()])))
            }
            // Only the class that is empty comes as one of bytes.
            HirKind::Class(Class::Bytes(_)) => Some(Self::default()),
            HirKind::Literal(literal) => {
                let mut characters = std::str::from_utf8(&literal.0).ok()?.chars();
                let only = characters.next()?;
                characters.next().is_none().then(|| Self::single(only))
            }
            _ => None,
        }
    }

    /// Its one spelling as a class, which has no space.
    pub fn class(&self, escapes: Escapes) -> String {
        let others = self.complement();
        let is_negated = self.size() == 0 || self.contains(char::MAX) && others.size() > 0;
        let (mut text, listed) = if is_negated { (String::from("[^"), &others) } else { (String::from("["), self) };
        let mut follows_code = false;
        for [first, last] in listed.ranges() {
            follows_code = spell(first, escapes, follows_code, &mut text);
            match u32::from(last) - u32::from(first) {
                0 => continue,
                1 => {}
                _ => {
                    text.push('-');
                    follows_code = false;
                }
            }
            follows_code = spell(last, escapes, follows_code, &mut text);
        }
        text + "]"
    }
}

/// Appends one member of a class. Returns whether that ends in the digits of a code point, which a digit would join.
fn spell(c: char, escapes: Escapes, follows_code: bool, text: &mut String) -> bool {
    let is_special = "\\[]-^#".contains(c);
    let is_visible = c.is_ascii_graphic() || c.is_alphanumeric();
    let code = u32::from(c);
    match escapes {
        Escapes::CodePoint if is_special || !is_visible || follows_code && c.is_ascii_hexdigit() => {
            *text += &format!("#x{code:X}");
            return true;
        }
        Escapes::Backslash if is_special => text.extend(['\\', c]),
        _ if is_visible => text.push(c),
        _ if "\t\n\r".contains(c) => text.extend(c.escape_default()),
        _ if code <= 0xFF => *text += &format!("\\x{code:02X}"),
        _ => *text += &format!("\\u{{{code:X}}}"),
    }
    false
}
