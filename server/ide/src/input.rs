//! A word to test: typed by hand, or the whole text of a file.

use sentential_engine::automaton::Letter;
use sentential_engine::grammar::Terminal;
use sentential_engine::syntax::{AutomatonFile, GrammarFile, Span, UnknownTerminal};

#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    Typed(&'a str),
    /// Every character counts, where the terminals are characters.
    Text(&'a str),
}

impl<'a> Input<'a> {
    pub fn text(self) -> &'a str {
        let (Self::Typed(text) | Self::Text(text)) = self;
        text
    }

    pub fn terminals(self, file: &GrammarFile) -> Result<Vec<(Terminal, Span)>, UnknownTerminal> {
        match self {
            Self::Typed(typed) => file.split_word(typed),
            Self::Text(text) => file.split_text(text),
        }
    }

    pub fn letters(self, file: &AutomatonFile) -> Result<Vec<(Letter, Span)>, UnknownTerminal> {
        match self {
            Self::Typed(typed) => file.split_word(typed),
            Self::Text(text) => file.split_text(text),
        }
    }

    /// Where an offset lies in a whole text, as in `line 2, column 7`.
    pub fn position(self, offset: usize) -> Option<String> {
        let Self::Text(text) = self else { return None };
        let line_start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
        let (line, column) = (1 + text[..offset].matches('\n').count(), 1 + text[line_start..offset].chars().count());
        Some(format!("line {line}, column {column}"))
    }
}
