//! Characters, quotes and names, as grammars and automata both spell them.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::tex;

/// Space within a line, with the invisible kinds that come along from slides and web pages.
#[inline]
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() && c != '\n' && c != '\r' || matches!(c, '\u{FEFF}' | '\u{200B}')
}

/// A byte that is a whole character, and no kind of space.
#[inline]
fn is_solid(byte: &u8) -> bool {
    byte.is_ascii_graphic() || *byte == b'\n'
}

#[inline]
pub(crate) fn trim_start(text: &str) -> &str {
    let rest = &text[text.bytes().take_while(|&byte| byte == b' ').count()..];
    if rest.as_bytes().first().is_none_or(is_solid) { rest } else { rest.trim_start_matches(is_space) }
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    let rest = trim_start(text);
    if rest.as_bytes().last().is_none_or(is_solid) { rest } else { rest.trim_end_matches(is_space) }
}

/// A character that belongs to the one before it.
pub(crate) fn is_attached(c: char) -> bool {
    !c.is_ascii() && (is_combining_mark(c) || matches!(c, '\u{200C}' | '\u{200D}' | '\u{1F3FB}'..='\u{1F3FF}'))
}

#[inline]
pub(crate) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_attached(c)
}

/// The length of the run of ASCII letters, digits and underscores at the start.
#[inline]
pub(crate) fn plain_length(text: &str) -> usize {
    const IS_PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    text.bytes().position(|byte| !IS_PLAIN[usize::from(byte)]).unwrap_or(text.len())
}

/// The length of the run of word characters at the start.
#[inline]
pub(crate) fn word_length(text: &str) -> usize {
    let ascii = plain_length(text);
    if text.as_bytes().get(ascii).is_none_or(u8::is_ascii) {
        return ascii;
    }
    text.len() - text[ascii..].trim_start_matches(is_word).len()
}

/// The length of the first character with its accents, or of a joined emoji.
pub(crate) fn cluster_length(text: &str) -> usize {
    let mut follows_joiner = false;
    for (at, c) in text.char_indices() {
        if at > 0 && (c.is_ascii() || !follows_joiner && !is_attached(c)) {
            return at;
        }
        follows_joiner = c == '\u{200D}';
    }
    text.len()
}

pub(crate) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’' | '″' | '‴' | '´')
}

/// A prime only after a name that heads a rule with it. Elsewhere it is a quote or a terminal.
pub(crate) fn is_makeshift_prime(c: char) -> bool {
    matches!(c, '"' | '”' | '`')
}

pub(crate) fn is_subscript(c: char) -> bool {
    matches!(c, '\u{2080}'..='\u{209C}' | 'ᵢ'..='ᵥ')
}

pub(crate) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '∣' | '│' | '｜')
}

pub(crate) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '‘' | '’' | '“' | '”' | '„')
}

/// The length of the quoted text at the start, unless its line ends first.
pub(crate) fn quoted_length(text: &str, escapes: bool) -> Option<usize> {
    if let [quote @ (b'"' | b'\''), rest @ ..] = text.as_bytes() {
        let stop = rest.iter().position(|byte| byte == quote || matches!(byte, b'\\' | b'\n' | b'\r'))?;
        if rest[stop] == *quote {
            return Some(stop + 2);
        }
    }
    let mut chars = text.char_indices();
    let (_, opener) = chars.next()?;
    while let Some((at, c)) = chars.next().filter(|&(_, c)| c != '\n' && c != '\r') {
        let end = at + c.len_utf8();
        let closes = match opener {
            '\'' | '"' => c == opener,
            // A curly apostrophe inside a word is no closing quote.
            '‘' | '’' => {
                let is_closer = matches!(c, '’' | '\'') || c == '‘' && at > opener.len_utf8();
                is_closer && !(text[end..].starts_with(is_word) && text[..at].ends_with(is_word))
            }
            _ => matches!(c, '”' | '“' | '"'),
        };
        if closes {
            return Some(end);
        }
        if escapes && c == '\\' && text[end..].starts_with(|next| next == '\\' || is_quote(next)) {
            chars.next();
        }
    }
    None
}

/// The length of the `[…]` at the start, if it has a member and ends on its line. `[:alpha:]` may stand inside.
pub(crate) fn class_length(text: &str, escapes: bool) -> Option<usize> {
    // This keeps the search for the end short.
    const MAX_LENGTH: usize = 8192;
    let bytes = &text.as_bytes()[..text.len().min(MAX_LENGTH)];
    let mut at = if bytes.first() == Some(&b'[') { 1 } else { return None };
    loop {
        match bytes.get(at..)? {
            [] | [b'\n' | b'\r', ..] | [b'\\', b'\n' | b'\r', ..] => return None,
            [b']', ..] => return (at > 1).then_some(at + 1),
            [b'\\', ..] if escapes => at += 2,
            [b'[', b':', name @ ..] => {
                let letters = name.iter().take_while(|byte| byte.is_ascii_lowercase()).count();
                at += if name[letters..].starts_with(b":]") { letters + 4 } else { 1 };
            }
            // In `[[a-z]]` and `[ x [a-z] ]` the class is the inner one, but not in `[^[]`.
            [b'[', ..] if bytes[1] != b'^' && bytes.get(at + 1) != Some(&b']') => return None,
            _ => at += 1,
        }
    }
}

pub(crate) fn strip_ends(text: &str) -> &str {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    chars.as_str()
}

/// What stands between the quotes, in NFC. Only quotes and backslashes are escaped; `\n` stays two characters.
pub(crate) fn unquote(quoted: &str, escapes: bool) -> Cow<'_, str> {
    let inner = strip_ends(quoted);
    if !escapes || !inner.contains('\\') {
        return composed(inner);
    }
    let mut chars = inner.chars().peekable();
    let unescaped = std::iter::from_fn(|| {
        let c = chars.next()?;
        Some(chars.next_if(|&next| c == '\\' && (next == '\\' || is_quote(next))).unwrap_or(c))
    });
    Cow::Owned(unescaped.nfc().collect())
}

/// The name in quotes that [`unquote`] takes off again.
pub(crate) fn quote(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}

/// The words between spaces, of which a quoted text is one.
pub(crate) fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = trim_start(rest);
        let quoted = rest.starts_with(is_quote).then(|| quoted_length(rest, true)).flatten();
        let (word, after) = rest.split_at(quoted.or_else(|| rest.find(is_space)).unwrap_or(rest.len()));
        rest = after;
        (!word.is_empty()).then_some(word)
    })
}

pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// A bare name as it is compared: in NFC, with one kind of prime and one kind of space.
#[inline]
pub(crate) fn normalised(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let plain = name.replace(['′', '’', '´'], "'").replace('″', "''").replace('‴', "'''").replace(is_space, " ");
    Cow::Owned(plain.nfc().collect())
}

/// A grammar's bare name as it is compared: [`normalised`], with single spaces, `A"` as `A''`, and no LaTeX.
#[inline]
pub(crate) fn canonical(name: &str) -> Cow<'_, str> {
    let has_odd_end = matches!(name.as_bytes(), [b'`', ..] | [.., b'"']);
    if name.is_ascii() && !has_odd_end && memchr::memchr3(b' ', b'\\', b'{', name.as_bytes()).is_none() {
        return Cow::Borrowed(name);
    }
    let mut plain = normalised(name);
    if plain.contains(['\\', '{']) || plain.starts_with('`') {
        plain = Cow::Owned(tex::plain_name(&plain));
    }
    if plain.contains("  ") || plain.contains('\t') {
        plain = Cow::Owned(plain.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    match plain.strip_suffix(['"', '”']) {
        Some(stem) if stem.starts_with(is_word) => Cow::Owned(format!("{stem}''")),
        _ => plain,
    }
}

/// Any spelling of ε.
pub(crate) fn is_epsilon(text: &str) -> bool {
    is_epsilon_sign(text) || is_epsilon_word(text)
}

/// The spellings of ε that can mean nothing else.
pub(crate) fn is_epsilon_sign(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "ǫ" | "o\u{328}" | "ɛ" | "𝜀" | "𝜖" | "\\e" | "\\epsilon" | "\\varepsilon" | "%empty")
        || is_one_of(text, "𝛆𝛜𝜺𝝐𝝴𝞊𝞮𝟄ℇ")
}

/// The spellings of ε that could also be a name.
pub(crate) fn is_epsilon_word(text: &str) -> bool {
    matches!(text, "λ" | "Λ" | "\\lambda" | "\\Lambda" | "\\eps")
        || is_one_of(text, "ƛ𝛌𝜆𝝀𝝺𝞴𝚲𝛬Ɛԑ϶ꞓ")
        || ["eps", "epsilon", "lambda"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

#[inline]
fn is_one_of(text: &str, signs: &str) -> bool {
    text.len() <= 4 && text.parse::<char>().is_ok_and(|sign| signs.contains(sign))
}

/// At most `limit` characters of a text on one line, for a message.
pub(crate) fn excerpt(text: &str, limit: usize) -> String {
    let spaced = text.split_whitespace().flat_map(|word| [" ", word]).skip(1).flat_map(str::chars);
    let mut chars: Vec<char> = spaced.take(limit + 1).collect();
    if chars.len() > limit {
        chars.splice(limit - 1.., ['…']);
    }
    chars.into_iter().collect()
}
