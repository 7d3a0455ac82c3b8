//! A word as people type it: terminals in a row, with spaces where they like.

use super::{Span, chars};
use crate::grammar::{Grammar, Terminal};

/// A stretch of a typed word that is no terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{name}` is no terminal")]
#[non_exhaustive]
pub struct UnknownTerminal {
    /// Its text.
    pub name: String,
    /// Where it is in the word's text.
    pub span: Span,
}

/// Each terminal with its place. Where several splits fit, the earlier terminals are the longer.
///
/// `longest` is the length of the longest terminal's name, and `find` looks one up.
pub(crate) fn split<T: Copy>(
    text: &str,
    longest: usize,
    find: impl Fn(&str) -> Option<T>,
) -> Result<Vec<(T, Span)>, UnknownTerminal> {
    let find = |name: &str| find(name).or_else(|| find(&chars::normalised(name)));
    let mut terminals = Vec::new();
    let mut rest = text.trim_start_matches(is_blank);
    while !rest.is_empty() {
        let quoted = rest.starts_with(chars::is_quote).then(|| chars::quoted_length(rest, true)).flatten();
        // In yacc, the quotes may be part of a name, as for `"+"` beside `'+'`.
        let find_quoted = |written: &str| find(written).or_else(|| find(&chars::unquote(written, true)));
        let quoted = quoted.and_then(|length| Some((length, find_quoted(&rest[..length])?)));
        let chunk = &rest[..quoted.map(|(length, _)| length).or(rest.find(is_blank)).unwrap_or(rest.len())];
        let is_empty_word = chars::is_epsilon(chunk) || matches!(chunk, "''" | "\"\"");
        match quoted.map(|(_, terminal)| terminal).or_else(|| find(chunk)) {
            Some(terminal) => terminals.push((terminal, Span::of(text, chunk))),
            None if is_empty_word => {}
            // A decomposed accent takes up to twice the bytes of the name that it matches.
            None => split_chunk(text, chunk, 2 * longest, &find, &mut terminals)?,
        }
        rest = rest[chunk.len()..].trim_start_matches(is_blank);
    }
    Ok(terminals)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || chars::is_space(c)
}

/// Where a grammar's terminals are words and the user has put spaces between them, `bad` is not `b a d`.
pub(crate) fn keep_words_whole(
    grammar: &Grammar,
    is_quoted: bool,
    text: &str,
    split: &[(Terminal, Span)],
) -> Result<(), UnknownTerminal> {
    // Scripts without case, such as Chinese, put no spaces between words.
    let is_letter = |c: char| c.is_lowercase() || c.is_uppercase();
    let shortest = if is_quoted { 2 } else { 3 };
    let is_word = |name: &str| name.chars().all(is_letter) && name.chars().count() >= shortest;
    let mut cuts = split.windows(2).filter(|pair| pair[0].1.end == pair[1].1.start).map(|pair| pair[0].1.end);
    let Some(cut) = cuts.find(|&at| text[..at].ends_with(is_letter) && text[at..].starts_with(is_letter)) else {
        return Ok(());
    };
    if !text.trim().contains(is_blank) || !grammar.terminals().any(|terminal| is_word(grammar.name(terminal))) {
        return Ok(());
    }
    let span = Span::new(
        text[..cut].trim_end_matches(is_letter).len(),
        text.len() - text[cut..].trim_start_matches(is_letter).len(),
    );
    Err(UnknownTerminal { name: text[span].into(), span })
}

fn split_chunk<T: Copy>(
    text: &str,
    chunk: &str,
    longest: usize,
    find: &impl Fn(&str) -> Option<T>,
    terminals: &mut Vec<(T, Span)>,
) -> Result<(), UnknownTerminal> {
    let matches = |from: usize| {
        (from + 1..=chunk.len().min(from + longest)).rev().filter_map(move |to| Some((find(chunk.get(from..to)?)?, to)))
    };
    // For each offset, the longest terminal there after which the rest can be split too.
    let mut best: Vec<Option<(T, usize)>> = vec![None; chunk.len()];
    for from in (0..chunk.len()).rev() {
        best[from] = matches(from).find(|&(_, to)| to == chunk.len() || best[to].is_some());
    }
    let mut from = 0;
    while from < chunk.len() {
        let Some((terminal, to)) = best[from].or_else(|| matches(from).next()) else {
            // Among terminals that are words, the whole unknown word is what to name.
            let around = |side: &mut dyn Iterator<Item = char>| {
                side.take_while(|&c| chars::is_word(c)).map(char::len_utf8).sum::<usize>()
            };
            let (mut start, mut end) = (from, from + chars::cluster_length(&chunk[from..]));
            if chunk[from..].starts_with(chars::is_word) && longest > 2 * (end - from) {
                (start, end) =
                    (from - around(&mut chunk[..from].chars().rev()), from + around(&mut chunk[from..].chars()));
            }
            return Err(UnknownTerminal { name: chunk[start..end].into(), span: Span::of(text, &chunk[start..end]) });
        };
        terminals.push((terminal, Span::of(text, &chunk[from..to])));
        from = to;
    }
    Ok(())
}

pub(crate) fn split_for(grammar: &Grammar, text: &str) -> Result<Vec<(Terminal, Span)>, UnknownTerminal> {
    let longest = grammar.terminals().map(|terminal| grammar.name(terminal).len()).max().unwrap_or(0);
    split(text, longest, |name| grammar.terminal(name))
}
