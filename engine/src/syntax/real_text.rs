//! A word as real text, where the terminals are characters and sets of them.

use super::{Span, UnknownTerminal, chars};
use crate::charset::CharSet;
use crate::interning::Names;

/// Finds the terminal of each character.
pub(crate) struct RealText<'a> {
    /// The first and last character of each range, with its terminal, in order.
    ranges: Vec<([char; 2], usize)>,
    /// The terminals that are no characters, longest first.
    tokens: Vec<(&'a str, usize)>,
}

/// Whether a terminal is white space, so that space cannot be what separates terminals.
pub(crate) fn has_space(names: &Names) -> bool {
    names.iter().any(|name| !name.is_empty() && name.chars().all(char::is_whitespace))
}

impl<'a> RealText<'a> {
    pub fn over(names: &'a Names) -> Self {
        let (mut ranges, mut tokens) = (Vec::new(), Vec::new());
        for (terminal, name) in names.iter().enumerate() {
            match CharSet::of_name(name) {
                Some(set) => ranges.extend(set.ranges().map(|range| (range, terminal))),
                None if name.is_empty() => {}
                None => tokens.push((name, terminal)),
            }
        }
        ranges.sort_unstable();
        tokens.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        Self { ranges, tokens }
    }

    fn terminal_of(&self, c: char) -> Option<usize> {
        let &([first, _], terminal) = self.ranges.get(self.ranges.partition_point(|([_, last], _)| *last < c))?;
        (first <= c).then_some(terminal)
    }

    /// A word as it is typed: `ε` is the empty one, and spaces mean nothing unless a terminal holds the space.
    pub fn typed<T>(&self, text: &str, id: fn(usize) -> T) -> Result<Vec<(T, Span)>, UnknownTerminal> {
        if chars::is_epsilon_sign(text) {
            return Ok(Vec::new());
        }
        self.split(text, true, id)
    }

    /// A text in which every character counts.
    pub fn exact<T>(&self, text: &str, id: fn(usize) -> T) -> Result<Vec<(T, Span)>, UnknownTerminal> {
        self.split(text, false, id)
    }

    fn split<T>(&self, text: &str, skips_space: bool, id: fn(usize) -> T) -> Result<Vec<(T, Span)>, UnknownTerminal> {
        let (mut word, mut at) = (Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let own = self.terminal_of(first);
            // Where its letters could be characters too, a token's name must be a whole word.
            let stands_here = |&&(name, _): &&(&str, usize)| {
                text[at..].strip_prefix(name).is_some_and(|after| {
                    own.is_none() || !text[..at].ends_with(chars::is_word) && !after.starts_with(chars::is_word)
                })
            };
            let token = self.tokens.iter().find(stands_here);
            let span = Span::new(at, at + token.map_or(first.len_utf8(), |(name, _)| name.len()));
            match token.map(|&(_, terminal)| terminal).or(own) {
                Some(terminal) => word.push((id(terminal), span)),
                None if skips_space && first.is_whitespace() => {}
                None if first.is_control() => {
                    return Err(UnknownTerminal { name: first.escape_default().collect(), span });
                }
                None => return Err(UnknownTerminal { name: first.into(), span }),
            }
            at = span.end;
        }
        Ok(word)
    }
}
