//! Users' names as they stand in a picture: on one line, of bounded length, and with nothing invisible.

use unicode_width::UnicodeWidthStr;

use crate::grammar::Symbol;
use crate::syntax::GrammarFile;

const MAX_CHARACTERS: usize = 48;
/// Of one column of the style sheet's monospace font, in pixels.
const COLUMN_WIDTH: f64 = 8.0;

pub(super) fn clean(name: &str) -> String {
    // XML cannot hold most control characters, even escaped.
    let visible = |c: char| match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut characters = name.chars().map(visible);
    let mut label: String = characters.by_ref().take(MAX_CHARACTERS).collect();
    label.extend(characters.next().map(|_| '…'));
    label
}

/// A letter, in quotes if it would else be hard to see, or be taken for the empty word.
pub(super) fn letter(name: &str) -> String {
    let label = clean(name);
    let misleads = label.is_empty() || label == "ε" || label.contains(char::is_whitespace);
    if misleads { format!("\"{label}\"") } else { label }
}

/// A helper is its EBNF expression. Other symbols need no quotes or brackets, as their shapes tell them apart.
pub(super) fn symbol(file: &GrammarFile, symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(_) => letter(file.grammar().name(symbol)),
        Symbol::Nonterminal(head) if file.expression(head).is_some() => clean(&file.spelling(head)),
        Symbol::Nonterminal(_) => clean(file.grammar().name(symbol)),
    }
}

pub(super) fn width(label: &str) -> f64 {
    label.width() as f64 * COLUMN_WIDTH
}
