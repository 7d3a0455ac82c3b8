//! Where a set of characters is written, and how long it is.

use super::meaning::unescaped;
use crate::charset::notation::code_point;
use crate::syntax::chars::{self, is_bar, is_quote, is_space, is_word};
use crate::syntax::count::Count;
use crate::syntax::grammar::freeform::literal;
use crate::syntax::grammar::freeform::outline::Outline;
use crate::syntax::grammar::names;
use crate::syntax::grammar::token::{Kind, Tokens};

/// No pattern or negated group is longer, which keeps the search for its end short.
const MAX_LENGTH: usize = 2048;

/// The length of the set at the start of `rest`, which follows `before`.
#[inline]
pub fn length(before: &str, rest: &str, outline: &Outline, escapes: bool) -> Option<usize> {
    match rest.as_bytes()[0] {
        b'[' => class(before, rest, outline),
        b'#' | b'%' => code_points(rest),
        b'/' => pattern(before, rest),
        b'~' => Some(1 + negated(&rest[1..], escapes)?),
        b'.' => (outline.has_sets && outline.quotes && is_repeated_dot(before, rest)).then_some(1),
        _ => range(before, rest, outline, escapes),
    }
}

/// Whether a line that starts with `#` is the rest of a rule: indented, and opened by a code point.
pub fn continues_rule(before: &str, rest: &str) -> bool {
    rest.starts_with('#') && before.ends_with([' ', '\t']) && code_points(rest).is_some()
}

/// Whether the first look at a file has found a set, or something that is likelier a set than anything else.
pub fn are_used(tokens: &Tokens, outline: &Outline) -> bool {
    if tokens.has(Kind::Class) {
        return true;
    }
    let quotes = tokens.has(Kind::Quoted);
    if !quotes && outline.arrow != "::=" {
        return false;
    }
    tokens.of_kind(Kind::Punctuation).any(|at| {
        let (before, rest) = tokens.text.split_at(tokens.span(at).start);
        let Some(length) = chars::class_length(rest, true) else { return quotes && is_repeated_dot(before, rest) };
        let (members, after) = (&rest[1..length - 1], &rest[length..]);
        let is_repeated = after.starts_with(['*', '+', '?']) || Count::braced_length(after).is_some();
        let is_marks = !members.contains(char::is_alphabetic) && members.len() > 1;
        let is_token = members.len() > 2 && !members.contains(char::is_lowercase);
        let is_alone = opens_alternative(before) && literal::ends_alternative(chars::trim_start(after));
        could_be_class(before, members, outline)
            && (is_repeated || (quotes || is_alone) && is_marks || is_alone && !is_token)
    })
}

fn opens_alternative(before: &str) -> bool {
    let before = before.trim_end();
    before.ends_with(is_bar) || before.ends_with(['>', '=', ':', '→', '⟶', '⇒']) && !ends_with_name(before)
}

/// `<name>` ends as `->` does.
fn ends_with_name(before: &str) -> bool {
    before.strip_suffix('>').is_some_and(|rest| !rest.ends_with(['-', '=', '–', '—', '−']))
}

fn is_repeated_dot(before: &str, rest: &str) -> bool {
    (rest.starts_with(".*") || rest.starts_with(".+") || rest.starts_with(".?"))
        && before.ends_with(|c: char| c.is_whitespace() || c == '(' || is_quote(c))
}

fn class(before: &str, rest: &str, outline: &Outline) -> Option<usize> {
    let length = chars::class_length(rest, true)?;
    let members = &rest[1..length - 1];
    let is_class = is_surely_class(members, outline)
        || outline.has_sets && could_be_class(before, members, outline) && (outline.quotes || members.len() > 1);
    is_class.then_some(length)
}

/// `[a-z_]`, `[^"]` and `[\t ]` are classes in any file; `[else-part]`, `[E-T]` and `[S]` are not.
fn is_surely_class(members: &str, outline: &Outline) -> bool {
    if members.len() > 1
        && members.starts_with('^')
        && !(members[1..].starts_with(is_space) && members.ends_with(is_space) && members.len() > 3)
    {
        return true;
    }
    if members.contains("[:") || members.match_indices("#x").any(|(at, _)| code_point(&members[at..]).is_some()) {
        return !members.starts_with(is_space);
    }
    if matches!(members, "\"'" | "'\"") {
        return true;
    }
    let members: Vec<char> = members.chars().collect();
    let (mut ranges, mut escapes, mut loose_letters, mut at) = (0, 0, 0, 0);
    while at < members.len() {
        match members[at..] {
            ['\\', 'x' | 'u' | 'U' | 'p' | 'P', ..] => return true,
            ['\\', ..] => (escapes, at) = (escapes + 1, at + 2),
            [low, '-', high, ..] if low.is_alphanumeric() && high.is_alphanumeric() && low < high => {
                let subtraction = [low, high].iter().any(|end| outline.is_head(&end.to_string())) && members.len() == 3;
                ranges += usize::from(!subtraction || (low, high) == ('A', 'Z'));
                at += 3;
            }
            _ => (loose_letters, at) = (loose_letters + usize::from(members[at].is_alphanumeric()), at + 1),
        }
    }
    let is_spaced = members.iter().any(|&c| is_space(c));
    let is_padded = members.first().is_some_and(|&c| is_space(c)) && members.last().is_some_and(|&c| is_space(c));
    let has_whole_range = ["a-z", "A-Z", "0-9"]
        .iter()
        .any(|range| members.windows(3).any(|three| three.iter().copied().eq(range.chars())));
    let has_literal = is_quoted(&String::from_iter(&members));
    !has_literal
        && (escapes > 0 && loose_letters == 0
            || ranges > 0 && loose_letters == 0 && !is_spaced
            || has_whole_range && !is_padded && loose_letters < 3)
}

/// Whether a quoted text stands between the brackets, as in the option `["-"]`.
fn is_quoted(members: &str) -> bool {
    let members = chars::trim(members);
    let mut quotes = members.match_indices(is_quote).filter(|&(at, _)| !members[..at].ends_with('\\'));
    quotes.any(|(at, _)| chars::quoted_length(&members[at..], false).is_some_and(|length| length > 2))
}

/// Whether nothing speaks against a class: it names no rule, repeats no letter, and is no index as in `a[i]`.
fn could_be_class(before: &str, members: &str, outline: &Outline) -> bool {
    let is_weight = members.contains('.') && literal::is_number(members);
    let names_rule = outline.is_head(members)
        || members.split(|c| !is_word(c)).any(|word| outline.is_head(word)) && !members.contains('-')
        || outline.letter_heads && !members.contains('-') && members.chars().any(|c| outline.is_head(&c.to_string()))
        || members.match_indices('<').any(|(at, _)| names::bracketed(&members[at..]).is_some());
    let mut letters: Vec<char> = members.chars().filter(|&c| is_word(c)).collect();
    letters.sort_unstable();
    let is_spaced = members.contains(is_space)
        && (members.contains(is_word) || chars::trim(members).len() + 2 <= members.len() && members.len() > 2);
    !(is_weight || names_rule || is_spaced || is_quoted(members) || before.ends_with(is_word))
        && letters.windows(2).all(|pair| pair[0] != pair[1])
}

/// `#x41`, `#x41-#x5A` or `%x41-5A`.
fn code_points(rest: &str) -> Option<usize> {
    let digits = |from: usize| {
        Some(from + rest[from..].bytes().take_while(u8::is_ascii_hexdigit).count()).filter(|&to| to > from)
    };
    let mut end = if rest[1..].starts_with('x') { digits(2)? } else { return None };
    if let Some(link) = ["-#x", "..#x", "-%x", "-"].iter().find(|link| rest[end..].starts_with(**link)) {
        end = digits(end + link.len()).unwrap_or(end);
    }
    (!rest[end..].starts_with(is_word)).then_some(end)
}

/// `/[a-z]+/i`. It has a class or an escape, or else is all of its rule.
fn pattern(before: &str, rest: &str) -> Option<usize> {
    let bytes = &rest.as_bytes()[..rest.len().min(MAX_LENGTH)];
    if !before.ends_with(|c: char| c.is_whitespace() || "(|:=".contains(c)) || b"/* \t".contains(bytes.get(1)?) {
        return None;
    }
    let (mut at, mut is_telling) = (1, false);
    loop {
        match bytes.get(at)? {
            b'\n' | b'\r' => return None,
            b'/' => break,
            b'\\' if bytes.get(at + 1)?.is_ascii_graphic() => (at, is_telling) = (at + 2, true),
            b'[' => (at, is_telling) = (at + chars::class_length(&rest[at..], true)?, true),
            _ => at += 1,
        }
    }
    let after = rest[at + 1..].trim_start_matches(['i', 's', 'm', 'u', 'x']);
    let is_all = !before.trim_end().ends_with(is_bar)
        && opens_alternative(before)
        && rest[..at].contains(['*', '+', '?'])
        && literal::ends_alternative(chars::trim_start(after));
    ((is_telling || is_all) && !after.starts_with(is_word)).then_some(rest.len() - after.len())
}

/// The length of the one quoted character at the start, and that character.
pub(super) fn quoted_character(rest: &str, escapes: bool) -> Option<(char, usize)> {
    if !rest.starts_with(is_quote) {
        return None;
    }
    let (Kind::Quoted, length @ ..=14) = literal::quoted(rest, escapes) else { return None };
    let text = unescaped(chars::strip_ends(&rest[..length]));
    let mut characters = text.chars();
    let only = characters.next()?;
    characters.next().is_none().then_some((only, length))
}

/// What follows a `~`: a class, a character, or a choice of those in parentheses.
fn negated(rest: &str, escapes: bool) -> Option<usize> {
    let member = |rest: &str| {
        let (_, length) = quoted_character(rest, escapes).or_else(|| Some(('[', chars::class_length(rest, true)?)))?;
        let upper = chars::trim_start(&rest[length..]).strip_prefix("..").map(chars::trim_start);
        Some(
            upper
                .and_then(|upper| Some(rest.len() - upper.len() + quoted_character(upper, escapes)?.1))
                .unwrap_or(length),
        )
    };
    let Some(mut inside) = rest.strip_prefix('(') else { return member(rest) };
    while rest.len() - inside.len() < MAX_LENGTH {
        inside = chars::trim_start(inside);
        inside = chars::trim_start(&inside[member(inside)?..]);
        match inside.strip_prefix(')') {
            Some(after) => return Some(rest.len() - after.len()),
            None => inside = inside.strip_prefix('|')?,
        }
    }
    None
}

/// `"a".."z"` and `'0'-'9'`; and, as whole alternatives, `a..z` and `0 | ... | 9`.
fn range(before: &str, rest: &str, outline: &Outline, escapes: bool) -> Option<usize> {
    let is_quoted = rest.starts_with(is_quote);
    let end = |rest: &str| match rest.chars().next()? {
        _ if is_quoted => quoted_character(rest, escapes),
        bare if bare.is_ascii_alphanumeric() && !rest[1..].starts_with(is_word) && !outline.is_head(&rest[..1]) => {
            Some((bare, 1))
        }
        _ => None,
    };
    let (low, length) = end(rest)?;
    let mut after = chars::trim_start(&rest[length..]);
    let has_bars = after.starts_with('|');
    if has_bars {
        after = chars::trim_start(&after[1..]);
    }
    let link = ["....", "...", "..", "…", "⋯", "-"].into_iter().find(|link| after.starts_with(link))?;
    after = chars::trim_start(&after[link.len()..]);
    if has_bars {
        after = chars::trim_start(after.strip_prefix('|')?);
    }
    let (high, length) = end(after)?;
    let (after, length) = (chars::trim_start(&after[length..]), rest.len() - after.len() + length);

    let is_run = |is_kind: fn(&char) -> bool| is_kind(&low) && is_kind(&high) && low < high;
    let is_run = is_run(char::is_ascii_digit) || is_run(char::is_ascii_lowercase) || is_run(char::is_ascii_uppercase);
    let is_choice = (opens_alternative(before) || is_quoted && before.trim_end().ends_with(['(', '[', '{']))
        && (literal::ends_alternative(after) || is_quoted && after.starts_with([')', ']', '}', '.']));
    let is_range = match link {
        "-" if has_bars => false,
        // `1 - 2` is a subtraction, and `letter - "a" - "e"` has two exceptions.
        "-" if is_quoted => is_run && u32::from(high) - u32::from(low) > 1 && !before.trim_end().ends_with('-'),
        "-" => is_choice && matches!(&rest[..length], "0-9" | "1-9" | "a-z" | "A-Z"),
        _ => is_quoted && !has_bars || is_run && is_choice,
    };
    is_range.then_some(length)
}
